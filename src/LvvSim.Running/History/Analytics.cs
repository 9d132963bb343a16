using LvvSim.Support;

namespace LvvSim.Running.History;

/// <summary>Questions about the history. Skipped runs count neither for nor against a test.</summary>
internal static class Analytics
{
    public static JsonFields Summary(this HistoryStore store) =>
        store
            .Query(
                """
                SELECT count(DISTINCT name) AS totalTests, count(*) AS totalRuns,
                    coalesce(round(100.0 * sum(status = 'passed') / count(*), 1), 0) AS passRate, coalesce(round(avg(duration_ms)), 0) AS avgDurationMs
                FROM runs WHERE status != 'skipped'
                """
            )[0]
            .With(
                "testStatus",
                store.Query(
                    """
                    SELECT coalesce(sum(status = 'passed'), 0) AS passing, coalesce(sum(status = 'failed'), 0) AS failing
                    FROM (SELECT status, max(id) FROM runs WHERE status != 'skipped' GROUP BY name)
                    """
                )[0]
            );

    public static List<JsonFields> Trends(this HistoryStore store, int days) =>
        store.Query(
            """
            SELECT substr(created, 1, 10) AS date, sum(status = 'passed') AS passed, sum(status = 'failed') AS failed, round(avg(duration_ms)) AS avgDurationMs
            FROM runs WHERE status != 'skipped' AND created >= $1 GROUP BY 1 ORDER BY 1
            """,
            HistoryStore.Timestamp(DateTimeOffset.UtcNow.AddDays(-days))
        );

    public static List<JsonFields> Slowest(this HistoryStore store, int count) =>
        store.Query(
            $"""
            SELECT name, round(avg(duration_ms)) AS avgDurationMs, max(duration_ms) AS maxDurationMs FROM ({LastTen}) GROUP BY name ORDER BY 2 DESC, 1 LIMIT $1
            """,
            count
        );

    /// <summary>Tests that passed only on a retry, or whose result changed at least twice: once is a break or a fix.</summary>
    public static List<JsonFields> Flaky(this HistoryStore store) =>
        store.Query(
            $"""
            SELECT name, count(*) AS runs, sum(status = 'failed') AS failures, sum(flaky) AS passedOnRetry, coalesce(sum(flipped), 0) AS flips
            FROM (SELECT *, status != lag(status) OVER (PARTITION BY name ORDER BY id) AS flipped FROM ({LastTen}))
            GROUP BY name HAVING passedOnRetry > 0 OR flips >= 2 ORDER BY flips + passedOnRetry DESC, name
            """
        );

    private const string LastTen = """
        SELECT * FROM (SELECT id, name, status, flaky, duration_ms, row_number() OVER (PARTITION BY name ORDER BY id DESC) AS age FROM runs WHERE status != 'skipped') WHERE age <= 10
        """;
}
