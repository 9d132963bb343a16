using LvvSim.Support;

namespace LvvSim.Building;

internal static class Paths
{
    /// <summary>True for the folder itself too. Both are full paths.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, StringComparison.Ordinal)
        && (path.Length == folder.Length || path[folder.Length] == Path.DirectorySeparatorChar || folder == "/");

    public static string From(string root, string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    /// <summary>A path for a command that runs in <paramref name="root"/>, which is the same in each copy of the project.</summary>
    public static string InCommand(string root, string path)
    {
        if (!IsWithin(path, root))
            return path;
        var relative = Path.GetRelativePath(root, path);
        return relative is ['-' or '@' or '=' or '$', ..] ? "./" + relative : relative;
    }

    /// <summary>The entry below a folder that Windows or macOS would take a path for. What is not found stays as it is.</summary>
    public static string InAnyCase(string folder, string below)
    {
        foreach (var step in below.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var exact = Path.Combine(folder, step);
            var mayDiffer = !Path.Exists(exact) && Directory.Exists(folder);
            var name = mayDiffer ? new Inputs.KnownFolder(folder, null).NameInAnyCase(step) : null;
            folder = Path.Combine(folder, name ?? step);
        }

        return folder;
    }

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
