using System.Buffers.Binary;
using System.IO.Hashing;

namespace LvvSim.Targets.Remote;

/// <summary>The coding of checked frames: a CRC-32, then seven bits a byte with the top bit set (docs/protocol.md).</summary>
internal static class CheckedFrame
{
    public const byte Start = 0x0e,
        End = 0x0f;
    public const int CrcSize = 4;

    public static byte[] Encode(ReadOnlySpan<byte> payload)
    {
        byte[] bytes = [.. payload, .. Crc32.Hash(payload)];
        var coded = new List<byte>(bytes.Length * 8 / 7 + 3) { Start };
        int bits = 0,
            count = 0;
        foreach (var next in bytes)
        {
            bits |= next << count;
            for (count += 8; count >= 7; count -= 7, bits >>= 7)
                coded.Add((byte)(bits | 0x80));
        }

        if (count > 0)
            coded.Add((byte)(bits | 0x80));
        coded.Add(End);
        return [.. coded];
    }

    /// <summary>Takes what stood between the start and the end. Null if it was damaged.</summary>
    public static byte[]? Decode(ReadOnlySpan<byte> coded)
    {
        var bytes = new byte[coded.Length * 7 / 8];
        int bits = 0,
            count = 0,
            size = 0;
        foreach (var next in coded)
        {
            bits |= (next & 0x7f) << count;
            if ((count += 7) < 8)
                continue;
            bytes[size++] = (byte)bits;
            (bits, count) = (bits >> 8, count - 8);
        }

        return IsIntact(bytes) ? bytes[..^CrcSize] : null;
    }

    /// <summary>True if the bytes end with the CRC of those before.</summary>
    public static bool IsIntact(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= CrcSize
        && Crc32.HashToUInt32(bytes[..^CrcSize]) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[^CrcSize..]);
}
