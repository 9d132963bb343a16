using System.Collections.Frozen;
using System.Globalization;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>
/// Text as a user reads it: without colour markup, Arabic as written and not as shaped, and letters composed. .NET
/// could do the last two only with ICU, which users may not have.
/// </summary>
internal static class ReadableText
{
    private const char FirstCombining = '\u0300';
    private const char HangulLead = '\u1100',
        HangulVowel = '\u1161',
        HangulTail = '\u11a7',
        HangulSyllable = '\uac00';
    private const int Leads = 19,
        Vowels = 21,
        Tails = 28;

    private static readonly Lazy<FrozenDictionary<string, string>> Equal = new(ReadTable);

    /// <summary>True if no other text reads the same, markup aside.</summary>
    public static bool HasOneSpelling(string text) => text.All(letter => letter < 'À' || IsSymbol(letter));

    public static string Of(string text)
    {
        if (text.All(letter => letter < FirstCombining || IsSymbol(letter)))
            return text;
        var read = new StringBuilder();
        foreach (var letter in text.SelectMany(letter => Equal.Value.GetValueOrDefault($"{letter}") ?? $"{letter}"))
        {
            if (read.Length > 0 && Compose(read[^1], letter) is { } composed)
                read[^1] = composed;
            else
                read.Append(letter);
        }

        return read.ToString();
    }

    /// <summary>For a text, and for those in a list.</summary>
    public static TestValue Of(TestValue value) =>
        value switch
        {
            TextValue text => new TextValue(Of(text.Text)),
            ListValue list => new ListValue([.. list.Items.Select(Of)]),
            _ => value,
        };

    /// <summary>As LVGL draws "#rrggbb text#": whatever follows the first # is lost up to a space.</summary>
    public static string WithoutMarkup(string text)
    {
        var read = new StringBuilder();
        var (isInColour, isColoured) = (false, false);
        foreach (var letter in text)
        {
            if (letter == '\n' || (letter == '#' && isInColour))
            {
                (isInColour, isColoured) = (false, false);
                read.Append(letter);
            }
            else if (letter == '#')
                (isInColour, isColoured) = (!isColoured, false);
            else if (isInColour)
                (isInColour, isColoured) = (letter != ' ', true);
            else
                read.Append(letter);
        }

        return read.ToString();
    }

    // LVGL's symbols are in the private use area.
    private static bool IsSymbol(char letter) => letter is >= '\ue000' and <= '\uf8ff';

    private static char? Compose(char first, char second)
    {
        if (first - HangulLead is >= 0 and < Leads && second - HangulVowel is >= 0 and < Vowels)
            return (char)(HangulSyllable + ((first - HangulLead) * Vowels + second - HangulVowel) * Tails);
        var isOpenSyllable =
            first - HangulSyllable is >= 0 and < Leads * Vowels * Tails && (first - HangulSyllable) % Tails == 0;
        if (isOpenSyllable && second - HangulTail is > 0 and < Tails)
            return (char)(first + second - HangulTail);
        return Equal.Value.GetValueOrDefault($"{first}{second}")?[0];
    }

    private static FrozenDictionary<string, string> ReadTable()
    {
        using var reader = new StreamReader(
            typeof(ReadableText).Assembly.GetManifestResourceStream("EqualLetters.txt")!
        );
        return reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#'))
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(entry => entry.Split('='))
            .ToFrozenDictionary(entry => FromHex(entry[0]), entry => FromHex(entry[1]));

        static string FromHex(string hex) =>
            string.Concat(
                hex.Chunk(4).Select(unit => (char)int.Parse(unit, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
            );
    }
}
