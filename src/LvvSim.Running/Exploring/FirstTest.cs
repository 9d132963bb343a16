using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>Writes a project's first tests from what its app does, so that they would notice a dead UI.</summary>
internal sealed class FirstTest(ITarget target) : IDisposable
{
    private const int MaxTries = 24;
    private const int MaxChecks = 3;
    private const string Reference = "first_screen";
    private const string Visible = "visible";
    private const string Focused = "focused";

    public static readonly TimeSpan LongestSplash = TimeSpan.FromSeconds(8);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Reaction = TimeSpan.FromSeconds(1);

    private readonly Session _session = new(target, new());
    private readonly Player _player = new(target, new(), setup: []);
    private TimeSpan _rest;

    /// <summary>For an app that could not be tried.</summary>
    public static string Untried => File([new ExpectScreenshot(Reference)], null);

    /// <summary>False if no input was found that changes the screen.</summary>
    public bool Reacts { get; private set; }

    /// <summary>The errors that the app logs as it starts. They often mean that a fake's zero has cut its start short.</summary>
    public List<string> StartUpErrors { get; } = [];

    /// <summary>The waivers without which these tests would fail in a strict run.</summary>
    public List<string> Waivers { get; } = [];

    /// <summary>What the checks find during these tests.</summary>
    public List<AppFinding> Findings { get; } = [];

    /// <summary>The inputs that ended the app, each with the cause.</summary>
    public List<string> FatalInputs { get; } = [];

    public void Dispose() => _player.Dispose();

    public string Write()
    {
        _rest = FindRest();
        GoToRest();
        var shown = Shown().FindAll(widget => widget.Parent != 0);
        if (shown.Count == 0)
            throw new SetupException("the app starts, but shows no widget");
        var checks = shown
            .OrderBy(Unnamed)
            .ThenBy(widget => widget.Text == "")
            .Take(MaxChecks)
            .Select(widget => Check(new(widget, Visible, true)))
            .OfType<Step>()
            .ToList();
        var picture = new ExpectScreenshot(Reference, Settle: target.Clock.Settle(_session.Options.WaitTimeout, out _));
        WaiveErrors();
        var reaction = FindReaction();
        Reacts = reaction is not null;
        if (reaction is not null)
            WaiveErrorsOf(reaction);
        Step[] wait = _rest > TimeSpan.Zero ? [new Wait(_rest)] : [];
        return File([.. wait, .. checks, picture], reaction is null ? null : [.. wait, .. reaction]);
    }

    private static string File(List<Step> looks, List<Step>? reacts)
    {
        const string Hint = "The first run saves the reference. `lvvsim tree` shows what ui.get() can find.";
        var file = new PythonFile().Test("first_screen_looks_the_same", Hint).Steps(looks);
        if (reacts is not null)
            file.Test("input_changes_the_screen").Steps(reacts);
        return file.ToString();
    }

    private static bool Unnamed(Widget widget) => widget.Name == "" && widget.Variable == "";

    // LVGL moves the focus by itself, so that says little of the app.
    private static bool IsAboutFocus(Step step) => step is ExpectProperty { Name: Focused };

    private static string Identity(Widget widget) =>
        Unnamed(widget) ? $"{widget.Type} {widget.Text}" : $"{widget.Name} {widget.Variable}";

    private static IEnumerable<Fact> Facts(Widget widget)
    {
        var state = widget.State;
        Fact[] all =
        [
            new(widget, Visible, widget.Visible),
            new(widget, "text", widget.Text),
            new(widget, "checked", state.Checked),
            new(widget, Focused, state.Focused),
            new(widget, "value", state.Number ?? (object?)state.ValueText),
        ];
        return all.Where(fact => fact.Value is not (null or false or ""));
    }

    private List<Widget> Shown() => target.Widgets.Query(default, Detail.Styles).FindAll(widget => widget.Visible);

    private void WaiveErrors()
    {
        foreach (var error in _player.LoggedErrors())
        {
            var waiver = $"{Waiver.ErrorLog}:{Player.LastingPartOf(error.Description)}";
            if (Waivers.Contains(waiver))
                continue;
            Waivers.Add(waiver);
            StartUpErrors.Add(error.Description);
        }

        Findings.AddRange([.. target.Findings.All.ExceptBy(Findings.Select(known => known.Name), found => found.Name)]);
    }

    private void WaiveErrorsOf(List<Step> steps)
    {
        GoToRest();
        foreach (var step in steps)
            _player.Play(new(step, IsHasty: true));
        WaiveErrors();
    }

    private void GoToRest()
    {
        _player.Restart();
        if (_rest > TimeSpan.Zero)
            target.Clock.Wait(_rest);
    }

    /// <summary>The time by which splash screens have gone. An app that never stops changing gets a moment only.</summary>
    private TimeSpan FindRest()
    {
        target.Start(fresh: true);
        var (last, changed) = (Layout(), TimeSpan.Zero);
        for (var time = Glance; time <= LongestSplash; time += Glance)
        {
            target.Clock.Wait(Glance);
            if (Layout() is var now && now != last)
                (last, changed) = (now, time + Glance);
        }

        return changed < LongestSplash - 2 * Reaction ? changed : Reaction;

        string Layout() =>
            string.Join(' ', target.Widgets.Query(default).Where(widget => widget.Visible).Select(widget => widget.Id));
    }

    /// <summary>An input, and a check that holds after it and never without it.</summary>
    private List<Step>? FindReaction()
    {
        GoToRest();
        var idle = new HashSet<string>();
        var lasting = Shown().Where(widget => !Unnamed(widget)).Select(Identity).ToHashSet();
        var inputs = Look.At(_session, new(1))
            .Options.OrderBy(option => option.Rare)
            .ThenBy(option => option.Widget?.Visible == false)
            .Take(MaxTries)
            .Select(option => option.StepIn(_session))
            .ToList();
        for (var time = TimeSpan.Zero; time < 2 * Reaction + _session.Options.WaitTimeout; time += Glance / 5)
        {
            var shown = Shown();
            idle.UnionWith(shown.SelectMany(Facts).Select(fact => fact.Key));
            lasting.IntersectWith(shown.Select(Identity));
            target.Clock.Wait(Glance / 5);
        }

        WaiveErrors();
        List<Step>? weak = null;
        foreach (var input in inputs)
        {
            List<Step>? steps = null;
            if (_player.Guard(() => steps = Try(input, idle, lasting)) is { } death)
                FatalInputs.Add($"{input.ToPython()}: {death.Description.Split('\n')[0]}");
            if (steps is not null && !steps.Exists(IsAboutFocus))
                return steps;
            // A touch gives the focus to whatever it lands on, but a knob only where the app has set up a group.
            if (input is UseEncoder or PressKey)
                weak ??= steps;
        }

        return weak;
    }

    /// <param name="idle">All that is ever so without input.</param>
    /// <param name="lasting">The named widgets that never go without input.</param>
    private List<Step>? Try(Step input, HashSet<string> idle, HashSet<string> lasting)
    {
        GoToRest();
        var before = Shown()
            .Where(widget => lasting.Contains(Identity(widget)))
            .Select(widget => (Identity: Identity(widget), Locators.For(_session, widget).FirstOrDefault()?.Spec))
            .Take(MaxTries)
            .ToList();
        if (!_player.Play(new(input, IsHasty: true)))
            return null;
        target.Clock.Wait(Reaction);
        var shown = Shown();
        var check = shown
            .OrderBy(Unnamed)
            .SelectMany(widget => Facts(widget).Where(fact => !idle.Contains(fact.Key)).Take(1))
            .OrderBy(fact => fact.Property == Focused)
            .Take(MaxTries)
            .Select(Check)
            .FirstOrDefault(step => step is not null);
        var gone = before.ExceptBy(shown.Select(Identity), widget => widget.Identity).FirstOrDefault().Spec;
        if (gone is not null && (check is null || IsAboutFocus(check)))
            return [new ExpectVisible(gone), input, new Wait(Reaction), new ExpectHidden(gone)];
        return check is null ? null : [input, new Wait(Reaction), check];
    }

    /// <summary>Null if the widget can be told from others only by its position.</summary>
    private Step? Check(Fact fact)
    {
        const int ByPosition = 25;
        var locator = Locators.For(_session, fact.Widget).FirstOrDefault();
        if (locator is null || (locator.Stability <= ByPosition && fact.Property != Focused))
            return null;
        return fact.Property == Visible
            ? new ExpectVisible(locator.Spec)
            : new ExpectProperty(locator.Spec, fact.Property) { EqualTo = TestValue.Of(fact.Value) };
    }

    /// <summary>Something that a test could assert of a widget.</summary>
    private sealed record Fact(Widget Widget, string Property, object? Value)
    {
        /// <summary>Equal only for the same fact, also after a fresh start.</summary>
        public string Key => $"{Identity(Widget)} {Property} {Value}";
    }
}
