using System.IO.Ports;
using LvvSim.Configuration;

namespace LvvSim.Targets.Remote;

internal sealed class SerialLink(Settings settings) : IByteLink
{
    private static readonly TimeSpan PulseTime = TimeSpan.FromMilliseconds(100);

    private SerialPort? _port;
    private IDisposable? _claim;

    public string Description => $"{settings.Serial} at {settings.Baud} baud";

    public int? Baud => settings.Baud;

    public bool IsOpen => _port is not null;

    public void Open()
    {
        Dispose();
        try
        {
            _claim = SerialPorts.Claim(settings.Serial);
            try
            {
                _port = OpenPort(settings.Dtr, settings.Rts);
            }
            catch (IOException) when (settings.Dtr || settings.Rts)
            {
                // A pty has no modem lines, and System.IO.Ports forgives that only when they are to be off.
                _port = OpenPort(false, false);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new IOException(SerialPorts.ExplainOpenFailure(settings.Serial, error), error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        var copy = bytes.ToArray();
        Use(port => port.Write(copy, 0, copy.Length));
    }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        var count = 0;
        Use(port =>
        {
            // A read that times out in System.IO.Ports can swallow bytes that arrive just then, so only
            // what is already there is read.
            for (
                var end = Environment.TickCount64 + (long)timeout.TotalMilliseconds;
                port.BytesToRead == 0;
                Thread.Sleep(1)
            )
            {
                if (Environment.TickCount64 >= end)
                    return;
            }

            count = port.Read(buffer, 0, buffer.Length);
        });
        return count;
    }

    public void Pulse(ResetMethod line)
    {
        try
        {
            var port = _port!;
            if (line == ResetMethod.Dtr)
            {
                Hold(() => port.DtrEnable = !settings.Dtr);
                port.DtrEnable = settings.Dtr;
                return;
            }

            // The ESP32's circuit resets while RTS is on and DTR off, and enters its loader if DTR is on as it starts.
            port.DtrEnable = false;
            Hold(() => port.RtsEnable = true);
            Hold(() => port.RtsEnable = false);
            port.DtrEnable = settings.Dtr;
            port.RtsEnable = settings.Rts && settings.Dtr;
        }
        catch (IOException error)
        {
            throw new SetupException(
                $"cannot pulse {line.ToString().ToUpperInvariant()} on {settings.Serial}: it has no such line ({error.Message})",
                error
            );
        }

        static void Hold(Action set)
        {
            set();
            Thread.Sleep(PulseTime);
        }
    }

    public string SilenceHint() =>
        "check that the firmware calls lvvsim_poll(), the wiring and --baud"
        + (
            SerialPorts.OtherUsers(settings.Serial) is { Length: > 0 } users
                ? $"; the port is also open in {users}"
                : ""
        );

    public void Dispose()
    {
        try
        {
            _port?.Dispose();
        }
        catch (IOException)
        {
            // Closing a port that has vanished fails, and there is nothing left to close.
        }

        _claim?.Dispose();
        (_port, _claim) = (null, null);
    }

    private SerialPort OpenPort(bool dtr, bool rts)
    {
        var timeout = (int)settings.StallTimeout.TotalMilliseconds;
        var name = OperatingSystem.IsWindows() ? settings.Serial : Path.GetFullPath(settings.Serial);
        var port = new SerialPort(name, settings.Baud)
        {
            DtrEnable = dtr,
            RtsEnable = rts,
            ReadTimeout = timeout,
            WriteTimeout = timeout,
        };
        port.Open();
        return port;
    }

    private void Use(Action<SerialPort> use)
    {
        try
        {
            use(_port!);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or InvalidOperationException
                        or TimeoutException
                        or UnauthorizedAccessException
                        or OperationCanceledException
            )
        {
            throw new IOException(
                $"{settings.Serial} {(error is TimeoutException ? "takes no more data" : "went away; was the board unplugged or reset?")}",
                error
            );
        }
    }
}
