using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;

namespace LvvSim.Building.Staleness;

/// <summary>How an object or the library was made.</summary>
/// <param name="Key">Of the command and the content of all that went in.</param>
/// <param name="Content">Of the output. None for a source that compiles to nothing.</param>
/// <param name="Extras">The files that were read and that no #include names.</param>
/// <param name="Mends">What had to be left out of the source.</param>
internal sealed record Made(Digest Key, Digest? Content, string[] Extras, string[] Mends);

/// <summary>What a build folder remembers from build to build. Losing it only costs a full build.</summary>
internal sealed class Ledger
{
    public BuildPlan? Plan { get; set; }

    /// <summary>By the path of the output.</summary>
    public Dictionary<string, Made> Outputs { get; } = [];

    public Dictionary<string, KnownFile> Files { get; set; } = [];

    /// <summary>Its plan or its outputs are not yet saved.</summary>
    public bool HasChanged { get; set; }
}
