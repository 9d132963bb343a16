using System.Drawing;
using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Something to try.</summary>
/// <param name="Key">The same wherever this widget and this kind of input meet again.</param>
/// <param name="StepIn">Makes the step. Finding a locator takes a while, so it waits until the option is chosen.</param>
/// <param name="Rare">Tried only when nothing else is left.</param>
internal sealed record Option(string Key, Widget? Widget, Func<Session, Step> StepIn, bool Rare = false);

/// <summary>What the app shows now, and what could be done to it.</summary>
/// <param name="Identity">Equal for screens on which the same things can be operated.</param>
internal sealed record Look(ulong Root, string Identity, string Title, List<Option> Options)
{
    private static readonly string[] Texts = ["a", "0", "-1", "Test 123", "%s%n%d", "999999999999", new('W', 80)];

    private static readonly string[] Keys = ["NEXT", "ENTER", "ESC", "LEFT", "RIGHT", "UP", "DOWN"];

    private static readonly Size[] Directions = [new(-1, 0), new(1, 0), new(0, -1), new(0, 1)];

    public static Look At(Session session, Random random)
    {
        var widgets = new WidgetSet(session.Target, Detail.Styles);
        var all = widgets.All;
        var screen = all.FirstOrDefault() ?? throw new LvvSimException("there is no active screen");
        var root = screen.Name != "" ? screen.Name : screen.Variable;
        // Without names, the paths on one screen are like those on another.
        var prefix = screen.Name == "" && root != "" ? root + "/" : "";
        var (identity, options) = (new SortedSet<string>(StringComparer.Ordinal) { root }, new List<Option>());
        foreach (var widget in all)
        {
            var page = widget.State.ActiveTab ?? widget.State.ActiveTile;
            var isInteractive = widgets.IsInteractive(widget);
            if ((page is null && !isInteractive) || widgets.IsHidden(widget))
                continue;
            var path = widgets.PathOf(widget);
            if (page is not null)
                identity.Add($"{path} page {page}");
            if (!isInteractive)
                continue;
            // A counter on a button does not make another screen.
            identity.Add(Player.Digits().Replace(path, "#"));
            if (!widget.State.Disabled)
                options.AddRange(OptionsFor(widget, prefix + path, random));
        }

        options.AddRange(Swipes(root, screen.Box.Size));
        var devices = session.Target.World.Find<IInputDevices>()?.Read() ?? new();
        if (!devices.Touch)
            options.Clear();
        var focused = all.FindLast(widget => widget.State.Focused);
        options.AddRange(FocusOptions(devices, focused is null ? root : prefix + widgets.PathOf(focused)));

        var title = all.LastOrDefault(widget => widget is { Role: WidgetRole.Dialog, Visible: true })?.AutoPath
            ?? (root != "" ? root : all.Find(widget => widget is { Visible: true, Text.Length: > 0 })?.Text);
        return new(screen.Id, string.Join('\n', identity), Words.Shorten(title ?? "screen", 60), options);
    }

    private static Option Anywhere(string key, Step step, bool rare = false) => new(key, null, _ => step, rare);

    private static IEnumerable<Option> Swipes(string root, Size screen)
    {
        var middle = (Point)(screen / 2);
        foreach (var direction in Directions)
        {
            var end = middle + direction * (Math.Min(screen.Width, screen.Height) * 2 / 5);
            var swipe = new SwipeBetween(middle.X, middle.Y, end.X, end.Y, Gestures.SwipeTime);
            yield return Anywhere($"{root} swipe {direction.Width},{direction.Height}", swipe, rare: true);
        }
    }

    /// <summary>What a knob or keys can do. Each counts as new wherever the focus is.</summary>
    private static IEnumerable<Option> FocusOptions(InputDevices devices, string focus)
    {
        if (devices.Encoder)
        {
            yield return Anywhere($"{focus} turn", new UseEncoder(1));
            yield return Anywhere($"{focus} press", new UseEncoder(Hold: Touch.ClickTime));
            yield return Anywhere($"{focus} turn back", new UseEncoder(-1), rare: true);
        }

        foreach (var (place, key) in (devices.Keypad ? Keys : []).Index())
            yield return Anywhere($"{focus} key {key}", new PressKey(new(key)), rare: place > 1);
    }

    private static IEnumerable<Option> OptionsFor(Widget widget, string path, Random random)
    {
        var state = widget.State;
        if (widget.Role.HasKnob() && state is { Min: { } min, Max: { } max })
        {
            var any = (int)random.NextInt64(Math.Min(min, max), Math.Max(min, max) + 1L);
            return
            [
                On($"set {min}", at => new SetValue(at, min)),
                On($"set {max}", at => new SetValue(at, max)),
                On("set any", at => new SetValue(at, any)),
                .. state.Listened ? [On("click", at => new Click(at), rare: true)] : (Option[])[],
            ];
        }

        if (state.Options is { } choices)
            return Each(choices.Count, (at, index) => new SelectOption(at, Index: index));
        if (state.Buttons is { } buttons)
            return Each(buttons.Count, (at, index) => new PressButton(at, Index: index));
        if (state.Cells is { } cells)
            return Each(cells.Sum(row => row.Count), (at, index) => new PressButton(at, Index: index));
        if (widget.Role == WidgetRole.TextArea)
            return Texts.Select((text, place) => On($"type {text}", at => new TypeInto(at, text), rare: place > 1));
        return [On("click", at => new Click(at)), On("hold", at => new LongPress(at), rare: true)];

        Option On(string what, Func<LocatorSpec, Step> step, bool rare = false) =>
            new($"{path} {what}", widget, session => step(Locators.Best(session, widget)), rare);

        // The first few and the last are the usual ones.
        IEnumerable<Option> Each(int count, Func<LocatorSpec, int, Step> step) =>
            Enumerable
                .Range(0, count)
                .Select(index => On($"pick {index}", at => step(at, index), rare: index > 3 && index != count - 1));
    }
}
