using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Brings a slider, an arc or a spinbox to a number, and fails if it does not get there.</summary>
internal sealed class Knobs(Controls control)
{
    /// <summary>An arc follows a finger only so fast, so one drag may fall short.</summary>
    private const int MaxDrags = 3;
    private const int MaxKeys = 400;

    // LVGL's codes of the arrow keys.
    private const string Up = "\u0011",
        Down = "\u0012",
        Right = "\u0013",
        Left = "\u0014";

    private WidgetState State => control.State;

    public void Set(int value)
    {
        control.Open();
        if (control.Widget.Role == WidgetRole.Bar || State is not { Number: not null, Min: { } min, Max: { } max })
            throw control.Failure($"it is a {control.Widget.Type}, not a slider or an arc, nor a spinbox");
        RequireWithin(value, State.StartValue ?? min, max);
        if (control.Widget.Role == WidgetRole.Spinbox)
            Step(value);
        else
            Drag(value, state => state.Number, state => state.StartValue);
    }

    public void SetStart(int value)
    {
        control.Open();
        if (
            control.Widget.Role != WidgetRole.Slider
            || State is not { StartValue: not null, Min: { } min, Number: { } end }
        )
            throw control.Failure($"it is a {control.Widget.Type}, not a slider in range mode");
        RequireWithin(value, min, end);
        Drag(value, state => state.StartValue, state => state.Number);
    }

    private void RequireWithin(int value, int first, int last)
    {
        if (value < Math.Min(first, last) || value > Math.Max(first, last))
            throw control.Failure($"{value} is outside its range of {first} to {last}");
    }

    private void Drag(int value, Func<WidgetState, int?> knob, Func<WidgetState, int?> otherKnob)
    {
        control.Reach(new(Passive: true), onlyToSee: true).Reach();
        control.Refresh();
        var (other, goal) = (otherKnob(State), value);
        var range = Math.Abs((long)State.Max!.Value - State.Min!.Value);
        for (var drag = 0; drag < MaxDrags; drag++)
        {
            var before = knob(State)!.Value;
            DragOnce(
                GripNear(before, other, isStart: other is not null && knob(State) == State.StartValue && value < other),
                goal
            );
            if (!control.Refresh() || knob(State) == value || (drag > 0 && knob(State) == before))
                break;
            // A transform may round the finger's place to the next value.
            var miss = (long)value - knob(State)!.Value;
            goal = Math.Abs(miss) <= range / 20 + 1 ? (int)(goal + miss) : value;
        }

        var box = control.Widget.Box;
        var coarse =
            range > Math.Max(box.Width, box.Height)
                ? "; it has more values than pixels, so not all can be reached by touch"
                : "";
        control.Confirm(
            () => knob(State) == value,
            () => $"dragging its knob to {value} left it at {knob(State)}{coarse}"
        );
        control.Confirm(
            () => otherKnob(State) == other,
            () => $"the drag moved its other knob from {other} to {otherKnob(State)}"
        );
    }

    /// <summary>The value at which to press, which is as near to the knob as works.</summary>
    private int GripNear(int knob, int? other, bool isStart)
    {
        var (low, high) = (Math.Min(State.Min!.Value, State.Max!.Value), Math.Max(State.Min.Value, State.Max.Value));
        // An arc that was never set reports a value outside its range.
        var from = (long)Math.Clamp(knob, low, high);
        // Of two knobs that lie together, LVGL takes the one on the side of the press.
        var gap = ((long)high - low) / 20 + 1;
        if (other is { } near && Math.Abs(near - from) < gap)
            from = Math.Clamp(isStart ? from - gap : from + gap, low, high);
        // The knob at either end may sit just off the widget.
        return Enumerable
            .Range(0, 4)
            .Select(step => (int)(from + (((long)low + high) / 2 - from) * step * step / 60))
            .FirstOrDefault(value => AimAt(value)?.Obstacle is null or Obstacle.None, (int)from);
    }

    private Aim? AimAt(int value) => control.Target.Widgets.Aim(control.Widget, new(Value: value));

    private void DragOnce(int grip, int value) =>
        control
            .Reach(new(Value: grip))
            .Touch(aim =>
            {
                // An arc follows the finger only along its ring, and at most 720 degrees a second.
                var legs = control.Widget.Role == WidgetRole.Slider ? 1 : Touch.MaxWaypoints - 2;
                var path = new List<Waypoint> { new(aim.Point, default) };
                for (var leg = 1; leg <= legs; leg++)
                {
                    var knob = AimAt((int)(grip + ((long)value - grip) * leg / legs))
                        ?? throw control.Failure("it was deleted");
                    path.Add(new(knob.Centre, TimeSpan.FromMilliseconds(100)));
                }

                return new([.. path, path[^1]]);
            });

    /// <summary>Focuses a spinbox with a click, and then moves between its digits and counts with the arrow keys.</summary>
    private void Step(int value)
    {
        control.Tap(default);
        var isAtFirstDigit = false;
        for (var keys = 0; keys < MaxKeys && control.Refresh() && State.Number != value; keys++)
        {
            var (step, missing) = (State.Step ?? 1, (long)value - State.Number!.Value);
            if (step > Math.Abs(missing))
            {
                control.SendKeys(Right);
            }
            else if (step * 10L <= Math.Abs(missing) && !isAtFirstDigit)
            {
                control.SendKeys(Left);
                isAtFirstDigit = control.Refresh() && State.Step == step;
            }
            else
            {
                control.SendKeys(missing > 0 ? Up : Down);
            }
        }

        control.Confirm(() => State.Number == value, () => $"stepping it to {value} left it at {State.Number}");
    }
}
