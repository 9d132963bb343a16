using System.IO.Ports;

namespace LvvSim.Targets.Remote;

internal sealed class UnixSerialDevice : ISerialDevice
{
    private readonly SerialPort _port;

    public UnixSerialDevice(SerialSource source, bool linesOn)
    {
        var timeout = (int)source.Board.StallTimeout.TotalMilliseconds;
        _port = new(Path.GetFullPath(source.Port), source.Baud)
        {
            DtrEnable = linesOn,
            RtsEnable = linesOn,
            ReadTimeout = timeout,
            WriteTimeout = timeout,
        };
        _port.Open();
    }

    public void Write(ReadOnlySpan<byte> bytes) => _port.Write(bytes.ToArray(), 0, bytes.Length);

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        // A read that times out in System.IO.Ports can swallow bytes that arrive just then, so only what is already
        // there is read.
        var end = Environment.TickCount64 + (long)timeout.TotalMilliseconds;
        while (_port.BytesToRead == 0)
        {
            if (Environment.TickCount64 >= end)
                return 0;
            Thread.Sleep(1);
        }

        return _port.Read(buffer, 0, buffer.Length);
    }

    public void SetDtr(bool on) => _port.DtrEnable = on;

    public void SetRts(bool on) => _port.RtsEnable = on;

    public void Dispose() => _port.Dispose();
}
