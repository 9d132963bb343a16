using System.Drawing;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>A target's input devices.</summary>
internal sealed class TargetInput(AgentLink agent)
{
    /// <summary>The words of this refusal are part of the protocol.</summary>
    public static bool IsLackOfFocus(LvvSimException error) =>
        error is { Kind: ErrorKind.Refused, Message: "no widget has the focus" };

    public Touched Touch(Touch touch)
    {
        var path = new List<object>();
        foreach (var (point, time) in touch.Path)
            path.AddRange([point.X, point.Y, time]);
        var request = new JsonFields
        {
            { "path", path },
            { "rest", touch.Rest },
            { "count", touch.Count },
            // A click aimed at a widget is one of its own, however soon it follows another.
            { "single", touch.Expect != 0 },
        };
        agent.Observed("touch", request.OnDisplay(touch.Display), touch.Path[0].Point);
        return agent.Ask("touch", Expecting(request, touch.Expect), reply => new Touched(
            reply.Bool("received") == true,
            reply.Int("part")
        ));
    }

    public void Press(Point point) => agent.Do("press", At(point), point);

    public void MoveTo(Point point) => agent.Do("move_to", At(point));

    public void Release() => agent.Do("release", []);

    /// <summary>Lifts the finger without a click.</summary>
    public void Cancel() => agent.Do("cancel", []);

    public void Pinch(Point firstFrom, Point secondFrom, Point firstTo, Point secondTo, TimeSpan duration)
    {
        if (!agent.Info.Has(Capabilities.Pinch))
            throw new UnsupportedException("a pinch needs an in-process app built with LV_USE_GESTURE_RECOGNITION");
        Point[] points = [firstFrom, secondFrom, firstTo, secondTo];
        var fingers = points.SelectMany(point => (int[])[point.X, point.Y]).ToList();
        agent.Do("pinch", new() { { "fingers", fingers }, { "ms", duration } });
    }

    public void Key(string name, TimeSpan? hold = null) =>
        agent.Do("key", new JsonFields().With("key", name).With("ms", hold));

    public void Key(int code, TimeSpan? hold = null) => PressCode(code, hold, isButton: false);

    /// <summary>Presses a button of the app's LV_INDEV_TYPE_BUTTON device.</summary>
    public void PressButton(int number, TimeSpan? hold = null) => PressCode(number, hold, isButton: true);

    /// <summary>Types through the keypad; refuses if <paramref name="into"/> is given and lacks the focus.</summary>
    public void Type(string text, Widget? into = null)
    {
        // Escaped as JSON a character takes at most 12 bytes, and the agent holds a quarter of a request.
        foreach (var piece in text.EnumerateRunes().Chunk(agent.MaxRequest / 16))
        {
            var request = new JsonFields().With("text", string.Concat(piece)).OnDisplay(into?.Display ?? 0);
            agent.Call("type", Expecting(agent.Observed("type", request), into?.Id ?? 0));
        }
    }

    public void Encoder(int steps, TimeSpan press) =>
        agent.Do("encoder", new() { { "steps", steps }, { "press_ms", press } });

    private static JsonFields At(Point point) => new() { { "x", point.X }, { "y", point.Y } };

    // Added after the observer is told, because an id means nothing after a fresh start.
    private static JsonFields Expecting(JsonFields request, ulong widget) =>
        request.With("expect", widget == 0 ? null : widget);

    private void PressCode(int code, TimeSpan? hold, bool isButton)
    {
        if (code < 0)
            throw new ArgumentException($"a {(isButton ? "button's number" : "key's code")} cannot be negative");
        // The agents that lack variables lack this too.
        if (!agent.Info.Has(Capabilities.Variables))
            throw new UnsupportedException("key codes and hardware buttons need a newer agent of LvvSim");
        agent.Do("key", new JsonFields().With("code", code).With("ms", hold).With("button", isButton ? true : null));
    }
}
