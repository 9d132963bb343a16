using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>What a type in a locator means. One that nothing can have is an error, or it would pass for "hidden".</summary>
internal static class WidgetTypes
{
    private static readonly string[] Extras = ["matrix_button", "table_cell", "scale_label"];

    private static readonly string[] Stock =
    [
        .. Extras,
        .. """
            3dtexture animimg arc arclabel bar barcode button buttonmatrix calendar calendar_header_arrow
            calendar_header_dropdown canvas chart checkbox colorwheel dropdown dropdown-list ffmpeg_player file_explorer gif
            gltf gstreamer image imagebutton ime_pinyin keyboard label led line list list_button list_text lottie menu menu_cont
            menu_main_container menu_main_header menu_page menu_section menu_separator menu_sidebar menu_sidebar_header meter
            msgbox msgbox_backdrop msgbox_content msgbox_footer msgbox_footer_button msgbox_header msgbox_header_button obj
            qrcode rlottie roller roller_label scale slider spangroup spinbox spinner switch table tabview textarea tile
            tileview win
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    public static bool IsExtra(string? type) => Extras.Contains(type);

    /// <summary>LVGL's other spellings, such as lv_button and btn, become the type that widgets report.</summary>
    public static string Usual(string type)
    {
        if (Stock.Contains(type))
            return type;
        var bare = type.StartsWith("lv_", StringComparison.OrdinalIgnoreCase) ? type[3..] : type;
        var spelt = bare.ToLowerInvariant().Replace("_class", "", StringComparison.Ordinal) switch
        {
            "btn" => "button",
            "btnmatrix" => "buttonmatrix",
            "img" => "image",
            "imgbtn" => "imagebutton",
            "list_btn" => "list_button",
            "animimage" => "animimg",
            "dropdownlist" or "dropdown_list" => "dropdown-list",
            "span" => "spangroup",
            "tileview_tile" => "tile",
            var other => other,
        };
        return Stock.Contains(spelt) ? spelt : bare;
    }

    /// <summary>Called when no widget has matched.</summary>
    public static void RequireKnown(string type, ITarget target)
    {
        if (Stock.Contains(type))
            return;
        // A class tells its name only through a widget, so the names of the app's variables have to do.
        var own = target.Widgets.OwnClasses;
        if (own?.Any(name => name.Contains(type, StringComparison.OrdinalIgnoreCase)) == true)
            return;
        var present = target.Widgets.Query(default).Select(widget => widget.Type).ToHashSet();
        var likely = own?.Select(name => name.Replace("_class", "", StringComparison.Ordinal)) ?? [];
        var nearest = Words.Nearest(type, Stock.Concat(present).Concat(likely), 1)[0];
        var isSlip = Words.Distance(type, nearest) <= (type.Length > 4 ? 2 : 1);
        if (!present.Contains(type) && (own is [] || isSlip))
            throw new BadInputException($"no widget class has the type {Words.Quote(type)}; did you mean {nearest}?");
    }
}
