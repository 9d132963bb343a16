namespace LvvSim.Building;

internal enum BuildPhase
{
    /// <summary>Reading the compile commands, or running CMake.</summary>
    Configuring,
    Compiling,
    Linking,
    Starting,

    /// <summary>Starting again with another answer from a fake.</summary>
    Answering,
    WritingTest,
}

/// <summary>How far a build, or init, has come.</summary>
/// <param name="Subject">The file, or the fake, that it is at.</param>
/// <param name="Total">Zero for a phase that has nothing to count.</param>
internal sealed record BuildStep(BuildPhase Phase, string? Subject = null, int Done = 0, int Total = 0);
