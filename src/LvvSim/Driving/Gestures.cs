using System.Drawing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>What fingers do to any widget.</summary>
internal static class Gestures
{
    public static readonly TimeSpan DragTime = TimeSpan.FromMilliseconds(300);
    public static readonly TimeSpan SwipeTime = TimeSpan.FromMilliseconds(150);

    /// <summary>LVGL's default, for agents that do not tell their device's.</summary>
    private static readonly TimeSpan UsualLongPress = TimeSpan.FromMilliseconds(400);

    /// <summary>Covers a few reads of the device.</summary>
    private static readonly TimeSpan LongPressMargin = TimeSpan.FromMilliseconds(200);

    private static readonly string[] Keys =
    [
        "UP",
        "DOWN",
        "LEFT",
        "RIGHT",
        "ENTER",
        "ESC",
        "BACKSPACE",
        "NEXT",
        "PREV",
        "DEL",
        "HOME",
        "END",
    ];

    public static void Click(
        this Session session,
        Selector selector,
        TimeSpan? timeout,
        Point? position = null,
        int count = 1
    )
    {
        if (position is { X: < 0 } or { Y: < 0 })
            throw new BadInputException(
                "a position counts from the widget's top left corner, so it cannot be negative"
            );
        var reacher = new Reacher(session, selector, count == 2 ? "double-click" : "click", timeout)
        {
            Spot = new(Offset: position),
        };
        try
        {
            reacher.Touch(aim => Touch.Tap(aim.Point) with { Count = count });
        }
        catch (UiAssertionException) when (position is { } point)
        {
            // A widget may take clicks beyond its box, so that is a mistake only if it has not.
            if (session.FindAll(selector) is [{ LaidOut: var box }] && (point.X >= box.Width || point.Y >= box.Height))
                throw reacher.Failure(
                    $"the position {point.X},{point.Y} is outside its size of {box.Width}x{box.Height}"
                );
            throw;
        }
    }

    /// <param name="hold">By default a little longer than the driven device needs.</param>
    public static void LongPress(this Session session, Selector selector, TimeSpan? hold, TimeSpan? timeout) =>
        new Reacher(session, selector, "long-press", timeout).Touch(aim =>
            Touch.Tap(aim.Point, hold ?? (aim.LongPress ?? UsualLongPress) + LongPressMargin)
        );

    public static Widget ScrollIntoView(this Session session, Selector selector, TimeSpan? timeout) =>
        new Reacher(session, selector, "scroll to", timeout)
        {
            Spot = new(Passive: true),
            Whole = true,
            OnlyToSee = true,
        }
            .Reach()
            .Widget;

    public static void DragBy(
        this Session session,
        Selector selector,
        Size distance,
        TimeSpan? duration,
        TimeSpan? timeout
    ) =>
        new Reacher(session, selector, "drag", timeout).Touch(aim =>
            Touch.Line(aim.Point, aim.Point + distance, duration ?? DragTime) with
            {
                Rest = true,
            }
        );

    public static void DragTo(
        this Session session,
        Selector selector,
        Selector destination,
        TimeSpan? duration,
        TimeSpan? timeout
    )
    {
        var reacher = new Reacher(session, selector, "drag", timeout);
        reacher.Touch(aim =>
        {
            var there = session.Await(destination, timeout, "drag to", Detail.Brief);
            if (!there.Visible && !there.IsBlank)
                throw reacher.Failure($"{there} is not visible while it is in view");
            return Touch.Line(
                aim.Point,
                session.Target.Widgets.Aim(there, new(Passive: true))?.Centre ?? aim.Point,
                duration ?? DragTime
            ) with
            {
                Rest = true,
            };
        });
    }

    /// <summary>A flick from the widget's middle that lets go in motion, so that LVGL sees a gesture or a throw.</summary>
    public static void Swipe(
        this Session session,
        Selector selector,
        Direction direction,
        int? distance,
        TimeSpan? duration,
        TimeSpan? timeout
    )
    {
        if (distance <= 0)
            throw new BadInputException("a swipe's distance must be positive");
        new Reacher(session, selector, "swipe", timeout) { Spot = new(Passive: true) }.Touch(aim =>
        {
            var (from, screen) = (aim.Point, session.ScreenSize(aim.Widget.Display));
            var (unit, room) = direction switch
            {
                Direction.Left => (new Size(-1, 0), from.X),
                Direction.Right => (new Size(1, 0), screen.Width - 1 - from.X),
                Direction.Up => (new Size(0, -1), from.Y),
                _ => (new Size(0, 1), screen.Height - 1 - from.Y),
            };
            var extent = unit.Width != 0 ? aim.Widget.Box.Width : aim.Widget.Box.Height;
            return Touch.Line(
                from,
                from + unit * (distance ?? Math.Min(room, Math.Max(extent * 2 / 5, 80))),
                duration ?? SwipeTime
            );
        });
    }

    /// <param name="scale">The fingers' last distance over their first: above 1 zooms in.</param>
    public static void Pinch(
        this Session session,
        Selector selector,
        double scale,
        TimeSpan? duration,
        TimeSpan? timeout
    )
    {
        if (scale is not (>= 0.05 and <= 20))
            throw new BadInputException("a pinch's scale must be from 0.05 to 20");
        var aim = new Reacher(session, selector, "pinch", timeout) { Spot = new(Passive: true), Whole = true }.Reach();
        var (middle, box) = (aim.Point, Rectangle.Intersect(aim.Widget.Box, new(default, session.ScreenSize())));
        var widest = Math.Max(1, Math.Min(middle.X - box.Left, box.Right - 1 - middle.X) * 0.9);
        Size from = new((int)Math.Round(widest / Math.Max(scale, 1)), 0),
            to = new((int)Math.Round(from.Width * scale), 0);
        session.Target.Input.Pinch(middle - from, middle + from, middle - to, middle + to, duration ?? DragTime);
    }

    public static string KeyName(string name) =>
        Array.Find(Keys, key => key.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"unknown key {Words.Quote(name)}; the keys are {string.Join(", ", Keys)}");

    public static Size ScreenSize(this Session session, int display = 0) =>
        session.Target.Display.Describe(display).Size;
}
