using LvvSim.Configuration;

namespace LvvSim.Targets.Remote;

/// <summary>A stream of bytes to a board. Every failure is an <see cref="IOException"/> that says what to do.</summary>
internal interface IByteLink : IDisposable
{
    string Description { get; }

    /// <summary>The rate of a serial line; null for a network.</summary>
    int? Baud { get; }

    bool IsOpen { get; }

    /// <summary>May be called again after <see cref="IDisposable.Dispose"/>.</summary>
    void Open();

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>0 if nothing came in time.</summary>
    int Read(byte[] buffer, TimeSpan timeout);

    void Pulse(ResetMethod line);

    /// <summary>What to check when the link is open but nothing answers.</summary>
    string SilenceHint();
}
