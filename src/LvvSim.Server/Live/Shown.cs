using LvvSim.Imaging;
using SixLabors.ImageSharp.Formats.Jpeg;

namespace LvvSim.Server.Live;

/// <summary>A frame that a target showed. It is encoded at most once, by whichever viewer wants it first.</summary>
internal sealed class Shown(long number, Frame frame, TimeSpan time)
{
    private readonly Lazy<byte[]> _png = new(() => Imaging.Png.Encode(frame)),
        _jpeg =
            new(() =>
            {
                using var image = Imaging.Png.ToImage(frame);
                using var stream = new MemoryStream();
                image.Save(stream, new JpegEncoder { Quality = 80 });
                return stream.ToArray();
            });

    public long Number => number;

    public Frame Frame => frame;

    public TimeSpan Time => time;

    public byte[] Png => _png.Value;

    public byte[] Jpeg => _jpeg.Value;
}
