using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>A library or a single source of a real SDK that is built as it is, and runs on the layer's models.</summary>
/// <param name="Place">Its folder, or its one file.</param>
internal sealed record CoreLibrary(string Name, string Place, IReadOnlyList<string> Files)
{
    /// <summary>Those that a firmware with these folders of headers can use, by name.</summary>
    public static List<CoreLibrary> Among(IEnumerable<string> folders)
    {
        var existing = folders.Distinct().Where(Directory.Exists).ToList();
        var found = Sdk
            .All.Where(sdk => sdk.Libraries.Count > 0)
            .SelectMany(sdk => existing.SelectMany(folder => At(folder, sdk)));
        return [.. found.DistinctBy(library => library.Name).OrderBy(library => library.Name, StringComparer.Ordinal)];
    }

    public static void RequireKnown(IEnumerable<string> names)
    {
        var known = Sdk.All.SelectMany(sdk => sdk.Libraries).ToList();
        if (names.Except(known).FirstOrDefault() is { } unknown)
            throw new SetupException(
                $"core_libraries in [firmware] names {Words.Quote(unknown)}; it takes {string.Join(", ", known)}"
            );
    }

    private static IEnumerable<CoreLibrary> At(string folder, Sdk sdk)
    {
        if (sdk.IsRealAt(folder))
            return SourcesIn(folder, sdk)
                .Select(file => new CoreLibrary(Path.GetFileNameWithoutExtension(file), file, [file]))
                .Where(single => sdk.Libraries.Contains(single.Name));
        if (Paths.Above(folder).Any(sdk.IsRealAt))
            return sdk
                .Libraries.Select(name => (Name: name, File: Path.Combine(folder, name + ".c")))
                .Where(single => File.Exists(single.File))
                .Select(single => new CoreLibrary(single.Name, single.File, [single.File]));
        if (folder.Split('/') is not [.., "libraries", var name, "src"] || !sdk.Libraries.Contains(name))
            return [];
        var isBesideCore = Directory.Exists(Path.Combine(folder, "../../../cores"));
        return isBesideCore ? [new(name, Path.GetDirectoryName(folder)!, SourcesIn(folder, sdk))] : [];
    }

    private static List<string> SourcesIn(string folder, Sdk sdk) =>
        [
            .. ProjectFiles
                .SourcesIn(folder, SearchOption.AllDirectories)
                .Where(file => !sdk.LibraryDrivers.Contains(Path.GetFileNameWithoutExtension(file))),
        ];
}
