using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace LvvSim.Targets.Remote;

/// <summary>Sorts what a board sends into checked frames, plain replies and the log text that shares the line.</summary>
internal sealed class Wire(IByteLink link)
{
    private const byte Stx = 0x02,
        Etx = 0x03;
    private const int MaxFrame = 64 << 10,
        MaxLogLine = 4 << 10,
        MaxPlainReply = 64 << 20,
        MaxLogLines = 10_000;

    private static readonly TimeSpan AbortCheck = TimeSpan.FromMilliseconds(50);

    private readonly byte[] _buffer = new byte[16 << 10];
    private readonly List<byte> _text = [],
        _frame = [];
    private readonly Queue<string> _logs = new();
    private int _at,
        _count;
    private bool _inFrame,
        _logsLost;
    private volatile Loss? _abortReason;

    public IByteLink Link => link;

    public long BytesReceived { get; private set; }

    /// <summary>Of those, the ones that are neither printable ASCII nor a line's end.</summary>
    public long OddBytes { get; private set; }

    /// <summary>When a byte that could be part of a frame last came, as a <see cref="Stopwatch"/> timestamp.</summary>
    public long LastFrameByte { get; private set; }

    /// <summary>Set from any thread to end the wait in progress.</summary>
    public Loss? AbortReason
    {
        get => _abortReason;
        set => _abortReason = value;
    }

    public void Reopen()
    {
        EndLine();
        (_at, _count, _inFrame) = (0, 0, false);
        link.Open();
    }

    public void SendPlain(ReadOnlySpan<byte> json) =>
        link.Write(link.Framing == PlainFraming.Lines ? [.. json, (byte)'\n'] : [Stx, .. json, Etx]);

    /// <summary>The next intact frame, or null if none came in time.</summary>
    public byte[]? ReadFrame(TimeSpan timeout)
    {
        var started = Stopwatch.GetTimestamp();
        while (Fill(timeout - Stopwatch.GetElapsedTime(started)))
        {
            if (_buffer.AsSpan(_at, _count - _at).ContainsAnyInRange((byte)0x80, (byte)0xff))
                LastFrameByte = Stopwatch.GetTimestamp();
            while (_at < _count)
            {
                if (Take(_buffer[_at++]) is { } frame)
                    return frame;
            }
        }

        return null;
    }

    /// <summary>The next reply in LVV's framing, or null once the board has been silent for <paramref name="timeout"/>.</summary>
    public byte[]? ReadPlain(TimeSpan timeout)
    {
        var (start, end) = link.Framing == PlainFraming.Lines ? ((byte)'{', (byte)'\n') : (Stx, Etx);
        List<byte>? reply = null;
        // Log text is no sign of life; a reply that is still arriving is.
        var since = Stopwatch.GetTimestamp();
        while (Fill(timeout - Stopwatch.GetElapsedTime(since)))
        {
            if (reply is not null)
                since = Stopwatch.GetTimestamp();
            while (_at < _count)
            {
                var next = _buffer[_at++];
                if (next == start && (next == Stx || (reply is null && _text.Count == 0)))
                    reply = next == Stx ? [] : [next];
                else if (reply is null)
                    Take(next);
                else if (next == end)
                    return [.. reply];
                else if (reply.Count < MaxPlainReply)
                    reply.Add(next);
                else
                    throw new IOException($"the board's reply is over {MaxPlainReply >> 20} MB");
            }
        }

        return null;
    }

    /// <summary>False if the board fell silent first.</summary>
    public bool ReadRaw(Span<byte> into, TimeSpan silence)
    {
        while (!into.IsEmpty && Fill(silence))
        {
            var size = Math.Min(into.Length, _count - _at);
            _buffer.AsSpan(_at, size).CopyTo(into);
            _at += size;
            into = into[size..];
        }

        return into.IsEmpty;
    }

    /// <summary>Lets time pass, keeping the log text that comes.</summary>
    public void Idle(TimeSpan time)
    {
        var started = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(started) < time)
            ReadFrame(time - Stopwatch.GetElapsedTime(started));
    }

    public void AddLog(string line)
    {
        _logs.Enqueue(line);
        _logsLost |= _logs.Count > MaxLogLines && _logs.TryDequeue(out _);
    }

    public LogBatch TakeLogs()
    {
        var batch = new LogBatch([.. _logs], _logsLost);
        _logs.Clear();
        _logsLost = false;
        return batch;
    }

    public void EndLine()
    {
        var line = Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(_text));
        _text.Clear();
        // A late answer to the opening ping is not the app's log.
        if (line.Trim() != "" && !line.StartsWith("{\"version\":", StringComparison.Ordinal))
            AddLog(line);
    }

    private byte[]? Take(byte next)
    {
        if (next == CheckedFrame.Start)
        {
            _inFrame = true;
            _frame.Clear();
        }
        else if (next == CheckedFrame.End)
        {
            // Without its start, a frame's bytes went to the text.
            while (!_inFrame && _text is [.., >= 0x80])
                _text.RemoveAt(_text.Count - 1);
            var frame = _inFrame ? CheckedFrame.Decode(CollectionsMarshal.AsSpan(_frame)) : null;
            _inFrame = false;
            return frame;
        }
        else if (_inFrame && next >= 0x80)
        {
            _frame.Add(next);
            _inFrame = _frame.Count < MaxFrame;
        }
        else if (next is (byte)'\n' or (byte)'\r' or Stx or Etx)
        {
            EndLine();
        }
        else
        {
            _text.Add(next);
            if (_text.Count >= MaxLogLine)
                EndLine();
        }

        return null;
    }

    private bool Fill(TimeSpan timeout)
    {
        var started = Stopwatch.GetTimestamp();
        while (_at == _count)
        {
            if (_abortReason is { } reason)
                throw new TargetLostException(reason);
            var left = timeout - Stopwatch.GetElapsedTime(started);
            if (left <= TimeSpan.Zero)
                return false;
            (_at, _count) = (0, link.Read(_buffer, left < AbortCheck ? left : AbortCheck));
            BytesReceived += _count;
            foreach (var next in _buffer.AsSpan(0, _count))
                OddBytes += next is (>= 0x20 and < 0x7f) or 0x09 or 0x0a or 0x0d or 0x1b ? 0 : 1;
        }

        return true;
    }
}
