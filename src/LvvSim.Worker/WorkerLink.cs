using LvvSim.Targets.Native;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Worker;

/// <summary>A worker's ways to its runner: the channel, and the file that takes what the app prints.</summary>
internal sealed class WorkerLink(Stream input, Stream output, SafeFileHandle printed, LogSink log)
{
    public WorkerChannel Channel { get; } = new(input, output);

    public LogSink Log => log;

    /// <summary>The channel's file descriptors, which Windows lacks.</summary>
    public int Input => Descriptor(input);

    /// <inheritdoc cref="Input"/>
    public int Output => Descriptor(output);

    public long PrintedSize => RandomAccess.GetLength(printed);

    /// <summary>Returns how many bytes of the runner's have come, or 0 if it has gone.</summary>
    public int Read(Span<byte> bytes)
    {
        try
        {
            return input.Read(bytes);
        }
        catch (IOException)
        {
            return 0;
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            output.Write(bytes);
        }
        catch (IOException)
        {
            // The next read tells that the runner has gone.
        }
    }

    public byte[] PrintedSince(long offset)
    {
        var bytes = new byte[PrintedSize - offset];
        return bytes[..RandomAccess.Read(printed, bytes, offset)];
    }

    private static int Descriptor(Stream stream) => (int)((FileStream)stream).SafeFileHandle.DangerousGetHandle();
}
