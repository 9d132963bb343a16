using System.Drawing;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Authoring;

/// <summary>A widget as a recorded step names it.</summary>
/// <param name="Timeout">How long a replay must wait for it, if that is longer than usual.</param>
internal sealed record Place(LocatorSpec Spec, TimeSpan? Timeout)
{
    public WidgetCommand Waiting(WidgetCommand step) => step with { Timeout = Timeout };
}

/// <summary>
/// One touch of a person's. It tells what the touch did (a value, an option, a distance) rather than how the hand
/// moved, because a replay has other timing.
/// </summary>
internal sealed class Finger
{
    private const int ClickSlack = 9;

    private static readonly TimeSpan LongPressTime = TimeSpan.FromMilliseconds(400);

    private readonly ITarget _target;
    private readonly Point _start;
    private readonly TimeSpan _since;
    private readonly bool _isInList;

    // What it landed on, unless a locator could not reach that.
    private readonly (Widget Widget, Place Place)? _hit;

    // The widgets under it that a drag might scroll, innermost first.
    private readonly List<(Widget Widget, LocatorSpec? Spec)> _holders;

    private Point _end;
    private bool _dragged;
    private TimeSpan _held;

    /// <summary>Call before the press reaches the target.</summary>
    public Finger(Session session, Point point, Func<Widget, Place> locate)
    {
        (_target, _start, _end) = (session.Target, point, point);
        var widgets = new WidgetSet(_target, Detail.State);
        var chain = widgets.At(point) is { } deepest ? widgets.Ancestry(deepest).ToList() : [];
        _isInList = chain.Exists(widget => widget.Role == WidgetRole.OpenList);
        var hit = widgets.All.Find(widget => HasKnobAt(widget, point) && widget.Parent == chain.FirstOrDefault()?.Id)
            ?? chain.Find(widget => widget.Clickable);
        if (hit?.Role == WidgetRole.OpenList)
            hit = widgets.All.Find(widget => widget.State.Open == true);
        if (
            hit is { Parent: not 0 }
            && (_isInList || _target.Widgets.Aim(hit, default) is { Obstacle: Obstacle.None, Blocked: null })
        )
            _hit = (hit, locate(hit));
        _holders = chain
            .FindAll(widget => widget.Role != WidgetRole.OpenList && widget.State.ScrollY is not null)
            .ConvertAll(widget => (widget, Locators.For(session, widget, byText: false).FirstOrDefault()?.Spec));
        _since = _target.Clock.Now;
    }

    /// <summary>The touch as far as it is known without asking the app.</summary>
    public Step AsClick => _hit is var (_, place) && !_dragged ? place.Waiting(new Click(place.Spec)) : ClickAtStart;

    private ClickAt ClickAtStart => new(_start.X, _start.Y);

    public void MoveTo(Point point)
    {
        _end = point;
        _dragged |= Math.Abs(point.X - _start.X) > ClickSlack || Math.Abs(point.Y - _start.Y) > ClickSlack;
    }

    /// <summary>Call after the release. Null for a drag, which <see cref="AsDrag"/> tells once the screen is still.</summary>
    public List<Step>? Lift()
    {
        _held = _target.Clock.Now - _since;
        if (_hit is var (widget, place) && OnWidget(widget, place) is { } steps)
            return steps;
        return _dragged ? null : [new Settle(), ClickAtStart with { Hold = _held >= LongPressTime ? _held : null }];
    }

    public List<Step> AsDrag()
    {
        foreach (var (before, spec) in _holders)
        {
            if (spec is null || Read(before)?.State is not { } now)
                continue;
            var dx = now.ScrollX - before.State.ScrollX ?? 0;
            var dy = now.ScrollY - before.State.ScrollY ?? 0;
            if (dx != 0 || dy != 0)
                return [new ScrollBy(spec, dx, dy)];
        }

        // LVGL sees a gesture only in a finger that never pauses, as a replayed one does not.
        var time = TimeSpan.FromMilliseconds(Math.Clamp(_held.TotalMilliseconds, 100, 300));
        return [new Settle(), new SwipeBetween(_start.X, _start.Y, _end.X, _end.Y, time)];
    }

    // A knob reaches beyond its slider's box.
    private static bool HasKnobAt(Widget widget, Point point) =>
        widget is { Role: WidgetRole.Slider, Visible: true }
        && Rectangle.Inflate(widget.Box, widget.State.Overhang, widget.State.Overhang).Contains(point);

    /// <summary>By its text, unless another has the same.</summary>
    private static (string? Text, int? Index) Choose(IReadOnlyList<string>? texts, int index) =>
        texts?.ElementAtOrDefault(index) is { } text && texts.Count(other => other == text) == 1
            ? (text, null)
            : (null, index);

    /// <summary>Null if it did nothing that a step on the widget could do.</summary>
    private List<Step>? OnWidget(Widget widget, Place place)
    {
        var (role, spec, before) = (widget.Role, place.Spec, widget.State);
        var now = Read(widget);
        if (role.HasKnob() && now?.State.Number is { } value && value != before.Number)
            return [place.Waiting(new SetValue(spec, value))];
        if (role == WidgetRole.Dropdown && _isInList && _dragged)
            return [];
        if (role == WidgetRole.Roller || (role == WidgetRole.Dropdown && _isInList))
        {
            if (now?.State.Selected is not { } selected)
                return [ClickAtStart];
            var option = Choose(now.State.Options, selected);
            return [place.Waiting(new SelectOption(spec, option.Text, option.Index))];
        }

        if (role.HasKeys() && !_dragged && now is not null && ButtonAt(now) is { } pressed)
        {
            var button = Choose(before.Buttons, pressed);
            return [place.Waiting(new PressButton(spec, button.Text, button.Index))];
        }

        // LVGL also marks an open dropdown and the current tab as checked.
        var toggles = role == WidgetRole.Toggle || (before.IsCheckable && role != WidgetRole.Dropdown);
        if (toggles && now?.State.Checked is { } isChecked && isChecked != before.Checked && _held < LongPressTime)
            return [place.Waiting(isChecked ? new Check(spec) : new Uncheck(spec))];
        if (!_dragged && (role.AnswersClicks() || widget.Name != ""))
            return [place.Waiting(_held >= LongPressTime ? new LongPress(spec, _held) : new Click(spec))];
        return null;
    }

    private int? ButtonAt(Widget matrix)
    {
        if (matrix.State.Selected >= 0)
            return matrix.State.Selected;
        var all = Enumerable.Range(0, _hit?.Widget.State.Buttons?.Count ?? 0).Cast<int?>();
        return all.MinBy(index =>
            _target.Widgets.Aim(matrix, new(Part: index))?.Centre is { } centre
                ? Math.Abs(centre.X - _start.X) + Math.Abs(centre.Y - _start.Y)
                : int.MaxValue
        );
    }

    private Widget? Read(Widget widget) => _target.Widgets.ById(widget.Id, Detail.State);
}
