using System.Text.Json;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Tracing;

namespace LvvSim.Running.History;

/// <summary>Records one run as it goes. If the history fails, the tests go on and the run warns at its end.</summary>
internal sealed class HistoryWriter(string path, string? label) : IDisposable
{
    public const int MaxSteps = 500;

    // Loading SQLite takes a while, so it happens beside the start of the run.
    private readonly Task<HistoryStore> _opening = Task.Run(() => new HistoryStore(path));
    private readonly Lock _gate = new();
    private long? _id;
    private volatile string? _problem;

    /// <summary>Each test's last duration, in milliseconds. By the index of names SQLite would read the whole history.</summary>
    public Dictionary<string, long>? Durations(int tests) =>
        Try(store =>
            store
                .Query(
                    "SELECT name, duration_ms, max(id) FROM runs NOT INDEXED WHERE id > (SELECT max(id) FROM runs) - $1 GROUP BY name",
                    row => (Name: row.GetString(0), Duration: row.GetInt64(1)),
                    10L * tests
                )
                .ToDictionary()
        );

    /// <summary>May be called from several threads.</summary>
    public long? Add(TestResult result, List<TracedStep> steps, string target)
    {
        var explained = result.FlakyAttempt ?? result;
        var summaries = JsonSerializer.Serialize(
            steps.ConvertAll(StepSummary.Of),
            HistoryJson.Instance.ListStepSummary
        );
        return Try<long?>(store =>
        {
            var now = HistoryStore.Timestamp(DateTimeOffset.UtcNow);
            _id ??= store.Number(
                "INSERT INTO suite_runs (created, label, target, status) VALUES ($1, $2, $3, 'unfinished') RETURNING id",
                now,
                label,
                target
            );
            var id = store.Number(
                "INSERT INTO runs (suite_run, created, file, name, status, flaky, duration_ms, error, steps) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING id",
                _id,
                now,
                result.Test.File,
                result.Test.Id,
                Words.Of(result.Outcome),
                result.FlakyAttempt is not null,
                (long)result.Duration.TotalMilliseconds,
                explained.Reason is null ? null : explained.Explanation,
                summaries
            );
            // A run's own folder is removed long before its history.
            foreach (var file in explained.Folder is null ? [] : Directory.GetFiles(explained.Folder))
                AtomicFile.Write(Path.Combine(store.FolderOf(id), Path.GetFileName(file)), File.ReadAllBytes(file));
            return id;
        });
    }

    /// <returns>Why the history is incomplete, or null.</returns>
    public string? Finish(RunResult run)
    {
        var status = run.Passed ? "passed" : "failed";
        Try(store =>
            store.Execute(
                "UPDATE suite_runs SET status = $2, duration_ms = $3, error = $4, target = $5 WHERE id = $1",
                _id,
                status,
                (long)run.Duration.TotalMilliseconds,
                run.Problem,
                run.Target
            )
        );
        return _problem;
    }

    public void Dispose() =>
        _opening.ContinueWith(
            opened => opened.Result.Dispose(),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    private T? Try<T>(Func<HistoryStore, T> work)
    {
        try
        {
            lock (_gate)
                return _problem is null ? work(_opening.GetAwaiter().GetResult()) : default;
        }
        catch (Exception error) when (error is LvvSimException or IOException or UnauthorizedAccessException)
        {
            _problem =
                $"this run is not in the history: {error.Message.TrimEnd('.')} ({StateFolder.Advice}, and --no-history keeps none)";
            return default;
        }
    }
}
