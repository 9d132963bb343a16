using System.Text;

namespace LvvSim.Building.Database;

/// <summary>Splits commands into words. Nothing in them is expanded or run.</summary>
internal static class CommandLine
{
    /// <summary>By the quoting of a POSIX shell, or of Windows, where a backslash escapes only a quote.</summary>
    /// <exception cref="FormatException">A quote is not closed.</exception>
    public static List<string> Split(string command, bool windows) =>
        Split(command, windows, quotesWithApostrophes: !windows);

    /// <summary>CMake leaves an apostrophe in the name of an object as it is, and doubles a dollar sign for Make.</summary>
    public static List<string> SplitCMakes(string command, bool windows) =>
        Split(command.Replace("$$", "$", StringComparison.Ordinal), windows, quotesWithApostrophes: false);

    private static List<string> Split(string command, bool windows, bool quotesWithApostrophes)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        var (inWord, quote) = (false, '\0');
        for (var at = 0; at < command.Length; at++)
        {
            var letter = command[at];
            if (quote == '\0' && char.IsWhiteSpace(letter))
            {
                if (inWord)
                    words.Add(word.ToString());
                word.Clear();
                inWord = false;
                continue;
            }

            inWord = true;
            if (letter == '\\' && quote != '\'')
                at = windows ? TakeWindowsBackslashes(command, at, word) : TakeEscape(command, at, quote, word);
            else if (letter == quote)
                quote = '\0';
            else if (quote == '\0' && (letter == '"' || (letter == '\'' && quotesWithApostrophes)))
                quote = letter;
            else
                word.Append(letter);
        }

        if (quote != '\0')
            throw new FormatException("a quote is not closed");
        return inWord ? [.. words, word.ToString()] : words;
    }

    /// <summary>One word of a response file, as GCC and Clang read it.</summary>
    public static string Quote(string word) =>
        "\""
        + word.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)
        + "\"";

    private static int TakeEscape(string command, int at, char quote, StringBuilder word)
    {
        var escapes = at + 1 < command.Length && (quote == '\0' || command[at + 1] is '"' or '\\' or '$' or '`');
        word.Append(command[escapes ? ++at : at]);
        return at;
    }

    private static int TakeWindowsBackslashes(string command, int at, StringBuilder word)
    {
        var count = command.AsSpan(at).IndexOfAnyExcept('\\') is >= 0 and var run ? run : command.Length - at;
        var beforeQuote = at + count < command.Length && command[at + count] == '"';
        word.Append('\\', beforeQuote ? count / 2 : count);
        if (!beforeQuote || count % 2 == 0)
            return at + count - 1;
        word.Append('"');
        return at + count;
    }
}
