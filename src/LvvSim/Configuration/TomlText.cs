using LvvSim.Support;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LvvSim.Configuration;

/// <summary>A TOML file as written, so that errors can name their line.</summary>
internal sealed class TomlText
{
    private TomlText(string path, string text, DocumentSyntax document) =>
        (Path, Text, Document) = (path, text, document);

    public string Path { get; }

    public string Text { get; }

    public DocumentSyntax Document { get; }

    public static TomlText Load(string path)
    {
        try
        {
            var text = TextFile.Read(path);
            var document = SyntaxParser.Parse(text, path, true);
            return
                document.Diagnostics.FirstOrDefault(problem => problem.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw new SetupException(
                    $"{path}:{error.Span.Start.Line + 1}: {error.Message.ReplaceLineEndings(" ")}"
                )
                : new(path, text, document);
        }
        catch (Exception error) when (error is Tomlyn.TomlException || error.GetType() == typeof(LvvSimException))
        {
            throw new SetupException(error.Message, error);
        }
    }

    public static string[] Names(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(item => item.Key)
                .Prepend(key.Key)
                .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!),
        ];

    /// <summary>The whole key in small letters, with _ for -.</summary>
    public static string NormalKey(KeySyntax key) => string.Join('.', Names(key)).ToLowerInvariant().Replace('-', '_');

    /// <summary>The text as a TOML string.</summary>
    public static string Quote(string text) =>
        "\""
        + string.Concat(
            text.Select(letter =>
                letter is '"' or '\\' ? "\\" + letter
                : char.IsControl(letter) ? $"\\u{(int)letter:x4}"
                : $"{letter}"
            )
        )
        + "\"";

    public SetupException Problem(SyntaxNode node, string message) =>
        new($"{Path}:{node.Span.Start.Line + 1}: {message}");

    /// <summary>A list of strings, or one alone.</summary>
    public List<string> Strings(KeyValueSyntax pair)
    {
        var items = pair.Value is ArraySyntax list ? list.Items.Select(item => item.Value) : [pair.Value];
        return
        [
            .. items.Select(item =>
                item is StringValueSyntax { Value: { } text }
                && text.Trim() != ""
                && !text.Contains('\0', StringComparison.Ordinal)
                    ? text
                    : throw Problem(pair, $"{Names(pair.Key!)[^1]} takes strings that are not empty")
            ),
        ];
    }

    public string String(KeyValueSyntax pair) =>
        pair.Value is ArraySyntax ? throw Problem(pair, $"{Names(pair.Key!)[^1]} takes one string") : Strings(pair)[0];

    public TestValue ToValue(KeyValueSyntax pair) => ValueOf(pair, pair.Value);

    private TestValue ValueOf(KeyValueSyntax pair, ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => TestValue.Of(text.Value),
            IntegerValueSyntax number => TestValue.Of(number.Value),
            FloatValueSyntax number when double.IsFinite(number.Value) => TestValue.Of(number.Value),
            BooleanValueSyntax flag => TestValue.Of(flag.Value),
            ArraySyntax list => new ListValue([.. list.Items.Select(item => ValueOf(pair, item.Value))]),
            InlineTableSyntax table => new TableValue([.. table.Items.Select(item => MemberOf(pair, item.KeyValue!))]),
            _ => throw Problem(pair, "use numbers, true, false, strings, lists and tables here"),
        };

    private TableMember MemberOf(KeyValueSyntax pair, KeyValueSyntax member) =>
        new(string.Join('.', Names(member.Key!)), ValueOf(pair, member.Value));
}
