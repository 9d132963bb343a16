using System.Drawing;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Bridge;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <summary>
/// Turns raw input into the steps of a test. It writes what a gesture did (a value, an option, a distance)
/// rather than how the hand moved, because a replay has other timing.
/// </summary>
internal sealed class Recorder(Session session)
{
    private const int MaxSteps = 2000,
        ClickSlack = 9;

    private static readonly TimeSpan LongPress = TimeSpan.FromMilliseconds(400),
        Soon = TimeSpan.FromSeconds(1);

    private Finger? _finger;
    private Action? _whenStill;
    private TimeSpan _lastStep = session.Target.Now;
    private HashSet<string>? _soonAfter;

    public List<JsonElement> Steps { get; } = [];

    /// <summary>Counts changes to <see cref="Steps"/>.</summary>
    public int Revision { get; private set; }

    /// <summary>True once later steps have been left out.</summary>
    public bool Overflowed { get; private set; }

    private ITarget Target => session.Target;

    public string Code(string name) =>
        PythonWriter.Test(
            name,
            Steps.Select(PythonWriter.Statement).OfType<string>(),
            Overflowed ? $"The recording stopped after {MaxSteps} steps." : null
        );

    /// <summary>Call before the press reaches the target.</summary>
    public void Pressing(Point point)
    {
        Flush();
        if (Overflowed)
            return;
        var all = Target.Query(default, Detail.State);
        var byId = all.ToDictionary(widget => widget.Id);
        var chain = new List<Widget>();
        for (
            var widget = LvvCalls.FindAt(all, point);
            widget is not null;
            widget = byId.GetValueOrDefault(widget.Parent)
        )
            chain.Add(widget);
        // A knob reaches beyond its slider's box.
        var knob = all.Find(widget =>
            widget is { Type: "slider", Visible: true }
            && Rectangle
                .Inflate(widget.Box, widget.Json.Int("overhang") ?? 0, widget.Json.Int("overhang") ?? 0)
                .Contains(point)
            && widget.Parent == chain.FirstOrDefault()?.Id
        );
        var hit = knob ?? chain.Find(widget => widget.Clickable);
        if (hit?.Type == "dropdown-list")
            hit = all.Find(widget => widget.Json.Bool("open") == true);
        var inList = chain.Exists(widget => widget.Type == "dropdown-list");
        var reachable =
            hit is not null
            && hit.Parent != 0
            && (inList || Target.Aim(hit, default) is { Obstacle: null, Blocked: null });
        _finger = new(
            point,
            Target.Now,
            reachable ? hit : null,
            reachable ? Locate(hit!) : null,
            [
                .. chain
                    .Where(widget => widget.Type != "dropdown-list" && widget.Json.Field("scroll_y") is not null)
                    .Select(widget => (widget, Locators.For(session, widget, byText: false).FirstOrDefault()?.Spec)),
            ],
            inList
        );
    }

    public void Moved(Point point)
    {
        if (_finger is not { } finger)
            return;
        finger.End = point;
        finger.Dragged |=
            Math.Abs(point.X - finger.Start.X) > ClickSlack || Math.Abs(point.Y - finger.Start.Y) > ClickSlack;
    }

    /// <summary>Call after the release has reached the target.</summary>
    public void Released()
    {
        if (_finger is not { } finger)
            return;
        _finger = null;
        var held = Target.Now - finger.Since;
        var after = finger.Widget is null ? null : Read(finger.Widget)?.Json;
        switch (finger.Widget?.Type)
        {
            case "slider" or "arc" when after?.Int("value") is { } value && value != finger.Widget.Json.Int("value"):
                Add(finger.On("set_value").With("value", value));
                break;
            case "roller" or "dropdown" when finger.Widget.Type == "roller" || (finger.InList && !finger.Dragged):
                // Picking opens the list by itself.
                if (
                    Steps is [.., var last]
                    && last.String("call") == "locator.click"
                    && JsonElement.DeepEquals(last.GetProperty("locator"), finger.Locator!.Spec)
                )
                    Steps.RemoveAt(Steps.Count - 1);
                Add(
                    after is { } picked
                        ? Choose(finger.On("select_option"), picked.Strings("options"), picked.RequiredInt("selected"))
                        : At(finger.Start)
                );
                break;
            case "dropdown" when finger.InList:
                break;
            case "buttonmatrix" or "keyboard" when !finger.Dragged && ButtonAt(finger) is { } index:
                Add(Choose(finger.On("press_button"), finger.Widget.Json.Strings("buttons"), index));
                break;
            case not null
                when after?.Bool("checked") is { } now && now != finger.Widget.Json.Bool("checked") && held < LongPress:
                Add(finger.On(now ? "check" : "uncheck"));
                break;
            case not null
                when !finger.Dragged
                    && (
                        finger.Widget.Type.Contains("button", StringComparison.Ordinal)
                        || finger.Widget.Type is "textarea" or "dropdown"
                        || finger.Widget.Name != ""
                    ):
                Add(held >= LongPress ? finger.On("long_press").With("ms", held) : finger.On("click"));
                break;
            case var _ when !finger.Dragged:
                Add(new() { { "call", "ui.settle" } });
                Add(At(finger.Start).With("ms", held >= LongPress ? held : null));
                break;
            default:
                _whenStill = () => AddDrag(finger, held);
                break;
        }
    }

    /// <summary>The touch in progress killed the app, so there is nothing left to ask about it.</summary>
    public void Killed()
    {
        if (_finger is { } finger)
            Add(finger is { Locator: not null, Dragged: false } ? finger.On("click") : At(finger.Start));
        _finger = null;
    }

    /// <summary>Adds a step that needs no interpreting: a key, text, the encoder, an action.</summary>
    public void Note(JsonFields call)
    {
        var (step, last) = (Json.Element(call), Steps.LastOrDefault());
        var joins = last.Field("call") is not null && last.String("call") == step.String("call");
        if (joins && step.String("text") is { } text)
            call = new() { { "call", "ui.type" }, { "text", last.String("text") + text } };
        else if (joins && step.Int("steps") * last.Int("steps") > 0)
            call = new() { { "call", "ui.encoder" }, { "steps", step.Int("steps") + last.Int("steps") } };
        else
            joins = false;
        if (joins)
            Steps.RemoveAt(Steps.Count - 1);
        Add(call);
    }

    /// <param name="what">visible, screenshot, or the name of a property.</param>
    public void Expect(Widget? widget, string what)
    {
        Flush();
        var place = widget is null ? null : Locate(widget, byText: what is "visible" or "checked");
        if (what == "screenshot")
        {
            // These never look the same twice.
            var masks = Target
                .Query(default, Detail.State)
                .Where(other =>
                    other.Visible
                    && (other.Type == "spinner" || (other.Type == "textarea" && other.Json.Bool("focused") == true))
                );
            Add(
                new JsonFields
                {
                    { "call", "expect.screenshot" },
                    { "name", $"recorded_{DateTime.UtcNow:yyyyMMdd_HHmmss}_{Steps.Count}" },
                    { "mask", masks.Select(mask => Locators.Best(session, mask, false)).ToList() },
                }.With("locator", place?.Spec)
            );
        }
        else if (place is null)
        {
            throw new ArgumentException("pick a widget to assert on");
        }
        else if (what == "visible")
        {
            Add(place.Call(widget!.Visible ? "expect.visible" : "expect.hidden"));
        }
        else
        {
            Add(
                place
                    .Call("expect.property")
                    .With("name", what)
                    .With(
                        "equals",
                        session.Property(widget!, what)
                            ?? throw new ArgumentException($"{widget} has nothing at {what}")
                    )
            );
        }
    }

    /// <summary>Call as time passes.</summary>
    public void Tick()
    {
        if (_whenStill is not null && Target.Settle(TimeSpan.Zero, out _))
            Flush();
        if (_soonAfter is null && Target.Now - _lastStep >= Soon)
            _soonAfter = [.. Target.Query(default).Select(Look)];
    }

    public void Flush()
    {
        var pending = _whenStill;
        _whenStill = null;
        if (pending is null)
            return;
        Target.Settle(Soon, out _);
        pending();
    }

    private void AddDrag(Finger finger, TimeSpan held)
    {
        foreach (var (before, spec) in finger.Holders)
        {
            if (spec is null || Read(before) is not { } now)
                continue;
            var (dx, dy) = (
                now.Json.RequiredInt("scroll_x") - before.Json.RequiredInt("scroll_x"),
                now.Json.RequiredInt("scroll_y") - before.Json.RequiredInt("scroll_y")
            );
            if ((dx, dy) == (0, 0))
                continue;
            Add(
                new()
                {
                    { "call", "locator.scroll_by" },
                    { "locator", spec },
                    { "x", dx },
                    { "y", dy },
                }
            );
            return;
        }

        Add(new() { { "call", "ui.settle" } });
        // LVGL sees a gesture only in a finger that never pauses, as a replayed one does not.
        var time = TimeSpan.FromMilliseconds(Math.Clamp(held.TotalMilliseconds, 100, 300));
        Add(
            new()
            {
                { "call", "ui.swipe" },
                { "x", finger.Start.X },
                { "y", finger.Start.Y },
                { "x_end", finger.End.X },
                { "y_end", finger.End.Y },
                { "ms", time },
            }
        );
    }

    private int? ButtonAt(Finger finger)
    {
        if (Read(finger.Widget!) is not { } now)
            return null;
        if (now.Json.Int("selected") is >= 0 and var selected)
            return selected;
        return Enumerable
            .Range(0, finger.Widget!.Json.Strings("buttons").Count)
            .Cast<int?>()
            .MinBy(index =>
                Target.Aim(now, new(Part: index))?.Centre is { } centre
                    ? Math.Abs(centre.X - finger.Start.X) + Math.Abs(centre.Y - finger.Start.Y)
                    : int.MaxValue
            );
    }

    private static JsonFields Choose(JsonFields call, List<string> texts, int index) =>
        index < texts.Count && texts.Count(text => text == texts[index]) == 1
            ? call.With("text", texts[index])
            : call.With("index", index);

    private static JsonFields At(Point point) =>
        new()
        {
            { "call", "ui.click_at" },
            { "x", point.X },
            { "y", point.Y },
        };

    private static string Look(Widget widget) => $"{widget.Id} {widget.Visible} {widget.Text}";

    private Widget? Read(Widget widget) => Target.Query(new(Id: widget.Id), Detail.State).FirstOrDefault();

    /// <summary>What was not there soon after the last step was waited for, and needs as long in a replay.</summary>
    private Place Locate(Widget widget, bool byText = true) =>
        new(
            Locators.Best(session, widget, byText),
            _soonAfter?.Contains(Look(widget)) == false
                ? TimeSpan.FromSeconds(Math.Ceiling((Target.Now - _lastStep).TotalSeconds) + 2)
                : null
        );

    private void Add(JsonFields call)
    {
        Overflowed |= Steps.Count >= MaxSteps;
        if (Overflowed)
            return;
        Steps.Add(Json.Element(call));
        (_lastStep, _soonAfter) = (Target.Now, null);
        Revision++;
    }

    private sealed record Place(JsonElement Spec, TimeSpan? Timeout)
    {
        public JsonFields Call(string method) =>
            new JsonFields { { "call", method }, { "locator", Spec } }.With("timeout_ms", Timeout);
    }

    /// <param name="Holders">The widgets under the press that a drag might scroll, innermost first.</param>
    private sealed record Finger(
        Point Start,
        TimeSpan Since,
        Widget? Widget,
        Place? Locator,
        List<(Widget, JsonElement?)> Holders,
        bool InList
    )
    {
        public Point End { get; set; } = Start;

        public bool Dragged { get; set; }

        public JsonFields On(string method) => Locator!.Call("locator." + method);
    }
}
