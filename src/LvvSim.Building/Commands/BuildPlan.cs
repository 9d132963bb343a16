using LvvSim.Building.Inputs;

namespace LvvSim.Building.Commands;

/// <summary>The commands of a build. Reading a large database takes longer than most tests, so the plan is kept.</summary>
internal sealed class BuildPlan
{
    /// <summary>Of the settings and the inputs, as they were when the plan was made.</summary>
    public Digest Key { get; set; }

    /// <summary>The files and folders whose change calls for another plan.</summary>
    public List<string> Inputs { get; init; } = [];

    /// <summary>In the order in which they are linked.</summary>
    public List<Unit> Units { get; init; } = [];

    /// <summary>The compiler that links, and the options that follow the objects. Empty if CMake links.</summary>
    public string[] Link { get; init; } = [];

    /// <summary>The functions that the app is run by, which must not be faked.</summary>
    public string[] Essential { get; init; } = [];

    /// <summary>The source that starts the app, if that is known.</summary>
    public string? EntryFile { get; init; }

    /// <summary>What the link makes. Null if CMake links.</summary>
    public string? Library { get; init; }

    public IEnumerable<Unit> Sketches =>
        Units.Where(unit => unit.File != unit.Source && Sketch.Behind(unit.File) is not null);

    public Digest KeyNow(Digest settings, FileIndex files) =>
        Inputs.Aggregate(settings, (key, input) => key.Then(files.StateOf(input)));
}
