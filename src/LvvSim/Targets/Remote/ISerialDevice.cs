namespace LvvSim.Targets.Remote;

/// <summary>An open serial port, at 8 bits with no parity or flow control.</summary>
internal interface ISerialDevice : IDisposable
{
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>What has come, once anything has. 0 after the timeout.</summary>
    int Read(byte[] buffer, TimeSpan timeout);

    void SetDtr(bool on);

    void SetRts(bool on);
}
