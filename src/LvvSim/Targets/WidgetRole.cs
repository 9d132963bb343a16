namespace LvvSim.Targets;

/// <summary>What a type of widget is to a user.</summary>
internal enum WidgetRole
{
    Other,
    Button,
    Matrix,
    Keyboard,
    Toggle,
    Slider,
    Arc,
    Bar,
    Dropdown,

    /// <summary>The list that a dropdown opens.</summary>
    OpenList,
    Roller,
    TextArea,
    Spinbox,
    Label,

    /// <summary>A label of another class, such as a roller's.</summary>
    SpecialLabel,
    ListHeading,
    MenuRow,
    Dialog,
    Backdrop,

    /// <summary>Shows one of several pages.</summary>
    Pages,
    Spinner,
    Table,
    Calendar,
}

/// <summary>The one place that says what each type of widget can do.</summary>
internal static class WidgetRoles
{
    public static WidgetRole Of(string type) =>
        type switch
        {
            "buttonmatrix" => WidgetRole.Matrix,
            "keyboard" => WidgetRole.Keyboard,
            "switch" or "checkbox" => WidgetRole.Toggle,
            "slider" => WidgetRole.Slider,
            "arc" => WidgetRole.Arc,
            "bar" => WidgetRole.Bar,
            "dropdown" => WidgetRole.Dropdown,
            "dropdown-list" => WidgetRole.OpenList,
            "roller" => WidgetRole.Roller,
            "textarea" => WidgetRole.TextArea,
            "spinbox" => WidgetRole.Spinbox,
            "meter" => WidgetRole.Bar,
            "label" => WidgetRole.Label,
            "list_text" => WidgetRole.ListHeading,
            "menu_cont" => WidgetRole.MenuRow,
            "msgbox" => WidgetRole.Dialog,
            "msgbox_backdrop" => WidgetRole.Backdrop,
            "tabview" or "tileview" => WidgetRole.Pages,
            "spinner" => WidgetRole.Spinner,
            "table" => WidgetRole.Table,
            "calendar" => WidgetRole.Calendar,
            "scale_label" => WidgetRole.Other,
            _ when type.Contains("button", StringComparison.Ordinal) => WidgetRole.Button,
            _ when type.EndsWith("label", StringComparison.Ordinal) => WidgetRole.SpecialLabel,
            _ => WidgetRole.Other,
        };

    /// <summary>It is there to be operated, whether or not the app listens to it.</summary>
    public static bool IsControl(this WidgetRole role) =>
        role.IsButton() || role.HasKnob() || role.ShowsInput() || role is WidgetRole.Toggle or WidgetRole.Keyboard;

    public static bool IsButton(this WidgetRole role) => role is WidgetRole.Button or WidgetRole.Matrix;

    public static bool HasKeys(this WidgetRole role) => role is WidgetRole.Matrix or WidgetRole.Keyboard;

    public static bool HasKnob(this WidgetRole role) => role is WidgetRole.Slider or WidgetRole.Arc;

    public static bool IsTypedInto(this WidgetRole role) => role is WidgetRole.TextArea or WidgetRole.Spinbox;

    /// <summary>Its text changes as it is used, so the text does not identify it.</summary>
    public static bool ShowsInput(this WidgetRole role) =>
        role.IsTypedInto() || role is WidgetRole.Dropdown or WidgetRole.Roller;

    /// <summary>A click does something to it that leaves no value to read.</summary>
    public static bool AnswersClicks(this WidgetRole role) =>
        role.IsButton() || role is WidgetRole.TextArea or WidgetRole.Dropdown;

    /// <summary>It is nothing but a text.</summary>
    public static bool IsCaption(this WidgetRole role) => role is WidgetRole.Label or WidgetRole.ListHeading;

    /// <summary>Its parent reports its text too.</summary>
    public static bool LendsText(this WidgetRole role) => role is WidgetRole.Label or WidgetRole.SpecialLabel;

    /// <summary>The label inside it is a part of it, so a text means this widget and not the label.</summary>
    public static bool OwnsLabel(this WidgetRole role) =>
        role.IsButton() || role.IsTypedInto() || role is WidgetRole.Roller or WidgetRole.MenuRow;

    /// <summary>Its text may be larger than it is.</summary>
    public static bool ScrollsText(this WidgetRole role) =>
        role.IsTypedInto() || role is WidgetRole.Roller or WidgetRole.OpenList;

    /// <summary>It covers other widgets on purpose.</summary>
    public static bool IsPopup(this WidgetRole role) =>
        role is WidgetRole.Keyboard or WidgetRole.OpenList or WidgetRole.Dialog or WidgetRole.Backdrop;
}
