using System.Text.RegularExpressions;

namespace LvvSim.Building;

/// <summary>Quick looks at C and C++ sources, for guesses that the compiler and the linker then check.</summary>
internal static partial class SourceText
{
    /// <summary>Larger files hold pictures and fonts.</summary>
    private const int MaxBytes = 2 << 20;

    /// <summary>Empty for a file that cannot be read, or is too large to be code.</summary>
    public static string Read(string file)
    {
        try
        {
            return new FileInfo(file).Length > MaxBytes ? "" : File.ReadAllText(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>The text with its comments blanked, and its strings too if asked. Positions stay as they are.</summary>
    public static string Code(string text, bool keepStrings = true) =>
        CommentOrString()
            .Replace(text, match =>
                keepStrings && match.Value[0] != '/'
                    ? match.Value
                    : string.Concat(match.Value.Select(letter => letter == '\n' ? '\n' : ' '))
            );

    /// <summary>The functions that the code defines and other files can call, each with its parameters.</summary>
    public static IEnumerable<(string Name, string Parameters)> Functions(string code) =>
        Definition()
            .Matches(code)
            .Select(match =>
                (match.Groups[1].Value, match.Groups[2].Value.Trim() is "void" ? "" : match.Groups[2].Value.Trim())
            );

    public static IEnumerable<string> Includes(string code) =>
        Include().Matches(code).Select(match => match.Groups[1].Value);

    [GeneratedRegex(
        @"//[^\n]*|/\*(?s:.*?)\*/|""(?:[^""\\\n]|\\.)*""|'(?:[^'\\\n]|\\.){1,4}'",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        @"(?:^|[;}{])[ \t]*(?:extern\s+""C""\s+)?(?:void|int)\s+(\w+)\s*\(([^(){};]*)\)\s*\{",
        RegexOptions.Multiline
    )]
    private static partial Regex Definition();

    [GeneratedRegex(@"^[ \t]*#[ \t]*include[ \t]*[<""]([^>""\n]+)[>""]", RegexOptions.Multiline)]
    private static partial Regex Include();
}
