using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>A regular expression, with the text that a test wrote it as.</summary>
[JsonConverter(typeof(Converter))]
internal sealed partial record TextPattern(string Source)
{
    /// <summary>Null for a pattern in Python's syntax.</summary>
    private Regex? Compiled { get; init; }

    public static TextPattern Of(Regex regex) => new(regex.ToString()) { Compiled = regex };

    public Condition ConditionIn(Session session)
    {
        var regex = new Lazy<Regex>(() => Compiled ?? Translate(Source));
        return Condition.Matching(Source, text => session.Matcher?.Invoke(Source, text) ?? regex.Value.IsMatch(text));
    }

    /// <summary>For a caller that cannot be asked to match it: one over HTTP, or the MCP server.</summary>
    private static Regex Translate(string python)
    {
        var pattern = PythonOnly()
            .Replace(python, part => part.Value switch
                {
                    @"\Z" => @"\z",
                    "(?P<" => "(?<",
                    "{," => "{0,",
                    _ when part.Groups["name"].Success => $@"\k<{part.Groups["name"]}>",
                    var escape => escape,
                });
        return new(pattern, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2));
    }

    [GeneratedRegex(@"\\.|\(\?P<|\(\?P=(?<name>\w+)\)|\{,(?=\d*\})")]
    private static partial Regex PythonOnly();

    internal sealed class Converter : JsonConverter<TextPattern>
    {
        public override TextPattern Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.TokenType == JsonTokenType.String
                ? new(reader.GetString()!)
                : throw Json.Wrong("pattern", "a string", JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, TextPattern value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Source);
    }
}
