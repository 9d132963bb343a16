using System.Buffers.Binary;
using System.Runtime.InteropServices;
using LvvSim.Support;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace LvvSim.Imaging;

internal static class Png
{
    private const int MaxFileBytes = 160 << 20;

    // This version of ImageSharp has flaws with crafted files, so no other decoder is registered.
    private static readonly SixLabors.ImageSharp.Configuration PngOnly = new(new PngConfigurationModule());

    private static ReadOnlySpan<byte> Start =>
        [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 13, 0x49, 0x48, 0x44, 0x52];

    public static void Save(Frame frame, string path) => AtomicFile.Write(path, Encode(frame));

    public static byte[] Encode(Frame frame)
    {
        using var image = ToImage(frame);
        using var stream = new MemoryStream();
        image.Save(
            stream,
            new PngEncoder
            {
                ColorType = PngColorType.Rgb,
                BitDepth = PngBitDepth.Bit8,
                FilterMethod = PngFilterMethod.Up,
            }
        );
        return stream.ToArray();
    }

    public static Image<Bgra32> ToImage(Frame frame) =>
        Image.LoadPixelData<Bgra32>(PngOnly, MemoryMarshal.AsBytes(frame.Pixels.AsSpan()), frame.Width, frame.Height);

    public static Frame Load(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MaxFileBytes)
                throw new LvvSimException($"it is over {MaxFileBytes >> 20} MB");
            return Decode(File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is LvvSimException or IOException or UnauthorizedAccessException)
        {
            throw new LvvSimException($"cannot read {Words.ShortPath(path)}: {error.Message}", error);
        }
    }

    public static Frame Decode(ReadOnlySpan<byte> file)
    {
        if (file.StartsWith("version https://git-lfs"u8))
            throw new LvvSimException("it is a Git LFS pointer; run `git lfs pull`");
        if (file.Length < 33 || !file.StartsWith(Start))
            throw new LvvSimException("it is not a PNG file");
        Frame.CheckSize(
            BinaryPrimitives.ReadUInt32BigEndian(file[16..]),
            BinaryPrimitives.ReadUInt32BigEndian(file[20..])
        );
        try
        {
            var png = new PngParts(file);
            var frame = png.IsInterlaced ? DecodePasses(png) : DecodePlain(png.Passes.Single().File);
            if (frame.Pixels.AsSpan().ContainsAnyInRange(0u, Frame.Opaque - 1))
            {
                foreach (ref var pixel in frame.Pixels.AsSpan())
                    pixel = Frame.OverBlack(pixel);
            }

            return frame;
        }
        catch (Exception error) when (error is not LvvSimException)
        {
            throw new LvvSimException($"the PNG is damaged ({error.Message})", error);
        }
    }

    private static Frame DecodePasses(PngParts png)
    {
        var frame = new Frame(png.Width, png.Height);
        foreach (var (grid, file) in png.Passes)
        {
            var pass = DecodePlain(file);
            for (var y = 0; y < pass.Height; y++)
            {
                var row = (grid.Top + y * grid.StepY) * frame.Width + grid.Left;
                for (var x = 0; x < pass.Width; x++)
                    frame.Pixels[row + x * grid.StepX] = pass.Pixels[y * pass.Width + x];
            }
        }

        return frame;
    }

    private static Frame DecodePlain(MemoryStream file)
    {
        using var image = Image.Load<Bgra32>(PngOnly, file);
        var frame = new Frame(image.Width, image.Height);
        image.CopyPixelDataTo(MemoryMarshal.AsBytes(frame.Pixels.AsSpan()));
        return frame;
    }
}
