using System.Drawing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Scrolls by dragging, so that only what a user could reach comes into view.</summary>
internal static class Scroller
{
    // LVGL takes a shorter move for a click.
    private const int ScrollStart = 20;

    /// <summary>As many efforts as it takes to go from an exact drag to a throw.</summary>
    public const int MaxEffort = 5;

    /// <summary>One drag, along one axis, as far as the display allows. Returns why it cannot be made, or null.</summary>
    /// <param name="effort">How often a drag from this position has snapped back. Each goes further than the last.</param>
    public static string? Drag(Session session, ulong scroller, Size distance, int effort = 0)
    {
        var isAcross = Math.Abs(distance.Width) > Math.Abs(distance.Height);
        if (effort % 2 == 1 && distance is { Width: not 0, Height: not 0 })
            isAcross = !isAcross;
        var wanted = isAcross ? distance.Width : distance.Height;
        if (effort > 0)
            wanted =
                Math.Sign(wanted) * Math.Min(short.MaxValue, Math.Max(Math.Abs(wanted), 2 * ScrollStart) << effort);
        distance = isAcross ? new(wanted, 0) : new(0, wanted);
        if (session.Target.Widgets.Grip(scroller, distance) is not { } grip)
            return "its container was deleted";
        if (grip.Travel == 0)
            return grip.By is null
                ? "there is no room to drag its container"
                : $"{grip.By} takes the drag that would scroll there";

        // An older agent knows of no transform.
        var move = grip.Move.IsEmpty ? new(-Math.Sign(distance.Width), -Math.Sign(distance.Height)) : grip.Move;
        var fastest = Math.Max(Math.Abs(move.Width), Math.Abs(move.Height));
        var length = Math.Min((int)Math.Round(Math.Abs(wanted) * fastest), grip.Travel);
        var touch =
            effort < MaxEffort - 1
                ? Path(grip.Point, move / fastest, length)
                : Touch.Line(grip.Point, grip.Point + Size.Round(move / fastest * length), Gestures.SwipeTime);
        if (!session.Target.Input.Touch(touch with { Expect = grip.Receiver, Display = grip.Display }).Received)
            return "something keeps moving in front of its container";
        AwaitRest(session);
        return null;
    }

    /// <summary>The finger jumps, then rests: LVGL scrolls by exactly the jump and throws nothing, on any target.</summary>
    public static Touch Path(Point from, SizeF direction, int length)
    {
        Waypoint start = new(from, default),
            end = new(from + Size.Round(direction * length), default);
        return new(
            length >= ScrollStart
                ? [start, end]
                : [start, new(from + Size.Round(direction * ScrollStart), default), end],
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
        var scroller = reacher.Reach().Widget;
        var id = scroller.Id;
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
                // A page snaps back from a drag that the screen cuts short, and a user would throw it.
                if (Left(axis, Position()) == left && IsHalfAPage(left))
                    Drag(session, id, left, MaxEffort - 1);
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

        bool IsHalfAPage(Size left) =>
            2 * Math.Abs(left.Width) >= scroller.Box.Width || 2 * Math.Abs(left.Height) >= scroller.Box.Height;

        Size Left(Size axis, Point now) =>
            new(axis.Width * (start.X + distance.Width - now.X), axis.Height * (start.Y + distance.Height - now.Y));

        Point Position() =>
            session.Target.Widgets.ById(id, Detail.State)?.State is { } state
                ? new(state.ScrollX ?? 0, state.ScrollY ?? 0)
                : throw reacher.Failure("it was deleted while it was being scrolled");
    }
}
