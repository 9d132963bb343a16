using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Mcp;

/// <summary>The widgets as few lines of text, each with a locator.</summary>
internal static class SnapshotText
{
    private const int MaxLines = 300;

    /// <param name="root">Null for the whole screen.</param>
    /// <param name="all">Also what is hidden or scrolled out of view.</param>
    public static string Of(Session session, Widget? root = null, bool all = false)
    {
        var widgets = new WidgetSet(session.Target, Detail.Styles);
        var telling = widgets.All.FindAll(widget =>
            (root is null || widgets.Ancestry(widget).Any(above => above.Id == root.Id)) && Tells(widget, widgets)
        );
        var shown = telling.FindAll(widget => all || widget.Visible);
        var listed = shown.Take(MaxLines).ToHashSet();
        var lines = shown.Take(MaxLines).Select(Line).ToList();
        var info = session.Target.Info;
        lines.Insert(
            0,
            $"{info} at {Words.Ms(session.Elapsed)}{(info.IsStandIn ? "; this is the stand-in, not LVGL" : "")}"
        );
        if (shown.Count > MaxLines)
            lines.Add($"and {shown.Count - MaxLines} more; give snapshot a locator to see a part");
        if (telling.Count > shown.Count)
            lines.Add(
                $"{telling.Count - shown.Count} more are hidden or out of view; snapshot with all=true lists them"
            );
        return string.Join('\n', lines);

        string Line(Widget widget)
        {
            var depth = widgets.Ancestry(widget).Skip(1).Count(listed.Contains);
            var locator = Locators.For(session, widget).FirstOrDefault()?.Spec;
            return $"{new string(' ', 2 * depth)}{WidgetLine.Of(widget)}{(locator is null ? "" : $" locator={AsArgument(locator)}")}";
        }
    }

    /// <summary>False for a bare container, and for a label that only repeats its button.</summary>
    private static bool Tells(Widget widget, WidgetSet widgets)
    {
        if (widget.Name != "" || widget.Variable != "" || widgets.IsInteractive(widget))
            return true;
        if (widget.Role.LendsText())
            return widgets.ParentOf(widget) is not { } parent || !parent.Role.OwnsLabel() || parent.Text != widget.Text;
        return widget.Type != "obj"
            || widget.State.ScrollX is not (0 or null)
            || widget.State.ScrollY is not (0 or null);
    }

    private static string AsArgument(LocatorSpec locator) =>
        locator == new LocatorSpec { Selector = locator.Selector }
            ? Json.Text(locator.Selector)
            : JsonSerializer.Serialize(locator, McpJson.Instance.LocatorSpec);
}
