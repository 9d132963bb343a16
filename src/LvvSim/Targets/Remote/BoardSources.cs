namespace LvvSim.Targets.Remote;

/// <summary>How a board is brought back to its start between tests.</summary>
internal enum ResetMethod
{
    /// <summary>The reset command if there is one, else the firmware's callback if it has one.</summary>
    Auto,
    Dtr,
    Rts,
    None,
}

/// <summary>What holds for a board over any link.</summary>
/// <param name="Elf">Its firmware, for the places of its variables.</param>
/// <param name="BootTimeout">How long it may take to answer after it is connected or reset.</param>
/// <param name="StallTimeout">How long it may stay silent in the middle of a test.</param>
internal sealed record BoardOptions(
    string? Secret,
    string? Elf,
    ResetMethod Reset,
    string? ResetCommand,
    TimeSpan BootTimeout,
    TimeSpan StallTimeout
)
{
    public bool IsRound { get; init; }
}

/// <param name="WasChosen">False when nothing chose a target, so that LVV's default address is tried.</param>
internal sealed record TcpSource(string Host, int Port, bool WasChosen, BoardOptions Board) : TargetSource
{
    public override string Kind => "tcp";

    public override string Place => $"{Host}:{Port}";

    public override string? SymbolFile => Board.Elf;

    public override ITarget Create() => new RemoteTarget(new TcpLink(this), Board);

    public override string ToString() => Place;
}

internal sealed record SerialSource(string Port, int Baud, bool Dtr, bool Rts, BoardOptions Board) : TargetSource
{
    public override string Kind => "serial";

    public override string Place => Port;

    public override string? SymbolFile => Board.Elf;

    public override ITarget Create() => new RemoteTarget(new SerialLink(this), Board);

    public override string ToString() => $"{Port} at {Baud} baud";
}
