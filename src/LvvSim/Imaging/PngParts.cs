using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace LvvSim.Imaging;

/// <summary>The pixels that one pass of a PNG holds.</summary>
internal readonly record struct PngGrid(int Left, int Top, int StepX, int StepY);

/// <summary>
/// Checks a PNG, and rewrites it as files of the plainest kind: no interlacing, one chunk of data of the right
/// size, and nothing else but colours. On anything else the decoder may spin, trust a wrong length, inflate
/// without a limit or make up missing rows.
/// </summary>
internal sealed class PngParts
{
    private const int SignatureSize = 8;
    private const int ChunkOverhead = 12;
    private const int InterlaceAt = 12;

    private static readonly PngGrid[] Adam7 =
    [
        new(0, 0, 8, 8),
        new(4, 0, 8, 8),
        new(0, 4, 4, 8),
        new(2, 0, 4, 4),
        new(0, 2, 2, 4),
        new(1, 0, 2, 2),
        new(0, 1, 1, 2),
    ];

    private readonly byte[] _signature;
    private readonly byte[] _header;
    private readonly byte[] _colors;
    private readonly byte[] _data;

    /// <param name="file">Starts with a signature and a header.</param>
    public PngParts(ReadOnlySpan<byte> file)
    {
        _signature = file[..SignatureSize].ToArray();
        _header = file.Slice(SignatureSize + 8, InterlaceAt + 1).ToArray();
        using var colors = new MemoryStream();
        using var data = new MemoryStream();
        var rest = file[SignatureSize..];
        while (true)
        {
            var chunk = TakeChunk(ref rest);
            var type = chunk[4..8];
            if (type.SequenceEqual("IEND"u8))
                break;
            if (type.SequenceEqual("IDAT"u8))
                data.Write(chunk[8..^4]);
            else if (type.SequenceEqual("PLTE"u8) || type.SequenceEqual("tRNS"u8))
                colors.Write(chunk);
        }

        (_colors, _data) = (colors.ToArray(), data.ToArray());
    }

    public int Width => BinaryPrimitives.ReadInt32BigEndian(_header);

    public int Height => BinaryPrimitives.ReadInt32BigEndian(_header.AsSpan(4));

    public bool IsInterlaced =>
        _header[InterlaceAt] switch
        {
            0 => false,
            1 => true,
            _ => throw new InvalidDataException("its interlacing is unknown"),
        };

    /// <summary>One file for each pass that has pixels.</summary>
    public IEnumerable<(PngGrid Grid, MemoryStream File)> Passes
    {
        get
        {
            using var rows = new ZLibStream(new MemoryStream(_data), CompressionMode.Decompress);
            foreach (var grid in IsInterlaced ? Adam7 : [new(0, 0, 1, 1)])
            {
                var width = (Width - grid.Left + grid.StepX - 1) / grid.StepX;
                var height = (Height - grid.Top + grid.StepY - 1) / grid.StepY;
                if (width > 0 && height > 0)
                    yield return (grid, Plain(rows, width, height));
            }
        }
    }

    private int BitsPerPixel =>
        (_header[9], _header[8]) switch
        {
            (0, 1 or 2 or 4 or 8 or 16) or (3, 1 or 2 or 4 or 8) => _header[8],
            (4, 8 or 16) => 2 * _header[8],
            (2, 8 or 16) => 3 * _header[8],
            (6, 8 or 16) => 4 * _header[8],
            _ => throw new InvalidDataException("its colour type or depth is unknown"),
        };

    private static ReadOnlySpan<byte> TakeChunk(scoped ref ReadOnlySpan<byte> rest)
    {
        var size =
            rest.Length < ChunkOverhead
                ? long.MaxValue
                : ChunkOverhead + (long)BinaryPrimitives.ReadUInt32BigEndian(rest);
        if (size > rest.Length)
            throw new LvvSimException("the PNG is cut short");
        var chunk = rest[..(int)size];
        rest = rest[(int)size..];
        var isCritical = char.IsAsciiLetterUpper((char)chunk[4]);
        if (isCritical && Crc32.HashToUInt32(chunk[4..^4]) != BinaryPrimitives.ReadUInt32BigEndian(chunk[^4..]))
            throw new InvalidDataException("a checksum is wrong");
        return chunk;
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> type, ReadOnlySpan<byte> content)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, content.Length);
        file.Write(number);
        file.Write(type);
        file.Write(content);
        var checksum = new Crc32();
        checksum.Append(type);
        checksum.Append(content);
        BinaryPrimitives.WriteUInt32BigEndian(number, checksum.GetCurrentHashAsUInt32());
        file.Write(number);
    }

    private MemoryStream Plain(Stream rows, int width, int height)
    {
        // Each row starts with the number of its filter.
        var row = new byte[1 + (width * BitsPerPixel + 7) / 8];
        using var data = new MemoryStream();
        using (var packer = new ZLibStream(data, CompressionLevel.Fastest, leaveOpen: true))
        {
            for (var y = 0; y < height; y++)
            {
                if (rows.ReadAtLeast(row, row.Length, throwOnEndOfStream: false) < row.Length)
                    throw new InvalidDataException("rows are missing");
                packer.Write(row);
            }
        }

        var header = _header.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        header[InterlaceAt] = 0;
        var file = new MemoryStream();
        file.Write(_signature);
        WriteChunk(file, "IHDR"u8, header);
        file.Write(_colors);
        WriteChunk(file, "IDAT"u8, data.GetBuffer().AsSpan(0, (int)data.Length));
        WriteChunk(file, "IEND"u8, []);
        file.Position = 0;
        return file;
    }
}
