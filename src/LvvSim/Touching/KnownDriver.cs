namespace LvvSim.Touching;

/// <param name="Name">With its class, if it has one.</param>
/// <param name="Parameters">Names for its parameters, which a declaration's debug information lacks.</param>
internal sealed record KnownFunction(string Name, params string[] Parameters)
{
    /// <summary>The name of the parameter that says how many points the others have room for.</summary>
    public const string Room = "room";

    /// <summary>A part of its symbol.</summary>
    public string Spelling => Name.Split("::") is [var owner, var method] ? $"{owner}{method.Length}{method}" : Name;
}

/// <summary>A touch driver that needs no setting.</summary>
internal sealed record KnownDriver(string Name, KnownFunction[] Functions)
{
    /// <summary>How many values a coordinate has across the panel, or 0 if it gives pixels.</summary>
    public int Span { get; init; }

    /// <summary>It leaves the caller's point alone while nothing touches.</summary>
    public bool KeepsSilent { get; init; } = true;

    /// <summary>Its own code takes a bus that answers with zeros for a hard press.</summary>
    public bool IsRestless { get; init; }

    /// <summary>
    /// The function of each chip's driver, by the end of its name, that it calls if it is compiled. Between the two it
    /// calls the firmware's own filter.
    /// </summary>
    public KnownFunction? Beneath { get; init; }

    /// <summary>Where a firmware has several, the first gives the span.</summary>
    public static IReadOnlyList<KnownDriver> All { get; } =
    [
        new(
            "XPT2046_Touchscreen",
            [
                new("XPT2046_Touchscreen::getPoint"),
                new("XPT2046_Touchscreen::readData", "x", "y", "z"),
                new("XPT2046_Touchscreen::touched"),
                new("XPT2046_Touchscreen::tirqTouched"),
            ]
        )
        {
            Span = 4096,
            KeepsSilent = false,
            IsRestless = true,
        },
        new(
            "esp_lcd_touch",
            [
                new("esp_lcd_touch_get_coordinates", "handle", "x", "y", "strength", "count", KnownFunction.Room),
                new("esp_lcd_touch_get_data", "handle", "data", "count", KnownFunction.Room),
            ]
        )
        {
            Beneath = new("get_xy", "handle", "x", "y", "strength", "count", KnownFunction.Room),
        },
        // Every getTouch of the display's class ends in these. M5GFX has them too.
        new(
            "LovyanGFX",
            [
                new("Panel_Device::getTouch", "data", KnownFunction.Room),
                new("Panel_Device::getTouchRaw", "data", KnownFunction.Room),
            ]
        ),
        new("TFT_eSPI", [new("TFT_eSPI::getTouch"), new("TFT_eSPI::getTouchRaw"), new("TFT_eSPI::getTouchRawZ")]),
    ];
}
