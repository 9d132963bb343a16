using System.Buffers.Binary;
using System.Diagnostics;

namespace LvvSim.Targets.Remote;

/// <summary>The agent has no record of this session, so it has started anew.</summary>
internal sealed class RebootException() : IOException("the board rebooted");

/// <summary>One session of numbered requests, each repeated until its whole reply has come intact.</summary>
internal sealed class CheckedChannel(Wire wire)
{
    private const int HeaderSize = 5,
        MaxReply = 64 << 20;
    private const byte More = 0,
        Last = 1,
        NoSession = 2,
        Working = 3;

    /// <summary>How often a reply may come with gaps or mixed before the link counts as unusable.</summary>
    private const int MaxRounds = 60;

    private readonly ushort _session = (ushort)Random.Shared.Next();
    private ushort _sequence = (ushort)Random.Shared.Next();

    public bool LastWasWhole { get; private set; }

    /// <summary>
    /// Throws <see cref="TimeoutException"/> after <paramref name="patience"/> without an intact frame. With
    /// <paramref name="takeStart"/>, a reply with a gap is not repeated; what came before the gap is returned,
    /// unverified as a whole, and <see cref="LastWasWhole"/> is false.
    /// </summary>
    public byte[] Exchange(ReadOnlySpan<byte> request, TimeSpan patience, bool takeStart = false)
    {
        _sequence++;
        var parts = new Dictionary<int, byte[]>();
        // Enough for the request to go out and a first part to come back.
        var pause = TimeSpan.FromMilliseconds(60) + wire.Link.TimeToCarry(request.Length + 300);
        long heard = Stopwatch.GetTimestamp(),
            size = 0;
        var (rounds, sent) = (0, Send(request, 0));
        while (true)
        {
            var quiet = Stopwatch.GetElapsedTime(Math.Max(sent, wire.LastFrameByte));
            if (Stopwatch.GetElapsedTime(heard) > patience)
                throw new TimeoutException();
            if (quiet >= pause)
            {
                pause = TimeSpan.FromTicks(
                    Math.Max(pause.Ticks, Math.Min(pause.Ticks * 3 / 2, TimeSpan.FromMilliseconds(400).Ticks))
                );
                sent = Send(request, FirstGap(parts));
                continue;
            }

            if (wire.ReadFrame(pause - quiet) is not { Length: >= HeaderSize } frame)
                continue;
            heard = Stopwatch.GetTimestamp();
            if (BinaryPrimitives.ReadUInt16LittleEndian(frame) != _sequence || frame[4] == Working)
                continue;
            if (frame[4] == NoSession)
                throw new RebootException();
            if ((size += frame.Length) > MaxReply)
                throw new IOException($"the board's reply is over {MaxReply >> 20} MB");

            int number = BinaryPrimitives.ReadUInt16LittleEndian(frame.AsSpan(2));
            parts[number] = frame[HeaderSize..];
            if (frame[4] == More)
                continue;
            if (frame[4] != Last)
                throw new IOException("the agent speaks a newer protocol; update LvvSim");

            var gap = FirstGap(parts);
            LastWasWhole = gap > number;
            if (LastWasWhole && Join(parts, number + 1) is var reply && CheckedFrame.IsIntact(reply))
                return reply[..^CheckedFrame.CrcSize];
            if (takeStart && gap > 0 && gap <= number)
                return Join(parts, gap);
            if (++rounds > MaxRounds)
                throw new IOException($"the link is too noisy: a reply came damaged {MaxRounds} times");
            // Parts of different runs fit together only if nothing changed between them, which the whole reply's CRC tells.
            if (gap > number)
                parts.Clear();
            parts.Remove(number);
            sent = Send(request, FirstGap(parts));
        }
    }

    private static int FirstGap(Dictionary<int, byte[]> parts)
    {
        var number = 0;
        while (parts.ContainsKey(number))
            number++;
        return number;
    }

    private static byte[] Join(Dictionary<int, byte[]> parts, int count)
    {
        using var joined = new MemoryStream();
        for (var number = 0; number < count; number++)
            joined.Write(parts[number]);
        return joined.ToArray();
    }

    private long Send(ReadOnlySpan<byte> request, int firstWanted)
    {
        byte[] payload = [0, 0, 0, 0, 0, 0, .. request];
        BinaryPrimitives.WriteUInt16LittleEndian(payload, _session);
        BinaryPrimitives.WriteUInt16LittleEndian(payload.AsSpan(2), _sequence);
        BinaryPrimitives.WriteUInt16LittleEndian(payload.AsSpan(4), (ushort)firstWanted);
        wire.Link.Write(CheckedFrame.Encode(payload));
        return Stopwatch.GetTimestamp();
    }
}
