using System.Drawing;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets.Remote;

/// <summary>A tree from LVV's agent, and the aiming that its boxes allow.</summary>
internal sealed class LvvTree
{
    private readonly OrderedDictionary<ulong, (Widget Widget, Rectangle Shown)> _nodes = [];

    public LvvTree(JsonElement root)
    {
        Root = root;
        Add(root, 0, 0, new Widget(root).Box);
    }

    public JsonElement Root { get; }

    public IEnumerable<JsonElement> Select(ulong within, ulong id) =>
        _nodes
            .Values.Select(node => node.Widget)
            .Where(widget =>
                (id == 0 || widget.Id == id)
                && (within == 0 || Ancestry(widget).Skip(1).Any(above => above.Id == within))
            )
            .Select(widget => widget.Json);

    /// <summary>The name that makes LVV's agent click this very point, if there is one.</summary>
    public string? NameOfMiddle(ulong id, Point point) =>
        _nodes.TryGetValue(id, out var node)
        && node.Widget.Name is { Length: > 0 } name
        && Middle(node.Widget.Box) == point
        && _nodes.Values.Count(other => other.Widget.Name == name) == 1
            ? name
            : null;

    public JsonFields Aim(ulong id, Point? offset, bool touch)
    {
        if (!_nodes.TryGetValue(id, out var node))
            return [];
        var (widget, box) = (node.Widget, node.Widget.Box);
        var area = offset is { } at
            ? Rectangle.Intersect(node.Shown, new(box.Location + (Size)at, new(1, 1)))
            : node.Shown;
        var point = Middle(area);
        var receiver = Ancestry(widget).FirstOrDefault(above => above.Clickable);
        var hit = _nodes
            .Values.LastOrDefault(other =>
                other.Widget is { Visible: true, Clickable: true } && other.Shown.Contains(point)
            )
            .Widget;
        // The agent cannot tell of animations, so the widget is always watched for motion.
        var reply = new JsonFields
        {
            { "widget", widget.Json },
            { "busy", true },
            { "centre_x", Middle(box).X },
            { "centre_y", Middle(box).Y },
        };
        if (area.Width * area.Height == 0)
            return reply.With("obstacle", Words.Of(Obstacle.OutOfView));
        if (!widget.Visible)
            return reply.With("obstacle", Words.Of(Obstacle.Hidden));
        if (receiver is null || (touch && receiver.Parent == 0 && receiver != widget))
            return reply.With("obstacle", Words.Of(Obstacle.NotClickable));
        if (hit != receiver && (touch || hit is null || !Ancestry(hit).Contains(widget)))
            return reply.With("obstacle", Words.Of(Obstacle.Covered)).With("by", hit?.Json);
        return reply.With("receiver", hit.Id).With("x", point.X).With("y", point.Y);
    }

    private static Point Middle(Rectangle area) => new(area.X + area.Width / 2, area.Y + area.Height / 2);

    private IEnumerable<Widget> Ancestry(Widget widget) => widget.Ancestry(id => _nodes.GetValueOrDefault(id).Widget);

    private void Add(JsonElement json, ulong parent, int index, Rectangle clip)
    {
        var fields = new JsonFields { { "parent", parent }, { "index", index } };
        foreach (var field in json.EnumerateObject().Where(field => field.Name != "children"))
            fields.Add(field.Name, field.Value);
        var widget = new Widget(Json.Element(fields));
        var shown = Rectangle.Intersect(widget.Box, clip);
        if (widget.Id == 0 || !_nodes.TryAdd(widget.Id, (widget, shown)))
            throw new IOException("the agent's tree has a widget without an id of its own");
        var counts = new Dictionary<string, int>();
        foreach (var child in json.Items("children"))
        {
            var type = child.String("type") ?? "";
            Add(child, widget.Id, (counts[type] = counts.GetValueOrDefault(type) + 1) - 1, shown);
        }
    }
}
