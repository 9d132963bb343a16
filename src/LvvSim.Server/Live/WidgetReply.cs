using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

/// <summary>A widget. Its other properties are those of docs/widgets.md.</summary>
/// <param name="Children">Only in a tree.</param>
internal sealed record WidgetReply(
    ulong Id,
    string Type,
    string Name,
    string Text,
    [property: JsonPropertyName("auto_path")] string AutoPath,
    int X,
    int Y,
    int Width,
    int Height,
    bool Visible,
    bool Clickable,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Variable = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Layer = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<WidgetReply>? Children = null
)
{
    private static readonly HashSet<string> Named =
    [
        "id",
        "type",
        "name",
        "text",
        "auto_path",
        "x",
        "y",
        "width",
        "height",
        "visible",
        "clickable",
        "variable",
        "layer",
    ];

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Others { get; set; }

    public static WidgetReply Of(Widget widget)
    {
        var box = widget.Box;
        return new(
            widget.Id,
            widget.Type,
            widget.Name,
            widget.Text,
            widget.AutoPath,
            box.X,
            box.Y,
            box.Width,
            box.Height,
            widget.Visible,
            widget.Clickable
        )
        {
            Variable = widget.Variable == "" ? null : widget.Variable,
            Layer = widget.Parent == 0 ? widget.Layer : null,
            Others = ByName(widget.Properties.Where(property => !Named.Contains(property.Name))),
        };
    }

    public static WidgetReply Of(WidgetTree tree, int depth = int.MaxValue) =>
        Nest(depth > Json.MaxTreeDepth ? tree.RequireShallow() : tree, depth);

    public static Dictionary<string, JsonElement> ByName(IEnumerable<JsonProperty> properties) =>
        properties
            .DistinctBy(property => property.Name)
            .ToDictionary(property => property.Name, property => property.Value);

    private static WidgetReply Nest(WidgetTree tree, int depth) =>
        Of(tree.Widget) with
        {
            Children = depth == 0 ? [] : tree.Children.ConvertAll(child => Nest(child, depth - 1)),
        };
}
