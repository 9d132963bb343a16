using System.Text.RegularExpressions;

namespace LvvSim.Driving;

/// <summary>Tells the errors among the lines of a log.</summary>
internal static partial class ErrorLines
{
    public static bool IsError(string line) => ErrorLevel().IsMatch(line) || FailedToLoad().IsMatch(line);

    /// <summary>The line without its level and its time, which differs each time that it is logged.</summary>
    public static string MessageOf(string line) => Prefix().Replace(line, "").Trim();

    /// <summary>As LVGL, ESP-IDF, Arduino and Zephyr write it.</summary>
    [GeneratedRegex(@"^(\e\[[\d;]*m)?(\[Error\]|E \(\d+\))|<err>|\[(E|ERROR)\]")]
    private static partial Regex ErrorLevel();

    /// <summary>LVGL only warns of an image or a font that it then leaves out.</summary>
    [GeneratedRegex(
        @"^\[Warn\].*\blv_\w*(image|img|font|gif|decoder)\w*.*(?i:failed|can't|cannot|couldn't|could not|draw error)"
    )]
    private static partial Regex FailedToLoad();

    [GeneratedRegex(@"^(\[(Error|Warn)\]\s*(\([^)]*\))?|E \(\d+\))")]
    private static partial Regex Prefix();
}
