using System.Buffers.Binary;
using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LvvSim.Imaging;

/// <summary>A picture of the screen as the user sees it: opaque 0xFFRRGGBB pixels, row after row.</summary>
internal sealed class Frame
{
    public const int MaxSide = 8192;
    public const int MaxPixels = 16 << 20;
    public const uint Opaque = 0xff000000;

    // LVGL's factors for widening a channel, so that pictures saved by LVGL's own tests match.
    private const ushort FiveBitFactor = 2106;
    private const ushort SixBitFactor = 1037;

    [ThreadStatic]
    private static uint[]? _spare;

    public Frame(int width, int height)
    {
        CheckSize(width, height);
        (Width, Height) = (width, height);
        Pixels = _spare?.Length == width * height ? _spare : GC.AllocateUninitializedArray<uint>(width * height);
        _spare = null;
    }

    public int Width { get; }

    public int Height { get; }

    public uint[] Pixels { get; }

    public Rectangle Bounds => new(0, 0, Width, Height);

    public Span<uint> Row(int y) => Pixels.AsSpan(y * Width, Width);

    /// <summary>Sizes come from files and boards, so they are checked before anything is allocated.</summary>
    public static void CheckSize(long width, long height)
    {
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide || width * height > MaxPixels)
        {
            throw new LvvSimException(
                $"{width}x{height} is outside the limit of {MaxSide} pixels a side and {MaxPixels >> 20} megapixels"
            );
        }
    }

    /// <summary>Lets the thread's next frame have these pixels, which spares a full collection. Nobody may use this one again.</summary>
    public void Recycle() => _spare = Pixels;

    public Frame Crop(Rectangle area)
    {
        var part = new Frame(area.Width, area.Height);
        for (var y = 0; y < area.Height; y++)
            Row(area.Y + y).Slice(area.X, area.Width).CopyTo(part.Row(y));
        return part;
    }

    /// <summary>Leaves what a round panel shows.</summary>
    public void BlackenCorners()
    {
        var radius = Math.Min(Width, Height) / 2.0;
        for (var y = 0; y < Height; y++)
        {
            var fromMiddle = Math.Max(0, radius - Math.Min(y, Height - 1 - y) - 0.5);
            var cut = (int)Math.Round(radius - Math.Sqrt(radius * radius - fromMiddle * fromMiddle));
            Row(y)[..cut].Fill(Opaque);
            Row(y)[^cut..].Fill(Opaque);
        }
    }

    public static Frame Decode(ReadOnlySpan<byte> data, int width, int height, int stride, ColorFormat format)
    {
        CheckSize(width, height);
        var rowBytes = format.RowBytes(width);
        if (stride < rowBytes || (long)stride * (height - 1) + rowBytes > data.Length)
        {
            throw new LvvSimException(
                $"{data.Length} bytes with a stride of {stride} do not hold {width}x{height} of {format}"
            );
        }

        var frame = new Frame(width, height);
        for (var y = 0; y < height; y++)
            DecodeRow(data.Slice(y * stride, rowBytes), frame.Row(y), format);
        return frame;
    }

    /// <summary>Lays a see-through colour over black, so that a change of alpha alone still shows.</summary>
    public static uint OverBlack(uint argb)
    {
        var alpha = argb >> 24;
        return alpha == 255 ? argb : Rgb(Scale(argb >> 16), Scale(argb >> 8), Scale(argb));

        uint Scale(uint channel) => ((channel & 255) * alpha + 127) / 255;
    }

    private static void DecodeRow(ReadOnlySpan<byte> from, Span<uint> to, ColorFormat format)
    {
        switch (format)
        {
            case ColorFormat.XRGB8888 or ColorFormat.ARGB8888_PREMULTIPLIED:
                MakeOpaque(MemoryMarshal.Cast<byte, uint>(from), to);
                break;
            case ColorFormat.ARGB8888:
                var words = MemoryMarshal.Cast<byte, uint>(from);
                for (var x = 0; x < to.Length; x++)
                    to[x] = OverBlack(words[x]);
                break;
            case ColorFormat.RGB888:
                for (var x = 0; x < to.Length; x++)
                    to[x] = Rgb(from[3 * x + 2], from[3 * x + 1], from[3 * x]);
                break;
            case ColorFormat.RGB565 or ColorFormat.RGB565_SWAPPED:
                Widen565(MemoryMarshal.Cast<byte, ushort>(from), to, format == ColorFormat.RGB565_SWAPPED);
                break;
            case ColorFormat.AL88:
                for (var x = 0; x < to.Length; x++)
                    to[x] = OverBlack((uint)from[2 * x + 1] << 24 | from[2 * x] * 0x010101u);
                break;
            case ColorFormat.L8:
                for (var x = 0; x < to.Length; x++)
                    to[x] = Opaque | from[x] * 0x010101u;
                break;
            case ColorFormat.RGB332:
                for (var x = 0; x < to.Length; x++)
                    to[x] = From332(from[x]);
                break;
            case ColorFormat.MONO8:
                for (var x = 0; x < to.Length; x++)
                    to[x] = (from[x] & 1) != 0 ? uint.MaxValue : Opaque;
                break;
            default:
                for (var x = 0; x < to.Length; x++)
                    to[x] = (from[x / 8] << x % 8 & 0x80) != 0 ? uint.MaxValue : Opaque;
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MakeOpaque(ReadOnlySpan<uint> from, Span<uint> to)
    {
        var source = MemoryMarshal.Cast<uint, Vector<uint>>(from);
        var result = MemoryMarshal.Cast<uint, Vector<uint>>(to)[..source.Length];
        for (var i = 0; i < source.Length; i++)
            result[i] = source[i] | new Vector<uint>(Opaque);
        for (var x = source.Length * Vector<uint>.Count; x < to.Length; x++)
            to[x] = from[x] | Opaque;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen565(ReadOnlySpan<ushort> from, Span<uint> to, bool isSwapped)
    {
        var source = MemoryMarshal.Cast<ushort, Vector<ushort>>(from);
        var result = MemoryMarshal.Cast<uint, Vector<uint>>(to);
        for (var i = 0; i < source.Length; i++)
        {
            var pixels = isSwapped ? source[i] << 8 | source[i] >> 8 : source[i];
            var red = (pixels >> 11) * FiveBitFactor >> 8;
            var green = (pixels << 5 >> 10) * SixBitFactor >> 8;
            var blue = (pixels << 11 >> 11) * FiveBitFactor >> 8;
            Vector.Widen(red, out var firstReds, out var lastReds);
            Vector.Widen(green << 8 | blue, out var firstRest, out var lastRest);
            result[2 * i] = new Vector<uint>(Opaque) | firstReds << 16 | firstRest;
            result[2 * i + 1] = new Vector<uint>(Opaque) | lastReds << 16 | lastRest;
        }

        for (var x = source.Length * Vector<ushort>.Count; x < to.Length; x++)
            to[x] = From565(isSwapped ? BinaryPrimitives.ReverseEndianness(from[x]) : from[x]);
    }

    private static uint From565(uint pixel) =>
        Rgb(
            (pixel >> 11) * FiveBitFactor >> 8,
            (pixel >> 5 & 63) * SixBitFactor >> 8,
            (pixel & 31) * FiveBitFactor >> 8
        );

    private static uint From332(uint pixel) =>
        Rgb((pixel >> 5) * 255 / 7, (pixel >> 2 & 7) * 255 / 7, (pixel & 3) * 85);

    private static uint Rgb(uint red, uint green, uint blue) => Opaque | red << 16 | green << 8 | blue;
}
