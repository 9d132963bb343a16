using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>What a locator asks of a text: "the whole of it", or {"pattern": "one to search it for"}.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record TextMatch
{
    private const string PatternKey = "pattern";

    public string? Whole { get; private init; }

    public TextPattern? Pattern { get; private init; }

    [return: NotNullIfNotNull(nameof(whole))]
    public static implicit operator TextMatch?(string? whole) => whole is null ? null : new() { Whole = whole };

    public static TextMatch Of(TextPattern pattern) => new() { Pattern = pattern };

    public static TextMatch Of(Regex pattern) => Of(TextPattern.Of(pattern));

    /// <summary>As Playwright reads a text: a part, in any case and with any blanks, unless it is to be exact.</summary>
    public static TextMatch Loose(string text, bool exact = false)
    {
        if (exact)
            return text;
        var words = ReadableText.Of(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            throw new BadInputException("every text contains an empty one; say what to look for").ToPublic();
        return Of(new Regex("(?i)" + string.Join(@"\s+", words.Select(Regex.Escape)), RegexOptions.CultureInvariant));
    }

    public TextRule ToRule() =>
        Pattern is null ? TextRule.EqualTo(Whole!) : TextRule.Matching(Pattern.Source, Pattern.ConditionIn);

    internal sealed class Converter : JsonConverter<TextMatch>
    {
        public override TextMatch Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var json = JsonElement.ParseValue(ref reader);
            if (json.ValueKind == JsonValueKind.String)
                return json.GetString()!;
            if (json.Field(PatternKey) is { ValueKind: JsonValueKind.String } pattern && json.GetPropertyCount() == 1)
                return Of(new TextPattern(pattern.GetString()!));
            throw Json.Wrong("a locator's name, text, label or placeholder", "a string or a pattern", json);
        }

        public override void Write(Utf8JsonWriter writer, TextMatch value, JsonSerializerOptions options) =>
            Json.Write(writer, value.Whole ?? (object)new JsonFields { { PatternKey, value.Pattern!.Source } });
    }
}
