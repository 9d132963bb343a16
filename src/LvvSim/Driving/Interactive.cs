using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Which widgets a user is meant to operate. LVGL makes every container clickable, so the flag alone says little.</summary>
internal static class Interactive
{
    /// <summary>Needs <see cref="Detail.Styles"/> to know of containers that the app listens to.</summary>
    public static bool Is(Widget widget) =>
        widget is { Clickable: true, Parent: not 0 }
        && (
            widget.Type.Contains("button", StringComparison.Ordinal)
            || widget.Type
                is "slider"
                    or "arc"
                    or "switch"
                    or "checkbox"
                    or "dropdown"
                    or "roller"
                    or "textarea"
                    or "spinbox"
                    or "keyboard"
            || widget.Json.Bool("listened") == true
        );

    /// <summary>Names a widget alike in every run: its screen, its named ancestors and its own auto-path.</summary>
    public static string PathOf(Widget widget, Dictionary<ulong, Widget> byId)
    {
        var path = Words.Shorten(
            widget.Name == "" && widget.Type is "textarea" or "spinbox"
                ? $"{widget.Type}[{widget.Index}]"
                : widget.AutoPath,
            60
        );
        for (
            var above = byId.GetValueOrDefault(widget.Parent);
            above is not null;
            above = byId.GetValueOrDefault(above.Parent)
        )
        {
            if (above.Name != "")
                path = $"{above.Name}/{path}";
            else if (widget.Name == "" && above.Parent != 0)
                path = $"{above.Type}[{above.Index}]/{path}";
        }

        return path;
    }
}
