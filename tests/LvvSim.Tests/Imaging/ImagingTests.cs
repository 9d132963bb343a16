using System.Buffers.Binary;
using System.Drawing;
using System.IO.Hashing;
using LvvSim.Imaging;
using SixLabors.ImageSharp.Formats.Png;
using static SixLabors.ImageSharp.ImageExtensions;

namespace LvvSim.Tests.Imaging;

public class ImagingTests
{
    [Fact]
    public void Counting_agrees_with_a_plain_loop_for_any_size_tolerance_and_holes()
    {
        var random = new Random(1);
        for (var round = 0; round < 300; round++)
        {
            var (width, height, tolerance) = (random.Next(2, 70), random.Next(2, 20), random.Next(4) * random.Next(80));
            var expected = Paint(width, height, _ => (uint)random.Next());
            var actual = Paint(width, height, i =>
                expected.Pixels[i] ^ (uint)(random.Next(3) == 0 ? random.Next(256) << 8 * random.Next(3) : 0)
            );
            var holes = Enumerable
                .Range(0, random.Next(4))
                .Select(_ => new Rectangle(
                    random.Next(-5, width),
                    random.Next(1, height),
                    random.Next(1, 30),
                    random.Next(1, 9)
                ))
                .ToList();

            var compared = Enumerable
                .Range(0, width * height)
                .Where(i => !holes.Exists(hole => hole.Contains(i % width, i / width)))
                .ToList();
            var differing = compared.Count(i =>
                Enumerable
                    .Range(0, 3)
                    .Any(channel =>
                        Math.Abs((byte)(expected.Pixels[i] >> 8 * channel) - (byte)(actual.Pixels[i] >> 8 * channel))
                        > tolerance
                    )
            );
            Assert.Equal(new(differing, compared.Count), FrameComparer.Compare(expected, actual, tolerance, holes));
            Assert.Equal(differing, FrameComparer.Locate(expected, actual, tolerance, holes).Count());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_RGB565_colour_is_widened_alike_wherever_it_is_in_a_row(bool isSwapped)
    {
        // An odd width, so that each row has a tail that fills no vector.
        const int Width = 77;
        const int Height = ushort.MaxValue / Width + 1;
        var colors = Enumerable.Range(0, Width * Height).Select(i => (ushort)i).ToList();
        var bytes = colors.SelectMany(color =>
            BitConverter.GetBytes(isSwapped ? BinaryPrimitives.ReverseEndianness(color) : color)
        );
        var format = isSwapped ? ColorFormat.RGB565_SWAPPED : ColorFormat.RGB565;

        var frame = Frame.Decode([.. bytes], Width, Height, 2 * Width, format);

        Assert.Equal(colors.Select(Widened), frame.Pixels);
        Assert.Equal(uint.MaxValue, frame.Pixels[ushort.MaxValue]);

        static uint Widened(ushort color)
        {
            var red = color / 2048 * 2106 / 256;
            var green = color / 32 % 64 * 1037 / 256;
            var blue = color % 32 * 2106 / 256;
            return (uint)Color.FromArgb(red, green, blue).ToArgb();
        }
    }

    [Fact]
    public void Ignoring_everything_is_an_error_not_a_pass()
    {
        var frame = Paint(4, 4, _ => 0);
        Assert.Throws<BadInputException>(() =>
            FrameComparer.Compare(frame, frame, 0, [new(0, 0, 4, 2), new(-1, 2, 9, 9)])
        );
    }

    [Theory]
    [InlineData(PngColorType.Palette, PngBitDepth.Bit8, false)]
    [InlineData(PngColorType.Grayscale, PngBitDepth.Bit2, false)]
    [InlineData(PngColorType.Grayscale, PngBitDepth.Bit16, false)]
    [InlineData(PngColorType.GrayscaleWithAlpha, PngBitDepth.Bit8, true)]
    [InlineData(PngColorType.Rgb, PngBitDepth.Bit16, false)]
    [InlineData(PngColorType.RgbWithAlpha, PngBitDepth.Bit8, true)]
    public void References_may_be_any_kind_of_png(PngColorType type, PngBitDepth depth, bool interlaced)
    {
        var frame = Paint(13, 9, i => (uint)(i * 7 % 4) * 0x555555);
        using var image = Png.ToImage(frame);
        using var file = new MemoryStream();
        image.SaveAsPng(
            file,
            new()
            {
                ColorType = type,
                BitDepth = depth,
                InterlaceMethod = interlaced ? PngInterlaceMode.Adam7 : PngInterlaceMode.None,
            }
        );
        Shorthand.AssertSame(frame, Png.Decode(file.ToArray()));
    }

    [Fact]
    public void A_huge_size_is_refused_before_decoding()
    {
        var file = Png.Encode(Paint(2, 2, _ => 0));
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(16), 60_000);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(29), Crc32.HashToUInt32(file.AsSpan(12, 17)));
        Assert.Contains(
            "60000x2 is outside the limit",
            Assert.Throws<LvvSimException>(() => Png.Decode(file)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_png_is_an_error_or_the_same_picture()
    {
        var random = new Random(2);
        var frame = Paint(20, 20, _ => (uint)random.Next());
        var whole = Png.Encode(frame);
        Assert.Throws<LvvSimException>(() => Png.Decode("GIF89a and then enough bytes to pass for a header"u8));
        for (var round = 0; round < 400; round++)
        {
            var file = whole[..(round % 2 == 0 ? random.Next(whole.Length) : whole.Length)];
            if (round % 2 == 1)
                file[random.Next(file.Length)] ^= (byte)random.Next(1, 256);
            Frame? decoded = null;
            var error = Record.Exception(() => decoded = Png.Decode(file));
            if (decoded is null)
                Assert.IsType<LvvSimException>(error);
            else
                Shorthand.AssertSame(frame, decoded);
        }
    }

    [Fact]
    public void A_change_of_alpha_alone_shows()
    {
        var frame = Frame.Decode([0, 0, 255, 255, 0, 0, 255, 128], 2, 1, 8, ColorFormat.ARGB8888);
        Assert.Equal([0xffff0000, 0xff800000], frame.Pixels);
    }

    private static Frame Paint(int width, int height, Func<int, uint> color)
    {
        var frame = new Frame(width, height);
        for (var i = 0; i < frame.Pixels.Length; i++)
            frame.Pixels[i] = Frame.Opaque | color(i);
        return frame;
    }
}
