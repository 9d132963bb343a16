using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Running.Authoring;

/// <summary>Reads a locator as a test writes it, in Python or in C#. Any other text is a selector.</summary>
internal sealed partial class LocatorText
{
    private const int MaxLength = 2000;

    private readonly string _text;
    private int _at;

    private LocatorText(string text) => _text = text;

    public static LocatorSpec Parse(string text)
    {
        if (text.Length > MaxLength)
            throw new BadInputException($"a locator is limited to {MaxLength} characters");
        var reader = new LocatorText(text);
        return reader.Take(Start()) is null ? new() { Selector = text.Trim() } : reader.ReadChain();
    }

    [GeneratedRegex(@"\G\s*[uU]i(?=\s*\.)")]
    private static partial Regex Start();

    [GeneratedRegex(@"\G\s*\.\s*(\w+)")]
    private static partial Regex Member();

    [GeneratedRegex(@"\G\s*(\w+)\s*[=:]")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\G\s*(-?[0-9]{1,9})")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G\s*(true|false)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Truth();

    [GeneratedRegex("""\G\s*(?:"(?<1>(?:[^"\\]|\\.)*)"|'(?<1>(?:[^'\\]|\\.)*)')""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();

    private static string Unescape(Match escape) =>
        escape.Groups[1].Value switch
        {
            "n" => "\n",
            "t" => "\t",
            ['u', _, ..] code => $"{(char)int.Parse(code[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}",
            "\\" or "\"" or "'" => escape.Groups[1].Value,
            _ => escape.Value,
        };

    private LocatorSpec ReadChain()
    {
        LocatorSpec? spec = null;
        while (Take(Member()) is { } member)
        {
            spec = (member.ToLowerInvariant(), spec) switch
            {
                ("get", _) => ReadArguments(new() { Within = spec }),
                ("first", { Index: null }) => spec with { Index = 0 },
                ("last", { Index: null }) => spec with { Index = -1 },
                ("nth", { Index: null }) => spec with { Index = ReadIndex() },
                _ => throw new BadInputException(
                    $"{member} cannot come here; a locator is get(), then one of nth(), first and last"
                ),
            };
        }

        return spec is not null && _text.AsSpan(_at).IsWhiteSpace()
            ? spec
            : throw Missing("get(), nth(), first or last");
    }

    private int ReadIndex()
    {
        Demand('(');
        var index = Take(Number()) ?? throw Missing("a number");
        Demand(')');
        return int.Parse(index, CultureInfo.InvariantCulture);
    }

    private LocatorSpec ReadArguments(LocatorSpec spec)
    {
        Demand('(');
        do
        {
            spec = (Take(Keyword()) ?? "selector") switch
            {
                "selector" => spec with { Selector = ReadText() },
                "name" => spec with { Name = ReadText() },
                "type" => spec with { Type = ReadText() },
                "text" => spec with { Text = ReadText() },
                "contains" => spec with { Contains = ReadText() },
                "label" => spec with { Label = ReadText() },
                "placeholder" => spec with { Placeholder = ReadText() },
                "visible" => spec with { Visible = bool.Parse(Take(Truth()) ?? throw Missing("True or False")) },
                var other => throw new BadInputException(
                    $"get() has no {other}; it takes name, type, text, contains, label, placeholder and visible"
                ),
            };
        } while (Take(','));
        Demand(')');
        return spec;
    }

    private string ReadText() => Escape().Replace(Take(Quoted()) ?? throw Missing("a text in quotes"), Unescape);

    private string? Take(Regex pattern)
    {
        var match = pattern.Match(_text, _at);
        _at += match.Length;
        return match.Success ? match.Groups[1].Value : null;
    }

    private bool Take(char mark)
    {
        var rest = _text.AsSpan(_at).TrimStart();
        if (rest.StartsWith(mark))
            _at = _text.Length - rest.Length + 1;
        return rest.StartsWith(mark);
    }

    private void Demand(char mark)
    {
        if (!Take(mark))
            throw Missing($"{mark}");
    }

    private BadInputException Missing(string what) => new($"expected {what} after {Words.Shorten(_text[.._at], 80)}");
}
