using System.Drawing;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <summary>Turns a person's input into the steps of a test.</summary>
internal sealed class Recorder(Session session)
{
    private static readonly TimeSpan Soon = TimeSpan.FromSeconds(1);

    private Finger? _finger;
    private Finger? _drag;
    private TimeSpan _lastStep = session.Target.Clock.Now;
    private HashSet<string>? _soonAfter;

    public Recording Recording { get; } = new();

    private ITarget Target => session.Target;

    /// <summary>Call before the press reaches the target.</summary>
    public void Pressing(Point point)
    {
        Flush();
        if (!Recording.Overflowed)
            _finger = new(session, point, widget => Locate(widget));
    }

    public void Moved(Point point) => _finger?.MoveTo(point);

    /// <summary>Call after the release has reached the target.</summary>
    public void Released()
    {
        if (_finger is not { } finger)
            return;
        _finger = null;
        if (finger.Lift() is { } steps)
            steps.ForEach(Note);
        else
            _drag = finger;
    }

    /// <summary>The touch in progress has ended without a click.</summary>
    public void Cancelled() => _finger = null;

    /// <summary>The touch in progress killed the app, so there is nothing left to ask about it.</summary>
    public void Killed()
    {
        if (_finger is not null)
            Note(_finger.AsClick);
        _finger = null;
    }

    /// <summary>Adds a step, joined with the last where the two are one.</summary>
    public void Note(Step step)
    {
        Step? joined = (Recording.Last, step) switch
        {
            (TypeText last, TypeText next) => new TypeText(last.Text + next.Text),
            (UseEncoder last, UseEncoder next) when last.Steps * next.Steps > 0 => new UseEncoder(
                last.Steps + next.Steps
            ),
            // Picking opens the list by itself.
            (Click last, SelectOption next) when last.Locator == next.Locator => next,
            _ => null,
        };
        if (joined is not null)
            Recording.DropLast();
        Recording.Add(joined ?? step);
        (_lastStep, _soonAfter) = (Target.Clock.Now, null);
    }

    /// <summary>Adds an assertion of what is so now.</summary>
    /// <param name="what">visible, or the name of a property.</param>
    public void Expect(Widget? widget, string what)
    {
        Flush();
        var place = widget is null ? null : Locate(widget, byText: what is "visible" or "checked");
        if (widget is null || place is null)
            throw new BadInputException("pick a widget to assert on");
        if (what == "visible")
        {
            Note(place.Waiting(widget.Visible ? new ExpectVisible(place.Spec) : new ExpectHidden(place.Spec)));
            return;
        }

        var value = session.Property(widget, what) ?? throw new BadInputException($"{widget} has nothing at {what}");
        Note(place.Waiting(new ExpectProperty(place.Spec, what) { EqualTo = value }));
    }

    /// <summary>Adds a comparison with what the screen, or one widget, shows now.</summary>
    /// <param name="store">Makes a reference of the picture, and returns its name.</param>
    public void ExpectPicture(Widget? widget, Func<Frame, string> store)
    {
        Flush();
        var widgets = Target.Widgets.Query(default, Detail.State);
        var timeout = widgets.Exists(CameLate) ? Waited() : (TimeSpan?)null;
        var masks = widgets
            .FindAll(NeverLooksTheSame)
            .ConvertAll(restless => Locators.Best(session, restless, byText: false));
        var of = widget is null ? null : Locators.Best(session, widget, byText: false);
        session.Settle();
        var name = store(session.Screenshot(of?.ToSelector(), TimeSpan.Zero));
        Note(new ExpectScreenshot(name, of, Mask: masks) { Timeout = timeout });
    }

    /// <summary>Call as time passes.</summary>
    public void Tick()
    {
        if (_drag is not null && Target.Clock.Settle(TimeSpan.Zero, out _))
            Flush();
        if (_soonAfter is null && Target.Clock.Now - _lastStep >= Soon)
            _soonAfter = [.. Target.Widgets.Query(default).Select(Look)];
    }

    /// <summary>Records a drag that waits for the screen to be still.</summary>
    public void Flush()
    {
        if (_drag is not { } drag)
            return;
        _drag = null;
        Target.Clock.Settle(Soon, out _);
        drag.AsDrag().ForEach(Note);
    }

    private static string Look(Widget widget) => $"{widget.Id} {widget.Visible} {widget.Text}";

    // A spinner turns, and a cursor blinks.
    private static bool NeverLooksTheSame(Widget widget) =>
        widget.Visible
        && (widget.Role == WidgetRole.Spinner || widget is { Role: WidgetRole.TextArea, State.Focused: true });

    /// <summary>What was not there soon after the last step was waited for, and needs as long in a replay.</summary>
    private bool CameLate(Widget widget) => _soonAfter?.Contains(Look(widget)) == false;

    private TimeSpan Waited() => TimeSpan.FromSeconds(Math.Ceiling((Target.Clock.Now - _lastStep).TotalSeconds) + 2);

    private Place Locate(Widget widget, bool byText = true) =>
        new(Locators.Best(session, widget, byText), CameLate(widget) ? Waited() : null);
}
