using System.Drawing;
using LvvSim.Driving;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

/// <summary>The finger, the keys and the encoder.</summary>
internal static class InputRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var control = target.Needing(Scope.Control);
        control.MapPost("click", Click).WithSummary("Click a widget by name, or a point");
        control.MapPost("press", Press).WithSummary("Put the finger down");
        control.MapPost("move", Move).WithSummary("Move the finger");
        control
            .MapPost("release", (Controller app) => app.Do((_, input) => input.Release()))
            .WithSummary("Lift the finger");
        control.MapPost("swipe", Swipe).WithSummary("Swipe between two points");
        control.MapPost("drag", Drag).WithSummary("Press, move and release");
        control.MapPost("long-press", LongPress).WithSummary("Press, hold and release");
        control.MapPost("touch", TouchOnce).WithSummary("One phase of a touch: began, moved, ended or cancelled");
        control
            .MapPost("touch-sequence", TouchSequence)
            .WithSummary("Phases of touches, each with x, y, phase and delay_ms after it");
        control.MapPost("type", Type).WithSummary("Type into the focused widget");
        control.MapPost("key", Key).WithSummary("Press a key");
        control.MapPost("key-sequence", KeySequence).WithSummary("Keys, one after another");
        control.MapPost("encoder", Encoder).WithSummary("Turn the encoder, then press it for press_ms");
    }

    private static Task<ClickReply> Click(Controller app, Body<ClickRequest> body) =>
        app.Ask(
            (_, input) =>
            {
                if (body.Value.Name is { } name)
                    return ClickNamed(input, name);
                if (body.Value is not { X: { } x, Y: { } y })
                    throw new BadInputException("give name, or x and y");
                Tap(input, Coordinates.Round(x, y), null);
                return new(true);
            }
        );

    private static ClickReply ClickNamed(LiveRecorder input, string name)
    {
        try
        {
            input.Take(new LvvClick(name));
            return new(true, Received: true);
        }
        catch (UiAssertionException error) when (error.Kind != ErrorKind.NotFound)
        {
            // LVV's client raises on this pair alone.
            return new(true, Received: false, error.Message);
        }
    }

    private static Task<Done> Press(Controller app, Body<PointRequest> body) =>
        app.Do((_, input) => input.Press(Coordinates.Round(body.Value.X, body.Value.Y)));

    private static Task<Done> Move(Controller app, Body<PointRequest> body) =>
        app.Do((_, input) => input.MoveTo(Coordinates.Round(body.Value.X, body.Value.Y)), listed: false);

    private static Task<Done> LongPress(Controller app, Body<LongPressRequest> body)
    {
        var point = Coordinates.Round(body.Value.X, body.Value.Y);
        return app.Do((_, input) => Tap(input, point, TimeSpan.FromMilliseconds(body.Value.Duration)));
    }

    private static Task<Done> Swipe(Controller app, Body<LineRequest> body)
    {
        var line = body.Value;
        var swipe = new SwipeBetween(line.X, line.Y, line.XEnd, line.YEnd, line.Time);
        return app.Do((_, input) => input.Touch(line.From, line.To, swipe));
    }

    private static Task<Done> Drag(Controller app, Body<LineRequest> body)
    {
        var line = body.Value;
        line.Steps.Within("steps", 1, Limits.MaxItems);
        return app.Do((session, input) => input.Touch(line.From, line.To, () => DragInSteps(session.Target, line)));
    }

    private static void DragInSteps(ITarget target, LineRequest line)
    {
        var whole = (SizeF)((Size)line.To - (Size)line.From);
        target.Input.Press(line.From);
        try
        {
            for (var step = 1; step <= line.Steps; step++)
            {
                target.Clock.Wait(line.Time / line.Steps);
                target.Input.MoveTo(line.From + Size.Round(whole * step / line.Steps));
            }
        }
        finally
        {
            target.Input.Release();
        }
    }

    private static Task<Done> TouchOnce(Controller app, Body<TouchRequest> body) =>
        app.Do((_, input) => Apply(input, body.Value));

    private static Task<Done> TouchSequence(Controller app, Body<TouchSequenceRequest> body)
    {
        var events = body.Value.Events;
        CheckSequence(events.Count, events.Sum(phase => phase.Pause.TotalMilliseconds));
        return app.Do(
            (session, input) =>
            {
                foreach (var phase in body.Value.InPixels(session.Target.Display.Describe().Size))
                {
                    Apply(input, phase);
                    session.Target.Clock.Wait(phase.Pause);
                }
            }
        );
    }

    private static Task<Done> Type(Controller app, Body<TypeRequest> body) =>
        body.Value.Text.Length <= Limits.MaxText
            ? app.Take(new TypeText(body.Value.Text))
            : throw new BadInputException($"text is limited to {Limits.MaxText} characters");

    private static Task<Done> Key(Controller app, Body<KeyRequest> body) =>
        app.Do((_, input) => input.Key(body.Value.Key));

    private static Task<Done> KeySequence(Controller app, Body<KeySequenceRequest> body)
    {
        // Every key is checked before the first is pressed.
        var keys = body.Value.Keys.Select(Gestures.KeyName).ToList();
        CheckSequence(keys.Count, keys.Count * body.Value.DelayMs);
        return app.Do(
            (session, input) =>
            {
                foreach (var key in keys)
                {
                    input.Key(key);
                    session.Target.Clock.Wait(TimeSpan.FromMilliseconds(body.Value.DelayMs));
                }
            }
        );
    }

    private static Task<Done> Encoder(Controller app, Body<EncoderRequest> body) =>
        app.Do(
            (_, input) =>
            {
                if (body.Value.Steps != 0)
                    input.Take(new UseEncoder(body.Value.Steps));
                if (body.Value.PressMs > 0)
                    input.Take(new UseEncoder(Hold: TimeSpan.FromMilliseconds(body.Value.PressMs)));
            }
        );

    private static void Tap(LiveRecorder input, Point point, TimeSpan? hold) =>
        input.Touch(point, null, new ClickAt(point.X, point.Y, hold));

    private static void Apply(LiveRecorder input, TouchRequest touch)
    {
        var point = Coordinates.Round(touch.X, touch.Y);
        if (touch.Phase == TouchPhase.Began)
            input.Press(point);
        else if (touch.Phase == TouchPhase.Cancelled)
            input.Cancel();
        else
            input.MoveTo(point);
        if (touch.Phase == TouchPhase.Ended)
            input.Release();
    }

    private static void CheckSequence(int items, double milliseconds)
    {
        if (items > Limits.MaxItems || milliseconds > Limits.MaxMs)
            throw new BadInputException($"a sequence is limited to {Limits.MaxItems} items and {Limits.MaxMs} ms");
    }
}
