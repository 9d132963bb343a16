namespace LvvSim.Running.History;

/// <param name="PassRate">In percent.</param>
internal sealed record Summary(
    long TotalTests,
    long TotalRuns,
    double PassRate,
    double AvgDurationMs,
    TestStatus TestStatus
);

/// <summary>How many tests passed and failed in their last runs.</summary>
internal sealed record TestStatus(long Passing, long Failing);

internal sealed record DayTotals(string Date, long Passed, long Failed, double AvgDurationMs);

internal sealed record SlowTest(string Name, double AvgDurationMs, long MaxDurationMs);

/// <param name="Flips">How often its result changed.</param>
internal sealed record FlakyTest(string Name, long Runs, long Failures, long PassedOnRetry, long Flips);

/// <summary>Questions about the history. Skipped runs count neither for nor against a test.</summary>
internal static class Analytics
{
    private const string LastTen = """
        SELECT * FROM (
            SELECT id, name, status, flaky, duration_ms, row_number() OVER (PARTITION BY name ORDER BY id DESC) AS age
            FROM runs WHERE status != 'skipped')
        WHERE age <= 10
        """;

    public static Summary Summary(this HistoryStore store)
    {
        var status = store.Query(
            """
            SELECT coalesce(sum(status = 'passed'), 0), coalesce(sum(status = 'failed'), 0)
            FROM (SELECT status, max(id) FROM runs WHERE status != 'skipped' GROUP BY name)
            """,
            row => new TestStatus(row.GetInt64(0), row.GetInt64(1))
        )[0];
        return store.Query(
            """
            SELECT count(DISTINCT name), count(*), coalesce(round(100.0 * sum(status = 'passed') / count(*), 1), 0),
                coalesce(round(avg(duration_ms)), 0)
            FROM runs WHERE status != 'skipped'
            """,
            row => new Summary(row.GetInt64(0), row.GetInt64(1), row.GetDouble(2), row.GetDouble(3), status)
        )[0];
    }

    public static List<DayTotals> Trends(this HistoryStore store, int days) =>
        store.Query(
            """
            SELECT substr(created, 1, 10), sum(status = 'passed'), sum(status = 'failed'), round(avg(duration_ms))
            FROM runs WHERE status != 'skipped' AND created >= $1 GROUP BY 1 ORDER BY 1
            """,
            row => new DayTotals(row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetDouble(3)),
            HistoryStore.Timestamp(DateTimeOffset.UtcNow.AddDays(-days))
        );

    public static List<SlowTest> Slowest(this HistoryStore store, int count) =>
        store.Query(
            $"SELECT name, round(avg(duration_ms)), max(duration_ms) FROM ({LastTen}) GROUP BY name ORDER BY 2 DESC, 1 LIMIT $1",
            row => new SlowTest(row.GetString(0), row.GetDouble(1), row.GetInt64(2)),
            count
        );

    /// <summary>Tests that passed only on a retry, or whose result changed at least twice: once is a break or a fix.</summary>
    public static List<FlakyTest> Flaky(this HistoryStore store) =>
        store.Query(
            $"""
            SELECT name, count(*), sum(status = 'failed'), sum(flaky) AS retried, coalesce(sum(flipped), 0) AS flips
            FROM (SELECT *, status != lag(status) OVER (PARTITION BY name ORDER BY id) AS flipped FROM ({LastTen}))
            GROUP BY name HAVING retried > 0 OR flips >= 2 ORDER BY flips + retried DESC, name
            """,
            row => new FlakyTest(row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.GetInt64(4))
        );
}
