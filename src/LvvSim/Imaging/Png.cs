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
        using var essential = EssentialChunks(file);
        try
        {
            using var image = Image.Load<Bgra32>(PngOnly, essential);
            var frame = new Frame(image.Width, image.Height);
            image.CopyPixelDataTo(MemoryMarshal.AsBytes(frame.Pixels.AsSpan()));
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

    /// <summary>
    /// Keeps only what makes up the pixels. The decoder trusts chunk lengths, inflates text chunks without a
    /// limit, obeys a second header and accepts a file that is cut short.
    /// </summary>
    private static MemoryStream EssentialChunks(ReadOnlySpan<byte> file)
    {
        var kept = new MemoryStream(file.Length);
        kept.Write(file[..33]);
        var rest = file[33..];
        while (true)
        {
            var size = rest.Length < 12 ? long.MaxValue : 12L + BinaryPrimitives.ReadUInt32BigEndian(rest);
            if (size > rest.Length)
                throw new LvvSimException("the PNG is cut short");
            var type = rest[4..8];
            var isEnd = type.SequenceEqual("IEND"u8);
            if (isEnd || type.SequenceEqual("IDAT"u8) || type.SequenceEqual("PLTE"u8) || type.SequenceEqual("tRNS"u8))
                kept.Write(rest[..(int)size]);
            if (isEnd)
                break;
            rest = rest[(int)size..];
        }

        kept.Position = 0;
        return kept;
    }
}
