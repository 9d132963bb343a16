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

    /// <summary>Exported UIs include "lvgl/lvgl.h"; some versions install the private headers beside the public ones.</summary>
    public IEnumerable<string> Folders =>
        (
            (string[])
                [Headers, Configuration, Path.GetFullPath("..", Headers), Path.GetFullPath("../lvgl_private", Headers)]
        )
            .Where(Directory.Exists)
            .Distinct();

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
        string[] libraries = ["lib", "lib64", "lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", "."];
        var library = ((string[])["liblvgl.a", "liblvgl.so"])
            .Select(name => Holder(prefix, libraries, name) is { } folder ? Path.Combine(folder, name) : null)
            .FirstOrDefault(file => file is not null);
        return configuration is null || library is null ? null : new(headers, configuration, library);
    }

    private static string? Holder(string top, string[] folders, string file) =>
        folders
            .Select(folder => Path.GetFullPath(folder, top))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, file)));
}
