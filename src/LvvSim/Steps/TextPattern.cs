using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>A regular expression, with the text that a test wrote it as.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record TextPattern(string Source, Regex Regex)
{
    public Condition Condition => Condition.Matching(Regex);

    public static TextPattern Of(Regex regex) => new(regex.ToString(), regex);

    /// <summary>Compiles a pattern in Python's syntax.</summary>
    public static TextPattern Parse(string python)
    {
        var pattern = python
            .Replace("(?P<", "(?<", StringComparison.Ordinal)
            .Replace(@"\Z", @"\z", StringComparison.Ordinal);
        pattern = Regex.Replace(pattern, @"\(\?P=(\w+)\)", @"\k<$1>");
        return new(python, new(pattern, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2)));
    }

    internal sealed class Converter : JsonConverter<TextPattern>
    {
        public override TextPattern Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.TokenType == JsonTokenType.String
                ? Parse(reader.GetString()!)
                : throw Json.Wrong("pattern", "a string", JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, TextPattern value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Source);
    }
}
