using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Exploring;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <summary>Writes a project's first tests from what its app does, so that they would notice a dead UI.</summary>
internal sealed class FirstTest(ITarget target) : IDisposable
{
    private const int MaxTries = 24,
        MaxChecks = 3;

    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(250),
        LongestSplash = TimeSpan.FromSeconds(8),
        Reaction = TimeSpan.FromSeconds(1);

    private readonly Session _session = new(target, new());
    private readonly Player _player = new(target, new());
    private TimeSpan _rest;

    /// <summary>For an app that could not be tried.</summary>
    public static string Untried => File(["expect(ui).to_match_screenshot(\"first_screen\")"], null);

    /// <summary>False if no input was found that changes the screen.</summary>
    public bool Reacts { get; private set; }

    /// <summary>The errors that the app logs as it starts. They often mean that a fake's zero has cut its start short.</summary>
    public List<string> StartUpErrors { get; } = [];

    /// <summary>The inputs that ended the app, each with the cause.</summary>
    public List<string> FatalInputs { get; } = [];

    public void Dispose() => _player.Dispose();

    public string Write()
    {
        _rest = FindRest();
        _player.Restart();
        target.Wait(_rest);
        StartUpErrors.AddRange(_player.LoggedErrors().Select(error => error.Description).Distinct());
        GoToRest();
        var shown = Shown().FindAll(widget => widget.Parent != 0);
        if (shown.Count == 0)
            throw new SetupException("the app starts, but shows no widget");
        var checks = shown
            .OrderBy(Unnamed)
            .ThenBy(widget => widget.Text == "")
            .Take(MaxChecks)
            .SelectMany(widget => Check(widget, []))
            .ToList();
        var settles = target.Settle(_session.Options.WaitTimeout, out _);
        var picture = $"expect(ui).to_match_screenshot(\"first_screen\"{(settles ? "" : ", settle=False")})";
        var reaction = FindReaction();
        Reacts = reaction is not null;
        string[] wait = _rest > TimeSpan.Zero ? [$"ui.wait({(int)_rest.TotalMilliseconds})"] : [];
        return File([.. wait, .. checks, picture], reaction is null ? null : [.. wait, .. reaction]);
    }

    private static string File(List<string> looks, List<string>? reacts)
    {
        static string Body(List<string> lines) => string.Concat(lines.Select(line => $"    {line}\n"));

        return "from lvv import expect\n\n\ndef test_first_screen_looks_the_same(ui):\n"
            + "    # The first run saves the reference. `lvvsim tree` shows what ui.get() can find.\n"
            + Body(looks)
            + (reacts is null ? "" : $"\n\ndef test_input_changes_the_screen(ui):\n{Body(reacts)}");
    }

    private static bool Unnamed(Widget widget) => widget.Name == "" && widget.Variable == "";

    // LVGL moves the focus by itself, so that says little of the app.
    private static bool IsAboutFocus(List<string> lines) =>
        lines.Exists(line => line.Contains("to_be_focused", StringComparison.Ordinal));

    private static string Identity(Widget widget) =>
        Unnamed(widget) ? $"{widget.Type} {widget.Text}" : $"{widget.Name} {widget.Variable}";

    /// <summary>What a test could assert of a widget, each as a text that is equal only for the same fact.</summary>
    private static IEnumerable<(string Property, string Fact)> Facts(Widget widget) =>
        from property in (string[])["visible", "text", "checked", "focused", "value"]
        let value = widget.Json.Field(property)
        where
            value is { ValueKind: JsonValueKind.True or JsonValueKind.Number or JsonValueKind.String }
            && value.Value.PlainText() != ""
        select (property, $"{Identity(widget)} {property} {value}");

    private List<Widget> Shown() => target.Query(default, Detail.Styles).FindAll(widget => widget.Visible);

    private void GoToRest()
    {
        target.Start(fresh: true);
        if (_rest > TimeSpan.Zero)
            target.Wait(_rest);
    }

    /// <summary>The time by which splash screens have gone. An app that never stops changing gets a moment only.</summary>
    private TimeSpan FindRest()
    {
        target.Start(fresh: true);
        var (last, changed) = (Layout(), TimeSpan.Zero);
        for (var time = Step; time <= LongestSplash; time += Step)
        {
            target.Wait(Step);
            if (Layout() is var now && now != last)
                (last, changed) = (now, time + Step);
        }

        return changed < LongestSplash - 2 * Reaction ? changed : Reaction;

        string Layout() =>
            string.Join(' ', target.Query(default).Where(widget => widget.Visible).Select(widget => widget.Id));
    }

    /// <summary>An input, and a check that holds after it and never without it.</summary>
    private List<string>? FindReaction()
    {
        GoToRest();
        var idle = new HashSet<string>();
        var lasting = Shown().Where(widget => !Unnamed(widget)).Select(Identity).ToHashSet();
        var inputs = Look.At(_session, new(1))
            .Options.OrderBy(option => option.Rare)
            .ThenBy(option => option.Widget?.Visible == false)
            .Take(MaxTries)
            .Select(ToCall)
            .ToList();
        for (var time = TimeSpan.Zero; time < 2 * Reaction + _session.Options.WaitTimeout; time += Step / 5)
        {
            var shown = Shown();
            idle.UnionWith(shown.SelectMany(Facts).Select(fact => fact.Fact));
            lasting.IntersectWith(shown.Select(Identity));
            target.Wait(Step / 5);
        }

        List<string>? weak = null;
        foreach (var input in inputs)
        {
            List<string>? lines = null;
            if (_player.Guard(() => lines = Try(input, idle, lasting)) is { } death)
                FatalInputs.Add($"{PythonWriter.Statement(input)}: {death.Description.Split('\n')[0]}");
            if (lines is not null && !IsAboutFocus(lines))
                return lines;
            // A touch gives the focus to whatever it lands on, but a knob only where the app has set up a group.
            if (input.String("call") is "ui.encoder" or "ui.key")
                weak ??= lines;
        }

        return weak;
    }

    private JsonElement ToCall(Option option) =>
        Json.Element(
            JsonFields
                .Of(option.Call)
                .With("locator", option.Widget is null ? null : Locators.Best(_session, option.Widget))
        );

    /// <param name="idle">All that is ever so without input.</param>
    /// <param name="lasting">The named widgets that never go without input.</param>
    private List<string>? Try(JsonElement input, HashSet<string> idle, HashSet<string> lasting)
    {
        GoToRest();
        var before = Shown()
            .Where(widget => lasting.Contains(Identity(widget)))
            .Select(widget =>
                (Identity: Identity(widget), Locator: Locators.For(_session, widget).FirstOrDefault()?.Python)
            )
            .Take(MaxTries)
            .ToList();
        if (!_player.Play(input, paced: false))
            return null;
        target.Wait(Reaction);
        var changed = Shown()
            .OrderBy(Unnamed)
            .SelectMany(widget =>
                Facts(widget)
                    .Where(fact => !idle.Contains(fact.Fact))
                    .Take(1)
                    .Select(fact => (Widget: widget, fact.Property))
            );
        var check = changed
            .OrderBy(change => change.Property == "focused")
            .Take(MaxTries)
            .Select(change => Check(change.Widget, [change.Property]))
            .FirstOrDefault(lines => lines.Count > 0);
        string[] act = [PythonWriter.Statement(input)!, $"ui.wait({(int)Reaction.TotalMilliseconds})"];
        var gone = before.ExceptBy(Shown().Select(Identity), widget => widget.Identity).FirstOrDefault().Locator;
        if (gone is not null && (check is null || IsAboutFocus(check)))
            return [$"expect({gone}).to_be_visible()", .. act, $"expect({gone}).to_be_hidden()"];
        return check is null ? null : [.. act, .. check];
    }

    /// <summary>Empty if the widget can be told from others only by its position.</summary>
    private List<string> Check(Widget widget, string[] properties)
    {
        const int ByPosition = 25;
        if (
            Locators.For(_session, widget).FirstOrDefault() is not { } locator
            || (locator.Stability <= ByPosition && properties is not ["focused"])
        )
            return [];
        var calls = properties
            .Where(property => property != "visible")
            .Select(property => new JsonFields
            {
                { "call", "expect.property" },
                { "name", property },
                { "equals", widget.Json.Field(property) },
            });
        return
        [
            .. calls
                .DefaultIfEmpty(new() { { "call", "expect.visible" } })
                .Select(call => PythonWriter.Statement(Json.Element(call.With("locator", locator.Spec)))!),
        ];
    }
}
