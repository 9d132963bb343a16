namespace LvvSim.Targets.Remote;

internal enum PlainFraming
{
    Lines,

    /// <summary>Between STX and ETX, because the board's log shares the link.</summary>
    Delimited,
}

/// <summary>A stream of bytes to a board. Every failure is an <see cref="IOException"/> that says what to do.</summary>
internal interface IByteLink : IDisposable
{
    string Description { get; }

    /// <summary>How LVV frames a request on this link.</summary>
    PlainFraming Framing { get; }

    /// <summary>False if a board that reboots forgets the link without closing it.</summary>
    bool SurvivesReboot { get; }

    /// <summary>How long to keep trying if it cannot be opened at all the first time.</summary>
    TimeSpan FirstOpenPatience { get; }

    bool IsOpen { get; }

    /// <summary>May be called again after <see cref="IDisposable.Dispose"/>.</summary>
    void Open();

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>0 if nothing came in time.</summary>
    int Read(byte[] buffer, TimeSpan timeout);

    void Pulse(ResetMethod line);

    /// <summary>What to check when the link is open but nothing answers.</summary>
    string SilenceHint();

    /// <summary>What it means when only bytes come that are no text.</summary>
    string ExplainGarbage();

    /// <summary>How long that many bytes take to cross, with some slack.</summary>
    TimeSpan TimeToCarry(int bytes);
}
