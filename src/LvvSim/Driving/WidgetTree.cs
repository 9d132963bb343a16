using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>A widget with all below it. The layers that hold widgets, and other displays, follow the screen's own children.</summary>
internal sealed class WidgetTree(Widget widget) : IJsonWritable
{
    public Widget Widget => widget;

    public List<WidgetTree> Children { get; } = [];

    /// <summary>The whole tree, or the part from <paramref name="root"/> down.</summary>
    public static WidgetTree Read(
        ITarget target,
        Detail detail = Detail.Brief,
        Widget? root = null,
        bool withVariables = false,
        bool withExtras = false
    )
    {
        var widgets = target.Widgets.Query(new(Extras: withExtras), detail);
        if (withVariables && detail != Detail.Styles)
            widgets = target.Widgets.WithVariables(widgets);
        var nodes = new Dictionary<ulong, WidgetTree>();
        foreach (var widget in widgets)
        {
            var node = nodes[widget.Id] = new(widget);
            if (nodes.Count > 1)
                nodes.GetValueOrDefault(widget.Parent, nodes[widgets[0].Id]).Children.Add(node);
        }

        return nodes.GetValueOrDefault(root?.Id ?? widgets.FirstOrDefault()?.Id ?? 0)
            ?? throw new LvvSimException(root is null ? "there is no active screen" : $"{root} was deleted");
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        widget.WriteFields(writer);
        writer.WriteStartArray("children");
        foreach (var child in Children)
            child.WriteTo(writer);
        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    /// <summary>Throws unless code that recurses can take it.</summary>
    public WidgetTree RequireShallow() =>
        Walk().Any(item => item.Depth > Json.MaxTreeDepth) ? throw Json.TooDeep() : this;

    /// <summary>Every node with its depth, parents first.</summary>
    public IEnumerable<(WidgetTree Node, int Depth)> Walk()
    {
        var pending = new Stack<(WidgetTree Node, int Depth)>([(this, 0)]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            for (var i = next.Node.Children.Count - 1; i >= 0; i--)
                pending.Push((next.Node.Children[i], next.Depth + 1));
        }
    }
}
