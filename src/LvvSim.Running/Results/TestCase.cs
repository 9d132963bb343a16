namespace LvvSim.Running.Results;

/// <summary>A script file, or one function of a file.</summary>
/// <param name="File">As the user would type it.</param>
/// <param name="Function">Null for a script.</param>
internal sealed record TestCase(string File, string? Function, int Line)
{
    /// <summary>Why the file could not be collected. Such a case fails without running.</summary>
    public Failure? Problem { get; init; }

    public bool NeedsPytest { get; init; }

    /// <summary>It has the fixture world, so the firmware boots when the test first needs it.</summary>
    public bool SetsUpWorld { get; init; }

    /// <summary>The folder of its pictures, relative to the results folder.</summary>
    public string Folder { get; init; } = "";

    public string Stem => Path.GetFileNameWithoutExtension(File);

    /// <summary>The profile, under --matrix.</summary>
    public string? Profile { get; init; }

    public string Id => (Function is null ? File : $"{File}::{Function}") + Variant;

    public string Name => (Function ?? Stem) + Variant;

    private string Variant => Profile is null ? "" : $" [{Profile}]";
}
