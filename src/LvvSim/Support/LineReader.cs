namespace LvvSim.Support;

/// <summary>Reads lines of bytes, up to 64 MB each.</summary>
internal sealed class LineReader(Stream stream)
{
    private const int MaxLine = 64 << 20;

    private byte[] _buffer = new byte[16 << 10];
    private int _start,
        _end;

    /// <summary>False at the end of the stream. The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlyMemory<byte> line)
    {
        var searched = 0;
        while (true)
        {
            var length = _buffer.AsSpan(_start + searched, _end - _start - searched).IndexOf((byte)'\n');
            if (length >= 0)
            {
                line = _buffer.AsMemory(_start, searched + length);
                _start += searched + length + 1;
                return true;
            }

            searched = _end - _start;
            if (searched >= MaxLine)
                throw new IOException($"a line is over {MaxLine >> 20} MB");
            if (_start > 0)
                _buffer.AsSpan(_start, searched).CopyTo(_buffer);
            (_start, _end) = (0, searched);
            if (_end == _buffer.Length)
                Array.Resize(ref _buffer, _buffer.Length * 2);
            var read = stream.Read(_buffer, _end, _buffer.Length - _end);
            _end += read;
            if (read > 0)
                continue;
            line = default;
            return false;
        }
    }
}
