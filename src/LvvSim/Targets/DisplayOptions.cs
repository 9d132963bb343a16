using System.Drawing;
using System.Globalization;
using LvvSim.Imaging;

namespace LvvSim.Targets;

/// <summary>The numbers are those of lvvsim_host.h.</summary>
internal enum Theme
{
    Default,
    Light,
    Dark,
}

/// <summary>The display that an in-process app is given.</summary>
internal sealed record DisplayOptions
{
    /// <summary>The panel's size before rotation.</summary>
    public Size Size { get; init; } = new(800, 480);

    public ColorFormat ColorFormat { get; init; } = ColorFormat.XRGB8888;

    public int Rotation { get; init; }

    /// <summary>0 keeps LV_DPI_DEF.</summary>
    public int Dpi { get; init; }

    public Theme Theme { get; init; }

    /// <summary>Bytes added to each row of the frame buffer, as some display controllers need.</summary>
    public int StridePadding { get; init; }

    public static Size ParseSize(string text)
    {
        if (
            text.Split('x', 'X', '×') is [var across, var down]
            && int.TryParse(across, CultureInfo.InvariantCulture, out var width)
            && int.TryParse(down, CultureInfo.InvariantCulture, out var height)
            && width is >= 1 and <= Frame.MaxSide
            && height is >= 1 and <= Frame.MaxSide
            && width * height <= Frame.MaxPixels
        )
        {
            return new(width, height);
        }

        throw new FormatException(
            $"use WIDTHxHEIGHT, such as 800x480, up to {Frame.MaxSide} a side and {Frame.MaxPixels >> 20} megapixels"
        );
    }
}
