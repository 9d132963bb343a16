using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>Compares the display that a started app has with the one that was asked for.</summary>
internal static class UnheededSettings
{
    /// <summary>A test of the other theme would pass without having seen the one that it is named for.</summary>
    public static string? OfTheme(DisplayOptions asked, TargetInfo info)
    {
        if (asked.Theme == Theme.Default || info.Theme is null || info.Theme == asked.Theme)
            return null;
        var actual =
            info.Theme == Theme.Default
                ? "a theme other than LVGL's default"
                : $"the {Words.Of(info.Theme.Value)} theme";
        return $"theme = {Words.Quote(Words.Of(asked.Theme))} has no effect: the app sets {actual} itself. "
            + "Choose it as a user would, in the set-up of a profile";
    }

    public static IEnumerable<string> OfDisplay(DisplayOptions asked, AppOptions options, AgentTarget target)
    {
        var asksSize = asked.Size != new DisplayOptions().Size;
        if (options.RequiredFormat is { } format && !format.LooksLike(target.Info.ColorFormat))
            yield return Unheeded("color_format", $"{format}", target.Info.ColorFormat);
        if (!asksSize && asked is { Rotation: 0, Dpi: 0 })
            yield break;
        var actual = target.Display.Describe();
        var panel = actual.Rotation % 180 == 0 ? actual.Size : new Size(actual.Size.Height, actual.Size.Width);
        if (asksSize && panel != asked.Size)
            yield return Unheeded("size", $"{asked.Size.Width}x{asked.Size.Height}", $"{panel.Width}x{panel.Height}");
        if (asked.Rotation != 0 && actual.Rotation != asked.Rotation)
            yield return Unheeded("rotation", $"{asked.Rotation}", $"{actual.Rotation}");
        if (asked.Dpi != 0 && actual.Dpi != asked.Dpi)
            yield return Unheeded("dpi", $"{asked.Dpi}", $"{actual.Dpi}");
    }

    private static string Unheeded(string key, string asked, string actual) =>
        $"{key} = {asked} has no effect: the app has set {actual} itself";
}
