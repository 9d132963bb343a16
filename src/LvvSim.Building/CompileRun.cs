using LvvSim.Building.Commands;
using LvvSim.Building.Compiling;
using LvvSim.Building.Inputs;
using LvvSim.Building.ShortCuts;
using LvvSim.Building.Staleness;
using LvvSim.Support;

namespace LvvSim.Building;

/// <summary>A source that did not compile, with what the compiler said.</summary>
internal sealed record CompileFailure(Unit Unit, string Output);

/// <summary>Compiles stale units on every core, and notes each in the ledger.</summary>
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
    private int _total;

    /// <summary>Goes on after a failure, unless it is this file's.</summary>
    public bool KeepsGoing { get; init; }

    public string? EntryFile { get; init; }

    /// <summary>Leaves out sources that compile to nothing, and precompiles headers.</summary>
    public bool TakesShortCuts { get; init; } = true;

    /// <summary>The outputs whose sources changed while they were compiled.</summary>
    public IReadOnlySet<string> Distrusted { get; init; } = new HashSet<string>();

    public List<CompileFailure> Run(List<Unit> stale)
    {
        _total = stale.Count;
        // If this one fails there is no app, which the user should learn at once.
        var entry = stale.Find(unit => unit.File == EntryFile);
        if (entry is not null)
            _queue.Add(First, () => Compile(entry, null));
        foreach (var group in stale.Where(unit => unit != entry).GroupBy(unit => unit.Recipe))
            _queue.Add(First - 1, () => Divide([.. group]));
        _queue.Run();
        return _failures;
    }

    private static long WeightOf(Unit unit) => FileStamp.Of(unit.Source).Size + (unit.Recipe.IsCxx ? CxxWeight : 0);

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
            _queue.Add(WeightOf(unit), () => Compile(unit, null));
    }

    private void Precompile(SharedHeader shared)
    {
        var isMade = compiler.Precompile(shared.Recipe, shared.Path, shared.Needs);
        foreach (var unit in shared.Users)
            _queue.Add(WeightOf(unit), () => Compile(unit, isMade ? shared : null));
    }

    private void Compile(Unit unit, SharedHeader? shared)
    {
        Report(unit, 1);
        List<Header> closure;
        Needs needs;
        lock (survey)
        {
            // One file that fails leaves its whole library out.
            if (unit.Package is not null && _failures.Exists(failure => failure.Unit.Package == unit.Package))
                return;
            closure = survey.Closure(unit);
            needs = Needs.Of(survey.SearchFor(unit.Recipe), closure, scratch);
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

            _failures.Add(new(unit, compiled.Result.Output));
        }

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
                onProgress(new(BuildPhase.Compiling, unit.File, _done, _total));
        }
    }
}
