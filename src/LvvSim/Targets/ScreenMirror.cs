using System.Globalization;
using System.Text;
using LvvSim.Imaging;

namespace LvvSim.Targets;

/// <summary>
/// The host's copy of a board's screen. The board is told the hash of each band of it and sends only the bands
/// that differ, so a stale or half-updated copy costs bytes but never gives a wrong picture.
/// </summary>
internal sealed class ScreenMirror
{
    private const int Bands = 32,
        ShortRun = 63;

    private readonly int _width,
        _height,
        _unitsPerRow,
        _step,
        _size;
    private readonly ColorFormat _format;

    /// <summary>A unit is a pixel, or a byte of a one-bit format.</summary>
    private readonly uint[] _units;

    public ScreenMirror(int width, int height, ColorFormat format)
    {
        Frame.CheckSize(width, height);
        (_width, _height, _format) = (width, height, format);
        _step = (format.Bits() + 7) / 8;
        _size = format == ColorFormat.XRGB8888 ? 3 : _step;
        _unitsPerRow = format.RowBytes(width) / _step;
        _units = new uint[_unitsPerRow * height];
    }

    public bool Fits(int width, int height, ColorFormat format) =>
        (width, height, format) == (_width, _height, _format);

    public string Hashes()
    {
        var hashes = new StringBuilder();
        var bandSize = (_height + Bands - 1) / Bands * _unitsPerRow;
        for (var band = 0; band < Bands; band++)
        {
            var hash = 0u;
            for (var i = band * bandSize; i < Math.Min((band + 1) * bandSize, _units.Length); i++)
            {
                hash = (hash ^ _units[i]) * 0x9e3779b1 + 1;
                hash = (hash ^ hash >> 15) * 0x85ebca6b;
                hash ^= hash >> 13;
            }

            hashes.Append(CultureInfo.InvariantCulture, $"{hash:x8}");
        }

        return hashes.ToString();
    }

    /// <summary>Applies as much as there is. False if the data is malformed or ends before its end mark.</summary>
    public bool Apply(ReadOnlySpan<byte> data)
    {
        var reader = new Reader(data);
        Span<uint> cache = stackalloc uint[64];
        var previous = 0u;
        while (reader.TryRead(2, out var rows))
        {
            if (rows == 0)
                return reader.TryRead(1, out var drawn)
                    && (
                        drawn == 1
                            ? reader.IsDone
                            : throw new LvvSimException("the board did not draw its whole screen")
                    );
            if (!reader.TryRead(2, out var top) || top + rows > _height)
                return false;
            if (
                !ApplyRows(
                    ref reader,
                    _units.AsSpan((int)top * _unitsPerRow, (int)rows * _unitsPerRow),
                    cache,
                    ref previous
                )
            )
                return false;
        }

        return false;
    }

    public Frame ToFrame()
    {
        var bytes = new byte[_units.Length * _step];
        for (var i = 0; i < bytes.Length; i++)
            bytes[i] = (byte)(_units[i / _step] >> 8 * (i % _step));
        return Frame.Decode(bytes, _width, _height, _unitsPerRow * _step, _format);
    }

    private bool ApplyRows(ref Reader reader, Span<uint> units, scoped Span<uint> cache, ref uint previous)
    {
        for (var at = 0; at < units.Length; previous = units[at - 1])
        {
            if (!reader.TryRead(1, out var op))
                return false;
            var (kind, length) = (op >> 6, (long)(op & ShortRun));
            if (kind == 2)
            {
                units[at++] = cache[(int)length];
                continue;
            }

            for (var (shift, more) = (0, kind < 2 && length == ShortRun); more; shift += 7)
            {
                if (shift > 28 || !reader.TryRead(1, out var extra))
                    return false;
                length += (long)(extra & 0x7f) << shift;
                more = extra >= 0x80;
            }

            if (++length > units.Length - at || (kind == 1 && at < _unitsPerRow))
                return false;
            for (var end = at + length; at < end; at++)
            {
                if (kind < 2)
                    units[at] = kind == 0 ? previous : units[at - _unitsPerRow];
                else if (reader.TryRead(_size, out var value))
                    units[at] = cache[(int)(value * 0x9e3779b1 >> 26)] = value;
                else
                    return false;
            }
        }

        return true;
    }

    private ref struct Reader(ReadOnlySpan<byte> data)
    {
        private ReadOnlySpan<byte> _rest = data;

        public readonly bool IsDone => _rest.IsEmpty;

        public bool TryRead(int size, out uint value)
        {
            value = 0;
            if (_rest.Length < size)
                return false;
            for (var i = size - 1; i >= 0; i--)
                value = value << 8 | _rest[i];
            _rest = _rest[size..];
            return true;
        }
    }
}
