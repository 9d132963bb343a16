using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>One of several, by its text or by its place.</summary>
internal readonly record struct Choice(string? Text, int Index = 0)
{
    public override string ToString() => Text is null ? $"number {Index}" : Words.Quote(Text);
}

/// <summary>Brings a control to a state by real input, and fails if it does not get there.</summary>
internal sealed class Controls(Session session, Selector selector, string verb, TimeSpan? timeout)
{
    private Widget? _widget;

    private ITarget Target => session.Target;

    private WidgetState State => _widget!.State;

    public void SetChecked(bool wanted)
    {
        if (Open().Checked == wanted)
            return;
        Reach(default).Touch(aim => Touch.Tap(aim.Point));
        Confirm(() => State.Checked == wanted, () => $"it is still {(wanted ? "unchecked" : "checked")} after a click");
    }

    public void SetValue(int value)
    {
        if (Open() is not { Number: not null, Min: { } min, Max: { } max } || _widget!.Role.OnlyShowsNumber())
            throw Failure($"it is a {_widget!.Type}, not a slider or an arc");

        if (value < Math.Min(min, max) || value > Math.Max(min, max))
            throw Failure($"{value} is outside its range of {min} to {max}");

        Reach(new(Passive: true), onlyToSee: true).Reach();
        Refresh();
        var from = State.Number ?? min;
        // The knob at either end may sit just off the widget, so the press goes as near to it as works.
        var grip = Enumerable
            .Range(0, 4)
            .Select(step => (int)(from + (((long)min + max) / 2 - from) * step * step / 60))
            .FirstOrDefault(
                near => Target.Widgets.Aim(_widget, new(Value: near))?.Obstacle is null or Obstacle.None,
                from
            );
        Reach(new(Value: grip))
            .Touch(aim =>
            {
                // An arc follows the finger only along its ring, and at most 720 degrees a second.
                var legs = _widget.Role == WidgetRole.Slider ? 1 : Touch.MaxWaypoints - 2;
                var path = new List<Waypoint> { new(aim.Point, default) };
                for (var leg = 1; leg <= legs; leg++)
                {
                    var knob = Target.Widgets.Aim(_widget, new(Value: (int)(grip + ((long)value - grip) * leg / legs)))
                        ?? throw Failure("it was deleted");
                    path.Add(new(knob.Centre, TimeSpan.FromMilliseconds(100)));
                }

                return new([.. path, path[^1]]);
            });
        Confirm(
            () => State.Number == value,
            () =>
            {
                var coarse =
                    Math.Abs((long)max - min) > Math.Max(_widget.Box.Width, _widget.Box.Height)
                        ? "; it has more values than pixels, so not all can be reached by touch"
                        : "";
                return $"dragging its knob to {value} left it at {State.Number}{coarse}";
            }
        );
    }

    public void SelectOption(Choice choice)
    {
        if (Open().Options is null)
            throw Failure($"it is a {_widget!.Type}, not a dropdown or a roller");
        var index = Locate(choice, state => state.Options, "option");
        if (State.Open is { } isOpen)
        {
            if (!isOpen)
                Reach(default).Touch(aim => Touch.Tap(aim.Point));
            Confirm(() => State.Open == true, () => "a click did not open it");
            Reach(new(Part: index)).Touch(aim => Touch.Tap(aim.Point));
        }
        else
        {
            Roll(index);
        }

        Confirm(
            () => State.Selected == index,
            () => $"it shows {Words.Quote(State.ValueText ?? "")} after {choice} was picked"
        );
    }

    private void Roll(int index)
    {
        int? before = null;
        while (State.Selected is { } selected && selected != index && selected != before)
        {
            before = selected;
            Target.Clock.Settle(session.Options.WaitTimeout, out _);
            Reach(new(Part: selected))
                .Touch(aim =>
                {
                    var distance =
                        aim.Centre.Y
                        - (Target.Widgets.Aim(_widget!, new(Part: index)) ?? throw Failure("it was deleted")).Centre.Y;
                    var row = Math.Max(1, Math.Abs(distance / (index - selected)));
                    var room = distance < 0 ? aim.Point.Y : session.ScreenSize().Height - 1 - aim.Point.Y;
                    return Scroller.Path(
                        aim.Point,
                        new(0, Math.Sign(distance)),
                        Math.Min(Math.Abs(distance), Math.Max(1, room / row) * row)
                    );
                });
            Refresh();
        }
    }

    public void PressButton(Choice choice)
    {
        if (Open().Buttons is null)
            throw Failure($"it is a {_widget!.Type}, not a button matrix or a keyboard");
        var index = Locate(choice, state => state.Buttons, "button");
        Confirm(() => !State.HiddenButtons.Contains(index), () => $"its button {choice} is hidden");
        Confirm(() => !State.DisabledButtons.Contains(index), () => $"its button {choice} is disabled");
        Reach(new(Part: index)).Touch(aim => Touch.Tap(aim.Point));
    }

    /// <summary>Taps out a text on an on-screen keyboard, turning its pages as LVGL's stock layouts name them.</summary>
    public void TapText(string text)
    {
        foreach (var letter in text.EnumerateRunes().Select(rune => rune.Value == '\n' ? "\uf8a2" : rune.ToString()))
        {
            var tried = new List<string>();
            while ((Open().Buttons ?? []).ToList() is var buttons && !buttons.Contains(letter))
            {
                var page = ((string[])["ABC", "1#", "abc"]).FirstOrDefault(key =>
                    buttons.Contains(key) && !tried.Contains(key)
                ) ?? throw Failure($"none of its pages has the key {Words.Quote(letter)}");
                tried.Add(page);
                PressButton(new(null, buttons.IndexOf(page)));
            }

            PressButton(new(null, State.Buttons!.ToList().IndexOf(letter)));
        }
    }

    /// <summary>Focuses the widget with a click and types at the end of its text, or in place of it.</summary>
    public void Type(string text, bool replace)
    {
        if (replace)
            session.Require(Capabilities.WidgetState, "replacing a text needs LvvSim's agent");
        Reach(default).Touch(aim => Touch.Tap(aim.Point));
        _widget = session.Await(selector, timeout, verb);
        var old = State.Cursor is not null || _widget.Role == WidgetRole.TextArea ? State.ValueText : null;
        if (replace && old is null)
            throw Failure($"it is a {_widget.Type}, not a text area");
        // The click put the cursor anywhere; 3 is LVGL's END key.
        var keys =
            (old is null ? "" : "\u0003") + (replace ? new string('\b', old!.EnumerateRunes().Count()) : "") + text;
        try
        {
            Target.Input.Type(keys, _widget.Id);
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            throw Failure(error.Message);
        }

        if (replace)
            Confirm(
                () => State.ValueText == text,
                () => $"it holds {Words.Quote(State.ValueText ?? "")} after {Words.Quote(text)} was typed"
            );
    }

    private WidgetState Open()
    {
        session.Require(Capabilities.WidgetState, "reading a widget's state needs LvvSim's agent");
        _widget = session.Await(selector, timeout, verb);
        return State;
    }

    /// <summary>False if the widget is gone, which choosing something may well cause.</summary>
    private bool Refresh()
    {
        if (Target.Widgets.ById(_widget!.Id, Detail.State) is not { } now || now.Type != _widget.Type)
            return false;
        _widget = now;
        return true;
    }

    private void Confirm(Func<bool> holds, Func<string> otherwise)
    {
        if (!session.Retry(timeout, () => !Refresh() || holds()))
            throw Failure($"{otherwise()} {session.Waited(timeout)}");
    }

    private int Locate(Choice choice, Func<WidgetState, IReadOnlyList<string>?> texts, string noun)
    {
        List<int> places = [];
        Confirm(
            () => (places = Places()).Count > 0,
            () => $"it has no {noun} {choice}; it has {Words.List(Texts().Select(Words.Quote), 50)}"
        );
        if (places.Count == 0)
            throw Failure("it was deleted");
        var usable = places.FindAll(place =>
            !State.HiddenButtons.Contains(place) && !State.DisabledButtons.Contains(place)
        );
        return usable.Count <= 1
            ? usable.FirstOrDefault(places[0])
            : throw Failure($"{choice} is at the indexes {string.Join(", ", usable)}; choose one by index");

        IReadOnlyList<string> Texts() => texts(State) ?? [];

        List<int> Places() =>
            [
                .. Texts()
                    .Index()
                    .Where(item => choice.Text is null ? item.Index == choice.Index : item.Item == choice.Text)
                    .Select(item => item.Index),
            ];
    }

    private Reacher Reach(Spot spot, bool onlyToSee = false) =>
        new(session, selector, verb, timeout)
        {
            Spot = spot,
            Whole = spot != default,
            OnlyToSee = onlyToSee,
        };

    private UiAssertionException Failure(string why) => Reach(default).Failure(why);
}
