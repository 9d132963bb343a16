using System.Text.RegularExpressions;

namespace LvvSim.Building;

/// <summary>Lists what a project's authors wrote, without its builds and dependencies.</summary>
internal static partial class ProjectFiles
{
    private const int MaxDepth = 16;

    public static IEnumerable<string> All(string folder) => Below(folder, 0);

    /// <summary>Sources and headers.</summary>
    public static IEnumerable<string> Code(string folder) => All(folder).Where(IsCode);

    /// <summary>In order of their names, and with nothing left out.</summary>
    public static IEnumerable<string> SourcesIn(string folder, SearchOption depth) =>
        Directory.EnumerateFiles(folder, "*", depth).Where(IsSource).Order(StringComparer.Ordinal);

    public static bool IsCode(string file) => IsSource(file) || IsHeader(file);

    public static bool IsSource(string file) => Path.GetExtension(file) == ".c" || Paths.IsCxx(file);

    public static bool IsHeader(string file) =>
        Path.GetExtension(file).ToLowerInvariant() is ".h" or ".hh" or ".hpp" or ".hxx" or ".inc";

    private static IEnumerable<string> Below(string folder, int depth)
    {
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        var inner =
            depth == MaxDepth
                ? []
                : Directory
                    .EnumerateDirectories(folder, "*", options)
                    .Where(IsOwn)
                    .Order(StringComparer.Ordinal)
                    .SelectMany(each => Below(each, depth + 1));
        return Directory.EnumerateFiles(folder, "*", options).Order(StringComparer.Ordinal).Concat(inner);
    }

    private static bool IsOwn(string folder) =>
        !NotOwn().IsMatch(Path.GetFileName(folder))
        && new DirectoryInfo(folder).LinkTarget is null
        && !File.Exists(Path.Combine(folder, "lvgl.h"))
        && !File.Exists(Path.Combine(folder, "CMakeCache.txt"))
        && !Origins.IsReplaced(folder);

    [GeneratedRegex(@"^(\..*|build([-_].*)?|managed_components|node_modules|third_party)$")]
    private static partial Regex NotOwn();
}
