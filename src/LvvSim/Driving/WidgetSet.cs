using System.Drawing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Every widget of a target at one moment, parents first.</summary>
internal sealed class WidgetSet
{
    private readonly Dictionary<ulong, Widget> _byId = [];
    private readonly HashSet<ulong> _itemOwners = [];

    public WidgetSet(ITarget target, Detail detail)
    {
        All = target.Widgets.Query(default, detail);
        foreach (var widget in All)
        {
            _byId[widget.Id] = widget;
            if (widget.IsItem)
                _itemOwners.Add(widget.Parent);
        }
    }

    public List<Widget> All { get; }

    /// <summary>
    /// Whether a user is meant to operate it. LVGL makes every container clickable, so the flag alone says little.
    /// Needs <see cref="Detail.Styles"/> to know of those that the app listens to.
    /// </summary>
    public bool IsInteractive(Widget widget) =>
        widget.Clickable && !_itemOwners.Contains(widget.Id) && (widget.Role.IsControl() || widget.State.Listened);

    public Widget? ParentOf(Widget widget) => _byId.GetValueOrDefault(widget.Parent);

    /// <summary>The widget, its parent, and so on upwards.</summary>
    public IEnumerable<Widget> Ancestry(Widget widget) => widget.Ancestry(_byId.GetValueOrDefault);

    /// <summary>True if it or anything above it has LVGL's hidden flag.</summary>
    public bool IsHidden(Widget widget) => Ancestry(widget).Any(above => above.State.IsHidden);

    /// <summary>The deepest visible widget at a point, in the frontmost branch that has one.</summary>
    public Widget? At(Point point, bool onlyClickable = false)
    {
        return All.Where(IsThere).OrderBy(Height).LastOrDefault();

        bool IsThere(Widget widget)
        {
            var isBareLayer = widget is { Parent: 0, Layer: not null };
            return widget.Display == 0
                && (widget.Visible || (widget.IsBlank && widget.Clickable))
                && widget.Box.Contains(point)
                && (widget.Clickable || !(onlyClickable || isBareLayer));
        }

        static int Height(Widget widget) =>
            widget.Layer switch
            {
                "bottom" => 0,
                null => 1,
                "top" => 2,
                _ => 3,
            };
    }

    /// <summary>Names a widget alike in every run: its screen, its named ancestors and its own auto-path.</summary>
    public string PathOf(Widget widget)
    {
        var isNamed = widget.Name != "";
        var path = Words.Shorten(!isNamed && widget.Role.IsTypedInto() ? ByIndex(widget) : widget.AutoPath, 60);
        foreach (var above in Ancestry(widget).Skip(1))
        {
            if (above.Name != "")
                path = $"{above.Name}/{path}";
            else if (!isNamed && above.Parent != 0)
                path = $"{ByIndex(above)}/{path}";
        }

        return path;
    }

    private static string ByIndex(Widget widget) => $"{widget.Type}[{widget.Index}]";
}
