using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>A widget with all below it. The layers that hold widgets follow the screen's own children.</summary>
internal sealed class WidgetTree(Widget widget)
{
    public Widget Widget => widget;

    public List<WidgetTree> Children { get; } = [];

    /// <summary>The whole tree, or the part from <paramref name="root"/> down.</summary>
    public static WidgetTree Read(
        ITarget target,
        Detail detail = Detail.Brief,
        Widget? root = null,
        bool withVariables = false
    )
    {
        var widgets = target.Query(default, detail);
        if (withVariables && detail != Detail.Styles)
            widgets = target.WithVariables(widgets);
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

    /// <summary>The fields that users see: the agent's bookkeeping is left out.</summary>
    public static JsonFields Fields(Widget widget)
    {
        var fields = new JsonFields();
        foreach (var field in widget.Json.EnumerateObject())
        {
            if (
                field.Name is not ("parent" or "index" or "lvgl_visible" or "children" or "now")
                && (field.Name != "layer" || widget.Parent == 0)
            )
                fields.Add(field.Name, field.Value);
        }

        return fields;
    }

    // Lazy, so that the writer's depth limit is met before the stack's.
    public JsonFields ToJson() => Fields(widget).With("children", Children.Select(child => child.ToJson()));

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
