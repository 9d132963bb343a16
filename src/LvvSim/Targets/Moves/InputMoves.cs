using System.Drawing;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <param name="Rests">It stops before it lets go, as a drag that scrolls does.</param>
/// <param name="IsSingle">It is a click of its own, however soon it follows another.</param>
internal sealed record TouchMove(IReadOnlyList<Waypoint> Path, bool Rests, int Count, bool IsSingle, int Display)
    : AgentMove("touch")
{
    public override Point? Touched => Path[0].Point;

    public override JsonFields Fields()
    {
        var path = new List<object>();
        foreach (var (point, time) in Path)
            path.AddRange([point.X, point.Y, time]);
        var fields = new JsonFields
        {
            { "path", path },
            { "rest", Rests },
            { "count", Count },
            { "single", IsSingle },
        };
        return fields.OnDisplay(Display);
    }
}

internal sealed record PressMove(Point Point) : AgentMove("press")
{
    public override Point? Touched => Point;

    public override JsonFields Fields() => new() { { "x", Point.X }, { "y", Point.Y } };
}

internal sealed record SlideMove(Point Point) : AgentMove("move_to")
{
    public override JsonFields Fields() => new() { { "x", Point.X }, { "y", Point.Y } };
}

internal sealed record ReleaseMove() : AgentMove("release")
{
    public override JsonFields Fields() => [];
}

internal sealed record CancelMove() : AgentMove("cancel")
{
    public override JsonFields Fields() => [];
}

/// <param name="Fingers">Where the two start, and then where they end.</param>
internal sealed record PinchMove(IReadOnlyList<Point> Fingers, TimeSpan Duration) : AgentMove("pinch")
{
    public override JsonFields Fields()
    {
        var numbers = Fingers.SelectMany(point => (int[])[point.X, point.Y]);
        return new() { { "fingers", numbers }, { "ms", Duration } };
    }
}

/// <summary>Input from keys or an encoder, which goes to the widget that has the focus.</summary>
internal abstract record FocusMove(string Command) : AgentMove(Command);

internal sealed record KeyMove(string Name, TimeSpan? Hold) : FocusMove("key")
{
    public override JsonFields Fields() => new JsonFields().With("key", Name).With("ms", Hold);
}

/// <param name="IsButton">The code is the number of a hardware button.</param>
internal sealed record KeyCodeMove(int Code, TimeSpan? Hold, bool IsButton) : FocusMove("key")
{
    public override JsonFields Fields() =>
        new JsonFields().With("code", Code).With("ms", Hold).With("button", IsButton ? true : null);
}

internal sealed record TypeMove(string Text, int Display) : FocusMove("type")
{
    public override JsonFields Fields() => new JsonFields().With("text", Text).OnDisplay(Display);
}

internal sealed record EncoderMove(int Steps, TimeSpan Press) : FocusMove("encoder")
{
    public override JsonFields Fields() => new() { { "steps", Steps }, { "press_ms", Press } };
}

internal static class DisplayChoice
{
    /// <summary>Says nothing of the default display, which is all that an older agent knows.</summary>
    public static JsonFields OnDisplay(this JsonFields request, int display) =>
        request.With("display", display == 0 ? null : display);
}
