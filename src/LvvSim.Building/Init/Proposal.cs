using System.Drawing;
using LvvSim.Targets;

namespace LvvSim.Building.Init;

/// <summary>What init has found out, before any file of the project is written.</summary>
/// <param name="Summary">One sentence on what is built.</param>
/// <param name="Settings">The lines of lvvsim.toml that say how, [firmware] last.</param>
internal sealed record Proposal(string Summary, string Settings, BuildRecord Record)
{
    /// <summary>The app as it was built for the trial; null if it could not be, for lack of LVGL.</summary>
    public string? Library { get; init; }

    /// <summary>Files beside lvvsim.toml and the record, by their path from the project.</summary>
    public OrderedDictionary<string, string> Files { get; } = [];

    /// <summary>Null if init does not know the sources.</summary>
    public Reach? Reach { get; init; }

    /// <summary>The lines that are left out of files which are built.</summary>
    public IReadOnlyList<string> Mends { get; init; } = [];

    /// <summary>Why the app could not be built, and the next step. Only the settings are then of use.</summary>
    public string? Problem { get; init; }

    /// <summary>Builds again without a driver that may have stopped start-up. Gives null if there is no more to try.</summary>
    public Func<Loss, Proposal?> WithoutDriverAt { get; init; } = _ => null;

    /// <summary>What the user should know or check.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Null if the sources do not say.</summary>
    public (Size Size, string File)? Panel { get; init; }
}
