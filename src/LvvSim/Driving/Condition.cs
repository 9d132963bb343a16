using System.Globalization;
using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>A test of a value, and how to say what it wants.</summary>
internal sealed record Condition(string Wanted, Func<JsonElement, bool> Holds)
{
    /// <summary>A pattern that is found in all of these is taken to be found in any text.</summary>
    private static readonly string[] UnlikeTexts = ["", "q", "7", " ", "É-", "error", "a b\nc"];

    /// <summary>Every value meets it.</summary>
    public bool IsVacuous { get; init; }

    public static Condition EqualTo(JsonElement expected)
    {
        var read = ReadableText.Of(expected);
        return new(Words.Shorten(Json.Text(expected)), actual =>
            JsonElement.DeepEquals(SameKind(read, actual), actual)
        );
    }

    /// <summary>LVV's comparison: the value's JSON text, without the quotes of a string.</summary>
    public static Condition TextEqualTo(string expected) =>
        new(Words.Quote(expected), actual => actual.PlainText() == ReadableText.Of(expected));

    public static Condition Containing(JsonElement part)
    {
        var read = ReadableText.Of(part);
        return new($"containing {Words.Shorten(Json.Text(part))}", actual =>
            actual.ValueKind == JsonValueKind.Array
                ? actual.EnumerateArray().Any(item => JsonElement.DeepEquals(item, read))
                : ReadableText.Of(actual.PlainText()).Contains(read.PlainText(), StringComparison.Ordinal)
        )
        {
            IsVacuous = read.PlainText() == "",
        };
    }

    public static Condition Matching(string pattern, Func<string, bool> isFoundIn)
    {
        // A wait looks at the same text many times.
        var known = new Dictionary<string, bool>();
        bool Matches(string text) => known.TryGetValue(text, out var found) ? found : known[text] = isFoundIn(text);
        return new($"matching /{pattern}/", actual => Matches(actual.PlainText()))
        {
            IsVacuous = Array.TrueForAll(UnlikeTexts, Matches),
        };
    }

    public static Condition Between(double min, double max) =>
        new(FormattableString.Invariant($"from {min} to {max}"), actual =>
            double.TryParse(actual.PlainText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= min
            && number <= max
        )
        {
            IsVacuous = min <= int.MinValue && max >= int.MaxValue,
        };

    // "not to have the value '24'" must not pass on the number 24 merely because a string is no number.
    private static JsonElement SameKind(JsonElement expected, JsonElement actual) =>
        Kind(expected) == Kind(actual) || Kind(expected) == "null" || Kind(actual) == "null"
            ? expected
            : throw new BadInputException(
                $"the value is {Kind(actual)} ({Words.Shorten(Json.Text(actual), 80)}), so it cannot be compared with {Kind(expected)} ({Words.Shorten(Json.Text(expected), 80)})"
            );

    private static string Kind(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => "a string",
            JsonValueKind.Number => "a number",
            JsonValueKind.True or JsonValueKind.False => "a boolean",
            JsonValueKind.Array => "a list",
            JsonValueKind.Object => "an object",
            _ => "null",
        };
}
