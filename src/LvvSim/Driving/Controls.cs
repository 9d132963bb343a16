using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>One of several, by its text or by its place.</summary>
internal readonly record struct Choice(string? Text, int Index = 0)
{
    public override string ToString() => Text is null ? $"number {Index}" : SymbolNames.Show(Text);
}

/// <summary>Brings a control to a state by real input, and fails if it does not get there.</summary>
internal sealed class Controls(Session session, Selector selector, string verb, TimeSpan? timeout)
{
    /// <summary>LVGL's code of the END key.</summary>
    public const string EndKey = "\u0003";

    private Widget? _widget;

    public ITarget Target => session.Target;

    /// <summary>As it was last read.</summary>
    public Widget Widget => _widget!;

    public WidgetState State => Widget.State;

    /// <summary>Another widget that the same action works on.</summary>
    public Controls For(Selector other) => new(session, other, verb, timeout);

    public void SetChecked(bool wanted)
    {
        // An app may check a plain button itself, so a click is tried; but nothing shows that such a one is unchecked.
        var mayBe = Open().IsCheckable || State.Checked == true || Widget.Role == WidgetRole.Toggle || Widget.IsItem;
        if (!mayBe && (!wanted || !Widget.Clickable))
            throw Failure($"it is a {Widget.Type} that cannot be checked");
        if (State.Checked == wanted)
            return;
        Tap(default);
        Confirm(() => State.Checked == wanted, () => $"it is still {(wanted ? "unchecked" : "checked")} after a click");
    }

    public void SelectOption(Choice choice)
    {
        if (Open().Options is null)
            throw Failure($"it is a {_widget!.Type}, not a dropdown or a roller");
        var index = Locate(choice, state => state.Options, "option");
        if (State.Open is { } isOpen)
        {
            if (!isOpen)
                Tap(default);
            Confirm(() => State.Open == true, () => "a click did not open it");
            Tap(new(Part: index));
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
                    var room = distance < 0 ? aim.Point.Y : session.ScreenSize(Widget.Display).Height - 1 - aim.Point.Y;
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
        Open();
        if (Widget.Role == WidgetRole.Calendar)
        {
            For(new() { Within = selector, Type = "buttonmatrix" }).PressButton(choice);
            return;
        }

        if (Pressable(State) is null)
            throw Failure($"it is a {Widget.Type}, not a button matrix, a keyboard, a calendar or a table");
        var noun = State.Cells is null ? "button" : "cell";
        var index = Locate(choice, Pressable, noun);
        Confirm(() => !State.HiddenButtons.Contains(index), () => $"its button {choice} is hidden");
        Confirm(() => !State.DisabledButtons.Contains(index), () => $"its button {choice} is disabled");
        var texts = Pressable(State)!;
        if (Tap(new(Part: index)) is { } taken && taken != index)
        {
            var other = texts.ElementAtOrDefault(taken) is { } text ? $"the {noun} {Words.Quote(text)}" : $"no {noun}";
            throw Failure($"LVGL gave the press on {choice} to {other}");
        }

        static IReadOnlyList<string>? Pressable(WidgetState state) =>
            state.Buttons ?? state.Cells?.SelectMany(row => row).ToList();
    }

    /// <summary>Focuses the widget with a click and types at the end of its text, or in place of it.</summary>
    public void Type(string text, bool replace)
    {
        if (replace)
            session.Require(Capabilities.WidgetState, "replacing a text needs LvvSim's agent");
        Tap(default);
        _widget = session.Await(selector, timeout, verb);
        var old = State.Cursor is not null || _widget.Role == WidgetRole.TextArea ? State.ValueText : null;
        // A widget of the app's own may take keys.
        var isStock = Widget.Role != WidgetRole.Other && Widget.Role != WidgetRole.Button;
        if (old is null && (replace || (isStock && Target.Info.Has(Capabilities.WidgetState))))
            throw Failure($"it is a {_widget.Type}, not a text area");
        // The click put the cursor anywhere.
        var keys =
            (old is null ? "" : EndKey) + (replace ? new string('\b', old!.EnumerateRunes().Count()) : "") + text;
        SendKeys(keys);
        if (replace)
            Confirm(
                () => State.ValueText == ReadableText.Of(text),
                () => $"it holds {Words.Quote(State.ValueText ?? "")} after {Words.Quote(text)} was typed"
            );
    }

    public void SendKeys(string keys)
    {
        try
        {
            Target.Input.Type(keys, Widget);
        }
        catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
        {
            throw Failure(error.Message);
        }
    }

    public int? Tap(Spot spot) => Reach(spot).Touch(aim => Touch.Tap(aim.Point));

    public WidgetState Open()
    {
        session.Require(Capabilities.WidgetState, "reading a widget's state needs LvvSim's agent");
        _widget = session.Await(selector, timeout, verb);
        return State;
    }

    /// <summary>False if the widget is gone, which choosing something may well cause.</summary>
    public bool Refresh()
    {
        if (Target.Widgets.ById(_widget!.Id, Detail.State) is not { } now || now.Type != _widget.Type)
            return false;
        _widget = now;
        return true;
    }

    public void Confirm(Func<bool> holds, Func<string> otherwise)
    {
        if (!session.Retry(timeout, () => !Refresh() || holds()))
            throw Failure($"{otherwise()} {session.Waited(timeout)}");
    }

    private int Locate(Choice choice, Func<WidgetState, IReadOnlyList<string>?> texts, string noun)
    {
        List<int> places = [];
        Confirm(
            () => (places = Places()).Count > 0,
            () => $"it has no {noun} {choice}; it has {Words.List(Texts().Select(SymbolNames.Show), 50)}"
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

        List<int> Places()
        {
            if (choice.Text is null)
                return choice.Index >= 0 && choice.Index < Texts().Count ? [choice.Index] : [];
            var written = PlacesOf(ReadableText.Of(choice.Text));
            return written.Count == 0 && SymbolNames.Find(choice.Text) is { } symbol ? PlacesOf(symbol) : written;
        }

        List<int> PlacesOf(string text) =>
            [.. Texts().Index().Where(item => item.Item == text).Select(item => item.Index)];
    }

    public Reacher Reach(Spot spot, bool onlyToSee = false) =>
        new(session, selector, verb, timeout)
        {
            Spot = spot,
            Whole = spot != default,
            OnlyToSee = onlyToSee,
        };

    public UiAssertionException Failure(string why) => Reach(default).Failure(why);
}
