using System.Drawing;

namespace LvvSim.Targets;

/// <summary>The place on a widget to aim at; by default the middle of what shows of it.</summary>
/// <param name="Part">A button of a matrix, or an option.</param>
/// <param name="Value">Where the knob is at this value.</param>
/// <param name="Offset">A point from the top left corner.</param>
/// <param name="Passive">The gesture only starts there, so the widget itself need not take clicks.</param>
internal readonly record struct Spot(int? Part = null, int? Value = null, Point? Offset = null, bool Passive = false);

/// <summary>What keeps a finger from a widget.</summary>
internal enum Obstacle
{
    None,
    Hidden,
    Transparent,
    Disabled,

    /// <summary>It has no size.</summary>
    Empty,
    OutOfView,
    NotClickable,
    Covered,
}

/// <summary>Whether and where a finger reaches a widget.</summary>
internal sealed record Aim(Widget Widget)
{
    /// <summary>Why the target ignores all touches now.</summary>
    public string? Blocked { get; init; }

    public Obstacle Obstacle { get; init; }

    /// <summary>The cause of the obstacle, unless that is the widget itself.</summary>
    public Widget? By { get; init; }

    /// <summary>Something on the screen is in motion.</summary>
    public bool Busy { get; init; }

    public Point Point { get; init; }

    public ulong Receiver { get; init; }

    /// <summary>How long the driven device must be held for a long press, if the target tells.</summary>
    public TimeSpan? LongPress { get; init; }

    /// <summary>The middle of the spot, even if it is out of view.</summary>
    public Point Centre { get; init; }

    /// <summary>The ancestor to scroll by <see cref="Scroll"/> to bring the spot fully into view, or 0.</summary>
    public ulong Scroller { get; init; }

    public Size Scroll { get; init; }

    /// <summary>That only gets nearer.</summary>
    public bool IsScrollPartial { get; init; }
}

/// <summary>A drag from <paramref name="Point"/> can go <paramref name="Travel"/> pixels; 0 means no grip.</summary>
internal sealed record Grip(Point Point, int Travel, ulong Receiver, Widget? By)
{
    /// <summary>How far a finger moves on the screen for each pixel of scrolling.</summary>
    public SizeF Move { get; init; }

    public int Display { get; init; }
}

/// <param name="Received">False, with nothing touched, if the expected widget was not under the first point.</param>
/// <param name="Part">The button or cell that took the press, if the target tells.</param>
internal readonly record struct Touched(bool Received, int? Part);

/// <summary>A corner of a finger's path and the time taken to get there; for the first, the time held still.</summary>
internal readonly record struct Waypoint(Point Point, TimeSpan Time);

/// <param name="Path">At most <see cref="MaxWaypoints"/> corners.</param>
/// <param name="Expect">The widget that must take the press, or 0.</param>
/// <param name="Rest">Hold still before letting go, so that nothing is thrown.</param>
/// <param name="Count">2 makes a double click.</param>
internal sealed record Touch(IReadOnlyList<Waypoint> Path, ulong Expect = 0, bool Rest = false, int Count = 1)
{
    public const int MaxWaypoints = 8;

    public int Display { get; init; }

    public static TimeSpan ClickTime => TimeSpan.FromMilliseconds(40);

    public static Touch Tap(Point point, TimeSpan? hold = null) => new([new Waypoint(point, hold ?? ClickTime)]);

    public static Touch Line(Point from, Point to, TimeSpan duration) =>
        new([new Waypoint(from, default), new Waypoint(to, duration)]);
}
