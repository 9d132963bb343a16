namespace LvvSim.Support;

/// <summary>Reads little-endian numbers in order. Running off the end throws <see cref="InvalidDataException"/>.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, int position = 0)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; private set; } = position;

    public readonly bool AtEnd => Position >= _bytes.Length;

    public byte Byte() => (uint)Position < (uint)_bytes.Length ? _bytes[Position++] : throw CutShort();

    public ReadOnlySpan<byte> Bytes(long count)
    {
        if (Position < 0 || count < 0 || count > _bytes.Length - Position)
            throw CutShort();
        Position += (int)count;
        return _bytes.Slice(Position - (int)count, (int)count);
    }

    public void Skip(long count) => Bytes(count);

    public ulong Number(int size)
    {
        var digits = Bytes(size);
        var value = 0UL;
        for (var i = digits.Length - 1; i >= 0; i--)
            value = value << 8 | digits[i];
        return value;
    }

    /// <summary>LEB128: seven bits a byte, lowest first.</summary>
    public ulong Variable(bool signed = false)
    {
        var (value, shift) = (0UL, 0);
        byte last;
        do
        {
            last = Byte();
            if (shift < 64)
                value |= (ulong)(last & 0x7f) << shift;
            shift += 7;
        } while (last >= 0x80);

        var isNegative = signed && shift < 64 && (last & 0x40) != 0;
        return isNegative ? value | ulong.MaxValue << shift : value;
    }

    /// <summary>The bytes before the next zero, which is skipped.</summary>
    public ReadOnlySpan<byte> Terminated()
    {
        var size = (uint)Position < (uint)_bytes.Length ? _bytes[Position..].IndexOf((byte)0) : -1;
        return size < 0 ? throw CutShort() : Bytes(size + 1)[..^1];
    }

    private static InvalidDataException CutShort() => new("its data is cut short");
}
