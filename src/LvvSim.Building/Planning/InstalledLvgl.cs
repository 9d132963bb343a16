using LvvSim.Targets.Native;

namespace LvvSim.Building.Planning;

/// <summary>There is no LVGL for the app to link to.</summary>
internal sealed class NoLvglException()
    : LvvSimException(
        "there is no LVGL to link to: the firmware's commands compile none, and none is installed; set LVGL_ROOT to the prefix of one"
    );

/// <summary>An LVGL that the user has installed, found as FindLVGL.cmake finds it.</summary>
/// <param name="Headers">The folder of lvgl.h.</param>
/// <param name="Configuration">The folder of the lv_conf.h that it was built with.</param>
internal sealed record InstalledLvgl(string Headers, string Configuration, string Library)
{
    public static readonly string[] Variables = ["LVGL_ROOT", "CMAKE_PREFIX_PATH"];

    public static readonly string[] Definitions = ["-DLV_CONF_INCLUDE_SIMPLE", "-DLV_LVGL_H_INCLUDE_SIMPLE"];

    private static readonly string[] NarrowFolders = ["lib32", "lib/i386-linux-gnu"];

    /// <summary>Exported UIs include "lvgl/lvgl.h"; some versions install the private headers beside the public ones.</summary>
    public IEnumerable<string> Folders =>
        (
            (string[])
                [Headers, Configuration, Path.GetFullPath("..", Headers), Path.GetFullPath("../lvgl_private", Headers)]
        )
            .Where(Directory.Exists)
            .Distinct();

    /// <summary>The prefix that it was found under.</summary>
    private string Prefix { get; init; } = "";

    /// <summary>Whether its library was compiled with AddressSanitizer.</summary>
    public bool IsSanitized() => File.ReadAllBytes(Library).AsSpan().IndexOf("\0__asan_init\0"u8) >= 0;

    /// <summary>The same with the 32-bit library of its prefix, or null if that has none.</summary>
    public InstalledLvgl? Narrow()
    {
        var others = NarrowFolders.Append("lib").Select(folder => Path.Combine(Prefix, folder, "liblvgl.a"));
        var library = others.Prepend(Library).FirstOrDefault(file => File.Exists(file) && ElfBits.Of(file) == 32);
        return library is null ? null : this with { Library = library };
    }

    /// <summary>What a 32-bit build lacks of it, as words that follow "needs".</summary>
    public string NarrowLack =>
        $"a 32-bit LVGL, and {Library} is none; install one that is compiled with -m32 in lib32 of the same prefix, or set LVGL_ROOT to the prefix of one";

    /// <summary>The one that a build of this kind links to.</summary>
    public static InstalledLvgl For(AppKind kind)
    {
        var found = Find();
        if (kind.IsNarrow)
            return found.Narrow() ?? throw new SetupException($"bits = 32 in [firmware] needs {found.NarrowLack}");
        if (ElfBits.Of(found.Library) == 32)
            throw new SetupException(
                $"the firmware is built with 64 bits, but {found.Library} has 32; write bits = 32 in [firmware], or set LVGL_ROOT to the prefix of a 64-bit LVGL"
            );
        return found;
    }

    public static InstalledLvgl Find()
    {
        var root = Environment.GetEnvironmentVariable("LVGL_ROOT");
        if (string.IsNullOrEmpty(root))
        {
            var listed = (Environment.GetEnvironmentVariable("CMAKE_PREFIX_PATH") ?? "").Split(
                ':',
                StringSplitOptions.RemoveEmptyEntries
            );
            string[] prefixes = [.. listed, "/usr/local", "/usr", "/usr/pkg", "/opt"];
            return prefixes.Select(Under).FirstOrDefault(found => found is not null) ?? throw new NoLvglException();
        }

        if (root.Equals("none", StringComparison.OrdinalIgnoreCase))
            throw new NoLvglException();
        return Under(root)
            ?? throw new SetupException($"LVGL_ROOT is {root}, which lacks lvgl.h, lv_conf.h or the lvgl library");
    }

    private static InstalledLvgl? Under(string given)
    {
        var prefix = Path.GetFullPath(given);
        if (Holder(prefix, ["include/lvgl", "lvgl", "include", "."], "lvgl.h") is not { } headers)
            return null;
        var configuration = Holder(headers, [".", "config", "..", "../config"], "lv_conf.h");
        string[] libraries = ["lib", "lib64", "lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", ".", .. NarrowFolders];
        var library = ((string[])["liblvgl.a", "liblvgl.so"])
            .Select(name => Holder(prefix, libraries, name) is { } folder ? Path.Combine(folder, name) : null)
            .FirstOrDefault(file => file is not null);
        return configuration is null || library is null
            ? null
            : new(headers, configuration, library) { Prefix = prefix };
    }

    private static string? Holder(string top, string[] folders, string file) =>
        folders
            .Select(folder => Path.GetFullPath(folder, top))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, file)));
}
