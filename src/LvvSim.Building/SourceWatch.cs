using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;

namespace LvvSim.Building;

/// <summary>Tells whether a build would now make something else than it did. It is cheap enough to poll, from any thread.</summary>
internal sealed class SourceWatch
{
    private readonly Ledger _ledger;
    private readonly string _root;
    private readonly IReadOnlyList<string> _others;
    private readonly Lock _gate = new();
    private FileIndex _files;
    private Digest _latest;

    /// <param name="files">The build's own look, so that a change during the build counts too.</param>
    /// <param name="others">More files to follow.</param>
    public SourceWatch(Ledger ledger, FileIndex files, string root, IReadOnlyList<string> others)
    {
        (_ledger, _files, _root, _others) = (ledger, files, root, others);
        Built = _latest = Revision();
    }

    /// <summary>Of the sources as the build saw them.</summary>
    public Digest Built { get; }

    public bool HasChanged => Current() != Built;

    public static Digest StateOfSketch(string sketch, FileIndex files) =>
        Sketch
            .Tabs(sketch)
            .Aggregate(files.StateOf(Path.GetDirectoryName(sketch)!), (state, tab) => state.Then(files.StateOf(tab)));

    /// <summary>Of the sources as they are.</summary>
    public Digest Current()
    {
        lock (_gate)
        {
            if (_files.ChangedFiles().Count == 0 && !_files.HasOtherNames())
                return _latest;
            return _latest = TryRevision() ?? _latest;
        }
    }

    /// <summary>Null if a folder has gone in the middle of the look, which the next one then shows.</summary>
    private Digest? TryRevision()
    {
        var before = _files;
        try
        {
            _files = before.Again();
            return Revision();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _files = before;
            return null;
        }
    }

    private Digest Revision()
    {
        var revision = _others.Aggregate(default(Digest), (state, file) => state.Then(_files.StateOf(file)));
        if (_ledger.Plan is not { } plan)
            return revision;
        var survey = new Survey(_ledger, _files, _root);
        revision = plan.KeyNow(revision, _files);
        foreach (var unit in plan.Units)
            revision += survey.KeyOf(unit);
        foreach (var sketch in plan.Sketches)
            revision += StateOfSketch(sketch.File, _files);
        return plan.Library is null ? revision : survey.KeyOf(plan.Library, revision);
    }
}
