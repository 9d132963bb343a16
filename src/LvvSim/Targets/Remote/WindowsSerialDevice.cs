using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LvvSim.Targets.Remote;

/// <summary>
/// Plain blocking calls. Polling System.IO.Ports would cost Windows' 16 ms of sleep at each request, and its writes
/// never end under Wine.
/// </summary>
internal sealed partial class WindowsSerialDevice : ISerialDevice
{
    private const uint Binary = 0x1;
    private const uint DtrOn = 0x10;
    private const uint RtsOn = 0x1000;
    private const int BufferSize = 64 << 10;

    private readonly SafeFileHandle _port;
    private readonly uint _writeLimit;
    private bool _dtr;

    public WindowsSerialDevice(SerialSource source)
    {
        // Only COM1 to COM9 open by their bare names.
        var path = source.Port.StartsWith('\\') ? source.Port : @"\\.\" + source.Port;
        _port = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        _writeLimit = (uint)source.Board.StallTimeout.TotalMilliseconds;
        _dtr = source.Dtr;
        var settings = new Settings { Size = Marshal.SizeOf<Settings>() };
        try
        {
            Check(GetCommState(_port, ref settings));
            settings.Baud = source.Baud;
            settings.Flags = Binary | (source.Dtr ? DtrOn : 0) | (source.Rts ? RtsOn : 0);
            (settings.ByteSize, settings.Parity, settings.StopBits) = (8, 0, 0);
            Check(SetCommState(_port, in settings));
            // Only a wish, which a driver may ignore.
            _ = SetupComm(_port, BufferSize, BufferSize);
            SetTimeouts(TimeSpan.Zero);
        }
        catch (IOException)
        {
            _port.Dispose();
            throw;
        }
    }

    private enum LineChange
    {
        SetRts = 3,
        ClearRts,
        SetDtr,
        ClearDtr,
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Check(WriteFile(_port, bytes, bytes.Length, out var written, 0));
        if (written < bytes.Length)
            throw new TimeoutException();
    }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        SetTimeouts(timeout);
        Check(ReadFile(_port, buffer, buffer.Length, out var count, 0));
        return count;
    }

    public void SetDtr(bool on)
    {
        Check(EscapeCommFunction(_port, on ? LineChange.SetDtr : LineChange.ClearDtr));
        _dtr = on;
    }

    public void SetRts(bool on)
    {
        Check(EscapeCommFunction(_port, on ? LineChange.SetRts : LineChange.ClearRts));
        // usbser.sys sends the lines to the adapter only when DTR is set.
        SetDtr(_dtr);
    }

    public void Dispose() => _port.Dispose();

    private static void Check(int result)
    {
        if (result == 0)
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    /// <summary>With the first two at their greatest, a read ends at the first bytes or after the third.</summary>
    private void SetTimeouts(TimeSpan read)
    {
        var readLimit = (uint)Math.Clamp(read.TotalMilliseconds, 1, int.MaxValue);
        Check(SetCommTimeouts(_port, [uint.MaxValue, uint.MaxValue, readLimit, 0, _writeLimit]));
    }

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int GetCommState(SafeFileHandle port, ref Settings settings);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int SetCommState(SafeFileHandle port, in Settings settings);

    [LibraryImport("kernel32")]
    private static partial int SetupComm(SafeFileHandle port, int inputSize, int outputSize);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int SetCommTimeouts(SafeFileHandle port, ReadOnlySpan<uint> timeouts);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int EscapeCommFunction(SafeFileHandle port, LineChange change);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int ReadFile(
        SafeFileHandle port,
        Span<byte> bytes,
        int size,
        out int count,
        nint overlapped
    );

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteFile(
        SafeFileHandle port,
        ReadOnlySpan<byte> bytes,
        int size,
        out int count,
        nint overlapped
    );

    /// <summary>The fields of a DCB that are set here.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 28)]
    private struct Settings
    {
        [FieldOffset(0)]
        public int Size;

        [FieldOffset(4)]
        public int Baud;

        [FieldOffset(8)]
        public uint Flags;

        [FieldOffset(18)]
        public byte ByteSize;

        [FieldOffset(19)]
        public byte Parity;

        [FieldOffset(20)]
        public byte StopBits;
    }
}
