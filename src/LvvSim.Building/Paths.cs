using LvvSim.Support;

namespace LvvSim.Building;

internal static class Paths
{
    /// <summary>True for the folder itself too. Both are full paths.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, StringComparison.Ordinal)
        && (path.Length == folder.Length || path[folder.Length] == Path.DirectorySeparatorChar || folder == "/");

    public static string From(string root, string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    /// <summary>CMake and includes have slashes on Windows too.</summary>
    public static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The folders above a path, nearest first.</summary>
    public static IEnumerable<string> Above(string path)
    {
        for (
            var folder = Path.GetDirectoryName(path);
            !string.IsNullOrEmpty(folder);
            folder = Path.GetDirectoryName(folder)
        )
            yield return folder;
    }

    public static bool IsCxx(string file) =>
        Path.GetExtension(file) is ".C"
        || Path.GetExtension(file).ToLowerInvariant() is ".cc" or ".cpp" or ".cxx" or ".c++" or ".ino";

    /// <summary>The text as it must stand between quotes in CMake.</summary>
    public static string ForCMake(string text) =>
        text.AsSpan().ContainsAny(";\n\r")
        || text.Contains("$<", StringComparison.Ordinal)
        || text.Count('[') != text.Count(']')
            ? throw new SetupException(
                $"CMake cannot take {Words.Quote(text)}, because it holds a semicolon, a line break, $< or an unpaired bracket"
            )
            : string.Concat(text.Select(letter => letter is '"' or '$' or '\\' ? "\\" + letter : $"{letter}"));
}
