namespace LvvSim.Imaging;

/// <summary>The formats that a display can have, by the numbers of lvs_formats.h, which are LVGL 9's.</summary>
internal enum ColorFormat
{
    L8 = 6,
    I1 = 7,
    RGB888 = 15,
    ARGB8888 = 16,
    XRGB8888 = 17,
    RGB565 = 18,
    AL88 = 21,
    ARGB8888_PREMULTIPLIED = 26,
    RGB565_SWAPPED = 27,

    /// <summary>LVGL 8's depth of 8.</summary>
    RGB332 = 120,

    /// <summary>LVGL 8's depth of 1: a byte for each pixel, whose lowest bit counts.</summary>
    MONO8 = 121,
}

internal static class ColorFormats
{
    public static int Bits(this ColorFormat format) =>
        format switch
        {
            ColorFormat.I1 => 1,
            ColorFormat.L8 or ColorFormat.RGB332 or ColorFormat.MONO8 => 8,
            ColorFormat.RGB565 or ColorFormat.RGB565_SWAPPED or ColorFormat.AL88 => 16,
            ColorFormat.RGB888 => 24,
            ColorFormat.ARGB8888 or ColorFormat.XRGB8888 or ColorFormat.ARGB8888_PREMULTIPLIED => 32,
            _ => throw new LvvSimException($"colour format {(int)format} is not supported"),
        };

    public static int RowBytes(this ColorFormat format, int width) => (width * format.Bits() + 7) / 8;

    /// <summary>Whether a display of the format with this name gives the same pictures.</summary>
    public static bool LooksLike(this ColorFormat format, string name) =>
        format is ColorFormat.RGB565 or ColorFormat.RGB565_SWAPPED
            ? name is nameof(ColorFormat.RGB565) or nameof(ColorFormat.RGB565_SWAPPED)
            : name == format.ToString();

    public static ColorFormat Parse(string text)
    {
        var names = Enum.GetNames<ColorFormat>();
        var name = names.FirstOrDefault(known =>
            known.Equals(text.Trim().Replace('-', '_'), StringComparison.OrdinalIgnoreCase)
        );
        return name is null
            ? throw new FormatException($"use one of {string.Join(", ", names)}")
            : Enum.Parse<ColorFormat>(name);
    }
}
