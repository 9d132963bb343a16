using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Touches a point of the screen, whatever is there.")]
internal sealed record ClickAt(double X, double Y, [property: JsonPropertyName("ms")] TimeSpan? Hold = null) : Command
{
    protected override void Perform(Session session) =>
        session.Target.Input.Touch(Touch.Tap(Coordinates.Round(X, Y), Hold));

    public override PythonCall ToPython() => PythonCall.Ui.Call("click_at", X, Y).Named("ms", Hold);
}

[Description("Puts a finger down and keeps it there.")]
internal sealed record Press(double X, double Y) : Command
{
    protected override void Perform(Session session) => session.Target.Input.Press(Coordinates.Round(X, Y));

    public override PythonCall ToPython() => PythonCall.Ui.Call("press", X, Y);
}

[Description("Moves the finger.")]
internal sealed record MoveTo(double X, double Y) : Command
{
    protected override void Perform(Session session) => session.Target.Input.MoveTo(Coordinates.Round(X, Y));

    public override PythonCall ToPython() => PythonCall.Ui.Call("move_to", X, Y);
}

[Description("Lifts the finger.")]
internal sealed record Release : Command
{
    protected override void Perform(Session session) => session.Target.Input.Release();

    public override PythonCall ToPython() => PythonCall.Ui.Call("release");
}

[Description("Drags between two points, and rests before letting go.")]
internal sealed record DragBetween(
    double X,
    double Y,
    double XEnd,
    double YEnd,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : Command
{
    protected override void Perform(Session session)
    {
        var line = Touch.Line(Coordinates.Round(X, Y), Coordinates.Round(XEnd, YEnd), Duration ?? Gestures.DragTime);
        session.Target.Input.Touch(line with { Rest = true });
    }

    public override PythonCall ToPython() =>
        PythonCall.Ui.Call("drag", PythonCall.Tuple(X, Y), PythonCall.Tuple(XEnd, YEnd)).Named("ms", Duration);
}

[Description("Drags between two points, and lets go in motion.")]
internal sealed record SwipeBetween(
    double X,
    double Y,
    double XEnd,
    double YEnd,
    [property: JsonPropertyName("ms")] TimeSpan? Duration = null
) : Command
{
    protected override void Perform(Session session) =>
        session.Target.Input.Touch(
            Touch.Line(Coordinates.Round(X, Y), Coordinates.Round(XEnd, YEnd), Duration ?? Gestures.SwipeTime)
        );

    public override PythonCall ToPython() =>
        PythonCall.Ui.Call("swipe", PythonCall.Tuple(X, Y), PythonCall.Tuple(XEnd, YEnd)).Named("ms", Duration);
}

[Description("Types into the focused widget.")]
internal sealed record TypeText(string Text) : Command
{
    protected override void Perform(Session session) => session.Target.Input.Type(Text);

    public override PythonCall ToPython() => PythonCall.Ui.Call("type", Text);
}

[Description("Presses UP, DOWN, LEFT, RIGHT, ENTER, ESC, BACKSPACE, DEL, HOME, END, NEXT, PREV or a key's code.")]
internal sealed record PressKey(KeyChoice Key, [property: JsonPropertyName("ms")] TimeSpan? Hold = null) : Command
{
    protected override void Perform(Session session)
    {
        if (Key.Name is null)
            session.Target.Input.Key(Key.Code, Hold);
        else
            session.Target.Input.Key(Gestures.KeyName(Key.Name), Hold);
    }

    public override PythonCall ToPython() => PythonCall.Ui.Call("key", Key.Name ?? (object)Key.Code).Named("ms", Hold);
}

[Description("Presses a button, counted from 0, of the app's LV_INDEV_TYPE_BUTTON device.")]
internal sealed record PressHardwareButton(int Index, [property: JsonPropertyName("ms")] TimeSpan? Hold = null)
    : Command
{
    protected override void Perform(Session session) => session.Target.Input.PressButton(Index, Hold);

    public override PythonCall ToPython() => PythonCall.Ui.Call("press_button", Index).Named("ms", Hold);
}

[Description("Turns the encoder by steps, or presses it for ms.")]
internal sealed record UseEncoder(int? Steps = null, [property: JsonPropertyName("ms")] TimeSpan? Hold = null) : Command
{
    public override void Validate()
    {
        if (Steps.HasValue == Hold.HasValue)
            throw new BadInputException("give either steps to turn it, or ms to press it");
    }

    protected override void Perform(Session session) => session.Target.Input.Encoder(Steps ?? 0, Hold ?? default);

    public override PythonCall ToPython() =>
        Steps is null
            ? PythonCall.Ui.Call("press_encoder").Named("ms", Hold)
            : PythonCall.Ui.Call("turn_encoder", Steps);
}
