using LvvSim.Building.Commands;
using LvvSim.Building.Inputs;
using LvvSim.Building.Staleness;

namespace LvvSim.Building;

/// <summary>
/// A build that judges by content what is stale. It looks at the files, makes what is stale, and does so again if
/// one has changed meanwhile. The caller holds the folder's lock.
/// </summary>
/// <param name="root">The project.</param>
internal abstract class LedgerBuild(string root, string folder)
{
    private FileIndex? _files;

    public string Folder => folder;

    /// <summary>Goes on after a file has failed, to find them all.</summary>
    public bool KeepsGoing { get; init; }

    /// <summary>The files besides the sources that a watcher should follow, such as lvvsim.toml.</summary>
    public IReadOnlyList<string> Watched { get; init; } = [];

    protected Ledger Ledger { get; } = LedgerFile.Load(folder);

    protected string Root => root;

    /// <summary>The outputs whose sources changed while they were compiled.</summary>
    protected HashSet<string> Spoilt { get; } = [];

    protected abstract int MaxLooks { get; }

    /// <summary>Follows all that the last run has read, also if it failed.</summary>
    public SourceWatch Watch() => new(Ledger, _files ?? new(Ledger.Files), root, Watched);

    public BuildOutcome Run()
    {
        List<string> mends = [];
        for (var look = 1; ; look++)
        {
            _files = _files?.Again() ?? new(Ledger.Files);
            var survey = new Survey(Ledger, _files, root);
            var outcome = Look(survey);
            mends.AddRange(outcome.Mends.Except(mends));
            if (!survey.NeedsAnotherLook)
                return outcome with { Mends = mends };
            if (look == MaxLooks)
                return Unsettled(outcome);
        }
    }

    /// <summary>All that has been left out of the files of the app.</summary>
    public List<string> Mends() => MendsOf(Ledger.Plan?.Units ?? []);

    /// <summary>All besides files that the plan depends on.</summary>
    protected abstract Digest Settings();

    protected abstract BuildPlan Plan(FileIndex files);

    protected abstract BuildOutcome Make(BuildPlan plan, Survey survey);

    /// <summary>The last outcome, when files have changed during every look.</summary>
    protected abstract BuildOutcome Unsettled(BuildOutcome last);

    /// <summary>Whether what the plan counts on in the build folder is still there.</summary>
    protected abstract bool IsIntact(BuildPlan plan);

    protected virtual string SketchName(string tab) => tab;

    protected List<string> MendsOf(IEnumerable<Unit> units) =>
        [.. units.SelectMany(unit => Ledger.Outputs.GetValueOrDefault(unit.Output)?.Mends ?? []).Distinct()];

    private BuildOutcome Look(Survey survey)
    {
        var files = survey.Files;
        foreach (var file in Watched)
            files.StateOf(file);
        var settings = Settings();
        if (Ledger.Plan is not { } plan || plan.Key != plan.KeyNow(settings, files) || !IsIntact(plan))
        {
            plan = Plan(files);
            plan.Key = plan.KeyNow(settings, files);
            Ledger.Plan = plan;
            Ledger.HasChanged = true;
        }

        foreach (var sketch in plan.Sketches)
            Convert(sketch, files);
        try
        {
            return Make(plan, survey);
        }
        finally
        {
            // Also after Ctrl-C, so that the work is kept.
            if (Ledger.HasChanged || files.HasRead)
            {
                Spoilt.UnionWith(survey.Conclude().Select(unit => unit.Output));
                Ledger.Files = files.Files;
                LedgerFile.Save(Ledger, folder);
                Ledger.HasChanged = false;
            }
        }
    }

    private void Convert(Unit sketch, FileIndex files)
    {
        SourceWatch.StateOfSketch(sketch.File, files);
        if (File.Exists(sketch.File))
            Tools.WriteIfChanged(sketch.Source, Sketch.ToCxx(sketch.File, SketchName));
        else
            File.Delete(sketch.Source);
    }
}
