using System.Drawing;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <param name="Path">Names the widget alike in every run.</param>
internal sealed record Finding(string Rule, Widget Widget, string Path, string Problem)
{
    public string Waiver => $"{Rule}:{Widget.AutoPath}";

    public override string ToString() => $"{Rule}: {Widget} {Problem}";
}

/// <summary>Looks at one screen for faults that a person would see and no test asks about.</summary>
internal sealed class Audit
{
    public static readonly string[] Rules =
    [
        "clipped-text",
        "missing-glyph",
        "overlap",
        "out-of-reach",
        "small-target",
        "low-contrast",
    ];

    // WCAG's least contrast for large text, and its least target of 24 CSS pixels (96 to the inch) less the
    // slack that LVGL's own smallest controls need.
    private const double MinContrast = 3,
        MinTargetInches = 0.18;

    private readonly Session _session;
    private readonly List<Widget> _all;
    private readonly Dictionary<ulong, Widget> _byId;
    private readonly int _minTarget;

    private Audit(Session session)
    {
        _session = session;
        _all = session.Target.Query(default, Detail.Styles);
        _byId = _all.ToDictionary(widget => widget.Id);
        Frame = session.Target.Capture();
        _minTarget = (int)Math.Round(MinTargetInches * (session.Target.ScreenInfo().Int("dpi") ?? 130));
    }

    public Frame Frame { get; }

    public List<Finding> Findings { get; } = [];

    /// <param name="rules">Empty for all.</param>
    /// <param name="waivers">Each "rule", "rule:selector" or "*:selector".</param>
    public static Audit Run(Session session, IReadOnlyList<string> rules, IEnumerable<string> waivers)
    {
        var waived = session.Options.Waivers.Concat(waivers).Select(waiver => waiver.Split(':', 2)).ToList();
        if (
            rules.Concat(waived.Select(parts => parts[0]).Where(rule => rule != "*")).Except(Rules).FirstOrDefault() is
            { } unknown
        )
        {
            throw new ArgumentException(
                $"unknown audit rule {Words.Quote(unknown)}; the rules are {string.Join(", ", Rules)}"
            );
        }

        session.Require(Capabilities.Debug, "an audit needs LvvSim's agent on LVGL, built with LVVSIM_DEBUG=1");
        var audit = new Audit(session);
        audit.CheckAll();
        audit.Findings.RemoveAll(finding => rules.Count > 0 && !rules.Contains(finding.Rule));
        foreach (var parts in waived.Where(_ => audit.Findings.Count > 0))
        {
            var widgets = parts is [_, var selector]
                ? session
                    .FindAll(Selector.Parse(selector) with { Lenient = true })
                    .Select(widget => widget.Id)
                    .ToHashSet()
                : null;
            audit.Findings.RemoveAll(finding =>
                (parts[0] == "*" || parts[0] == finding.Rule)
                && (widgets is null || audit.Ancestry(finding.Widget).Any(widget => widgets.Contains(widget.Id)))
            );
        }

        return audit;
    }

    /// <summary>The screen with a frame around a finding's widget, or at the edge nearest to it.</summary>
    public Frame Mark(Finding finding)
    {
        var picture = Frame.Crop(Frame.Bounds);
        var box = Rectangle.Inflate(finding.Widget.Box, 4, 4);
        var (left, right) = (
            Math.Clamp(box.Left, 0, Math.Max(0, picture.Width - 12)),
            Math.Clamp(box.Right, Math.Min(12, picture.Width), picture.Width)
        );
        var (top, bottom) = (
            Math.Clamp(box.Top, 0, Math.Max(0, picture.Height - 12)),
            Math.Clamp(box.Bottom, Math.Min(12, picture.Height), picture.Height)
        );
        for (var y = top; y < bottom; y++)
        {
            for (var x = left; x < right; x++)
            {
                if (Math.Min(Math.Min(x - left, right - 1 - x), Math.Min(y - top, bottom - 1 - y)) < 3)
                    picture.Row(y)[x] = 0xffff00c8;
            }
        }

        return picture;
    }

    private void CheckAll()
    {
        foreach (var widget in _all)
        {
            if (widget.Visible && widget.Json.Field("missing_glyphs") is not null && widget.Text.Trim() != "")
                CheckText(widget);
            if (Interactive.Is(widget) && !Ancestry(widget).Any(above => Has(above, "hidden")))
                CheckTarget(widget);
        }

        foreach (
            var siblings in _all.Where(widget =>
                    widget.Visible && !Has(widget, "floating") && (Interactive.Is(widget) || IsLabel(widget))
                )
                .GroupBy(widget => widget.Parent)
        )
        {
            // A ring's middle, a keyboard and an open list lie over or under other things by design.
            var flat = siblings
                .Where(widget => widget.Type is not ("arc" or "keyboard"))
                .Select(widget => (Widget: widget, Area: Ink(widget)))
                .OrderBy(item => item.Area.Top)
                .ToList();
            for (var i = 0; i < flat.Count; i++)
            {
                foreach (var other in flat.Skip(i + 1).TakeWhile(next => next.Area.Top < flat[i].Area.Bottom))
                {
                    var shared = Rectangle.Intersect(flat[i].Area, other.Area);
                    var captions =
                        IsLabel(other.Widget) != IsLabel(flat[i].Widget)
                        && (shared == other.Area || shared == flat[i].Area);
                    if (shared is { Width: > 3, Height: > 3 } && !captions)
                        Add("overlap", other.Widget, $"overlaps {flat[i].Widget} by {shared.Width}x{shared.Height}");
                }
            }
        }
    }

    private void CheckText(Widget widget)
    {
        if (widget.Json.Items("missing_glyphs") is { Count: > 0 } missing)
        {
            Add(
                "missing-glyph",
                widget,
                $"has no glyph in its font for {Words.List(missing.Select(letter => $"U+{letter.GetInt32():X4}").Distinct())}"
            );
        }

        var parent = _byId.GetValueOrDefault(widget.Parent);
        var scrollsItself = parent?.Type is "textarea" or "spinbox" or "roller" or "dropdown-list";
        if (!scrollsItself && (widget.Json.Bool("clipped") == true || widget.Json.Bool("truncated") == true))
            Add("clipped-text", widget, "is too small for its text");
        else if (
            !scrollsItself
            && parent is not null
            && !Has(parent, "scrollable")
            && !Has(parent, "overflow_visible")
            && !Rectangle.Inflate(parent.Box, 1, 3).Contains(Ink(widget))
        )
            Add("clipped-text", widget, $"is cut off by {parent}");

        if (
            !IsLabel(widget)
            || scrollsItself
            || widget.Json.Bool("disabled") == true
            || !Frame.Bounds.Contains(widget.Box)
            || !InFront(widget)
        )
            return;
        if (Contrast(widget.Box) is var contrast && contrast < MinContrast)
        {
            Add(
                "low-contrast",
                widget,
                FormattableString.Invariant(
                    $"has a contrast of {Math.Floor(contrast * 10) / 10:0.0} to 1 with its background; {MinContrast} is the least"
                )
            );
        }
    }

    private void CheckTarget(Widget widget)
    {
        if (widget.Json.Bool("disabled") == true)
            return;
        var reach = Rectangle.Inflate(
            widget.Box,
            widget.Json.Int("click_margin") ?? 0,
            widget.Json.Int("click_margin") ?? 0
        );
        // A long thin control, such as a slider or a row, is found along its length.
        var thin = Math.Max(reach.Width, reach.Height) >= 3 * _minTarget ? _minTarget / 2 : _minTarget;
        if (widget.Visible && Math.Min(reach.Width, reach.Height) < thin)
            Add(
                "small-target",
                widget,
                $"takes touches on only {reach.Width}x{reach.Height} pixels; {thin} a side is the least"
            );
        if (
            widget.Visible
            && !Frame.Bounds.Contains(widget.Box)
            && Ancestry(widget).Skip(1).Any(above => Has(above, "scrollable"))
        )
            return;

        switch (_session.Target.Aim(widget, default))
        {
            case { Obstacle: "out_of_view" or "empty", Scroller: 0 }
                when !Ancestry(widget).Any(above => above.Type is "tileview" or "tabview" && !widget.Visible):
                Add("out-of-reach", widget, "is outside the screen or its container, and no scrolling leads there");
                break;
            // Dialogs, keyboards and open lists cover things on purpose; a neighbour does not.
            case { Obstacle: "covered", Scroller: 0, By: { } cover }
                when cover.Parent == widget.Parent
                    && !Has(cover, "floating")
                    && cover.Type is not ("keyboard" or "dropdown-list" or "msgbox")
                    && (long)cover.Box.Width * cover.Box.Height * 4 < Frame.Pixels.Length:
                Add("out-of-reach", widget, $"is covered by {cover}");
                break;
        }
    }

    /// <summary>False under a dialog or partly scrolled away, where its box shows something else.</summary>
    private bool InFront(Widget widget) =>
        Ancestry(widget).All(above => above.Box.Contains(widget.Box))
        && _session.Target.Aim(widget, new(Passive: true)) is { Obstacle: null }
        && !_all.Exists(cover =>
            cover is { Visible: true, Type: "keyboard" or "dropdown-list" or "msgbox_backdrop" }
            && cover.Box.IntersectsWith(widget.Box)
            && !Ancestry(widget).Contains(cover)
        );

    /// <summary>Measured on the pixels, between the commonest colour and the one furthest from it, so that themes and layers count.</summary>
    private double Contrast(Rectangle box)
    {
        var colors = Frame.Crop(box).Pixels.CountBy(pixel => pixel).ToList();
        var background = Luminance(colors.MaxBy(color => color.Value).Key);
        return colors
            .Select(color => Luminance(color.Key))
            .Max(ink => (Math.Max(ink, background) + 0.05) / (Math.Min(ink, background) + 0.05));
    }

    /// <summary>A label's box may be far wider than what it draws.</summary>
    private static Rectangle Ink(Widget widget)
    {
        var box = widget.Box;
        if (!IsLabel(widget) || widget.Json.Int("text_width") is not { } width || width >= box.Width)
            return box;
        return box with { X = box.X + (box.Width - width) * (widget.Json.Int("text_align") ?? 0) / 2, Width = width };
    }

    private static double Luminance(uint color) =>
        0.2126 * Linear(color >> 16) + 0.7152 * Linear(color >> 8) + 0.0722 * Linear(color);

    private static double Linear(uint channel) =>
        (channel & 255) / 255.0 is var value && value <= 0.04045
            ? value / 12.92
            : Math.Pow((value + 0.055) / 1.055, 2.4);

    private static bool IsLabel(Widget widget) => widget.Type is "label" or "list_text" && widget.Text.Trim() != "";

    private static bool Has(Widget widget, string flag) => widget.Json.Strings("flags").Contains(flag);

    private IEnumerable<Widget> Ancestry(Widget? widget)
    {
        for (; widget is not null; widget = _byId.GetValueOrDefault(widget.Parent))
            yield return widget;
    }

    private void Add(string rule, Widget widget, string problem) =>
        Findings.Add(new(rule, widget, Interactive.PathOf(widget, _byId), problem));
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
                $"{finding}\n  picture: {session.Attach("finding", finding.Rule, audit.Mark(finding))}\n  to accept it, waive {Words.Quote(finding.Waiver)}"
            );
        throw new UiAssertionException(
            $"the audit has {Words.Count(audit.Findings.Count, "finding")}\n{string.Join('\n', lines)}"
        );
    }
}
