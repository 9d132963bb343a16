using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Finds what a mask hides: a widget's box, and what the widget draws beyond it.</summary>
internal static class Masks
{
    /// <summary>Another text, such as the reference's, may reach this far out of the box.</summary>
    private const int Slack = 3;

    /// <summary>Where the target cannot tell what was drawn. Too small a mask fails a test; too large a one passes it.</summary>
    private const int UnmeasuredOverhang = 16;

    public static List<Rectangle> Of(Session session, IEnumerable<Selector> masks)
    {
        var widgets = masks.SelectMany(mask => Find(session, mask)).Where(widget => widget.Visible).ToList();
        return widgets.ConvertAll(widget => AreaOf(session.Target, widget));
    }

    /// <summary>Needs <see cref="Detail.State"/>.</summary>
    public static Rectangle AreaOf(ITarget target, Widget widget)
    {
        // LVGL's own figure is how far a widget may draw: 100 pixels for any scale.
        var most = widget.DrawnBox;
        var least = Within(Slack);
        // A knob is elsewhere in the reference, and its overhang is exact.
        if (least == most || widget.Role.HasKnob())
            return most;
        if (target.Display.WithAndWithout(widget) is not var (with, without))
            return Within(UnmeasuredOverhang);
        var area = least;
        foreach (var pixel in FrameComparer.Locate(with, without, 0, [least]).Where(most.Contains))
            area = Rectangle.Union(area, new(pixel, new(1, 1)));
        return area;

        Rectangle Within(int margin) => Rectangle.Intersect(most, Rectangle.Inflate(widget.Box, margin, margin));
    }

    /// <summary>Hatches the areas in blue.</summary>
    public static Frame MarkedOn(Frame picture, IEnumerable<Rectangle> areas)
    {
        const uint Dark = 0xff3060e0;
        const uint Light = 0xffc8d8ff;
        foreach (var area in areas.Select(area => Rectangle.Intersect(area, picture.Bounds)))
        {
            for (var y = area.Top; y < area.Bottom; y++)
            {
                for (var x = area.Left; x < area.Right; x++)
                    picture.Row(y)[x] = (x + y) % 8 == 0 ? Dark : Light;
            }
        }

        return picture;
    }

    private static List<Widget> Find(Session session, Selector mask)
    {
        var found = session.FindAll(mask, Detail.State);
        if (found.Count == 0)
            throw new UiAssertionException($"cannot mask {mask}\n{session.ExplainMissing(mask)}", ErrorKind.NotFound);
        return found;
    }
}
