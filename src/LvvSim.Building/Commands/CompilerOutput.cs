using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Building.Commands;

/// <summary>Reads the messages of GCC and Clang, which have no other way to say what is wrong.</summary>
internal static partial class CompilerOutput
{
    /// <summary>The header that was not found, or null.</summary>
    public static string? MissingHeader(string output) =>
        NotFound().Match(output) is { Success: true } missing ? missing.Groups["name"].Value : null;

    /// <summary>True if the source uses a name that nothing has declared, or a form of min and max that is not there.</summary>
    public static bool LacksName(string output) => Undeclared().IsMatch(output);

    public static HashSet<string> Errors(string output) => [.. output.Split('\n').Where(IsError)];

    /// <summary>One line on why a file did not compile. It goes into version control, so it names no folder of this computer.</summary>
    public static string Reason(string output, string root)
    {
        if (MissingHeader(output) is { } header)
            return $"it needs {header}, which is not found";
        var lines = output
            .Replace(root + "/", "", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var error = Array.Find(lines, IsError) ?? lines.FirstOrDefault() ?? "the compiler failed without a word";
        return Words.Shorten(ForeignFolder().Replace(error, ""), 200);
    }

    private static bool IsError(string line) => line.Contains("error: ", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"fatal error: (?:(?<name>[^\n]+): No such file|'(?<name>[^\n]+)' file not found)")]
    private static partial Regex NotFound();

    [GeneratedRegex(
        @"error: .*(undeclared|not (been )?declared|not a member of|unknown type name|does not name a|incomplete type|no (member|template|type) named|undefined template|no matching function for call to '(min|max|clamp)\b)"
    )]
    private static partial Regex Undeclared();

    [GeneratedRegex(@"^(/|\.lvvsim/)[^:]*/")]
    private static partial Regex ForeignFolder();
}
