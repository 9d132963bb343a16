using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Building.Compiling;

/// <summary>Reads the messages of GCC and Clang, which have no other way to say what is wrong.</summary>
internal static partial class CompilerOutput
{
    /// <summary>The header that was not found, or null.</summary>
    public static string? MissingHeader(string output) =>
        NotFound().Match(output) is { Success: true } missing ? missing.Groups["name"].Value : null;

    /// <summary>One line on why a file did not compile. It goes into version control, so it names no folder of this computer.</summary>
    public static string Reason(string output, string root)
    {
        if (MissingHeader(output) is { } header)
            return $"it needs {header}, which is not found";
        var lines = output.Replace(root + "/", "", StringComparison.Ordinal).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var error = Array.Find(lines, line => line.Contains("error: ", StringComparison.OrdinalIgnoreCase))
            ?? lines.FirstOrDefault()
            ?? "the compiler failed without a word";
        return Words.Shorten(ForeignFolder().Replace(error, ""), 200);
    }

    [GeneratedRegex(@"fatal error: (?:(?<name>[^\n]+): No such file|'(?<name>[^\n]+)' file not found)")]
    private static partial Regex NotFound();

    [GeneratedRegex(@"^(/|\.lvvsim/)[^:]*/")]
    private static partial Regex ForeignFolder();
}
