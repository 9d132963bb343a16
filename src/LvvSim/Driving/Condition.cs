using System.Globalization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>A test of a value, and how to say what it wants.</summary>
internal sealed record Condition(string Wanted, Func<TestValue, bool> Holds)
{
    /// <summary>A pattern that is found in all of these is taken to be found in any text.</summary>
    private static readonly string[] UnlikeTexts = ["", "q", "7", " ", "É-", "error", "a b\nc"];

    /// <summary>Every value meets it.</summary>
    public bool IsVacuous { get; init; }

    public static Condition EqualTo(TestValue expected)
    {
        var read = ReadableText.Of(expected);
        return new(Words.Shorten($"{expected}"), actual =>
        {
            RequireComparable(read, actual);
            return read == actual;
        });
    }

    /// <summary>LVV's comparison: the value's JSON text, without the quotes of a string.</summary>
    public static Condition TextEqualTo(string expected) =>
        new(Words.Quote(expected), actual => actual.PlainText == ReadableText.Of(expected));

    public static Condition Containing(TestValue part)
    {
        var read = ReadableText.Of(part);
        bool IsIn(TestValue actual) =>
            actual is ListValue list
                ? list.Items.Contains(read)
                : ReadableText.Of(actual.PlainText).Contains(read.PlainText, StringComparison.Ordinal);
        return new($"containing {Words.Shorten($"{part}")}", IsIn) { IsVacuous = read.PlainText == "" };
    }

    public static Condition Matching(string pattern, Func<string, bool> isFoundIn)
    {
        // A wait looks at the same text many times.
        var known = new Dictionary<string, bool>();
        bool Matches(string text) => known.TryGetValue(text, out var found) ? found : known[text] = isFoundIn(text);
        return new($"matching /{pattern}/", actual => Matches(actual.PlainText))
        {
            IsVacuous = Array.TrueForAll(UnlikeTexts, Matches),
        };
    }

    public static Condition Between(double min, double max) =>
        new(FormattableString.Invariant($"from {min} to {max}"), actual =>
            double.TryParse(actual.PlainText, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= min
            && number <= max
        )
        {
            IsVacuous = min <= int.MinValue && max >= int.MaxValue,
        };

    // "not to have the value '24'" must not pass on the number 24 merely because a string is no number.
    private static void RequireComparable(TestValue expected, TestValue actual)
    {
        var isEitherNull = expected is NullValue || actual is NullValue;
        if (isEitherNull || expected.GetType() == actual.GetType())
            return;
        throw new BadInputException(
            $"the value is {Describe(actual)}, so it cannot be compared with {Describe(expected)}"
        );
    }

    private static string Describe(TestValue value)
    {
        var kind = value switch
        {
            TextValue => "a string",
            NumberValue => "a number",
            FlagValue => "a boolean",
            ListValue => "a list",
            _ => "an object",
        };
        return $"{kind} ({Words.Shorten($"{value}", 80)})";
    }
}
