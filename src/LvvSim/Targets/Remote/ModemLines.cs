namespace LvvSim.Targets.Remote;

/// <summary>
/// Moves DTR and RTS in the order that an ESP32's circuit needs, which harms no other board. That circuit holds the
/// chip in reset while RTS is on and DTR off, and starts its loader if DTR alone is on as the reset ends.
/// </summary>
internal sealed class ModemLines(ISerialDevice port, SerialSource source)
{
    public const string HeldInReset =
        "with DTR off and RTS on, an ESP32 is held in reset; leave both on, or give --rts off too";

    /// <summary>As esptool waits: a chip that is its own USB port needs longer.</summary>
    private TimeSpan PulseTime =>
        TimeSpan.FromMilliseconds(
            source.Port.Contains("ACM", StringComparison.Ordinal)
            || source.Port.Contains("usb", StringComparison.Ordinal)
                ? 200
                : 100
        );

    /// <summary>From both lines on, as the system opens a port, to what the user has asked for.</summary>
    public void Lower()
    {
        if (!source.Rts)
            port.SetRts(false);
        if (!source.Dtr)
            port.SetDtr(false);
    }

    /// <summary>Throws an <see cref="IOException"/> if the port has no such line.</summary>
    public void BeginPulse(ResetMethod line) => port.SetDtr(line == ResetMethod.Dtr && !source.Dtr);

    /// <summary>Throws an <see cref="IOException"/> if the reset takes the port away.</summary>
    public void EndPulse(ResetMethod line)
    {
        if (line == ResetMethod.Dtr)
        {
            Thread.Sleep(PulseTime);
            port.SetDtr(source.Dtr);
            return;
        }

        port.SetRts(true);
        Thread.Sleep(PulseTime);
        port.SetRts(false);
        Thread.Sleep(PulseTime);
        port.SetDtr(source.Dtr);
        port.SetRts(source.Rts && source.Dtr);
    }
}
