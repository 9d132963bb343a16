using LvvSim.Support;

namespace LvvSim.Running.Results;

/// <param name="Tests">How many met it.</param>
internal sealed record KnownFinding(string Name, int Tests)
{
    public override string ToString() => $"{Name}, in {Words.Count(Tests, "test")}";
}

/// <param name="Index">From 1.</param>
/// <param name="Suite">Every test of all the shards, in order.</param>
internal sealed record ShardInfo(int Index, int Count, IReadOnlyList<string> Suite);

/// <param name="Target">What the tests ran on, for people.</param>
/// <param name="Problem">Why the run ended before its last test.</param>
internal sealed record RunResult(
    IReadOnlyList<TestResult> Results,
    string Target,
    DateTimeOffset Started,
    TimeSpan Duration,
    string? Problem = null
)
{
    public int Count(Outcome outcome) => Results.Count(result => result.Outcome == outcome);

    public string Tally =>
        $"{Count(Outcome.Passed)} passed, {Count(Outcome.Failed)} failed"
        + (Count(Outcome.Skipped) is > 0 and var skipped ? $", {skipped} skipped" : "")
        + (KnownFindings.Count is > 0 and var known ? $", {Words.Count(known, "known finding")}" : "");

    /// <summary>The findings that tests met and that the project knows, in order of their names.</summary>
    public List<KnownFinding> KnownFindings =>
        [
            .. Results
                .SelectMany(result => result.KnownFindings)
                .CountBy(name => name)
                .Select(met => new KnownFinding(met.Key, met.Value))
                .OrderBy(finding => finding.Name, StringComparer.Ordinal),
        ];

    public RunPeaks Peaks => RunPeaks.Of(Results);

    public bool Passed => Problem is null && Count(Outcome.Failed) == 0;

    /// <summary><see cref="Problem"/> is a verdict on the tests, and not a fault of the set-up.</summary>
    public bool IsVerdict { get; init; }

    public bool SkippedAll => Results.Count > 0 && Count(Outcome.Skipped) == Results.Count && Problem is null;

    public RunResult FailedBy(string problem) =>
        Problem is null ? this with { Problem = problem, IsVerdict = true } : this;

    /// <summary>For a whole suite, as opposed to a shard of one.</summary>
    public RunResult Judged(bool strict) =>
        strict && SkippedAll ? FailedBy("every test was skipped, which fails a strict run") : this;

    /// <summary>What could not be kept of the run. It changes no verdict.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The folder of its pictures and traces. Null for shards that were merged.</summary>
    public string? Folder { get; init; }

    /// <summary>Null if the results folder may show another run's files.</summary>
    public ResultCopies? Copies { get; init; }

    /// <summary>A text of this run's, with the paths that people know.</summary>
    public string Shown(string text) => Copies?.Show(text) ?? text;

    public int Flaky => Results.Count(result => result.FlakyAttempt is not null);

    /// <summary>The whole suite of which this run was one shard, or null.</summary>
    public ShardInfo? Shard { get; init; }

    /// <summary>The interactive widgets that were seen, and whether a test touched them. Null without --coverage.</summary>
    public IReadOnlyDictionary<string, bool>? Coverage { get; init; }

    /// <summary>Empty without --matrix.</summary>
    public IReadOnlyList<ProfileScreen> Screens { get; init; } = [];

    /// <summary>Null without --code-coverage.</summary>
    public LineCoverage? Lines { get; init; }

    /// <summary>The widgets of <see cref="Coverage"/> that no test touched, in order.</summary>
    public List<string>? Untouched =>
        Coverage?.Where(item => !item.Value).Select(item => item.Key).Order(StringComparer.Ordinal).ToList();
}
