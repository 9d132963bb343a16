using System.Drawing;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Tells sibling controls and labels that overlap by mistake from those that do so by design.</summary>
internal static class Overlaps
{
    private const int Slack = 3;
    private const int LongestShadow = 6;

    /// <summary>Each widget with an earlier one that it overlaps, and the size of what they share.</summary>
    /// <param name="parent">Inside a transformed one the siblings are compared as they are laid out.</param>
    public static IEnumerable<(Widget Widget, Widget Other, Size Shared)> Among(
        IEnumerable<Widget> siblings,
        Widget? parent
    )
    {
        var asLaidOut = parent?.IsTransformed == true;
        var flat = siblings
            .Select(widget => new Shape(widget, Ink(widget, asLaidOut)))
            .OrderBy(shape => shape.Area.Top)
            .ToList();
        foreach (var (place, one) in flat.Index())
        {
            foreach (var other in flat.Skip(place + 1).TakeWhile(next => next.Area.Top < one.Area.Bottom))
            {
                var shared = Rectangle.Intersect(one.Area, other.Area);
                if (shared is not { Width: > Slack, Height: > Slack } || IsShadowOf(one.Widget, other.Widget))
                    continue;
                var isCaption =
                    IsLabel(other.Widget) != IsLabel(one.Widget) && (shared == other.Area || shared == one.Area);
                // The box of a turned widget is larger than the widget.
                var isTurned = !asLaidOut && (one.Widget.IsTransformed || other.Widget.IsTransformed);
                var meet = isTurned
                    ? one.Area.Contains(other.Middle) || other.Area.Contains(one.Middle)
                    : one.Meets(other);
                if (meet && !isCaption)
                    yield return (other.Widget, one.Widget, shared.Size);
            }
        }
    }

    /// <summary>The same text a few pixels away.</summary>
    public static bool IsShadowOf(Widget one, Widget other) =>
        IsLabel(one)
        && IsLabel(other)
        && one.Text == other.Text
        && Math.Max(Math.Abs(one.Box.X - other.Box.X), Math.Abs(one.Box.Y - other.Box.Y)) is > 0 and <= LongestShadow;

    /// <summary>A label's box may be far wider than what it draws.</summary>
    public static Rectangle Ink(Widget widget, bool asLaidOut)
    {
        var box = asLaidOut ? widget.LaidOut : widget.Box;
        if (!IsLabel(widget) || box != widget.LaidOut || widget.State.TextWidth is not { } width || width >= box.Width)
            return box;
        return box with { X = box.X + (box.Width - width) * widget.State.TextAlign / 2, Width = width };
    }

    public static bool IsLabel(Widget widget) => widget.Role.IsCaption() && widget.Text.Trim() != "";

    /// <summary>A rectangle with round corners.</summary>
    private sealed record Shape(Widget Widget, Rectangle Area)
    {
        public Point Middle => Area.Location + Area.Size / 2;

        private int Radius => Math.Min(Widget.State.Styles.Radius, Math.Min(Area.Width, Area.Height) / 2);

        private Rectangle Core => Rectangle.Inflate(Area, -Radius, -Radius);

        public bool Meets(Shape other)
        {
            var across = Math.Max(Core.Left - other.Core.Right, other.Core.Left - Core.Right);
            var down = Math.Max(Core.Top - other.Core.Bottom, other.Core.Top - Core.Bottom);
            return across <= 0 || down <= 0 || double.Hypot(across, down) < Radius + other.Radius - Slack;
        }
    }
}
