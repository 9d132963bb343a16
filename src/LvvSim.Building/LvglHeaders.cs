using System.Globalization;
using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>Reads the version of the LVGL that a build is about to use.</summary>
internal static partial class LvglHeaders
{
    private static readonly Version Oldest = new(8, 1);
    private static readonly Version TooNew = new(10, 0);

    /// <param name="folder">The one that holds lvgl.h.</param>
    /// <returns>Null if its headers do not say; the compiler then has the last word.</returns>
    public static Version? RequireSupported(string folder)
    {
        var text = string.Concat(
            ((string[])["lv_version.h", "lvgl.h", "include/lvgl/lv_version.h"])
                .Select(name => Path.Combine(folder, name))
                .Where(File.Exists)
                .Select(File.ReadAllText)
        );
        var parts = VersionPart()
            .Matches(text)
            .ToLookup(
                match => match.Groups[1].Value,
                match => int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)
            );
        if (!parts.Contains("MAJOR"))
            return null;
        var version = new Version(
            parts["MAJOR"].First(),
            parts["MINOR"].FirstOrDefault(),
            parts["PATCH"].FirstOrDefault()
        );
        // What came before the release lacks parts of it.
        var isTooEarly = version == new Version(Oldest.Major, Oldest.Minor, 0) && Unreleased().IsMatch(text);
        return version >= Oldest && version < TooNew && !isTooEarly
            ? version
            : throw new SetupException(
                $"{Words.ShortPath(folder)} is LVGL {version}{(isTooEarly ? "-dev" : "")}, and LvvSim needs 8.1 to 9.x"
            );
    }

    [GeneratedRegex(@"#\s*define\s+LVGL_VERSION_INFO\s+""dev""")]
    private static partial Regex Unreleased();

    [GeneratedRegex(@"#\s*define\s+LVGL_VERSION_(MAJOR|MINOR|PATCH)\s+(\d{1,4})\b")]
    private static partial Regex VersionPart();
}
