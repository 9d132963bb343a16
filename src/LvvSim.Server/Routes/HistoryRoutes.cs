using System.Globalization;
using System.Text;
using LvvSim.Running;
using LvvSim.Running.History;
using LvvSim.Running.Tracing;
using LvvSim.Server.Access;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>Running the project's tests, and what the history knows of them.</summary>
internal static class HistoryRoutes
{
    private const string Project = ProjectRoutes.Project,
        Paging = "limit:int=20 offset:int=0";
    private const string RunColumns =
        "CAST(id AS TEXT) AS id, CAST(suite_run AS TEXT) AS suiteRunId, file, name, status, flaky, duration_ms AS durationMs, error, created AS createdAt";
    private const string SuiteRunColumns = """
        CAST(id AS TEXT) AS id, label, target, status, duration_ms AS durationMs, error, created AS createdAt,
        (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'passed') AS passed,
        (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'failed') AS failed,
        (SELECT count(*) FROM runs WHERE suite_run = suite_runs.id AND status = 'skipped') AS skipped
        """;

    public static void AddRunsTo(RouteTable routes)
    {
        routes.AddAsync(
            "POST tests/{id}/run",
            Scope.Run,
            "Run a test file; streams with Accept: text/event-stream",
            "",
            RunOne
        );
        routes.AddAsync("POST suites/{id}/run", Scope.Run, "Run a suite, as a stream of events", "", call =>
            RunMany(
                call,
                call.Site.Options.Project.FilesOf(ProjectRoutes.SuiteOf(call).Id),
                ProjectRoutes.SuiteOf(call).Name
            )
        );
        routes.AddAsync($"POST {Project}/run-all", Scope.Run, "Run every test, as a stream of events", "", call =>
            RunMany(call, [], null)
        );
    }

    public static void AddTo(RouteTable routes)
    {
        Ask(routes, "GET tests/{id}/runs", "A test file's runs, newest first", Paging, (store, call) =>
            Page(store, call, RunColumns, "runs WHERE file = $1", ProjectRoutes.Tests(call).PathOf(call["id"]))
        );
        Ask(routes, "GET runs/{id}", "One run of one test, with its steps", "", (store, call) =>
            RunOf(store, NumberOf(call))
        );
        Ask(routes, "GET runs/{id}/trace", "The trace of a failed run, as a page", "", (store, call) =>
            new Reply(Encoding.UTF8.GetBytes(TracePage.Page(TraceOf(store, call))), "text/html; charset=utf-8")
        );
        Ask(routes, "GET runs/{id}/bug-report", "A bug report from that trace", "", (store, call) =>
            new Reply(BugReport.From(TraceOf(store, call)), "application/zip", FileName: "bug-report.zip")
        );
        Ask(routes, $"GET {Project}/suite-runs", "Whole runs, newest first", Paging, (store, call) =>
            Page(store, call, SuiteRunColumns, "suite_runs WHERE $1", 1)
        );
        Ask(routes, "GET suite-runs/{id}", "A whole run, with the run of each test", "", (store, call) =>
        {
            var runs = store
                .Query($"SELECT {RunColumns} FROM runs WHERE suite_run = $1 ORDER BY name", NumberOf(call))
                .ConvertAll(Shape);
            return (
                store.Query($"SELECT {SuiteRunColumns} FROM suite_runs WHERE id = $1", NumberOf(call)).FirstOrDefault()
                ?? throw HttpError.NotFound("Suite run")
            )
                .With("runIds", runs.Select(run => run[0].Value))
                .With("runs", runs);
        });
        Ask(routes, $"GET {Project}/analytics/summary", "Totals and the pass rate", "", (store, _) => store.Summary());
        Ask(routes, $"GET {Project}/analytics/trends", "Passes and failures by day", "days:int=30", (store, call) =>
            store.Trends(Within(call, "days", 1, 3650))
        );
        Ask(
            routes,
            $"GET {Project}/analytics/slowest",
            "The slowest tests, over their last ten runs",
            "limit:int=20",
            (store, call) => store.Slowest(Within(call, "limit", 1, 100))
        );
        Ask(routes, $"GET {Project}/analytics/flaky", "The flaky tests, over their last ten runs", "", (store, _) =>
            store.Flaky()
        );
        routes.Add(
            "POST admin/cleanup",
            Scope.Run,
            "Delete runs older than days, with their pictures and traces",
            "days:int=30",
            call =>
            {
                using var store = new HistoryStore();
                return new JsonFields
                {
                    { "success", true },
                    { "deletedRuns", store.Clean(TimeSpan.FromDays(Within(call, "days", 0, 36_500))) },
                };
            }
        );
    }

    /// <summary>A file fails if any of its tests did in the last run that had it.</summary>
    public static List<JsonFields> WithLastRuns(List<string> files)
    {
        using var store = new HistoryStore();
        return files.ConvertAll<JsonFields>(file =>
            [
                .. ProjectFiles.Describe(file),
                .. store.Query(
                    """
                    SELECT min(status) AS lastRunStatus, sum(duration_ms) AS lastRunDurationMs, max(created) AS lastRunAt FROM runs
                    WHERE file = $1 AND suite_run = (SELECT suite_run FROM runs WHERE file = $1 ORDER BY id DESC LIMIT 1)
                    """,
                    file
                )[0],
            ]
        );
    }

    public static long NumberOf(Call call, string key = "id") =>
        long.TryParse(call[key], NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? id
            : throw HttpError.NotFound("Run");

    public static JsonFields RunOf(HistoryStore store, long id)
    {
        var run = store.Query($"SELECT {RunColumns}, steps FROM runs WHERE id = $1", id).FirstOrDefault()
            ?? throw HttpError.NotFound("Run");
        run[^1] = new("stepResults", Json.Parse(Encoding.UTF8.GetBytes((string)run[^1].Value!)));
        return Shape(run).With("hasTrace", File.Exists(TracePath(store, id)));
    }

    private static void Ask(
        RouteTable routes,
        string route,
        string summary,
        string fields,
        Func<HistoryStore, Call, object> ask
    ) => routes.Add(route, Scope.View, summary, fields, call =>
        {
            using var store = new HistoryStore();
            return ask(store, call);
        });

    private static int Within(Call call, string key, int min, int max) =>
        call.Args.RequiredInt(key) is var value && value >= min && value <= max
            ? value
            : throw new ArgumentException($"{key} must be from {min} to {max}");

    private static JsonFields Page(HistoryStore store, Call call, string columns, string source, object argument)
    {
        var (limit, offset) = (Within(call, "limit", 1, 100), Within(call, "offset", 0, int.MaxValue));
        var rows = store.Query(
            $"SELECT {columns} FROM {source} ORDER BY rowid DESC LIMIT $2 OFFSET $3",
            argument,
            limit,
            offset
        );
        return new()
        {
            { "data", rows.ConvertAll(Shape) },
            { "total", store.Number($"SELECT count(*) FROM {source}", argument) },
            { "limit", limit },
            { "offset", offset },
        };
    }

    private static JsonFields Shape(JsonFields row) =>
        [
            .. row.Select(field =>
                field.Key switch
                {
                    "flaky" => new("flaky", field.Value is 1L),
                    "file" => new("testId", ProjectFiles.IdOf((string)field.Value!)),
                    _ => field,
                }
            ),
        ];

    private static string TracePath(HistoryStore store, long id) =>
        Path.Combine(store.FolderOf(id), "trace" + TraceFile.Extension);

    private static Trace TraceOf(HistoryStore store, Call call) =>
        TracePath(store, NumberOf(call)) is var path && File.Exists(path)
            ? TraceFile.Read(path)
            : throw HttpError.NotFound("Trace");

    private static async Task<object> RunOne(Call call)
    {
        var events = call.WantsEvents ? new EventStream() : null;
        var running = Run();
        return events is null ? await running : await events.Deliver(call.Http.Response, running);

        async Task<JsonFields> Run()
        {
            var listener = new RunListener(call.Live, events);
            var run = await TestRoutes.Run(
                call.Live,
                call.Site,
                TestRoutes.OptionsFor(call.Live, call.Site, [ProjectRoutes.Tests(call).PathOf(call["id"])]),
                listener,
                call.Http.RequestAborted
            );
            if (run.Problem is not null)
                throw new HttpError(503, run.Problem);
            using var store = new HistoryStore();
            // A file may hold several tests. The answer is the run of the first that failed, with all of them beside it.
            var runs = listener.Ids.ConvertAll(id => RunOf(store, id));
            JsonFields reply =
            [
                .. runs[Math.Max(0, run.Results.ToList().FindIndex(result => result.Outcome == Outcome.Failed))],
                new("runs", runs),
            ];
            events?.Send("complete", new() { { "run", reply } });
            return reply;
        }
    }

    private static Task<Reply> RunMany(Call call, List<string> files, string? label)
    {
        var events = new EventStream();
        return events.Deliver(call.Http.Response, Run());

        async Task Run()
        {
            var listener = new RunListener(call.Live, events);
            var run = await TestRoutes.Run(
                call.Live,
                call.Site,
                TestRoutes.OptionsFor(call.Live, call.Site, files) with
                {
                    Label = label,
                },
                listener,
                call.Http.RequestAborted
            );
            using var store = new HistoryStore();
            events.Send(
                "suite-complete",
                new()
                {
                    {
                        "suiteRunId",
                        listener.Ids.Count == 0
                            ? null
                            : $"{store.Number("SELECT suite_run FROM runs WHERE id = $1", listener.Ids[0])}"
                    },
                    { "status", run.Passed ? "passed" : "failed" },
                    { "passed", run.Count(Outcome.Passed) },
                    { "failed", run.Count(Outcome.Failed) },
                    { "skipped", run.Count(Outcome.Skipped) },
                    { "durationMs", run.Duration },
                    { "error", run.Problem },
                }
            );
        }
    }
}
