namespace LvvSim.Targets.Remote;

internal sealed class SerialLink(SerialSource source) : IByteLink
{
    private ISerialDevice? _port;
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
            if (OperatingSystem.IsWindows())
                _port = new WindowsSerialDevice(source);
            else
                OpenOnUnix();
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
        Use(port => port.Write(copy));
    }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        var count = 0;
        Use(port => count = port.Read(buffer, timeout));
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

    private void OpenOnUnix()
    {
        try
        {
            // Asked for anything else, System.IO.Ports would lower DTR first, through a reset.
            _port = new UnixSerialDevice(source, linesOn: true);
            new ModemLines(_port, source).Lower();
        }
        catch (IOException) when (_port is null)
        {
            // A pty has no modem lines, and System.IO.Ports forgives that only when they are to be off.
            _port = new UnixSerialDevice(source, linesOn: false);
        }
    }

    private void Use(Action<ISerialDevice> use)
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
