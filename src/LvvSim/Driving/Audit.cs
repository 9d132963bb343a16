using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Looks at one screen for faults that a person would see and no test asks about.</summary>
internal sealed class Audit
{
    // WCAG's least contrast for large text, and its least target of 24 CSS pixels (96 to the inch) less the
    // slack that LVGL's own smallest controls need.
    private const double MinContrast = 3,
        MinTargetInches = 0.18;

    private readonly Session _session;
    private readonly WidgetSet _widgets;
    private readonly int _minTarget;

    private Audit(Session session)
    {
        _session = session;
        _widgets = new(session.Target, Detail.Styles);
        Frame = session.Target.Display.Capture();
        _minTarget = (int)Math.Round(MinTargetInches * (session.Target.Display.Describe().Dpi ?? 130));
    }

    public Frame Frame { get; }

    public List<Finding> Findings { get; } = [];

    /// <param name="rules">Empty for all.</param>
    /// <param name="waivers">Each "rule", "rule:selector" or "*:selector".</param>
    public static Audit Run(Session session, IReadOnlyList<string> rules, IEnumerable<string> waivers)
    {
        var wanted = rules.Select(AuditRules.Parse).ToList();
        var waived = session.Waivers.Concat(waivers.Select(Waiver.Parse)).ToList();
        session.Require(Capabilities.Debug, "an audit needs LvvSim's agent on LVGL, built with LVVSIM_DEBUG=1");
        var audit = new Audit(session);
        audit.CheckAll();
        audit.Findings.RemoveAll(finding => wanted.Count > 0 && !wanted.Contains(finding.Rule));
        foreach (var waiver in waived.Where(waiver => audit.Findings.Exists(finding => waiver.Covers(finding.Rule))))
            audit.Apply(waiver);
        return audit;
    }

    private void Apply(Waiver waiver)
    {
        var matches = waiver.Scope is null
            ? null
            : _session.FindAll(Selector.Parse(waiver.Scope) with { Lenient = true });
        var ids = matches?.Select(widget => widget.Id).ToHashSet();
        Findings.RemoveAll(finding =>
            waiver.Covers(finding.Rule)
            && (ids is null || _widgets.Ancestry(finding.Widget).Any(widget => ids.Contains(widget.Id)))
        );
    }

    private void CheckAll()
    {
        // Sizes and contrasts are measured on the default display.
        foreach (var widget in _widgets.All.Where(widget => widget.Display == 0))
        {
            if (widget is { Visible: true, State.MissingGlyphs: not null })
                CheckText(widget);
            if (widget.Parent != 0 && _widgets.IsInteractive(widget) && !_widgets.IsHidden(widget))
                CheckTarget(widget);
        }

        foreach (var siblings in _widgets.All.Where(MayNotOverlap).GroupBy(widget => widget.Parent))
            CheckOverlaps(siblings);
    }

    // A ring's middle and a popup lie over or under other things by design.
    private bool MayNotOverlap(Widget widget) =>
        widget is { Visible: true, Parent: not 0, State.IsFloating: false, Role: not WidgetRole.Arc }
        && !widget.Role.IsPopup()
        && (_widgets.IsInteractive(widget) || Overlaps.IsLabel(widget));

    private void CheckOverlaps(IGrouping<ulong, Widget> siblings)
    {
        foreach (var (widget, other, shared) in Overlaps.Among(siblings, _widgets.ParentOf(siblings.First())))
            Add(AuditRule.Overlap, widget, $"overlaps {other} by {shared.Width}x{shared.Height}");
    }

    private void CheckText(Widget widget)
    {
        var state = widget.State;
        if (state.MissingGlyphs is { Count: > 0 } missing)
        {
            var letters = Words.List(missing.Select(letter => $"U+{letter:X4}").Distinct());
            Add(AuditRule.MissingGlyph, widget, $"has no glyph in its font for {letters}");
        }

        if (state.CutTexts.Count > 0)
        {
            var texts = state.CutTexts.Distinct().Select(text => Words.Quote(Words.Shorten(text, 40)));
            Add(AuditRule.ClippedText, widget, $"is too small for {Words.List(texts)}");
        }

        var parent = _widgets.ParentOf(widget);
        if (widget.Text.Trim() == "" || parent?.Role.ScrollsText() == true)
            return;
        var parentClips = !HasTextOfChild(widget) && parent is { State: { IsScrollable: false, ShowsOverflow: false } };
        if (state.Clipped || state.Truncated)
            Add(AuditRule.ClippedText, widget, "is too small for its text");
        else if (
            parentClips
            && !Rectangle.Inflate(parent!.LaidOut, 1, 3).Contains(Overlaps.Ink(widget, parent.IsTransformed))
        )
            Add(AuditRule.ClippedText, widget, $"is cut off by {parent}");

        if (!Overlaps.IsLabel(widget) || state.Disabled || !Frame.Bounds.Contains(widget.Box) || !InFront(widget))
            return;
        var contrast = Contrast(widget.Box);
        if (contrast >= MinContrast)
            return;
        var shown = FormattableString.Invariant($"{Math.Floor(contrast * 10) / 10:0.0}");
        Add(
            AuditRule.LowContrast,
            widget,
            $"has a contrast of {shown} to 1 with its background; {MinContrast} is the least"
        );
    }

    /// <summary>A button has its label's text, and that label is checked itself.</summary>
    private static bool HasTextOfChild(Widget widget) => widget.Role.OwnsLabel() && widget.Role != WidgetRole.Roller;

    private void CheckTarget(Widget widget)
    {
        if (widget.State.Disabled)
            return;
        var reach = Rectangle.Inflate(widget.Box, widget.State.ClickMargin, widget.State.ClickMargin);
        // A long thin control, such as a slider or a row, is found along its length.
        var thin = Math.Max(reach.Width, reach.Height) >= 3 * _minTarget ? _minTarget / 2 : _minTarget;
        if (widget.Visible && Math.Min(reach.Width, reach.Height) < thin)
            Add(
                AuditRule.SmallTarget,
                widget,
                $"takes touches on only {reach.Width}x{reach.Height} pixels; {thin} a side is the least"
            );

        var above = _widgets.Ancestry(widget).Skip(1).ToList();
        var isHalfScrolledAway =
            widget.Visible && !Frame.Bounds.Contains(widget.Box) && above.Exists(holder => holder.State.IsScrollable);
        if (
            isHalfScrolledAway
            || _session.Target.Widgets.Aim(widget, default) is not { } aim
            || aim is { Scroller: not 0, IsScrollPartial: false }
        )
            return;
        var isOnOtherPage = !widget.Visible && above.Exists(holder => holder.Role == WidgetRole.Pages);
        if (aim.Obstacle is Obstacle.OutOfView or Obstacle.Empty && !isOnOtherPage)
            Add(AuditRule.OutOfReach, widget, "is outside the screen or its container, and no scrolling leads there");
        else if (aim is { Obstacle: Obstacle.Covered, By: { } cover } && CoversByMistake(cover, widget))
            Add(AuditRule.OutOfReach, widget, $"is covered by {cover}");
    }

    // Dialogs, keyboards and open lists cover things on purpose; a neighbour does not.
    private bool CoversByMistake(Widget cover, Widget widget) =>
        cover.Parent == widget.Parent
        && !cover.State.IsFloating
        && !cover.Role.IsPopup()
        && (long)cover.Box.Width * cover.Box.Height * 4 < Frame.Pixels.Length;

    /// <summary>False under a dialog, under something that dims it or partly scrolled away, where its box shows something else.</summary>
    private bool InFront(Widget widget)
    {
        var ancestry = _widgets.Ancestry(widget).ToList();
        return !widget.State.Veiled
            && ancestry.TrueForAll(above => above.Box.Contains(widget.Box))
            && _session.Target.Widgets.Aim(widget, new(Passive: true)) is { Obstacle: Obstacle.None }
            && !_widgets.All.Exists(cover =>
                cover.Visible
                && cover.Role.IsPopup()
                && cover.Box.IntersectsWith(widget.Box)
                && !ancestry.Contains(cover)
            )
            && !_widgets.All.SkipWhile(earlier => earlier != widget).Skip(1).Any(later => LiesOver(later, widget));
    }

    /// <summary>A veil that dims a label, or the text whose shadow the label is.</summary>
    private static bool LiesOver(Widget later, Widget label) =>
        later is { Visible: true, Display: 0, Layer: not "bottom", State.Paints: true }
        && (Overlaps.IsShadowOf(label, later) || (later.Type == "obj" && later.Box.Contains(label.Box)));

    /// <summary>Measured on the pixels, between the commonest colour and the one furthest from it, so that themes and layers count.</summary>
    private double Contrast(Rectangle box)
    {
        var colors = Frame.Crop(box).Pixels.CountBy(pixel => pixel).ToList();
        var background = Luminance(colors.MaxBy(color => color.Value).Key);
        return colors
            .Select(color => Luminance(color.Key))
            .Max(ink => (Math.Max(ink, background) + 0.05) / (Math.Min(ink, background) + 0.05));
    }

    private static double Luminance(uint color) =>
        0.2126 * Linear(color >> 16) + 0.7152 * Linear(color >> 8) + 0.0722 * Linear(color);

    private static double Linear(uint channel) =>
        (channel & 255) / 255.0 is var value && value <= 0.04045
            ? value / 12.92
            : Math.Pow((value + 0.055) / 1.055, 2.4);

    private void Add(AuditRule rule, Widget widget, string problem) =>
        Findings.Add(new(rule, widget, _widgets.PathOf(widget), problem));
}

internal static class AuditExpectation
{
    public static void ExpectAuditPasses(
        this Session session,
        IReadOnlyList<string> rules,
        IReadOnlyList<string> waivers
    )
    {
        session.Settle();
        var audit = Audit.Run(session, rules, waivers);
        if (audit.Findings.Count == 0)
            return;
        var lines = audit
            .Findings.Take(20)
            .Select(finding =>
                $"{finding}\n  picture: {session.Attach("finding", finding.Rule.Name(), finding.MarkedOn(audit.Frame))}\n  to accept it, waive {Words.Quote(finding.Waiver)}"
            );
        throw new UiAssertionException(
            $"the audit has {Words.Count(audit.Findings.Count, "finding")}\n{string.Join('\n', lines)}"
        );
    }
}
