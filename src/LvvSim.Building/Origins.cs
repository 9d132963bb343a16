namespace LvvSim.Building;

internal enum OriginKind
{
    /// <summary>The firmware's own code.</summary>
    Project,
    Lvgl,

    /// <summary>A library that a package manager put into the project. It is built whole or not at all.</summary>
    Package,

    /// <summary>Not built: an SDK, what a layer of the platform replaces, or LvvSim's agent for boards.</summary>
    Sdk,
}

/// <param name="Folder">The top of the library or SDK.</param>
internal sealed record Origin(OriginKind Kind, string Folder)
{
    /// <summary>It is a <see cref="CoreLibrary"/>.</summary>
    public bool IsOfCore { get; init; }
}

/// <summary>Tells whose a source is, from the folders above it.</summary>
/// <param name="alsoBuilt">Folders outside the project that count as the project's.</param>
internal sealed class Origins(string root, IReadOnlyList<string> alsoBuilt)
{
    private readonly Dictionary<string, OriginKind?> _folders = [];

    public static bool IsLvgl(string folder) => Has(folder, "lvgl.h") && Directory.Exists(Path.Combine(folder, "src"));

    /// <summary>True for an SDK that LvvSim has a layer for, and for LvvSim's own sources.</summary>
    public static bool IsReplaced(string folder) =>
        Sdk.All.Any(sdk => sdk.IsRealAt(folder)) || Has(folder, "include/lvvsim_host.h");

    public Origin Of(string file)
    {
        var marked = Paths
            .Above(file)
            .TakeWhile(folder => !Paths.IsWithin(root, folder))
            .Select(folder => (Folder: folder, Kind: KindOf(folder)))
            .Where(each => each.Kind is not null)
            .ToList();
        if (marked.FindLast(each => each.Kind == OriginKind.Lvgl).Folder is { } lvgl)
            return new(OriginKind.Lvgl, lvgl);
        if (!Paths.IsWithin(file, root) && !alsoBuilt.Any(folder => Paths.IsWithin(file, folder)))
            return new(
                OriginKind.Sdk,
                Paths
                    .Above(file)
                    .TakeWhile(folder => !Paths.IsWithin(root, folder))
                    .LastOrDefault(Path.GetDirectoryName(file)!)
            );
        return marked is [var nearest, ..] ? new(nearest.Kind!.Value, nearest.Folder) : new(OriginKind.Project, root);
    }

    private static bool Has(string folder, string file) => File.Exists(Path.Combine(folder, file));

    private OriginKind? KindOf(string folder)
    {
        if (_folders.TryGetValue(folder, out var known))
            return known;
        var isPackage = folder.Split('/') is [.., "managed_components" or "_deps", _] or [.., ".pio", "libdeps", _, _];
        return _folders[folder] =
            IsLvgl(folder) ? OriginKind.Lvgl
            : IsReplaced(folder) ? OriginKind.Sdk
            : isPackage ? OriginKind.Package
            : null;
    }
}
