using System.Drawing;
using System.Text.Json;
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
        var isAimed = touch.Expect != 0;
        var move = new TouchMove(touch.Path, touch.Rest, touch.Count, IsSingle: isAimed, touch.Display);
        return agent.Make(move, touch.Expect, reply => new Touched(reply.Bool("received") == true, reply.Int("part")));
    }

    public void Press(Point point) => agent.Make(new PressMove(point));

    public void MoveTo(Point point) => agent.Make(new SlideMove(point));

    public void Release() => agent.Make(new ReleaseMove());

    /// <summary>Lifts the finger without a click.</summary>
    public void Cancel() => agent.Make(new CancelMove());

    public void Pinch(Point firstFrom, Point secondFrom, Point firstTo, Point secondTo, TimeSpan duration)
    {
        if (!agent.Info.Has(Capabilities.Pinch))
            throw new UnsupportedException("a pinch needs an in-process app built with LV_USE_GESTURE_RECOGNITION");
        agent.Make(new PinchMove([firstFrom, secondFrom, firstTo, secondTo], duration));
    }

    public void Key(string name, TimeSpan? hold = null) => agent.Make(new KeyMove(name, hold));

    public void Key(int code, TimeSpan? hold = null) => PressCode(code, hold, isButton: false);

    /// <summary>Presses a button of the app's LV_INDEV_TYPE_BUTTON device.</summary>
    public void PressButton(int number, TimeSpan? hold = null) => PressCode(number, hold, isButton: true);

    /// <summary>Types through the keypad; refuses if <paramref name="into"/> is given and lacks the focus.</summary>
    public void Type(string text, Widget? into = null)
    {
        // Escaped as JSON a character takes at most 12 bytes, and the agent holds a quarter of a request.
        foreach (var piece in text.EnumerateRunes().Chunk(agent.MaxRequest / 16))
        {
            var move = new TypeMove(string.Concat(piece), into?.Display ?? 0);
            agent.Make(move, into?.Id ?? 0, reply => reply);
        }
    }

    public void Encoder(int steps, TimeSpan press) => agent.Make(new EncoderMove(steps, press));

    /// <summary>Null if the widget is gone.</summary>
    public FocusState? FocusOf(Widget widget, FocusDevice device)
    {
        if (!agent.Info.TellsOfFocus)
            throw new UnsupportedException("moving the focus needs a newer agent of LvvSim, built with LVVSIM_KEYS");
        var fields = new JsonFields().With("id", widget.Id).With("encoder", device == FocusDevice.Encoder);
        return agent.Ask("focus", fields, reply => reply.Bool("gone") == true ? null : ReadFocus(reply, device));
    }

    private static FocusState ReadFocus(JsonElement reply, FocusDevice device) =>
        new(device, reply.Id("group"), reply.Id("device_group"), reply.Id("focused"))
        {
            IsMissing = reply.Bool("missing") == true,
            IsEditing = reply.Bool("editing") == true,
            LongPressTime = TimeSpan.FromMilliseconds(reply.Int("long_press_ms") ?? 0),
        };

    private void PressCode(int code, TimeSpan? hold, bool isButton)
    {
        if (code < 0)
            throw new BadInputException($"a {(isButton ? "button's number" : "key's code")} cannot be negative");
        // The agents that lack variables lack this too.
        if (!agent.Info.Has(Capabilities.Variables))
            throw new UnsupportedException("key codes and hardware buttons need a newer agent of LvvSim");
        agent.Make(new KeyCodeMove(code, hold, isButton));
    }
}
