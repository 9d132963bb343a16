namespace LvvSim.Driving;

/// <summary>How LVV's agent sees widgets, which its users' auto-paths and saved trees depend on.</summary>
internal static class LvvTypes
{
    /// <summary>It reports every other class as "obj".</summary>
    public static bool Knows(string type) =>
        type
            is "obj"
                or "button"
                or "label"
                or "image"
                or "slider"
                or "switch"
                or "checkbox"
                or "dropdown"
                or "roller"
                or "textarea"
                or "arc"
                or "bar"
                or "list"
                or "table"
                or "chart"
                or "tabview"
                or "keyboard"
                or "spinner"
                or "msgbox"
                or "buttonmatrix"
                or "calendar"
                or "canvas"
                or "led"
                or "line"
                or "menu"
                or "scale"
                or "spangroup"
                or "spinbox"
                or "tileview"
                or "win";

    /// <summary>It reports no text for these.</summary>
    public static bool MissesTextOf(string type) =>
        type is "checkbox" or "dropdown" or "roller" or "roller_label" or "list_text" or "spangroup" or "arclabel";
}
