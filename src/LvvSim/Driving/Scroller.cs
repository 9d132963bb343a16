using System.Drawing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Scrolls by dragging, so that only what a user could reach comes into view.</summary>
internal static class Scroller
{
    // LVGL takes a shorter move for a click.
    private const int ScrollStart = 20;

    /// <summary>One drag, along one axis, as far as the display allows. Returns why it cannot be made, or null.</summary>
    public static string? Drag(Session session, ulong scroller, Size distance)
    {
        distance = distance.Width != 0 ? new(distance.Width, 0) : new(0, distance.Height);
        if (session.Target.Widgets.Grip(scroller, distance) is not { } grip)
            return "its container was deleted";
        if (grip.Travel == 0)
            return grip.By is null
                ? "there is no room to drag its container"
                : $"{grip.By} takes the drag that would scroll there";

        var touch = Path(
            grip.Point,
            new(-Math.Sign(distance.Width), -Math.Sign(distance.Height)),
            Math.Min(Math.Abs(distance.Width + distance.Height), grip.Travel)
        );
        if (!session.Target.Input.Touch(touch with { Expect = grip.Receiver }))
            return "something keeps moving in front of its container";
        AwaitRest(session);
        return null;
    }

    /// <summary>The finger jumps, then rests: LVGL scrolls by exactly the jump and throws nothing, on any target.</summary>
    public static Touch Path(Point from, Size direction, int length)
    {
        Waypoint start = new(from, default),
            end = new(from + direction * length, default);
        return new(
            length >= ScrollStart ? [start, end] : [start, new(from + direction * ScrollStart, default), end],
            Rest: true
        );
    }

    /// <summary>Lets snapping and bouncing end. Other animations may run on, so a timeout here is no failure.</summary>
    private static void AwaitRest(Session session) =>
        session.Target.Clock.Settle(TimeSpan.FromMilliseconds(600), out _);

    public static void ScrollBy(this Session session, Selector selector, Size distance, TimeSpan? timeout)
    {
        session.Require(Capabilities.WidgetState, "scrolling by a distance needs LvvSim's agent");
        var reacher = new Reacher(session, selector, "scroll", timeout) { Spot = new(Passive: true), OnlyToSee = true };
        var id = reacher.Reach().Widget.Id;
        session.Target.Clock.Settle(session.Options.WaitTimeout, out _);
        var start = Position();
        foreach (var axis in (Size[])[new(1, 0), new(0, 1)])
        {
            // The end of the content stops it early; snapping may leave it near the goal.
            var left = Left(axis, start);
            while (!left.IsEmpty)
            {
                if (Drag(session, id, left) is { } problem)
                    throw reacher.Failure(problem);
                var (before, after) = (left, Left(axis, Position()));
                var nearer = Math.Abs(after.Width + after.Height) < Math.Abs(before.Width + before.Height);
                left =
                    nearer && Math.Sign(after.Width + after.Height) == Math.Sign(before.Width + before.Height)
                        ? after
                        : default;
            }
        }

        if (!distance.IsEmpty && Position() == start)
            throw reacher.Failure(
                $"dragging did not move it from {start.X},{start.Y}; it may be at its end, or not scrollable"
            );

        Size Left(Size axis, Point now) =>
            new(axis.Width * (start.X + distance.Width - now.X), axis.Height * (start.Y + distance.Height - now.Y));

        Point Position() =>
            session.Target.Widgets.ById(id, Detail.State)?.State is { } state
                ? new(state.ScrollX ?? 0, state.ScrollY ?? 0)
                : throw reacher.Failure("it was deleted while it was being scrolled");
    }
}
