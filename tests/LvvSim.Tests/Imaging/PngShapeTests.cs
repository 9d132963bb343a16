using LvvSim.Imaging;

namespace LvvSim.Tests.Imaging;

public sealed class PngShapeTests : IDisposable
{
    // An encoder that shares nothing with the decoder. Each pixel's grey is its number.
    private const string Encoder = """
        import struct, zlib

        def chunk(kind, data):
            return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

        def write(name, width, height, interlaced, piece, lost=0):
            adam7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
            rows = b"".join(
                bytes([0] + [y * width + x for x in range(left, width, across)])
                for left, top, across, down in (adam7 if interlaced else [(0, 0, 1, 1)]) if left < width
                for y in range(top, height, down))
            data = zlib.compress(rows[:len(rows) - lost])
            with open(name, "wb") as file:
                file.write(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, interlaced)))
                file.write(b"".join(chunk(b"IDAT", data[at:at + piece]) for at in range(0, len(data), piece)))
                file.write(chunk(b"IDAT", b"") + chunk(b"IEND", b""))

        for width in range(1, 11):
            for height in range(1, 11):
                for interlaced in (0, 1):
                    for piece in (1, 999):
                        write(f"{width}-{height}-{interlaced}-{piece}.png", width, height, interlaced, piece)
        write("short", 9, 9, 0, 999, lost=10)
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_size_interlacing_and_split_of_the_data_is_read()
    {
        _folder.Exec("python3", "-c", Encoder).Expect(0);
        var files = Directory.GetFiles(_folder.Root, "*.png");
        Assert.Equal(400, files.Length);
        foreach (var frame in files.Select(Png.Load))
            Assert.Equal(frame.Pixels.Select((_, number) => Frame.Opaque | (uint)number * 0x010101), frame.Pixels);
        var error = Assert.Throws<LvvSimException>(() => Png.Load(_folder["short"]));
        Assert.Contains("rows are missing", error.Message, StringComparison.Ordinal);
    }
}
