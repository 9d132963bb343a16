using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>A widget in one line of text, as `lvvsim tree` and the MCP server show it.</summary>
internal static class WidgetLine
{
    /// <summary>Needs <see cref="Detail.State"/>.</summary>
    public static string Of(Widget widget)
    {
        var (box, state) = (widget.Box, widget.State);
        var name = widget.Name != "" ? widget.Name : widget.Variable;
        string?[] parts =
        [
            widget.Type,
            name == "" ? null : name,
            widget.Text == "" ? null : Words.Shorten(Json.Text(widget.Text), 60),
            $"({box.X},{box.Y} {box.Width}x{box.Height})",
            state.Number is { } value ? $"value={value}" : null,
            state.Checked == true ? "checked" : null,
            state.Disabled ? "disabled" : null,
            state.Focused ? "focused" : null,
            widget.Visible ? null : "not visible",
            widget is { Parent: 0, Layer: { } layer } ? $"{layer} layer" : null,
        ];
        return string.Join(' ', parts.OfType<string>());
    }
}
