using System.IO.Ports;

namespace LvvSim.Targets.Remote;

internal sealed class SerialLink(SerialSource source) : IByteLink
{
    private SerialPort? _port;
    private IDisposable? _claim;

    public string Description => source.ToString();

    public PlainFraming Framing => PlainFraming.Delimited;

    public bool SurvivesReboot => true;

    public TimeSpan FirstOpenPatience => TimeSpan.Zero;

    public bool IsOpen => _port is not null;

    public void Open()
    {
        Dispose();
        try
        {
            _claim = SerialPorts.Claim(source.Port);
            try
            {
                // Windows sets both lines at once. Elsewhere System.IO.Ports would lower DTR first, through a reset.
                _port = OperatingSystem.IsWindows() ? OpenPort(source.Dtr, source.Rts) : OpenPort(true, true);
                new ModemLines(_port, source).Lower();
            }
            catch (IOException) when (_port is null)
            {
                // A pty has no modem lines, and System.IO.Ports forgives that only when they are to be off.
                _port = OpenPort(false, false);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new IOException(SerialPorts.ExplainOpenFailure(source.Port, error), error);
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
        var lines = new ModemLines(_port!, source);
        try
        {
            lines.BeginPulse(line);
        }
        catch (IOException error)
        {
            throw new SetupException(
                $"cannot pulse {line.ToString().ToUpperInvariant()} on {source.Port}: it has no such line ({error.Message})",
                error
            );
        }

        try
        {
            lines.EndPulse(line);
        }
        catch (IOException)
        {
            // The chip is its own USB port, which comes back when it has started.
            Dispose();
        }
    }

    public string SilenceHint() =>
        (source is { Dtr: false, Rts: true } ? ModemLines.HeldInReset + "; otherwise " : "")
        + "check that the firmware calls lvvsim_start_timer() or lvvsim_poll(), the wiring and --baud"
        + (SerialPorts.OtherUsers(source.Port) is { Length: > 0 } users ? $"; the port is also open in {users}" : "");

    public string ExplainGarbage() =>
        $"only garbage comes from {Description}, so the baud rate is probably wrong; `lvvsim doctor` tries others";

    // A byte is ten bits on the line.
    public TimeSpan TimeToCarry(int bytes) => TimeSpan.FromSeconds(bytes * 12.0 / source.Baud);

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
        var timeout = (int)source.Board.StallTimeout.TotalMilliseconds;
        var name = OperatingSystem.IsWindows() ? source.Port : Path.GetFullPath(source.Port);
        var port = new SerialPort(name, source.Baud)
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
                $"{source.Port} {(error is TimeoutException ? "takes no more data" : "went away; was the board unplugged or reset?")}",
                error
            );
        }
    }
}
