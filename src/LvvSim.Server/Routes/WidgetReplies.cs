using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Server.Live;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

/// <summary>One widget, whose properties stand beside these fields, or all that match.</summary>
/// <param name="Selector">The widget's auto-path.</param>
internal sealed record FindReply(
    bool Found,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Selector = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Count = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<WidgetReply>? Widgets = null
)
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Properties { get; set; }

    public static FindReply Of(Widget? widget) =>
        widget is null ? new(false) : new(true, widget.AutoPath) { Properties = WidgetReply.ByName(widget.Properties) };
}

internal sealed record ScreenInfoReply(int Width, int Height)
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Others { get; set; }

    public static ScreenInfoReply Of(DisplayInfo display) =>
        new(display.Size.Width, display.Size.Height)
        {
            Others = WidgetReply.ByName(
                display.Report.Properties.Where(property => property.Name is not ("width" or "height"))
            ),
        };
}
