namespace LvvSim.Targets.Native;

/// <summary>Which checks run, and which of their findings fail no test.</summary>
internal sealed record CheckOptions
{
    public IReadOnlyList<AppCheck> TurnedOff { get; init; } = [];

    /// <summary>Reads the names of the known findings. Few runs need them.</summary>
    public Func<IReadOnlyCollection<string>> ReadKnown { get; init; } = () => [];

    /// <summary>As the setting checks_off of lvs_findings.c. Null if all are on.</summary>
    public int? OffBits => TurnedOff.Count == 0 ? null : TurnedOff.Distinct().Sum(check => 1 << (int)check);
}
