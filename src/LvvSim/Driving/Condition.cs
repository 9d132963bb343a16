using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Driving;

/// <summary>A test of a value, and how to say what it wants.</summary>
internal sealed record Condition(string Wanted, Func<JsonElement, bool> Holds)
{
    public static Condition EqualTo(JsonElement expected) =>
        new(Words.Shorten(Json.Text(expected)), actual => JsonElement.DeepEquals(SameKind(expected, actual), actual));

    /// <summary>LVV's comparison: the value's JSON text, without the quotes of a string.</summary>
    public static Condition TextEqualTo(string expected) =>
        new(Words.Quote(expected), actual => actual.PlainText() == expected);

    public static Condition Containing(JsonElement part) =>
        new($"containing {Words.Shorten(Json.Text(part))}", actual =>
            actual.ValueKind == JsonValueKind.Array
                ? actual.EnumerateArray().Any(item => JsonElement.DeepEquals(item, part))
                : actual.PlainText().Contains(part.PlainText(), StringComparison.Ordinal)
        );

    public static Condition Matching(Regex pattern) =>
        new($"matching /{pattern}/", actual => pattern.IsMatch(actual.PlainText()));

    public static Condition Between(double min, double max) =>
        new(FormattableString.Invariant($"from {min} to {max}"), actual =>
            double.TryParse(actual.PlainText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= min
            && number <= max
        );

    // "not to have the value '24'" must not pass on the number 24 merely because a string is no number.
    private static JsonElement SameKind(JsonElement expected, JsonElement actual) =>
        Kind(expected) == Kind(actual) || Kind(expected) == "null" || Kind(actual) == "null"
            ? expected
            : throw new ArgumentException(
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
