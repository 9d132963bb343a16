using System.Text.Json;
using LvvSim.Tracing;
using Microsoft.Data.Sqlite;

namespace LvvSim.Running.History;

/// <summary>One run of one test.</summary>
/// <param name="Status">passed, failed or skipped.</param>
internal sealed record PastRun(
    long Id,
    long SuiteRun,
    string File,
    string Name,
    string Status,
    bool Flaky,
    long DurationMs,
    string? Error,
    string Created
);

/// <summary>One whole run.</summary>
/// <param name="Status">passed, failed or unfinished.</param>
internal sealed record PastSuiteRun(
    long Id,
    string? Label,
    string Target,
    string Status,
    long? DurationMs,
    string? Error,
    string Created,
    long Passed,
    long Failed,
    long Skipped
);

/// <summary>How a file did in the last run that had it. It fails if any of its tests did.</summary>
internal sealed record LastRun(string Status, long DurationMs, string Created);

/// <param name="Total">How many there are on all pages.</param>
internal sealed record Slice<T>(List<T> Rows, long Total);

/// <summary>Reads runs back from the history. Lists have the newest first.</summary>
internal static class PastRuns
{
    private const string Runs =
        "SELECT id, suite_run, file, name, status, flaky, duration_ms, error, created FROM runs";

    private const string SuiteRuns = """
        SELECT id, label, target, status, duration_ms, error, created,
            (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'passed'),
            (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'failed'),
            (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'skipped')
        FROM suite_runs
        """;

    public static PastRun? Run(this HistoryStore store, long id) =>
        store.Query($"{Runs} WHERE id = $1", ReadRun, id).FirstOrDefault();

    public static Slice<PastRun> RunsOfFile(this HistoryStore store, string file, int limit, int offset) =>
        new(
            store.Query($"{Runs} WHERE file = $1 ORDER BY id DESC LIMIT $2 OFFSET $3", ReadRun, file, limit, offset),
            store.Number("SELECT count(*) FROM runs WHERE file = $1", file)
        );

    /// <summary>The last run of each test of a file.</summary>
    public static List<PastRun> LastRunsIn(this HistoryStore store, string file) =>
        store.Query(
            $"{Runs} WHERE id IN (SELECT max(id) FROM runs WHERE file = $1 GROUP BY name) ORDER BY name",
            ReadRun,
            file
        );

    /// <summary>By name.</summary>
    public static List<PastRun> RunsOfSuiteRun(this HistoryStore store, long id) =>
        store.Query($"{Runs} WHERE suite_run = $1 ORDER BY name", ReadRun, id);

    public static PastSuiteRun? SuiteRun(this HistoryStore store, long id) =>
        store.Query($"{SuiteRuns} WHERE id = $1", ReadSuiteRun, id).FirstOrDefault();

    public static Slice<PastSuiteRun> AllSuiteRuns(this HistoryStore store, int limit, int offset) =>
        new(
            store.Query($"{SuiteRuns} ORDER BY id DESC LIMIT $1 OFFSET $2", ReadSuiteRun, limit, offset),
            store.Number("SELECT count(*) FROM suite_runs")
        );

    public static List<StepSummary> StepsOf(this HistoryStore store, long run) =>
        store
            .Query("SELECT steps FROM runs WHERE id = $1", row => row.GetString(0), run)
            .SelectMany(steps => JsonSerializer.Deserialize(steps, HistoryJson.Instance.ListStepSummary)!)
            .ToList();

    public static LastRun? LastRunOf(this HistoryStore store, string file) =>
        store
            .Query(
                """
                SELECT min(status), sum(duration_ms), max(created) FROM runs
                WHERE file = $1 AND suite_run = (SELECT suite_run FROM runs WHERE file = $1 ORDER BY id DESC LIMIT 1)
                GROUP BY suite_run
                """,
                row => new LastRun(row.GetString(0), row.GetInt64(1), row.GetString(2)),
                file
            )
            .FirstOrDefault();

    /// <summary>Null if the run left none.</summary>
    public static string? TraceOf(this HistoryStore store, long run)
    {
        var path = Path.Combine(store.FolderOf(run), "trace" + TraceFile.Extension);
        return File.Exists(path) ? path : null;
    }

    private static string? TextOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private static PastRun ReadRun(SqliteDataReader row) =>
        new(
            row.GetInt64(0),
            row.GetInt64(1),
            row.GetString(2),
            row.GetString(3),
            row.GetString(4),
            row.GetBoolean(5),
            row.GetInt64(6),
            row.TextOrNull(7),
            row.GetString(8)
        );

    private static PastSuiteRun ReadSuiteRun(SqliteDataReader row) =>
        new(
            row.GetInt64(0),
            row.TextOrNull(1),
            row.GetString(2),
            row.GetString(3),
            row.IsDBNull(4) ? null : row.GetInt64(4),
            row.TextOrNull(5),
            row.GetString(6),
            row.GetInt64(7),
            row.GetInt64(8),
            row.GetInt64(9)
        );
}
