using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using LvvSim.Imaging;

namespace LvvSim.Targets.Native;

internal enum WorkerMessage : byte
{
    /// <summary>Its answer has the process that serves the test, and then why that is no copy, if it is none.</summary>
    Start = 0xa0,
    Call,
    Draw,
    Done,
    Refused,
    Died,

    /// <summary>This process cannot give a fresh app any more.</summary>
    Spent,

    /// <summary>Asks only whether the worker is up.</summary>
    Hello,

    /// <summary>In place of an answer: the app waits in a fake. It takes calls until it is told to go on.</summary>
    Stop,

    /// <summary>Carries the last requests, and is followed by the answer that the stop has put off.</summary>
    Resume,
}

/// <summary>Whether a worker is to give tests copies of the started app, where those would be true.</summary>
internal enum Copying
{
    Never,
    IfFaster,
    Always,

    /// <summary>Never, since a debugger watches the worker. The app stops there where it fails.</summary>
    Debugged,
}

/// <summary>Messages between a runner and its worker: a kind, a length and that many bytes. lvs_channel.c answers them.</summary>
internal sealed class WorkerChannel(Stream input, Stream output)
{
    /// <summary>A start carries the display and whether copies are wanted, and then the requests that prepare the app.</summary>
    public const int StartSize = 8 * sizeof(int);

    private const int HeaderSize = 5,
        MaxSize = 512 << 20,
        JoinedSize = 16 << 10;

    private byte[] _buffer = new byte[JoinedSize];

    public void Send(WorkerMessage kind, ReadOnlySpan<byte> payload)
    {
        var joined = HeaderSize + payload.Length <= JoinedSize;
        Span<byte> start = stackalloc byte[HeaderSize + (joined ? payload.Length : 0)];
        start[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(start[1..], payload.Length);
        if (joined)
            payload.CopyTo(start[HeaderSize..]);
        try
        {
            output.Write(start);
            if (!joined)
                output.Write(payload);
            output.Flush();
        }
        catch (ObjectDisposedException error)
        {
            // CliWrap closes the pipe to a child soon after that has ended.
            throw new IOException("the other process has ended", error);
        }
    }

    /// <summary>Tells the runner why the app cannot do as it asked.</summary>
    public void Send(LvvSimException error)
    {
        var lost = error as TargetLostException;
        var cause = lost?.Loss.Cause ?? LossCause.Stopped;
        var kind = lost is null ? WorkerMessage.Refused : WorkerMessage.Died;
        Send(kind, [(byte)cause, .. Encoding.UTF8.GetBytes(error.Message)]);
    }

    /// <summary>The payload is valid until the next call. The sides take turns, so nothing is read ahead.</summary>
    public WorkerMessage Receive(out ReadOnlyMemory<byte> payload)
    {
        var have = input.ReadAtLeast(_buffer, HeaderSize);
        var kind = (WorkerMessage)_buffer[0];
        var size = BinaryPrimitives.ReadInt32LittleEndian(_buffer.AsSpan(1));
        if (
            kind is < WorkerMessage.Start or > WorkerMessage.Resume
            || size is < 0 or > MaxSize
            || have > HeaderSize + size
        )
        {
            throw new IOException("the worker's reply is damaged");
        }

        if (_buffer.Length < HeaderSize + size)
            Array.Resize(ref _buffer, HeaderSize + size);
        input.ReadExactly(_buffer, have, HeaderSize + size - have);
        payload = _buffer.AsMemory(HeaderSize, size);
        return kind;
    }

    public static byte[] Pack(params ReadOnlySpan<int> numbers) => MemoryMarshal.AsBytes(numbers).ToArray();

    public static byte[] Pack(DisplayOptions display, Copying copying) =>
        Pack(
            display.Size.Width,
            display.Size.Height,
            (int)display.ColorFormat,
            display.Rotation,
            display.Dpi,
            (int)display.Theme,
            display.StridePadding,
            (int)copying
        );

    public static Copying UnpackCopying(ReadOnlySpan<byte> start) => (Copying)MemoryMarshal.Cast<byte, int>(start)[7];

    public static Loss UnpackLoss(ReadOnlySpan<byte> payload) =>
        new((LossCause)payload[0], Encoding.UTF8.GetString(payload[1..]));

    public static RawFrame UnpackFrame(ReadOnlySpan<byte> payload, SharedPixels pixels)
    {
        var numbers = MemoryMarshal.Cast<byte, int>(payload);
        return new(pixels.Read(numbers[4]), numbers[0], numbers[1], numbers[2], (ColorFormat)numbers[3]);
    }
}
