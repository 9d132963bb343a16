using System.Globalization;
using LvvSim.Support;

namespace LvvSim.Driving;

/// <summary>The letters that LVGL's fonts draw as icons, by their names after LV_SYMBOL_. They are alike in 8 and 9.</summary>
internal static class SymbolNames
{
    private const string Prefix = "LV_SYMBOL_";

    private const string CodePoints = """
        AUDIO=F001 BACKSPACE=F55A BARS=F0C9 BATTERY_1=F243 BATTERY_2=F242 BATTERY_3=F241 BATTERY_EMPTY=F244
        BATTERY_FULL=F240 BELL=F0F3 BLUETOOTH=F293 BULLET=2022 CALL=F095 CHARGE=F0E7 CLOSE=F00D COPY=F0C5 CUT=F0C4
        DIRECTORY=F07B DOWN=F078 DOWNLOAD=F019 DRIVE=F01C EDIT=F304 EJECT=F052 ENVELOPE=F0E0 EYE_CLOSE=F070
        EYE_OPEN=F06E FILE=F15B GPS=F124 HOME=F015 IMAGE=F03E KEYBOARD=F11C LEFT=F053 LIST=F00B LOOP=F079 MINUS=F068
        MUTE=F026 NEW_LINE=F8A2 NEXT=F051 OK=F00C PASTE=F0EA PAUSE=F04C PLAY=F04B PLUS=F067 POWER=F011 PREV=F048
        REFRESH=F021 RIGHT=F054 SAVE=F0C7 SD_CARD=F7C2 SETTINGS=F013 SHUFFLE=F074 STOP=F04D TINT=F043 TRASH=F2ED
        UP=F077 UPLOAD=F093 USB=F287 VIDEO=F008 VOLUME_MAX=F028 VOLUME_MID=F027 WARNING=F071 WIFI=F1EB
        """;

    public static IReadOnlyDictionary<string, string> All { get; } =
        CodePoints
            .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('='))
            .ToDictionary(entry => entry[0], entry => FromHex(entry[1]));

    /// <summary>Takes a name in any case, with or without LV_SYMBOL_. Null if there is no such symbol.</summary>
    public static string? Find(string name)
    {
        var bare = name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? name[Prefix.Length..] : name;
        return All.GetValueOrDefault(bare.ToUpperInvariant());
    }

    /// <summary>For messages: a terminal has no glyph for a symbol.</summary>
    public static string Show(string text) =>
        All.FirstOrDefault(symbol => symbol.Value == text).Key is { } name ? Prefix + name : Words.Quote(text);

    private static string FromHex(string hex) =>
        char.ConvertFromUtf32(int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
}
