using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Inputs;
using LvvSim.Building.ShortCuts;
using LvvSim.Building.Staleness;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>A source that did not compile, with what the compiler said.</summary>
internal sealed record CompileFailure(Unit Unit, string Output);

/// <summary>Compiles those units that are stale, on every core, and notes each in the ledger.</summary>
/// <param name="scratch">A folder of the build.</param>
internal sealed class CompileRun(
    Survey survey,
    UnitCompiler compiler,
    string scratch,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
)
{
    private const long First = long.MaxValue;

    /// <summary>A byte of C++ stands for many bytes of templates, and a byte of a large C file for one of a picture.</summary>
    private const long CxxWeight = 1 << 24;

    private readonly WorkQueue _queue = new();
    private readonly List<CompileFailure> _failures = [];
    private int _done;

    /// <summary>Goes on after a failure, unless it is this file's.</summary>
    public bool KeepsGoing { get; init; }

    public string? EntryFile { get; init; }

    /// <summary>Leaves out sources that compile to nothing, and precompiles headers.</summary>
    public bool TakesShortCuts { get; init; } = true;

    /// <summary>The outputs whose sources changed while they were compiled.</summary>
    public IReadOnlySet<string> Distrusted { get; init; } = new HashSet<string>();

    /// <summary>The units that it has found stale.</summary>
    public List<Unit> Stale { get; } = [];

    public List<CompileFailure> Run(List<Unit> units)
    {
        // A source that was just saved is compiled while the headers of all the others are looked at.
        var edited = units.FindAll(survey.IsEdited);
        if (edited.Count >= Environment.ProcessorCount)
            edited.Clear();
        edited.RemoveAll(survey.IsCurrent);
        Count(edited);
        foreach (var job in edited.Select(Prepare))
            _queue.Add(First, () => Compile(job, null));
        _queue.Add(First - 1, () => AddStale(units.Except(edited)));
        _queue.Run();
        return _failures;
    }

    private static long WeightOf(Unit unit) => FileStamp.Of(unit.Source).Size + (unit.Recipe.IsCxx ? CxxWeight : 0);

    private void AddStale(IEnumerable<Unit> units)
    {
        List<Unit> stale;
        lock (survey)
            stale = [.. units.Where(unit => !survey.IsCurrent(unit))];
        Count(stale);
        // If this one fails there is no app, which the user should learn at once.
        var entry = stale.Find(unit => unit.File == EntryFile);
        if (entry is not null)
            _queue.Add(First, () => Compile(Prepare(entry), null));
        foreach (var group in stale.Where(unit => unit != entry).GroupBy(unit => unit.Recipe))
            _queue.Add(First - 1, () => Divide([.. group]));
    }

    private void Count(List<Unit> stale)
    {
        lock (_failures)
            Stale.AddRange(stale);
    }

    /// <summary>Finds the quickest way for units that share a recipe.</summary>
    private void Divide(List<Unit> units)
    {
        if (TakesShortCuts)
        {
            var empty = new EmptySources(survey, scratch, cancellation).Record(units);
            units.RemoveAll(empty.Contains);
            Report(null, empty.Count);
            foreach (var shared in new SharedHeaders(survey, scratch, cancellation).Choose(units))
            {
                units.RemoveAll(shared.Users.Contains);
                _queue.Add(First - 2, () => Precompile(shared));
            }
        }

        foreach (var unit in units)
            _queue.Add(WeightOf(unit), () => Compile(Prepare(unit), null));
    }

    private void Precompile(SharedHeader shared)
    {
        var isMade = compiler.Precompile(shared.Recipe, shared.Path, shared.Needs);
        foreach (var unit in shared.Users)
            _queue.Add(WeightOf(unit), () => Compile(Prepare(unit), isMade ? shared : null));
    }

    private Job Prepare(Unit unit)
    {
        lock (survey)
        {
            var closure = survey.Closure(unit);
            return new(unit, closure, Needs.Of(survey.SearchFor(unit.Recipe), closure, scratch));
        }
    }

    private void Compile(Job job, SharedHeader? shared)
    {
        var (unit, closure, needs) = job;
        Report(unit, 1);
        lock (_failures)
        {
            // One file that fails leaves its whole library out.
            if (unit.Package is not null && _failures.Exists(failure => failure.Unit.Package == unit.Package))
                return;
        }

        var started = FileStamp.Now;
        var compiled = compiler.Compile(unit, needs, shared?.Path, Distrusted.Contains(unit.Output));
        lock (survey)
        {
            if (compiled.Result.Succeeded)
            {
                var read = compiled.Read.Concat(shared?.Read ?? []).Where(file => !IsScratch(unit, file));
                survey.Record(unit, started, survey.Unexpected(unit.Recipe, read, closure), compiled.Mends);
                return;
            }
        }

        lock (_failures)
            _failures.Add(new(unit, compiled.Result.Output));
        if (!KeepsGoing || unit.File == EntryFile || unit.Kind == UnitKind.Runtime)
            _queue.Stop();
    }

    private bool IsScratch(Unit unit, string file) =>
        Paths.IsWithin(Path.GetFullPath(file, unit.Recipe.Folder), scratch);

    private void Report(Unit? unit, int count)
    {
        lock (_failures)
        {
            _done += count;
            if (unit is not null)
                onProgress(new(BuildPhase.Compiling, unit.File, _done, Stale.Count));
        }
    }

    private sealed record Job(Unit Unit, List<Header> Closure, Needs Needs);
}
