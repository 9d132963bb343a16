using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

internal enum AuditRule
{
    ClippedText,
    MissingGlyph,
    Overlap,
    OutOfReach,
    SmallTarget,
    LowContrast,
}

internal static class AuditRules
{
    /// <summary>As users write it: "clipped-text".</summary>
    public static string Name(this AuditRule rule) => Words.Of(rule).Replace('_', '-');

    public static AuditRule Parse(string name)
    {
        var all = Enum.GetValues<AuditRule>();
        var place = Array.FindIndex(all, rule => rule.Name() == name);
        return place >= 0
            ? all[place]
            : throw new BadInputException(
                $"unknown audit rule {Words.Quote(name)}; the rules are {Words.List(all.Select(Name))}"
            );
    }
}

/// <param name="Path">Names the widget alike in every run.</param>
internal sealed record Finding(AuditRule Rule, Widget Widget, string Path, string Problem)
{
    private const uint MarkColor = 0xffff00c8;

    /// <summary>The waiver that accepts it.</summary>
    public string Waiver => $"{Rule.Name()}:{Widget.AutoPath}";

    public override string ToString() => $"{Rule.Name()}: {Widget} {Problem}";

    /// <summary>A copy of the screen with a frame around the widget, or at the edge nearest to it.</summary>
    public Frame MarkedOn(Frame screen)
    {
        var picture = screen.Crop(screen.Bounds);
        var box = System.Drawing.Rectangle.Inflate(Widget.Box, 4, 4);
        var left = Math.Clamp(box.Left, 0, Math.Max(0, picture.Width - 12));
        var right = Math.Clamp(box.Right, Math.Min(12, picture.Width), picture.Width);
        var top = Math.Clamp(box.Top, 0, Math.Max(0, picture.Height - 12));
        var bottom = Math.Clamp(box.Bottom, Math.Min(12, picture.Height), picture.Height);
        for (var y = top; y < bottom; y++)
        {
            for (var x = left; x < right; x++)
            {
                if (Math.Min(Math.Min(x - left, right - 1 - x), Math.Min(y - top, bottom - 1 - y)) < 3)
                    picture.Row(y)[x] = MarkColor;
            }
        }

        return picture;
    }
}
