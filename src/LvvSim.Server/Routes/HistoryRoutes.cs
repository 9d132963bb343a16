using System.ComponentModel.DataAnnotations;
using System.Globalization;
using LvvSim.Running.History;
using LvvSim.Running.Pages;
using LvvSim.Running.Reports;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using LvvSim.Server.Runs;
using LvvSim.Tracing;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

/// <param name="Total">How many there are on all pages.</param>
internal sealed record Page<T>(IReadOnlyList<T> Data, long Total, int Limit, int Offset);

internal sealed record CleanupRequest([property: Range(0, 36_500)] int Days = 30);

internal sealed record CleanupReply(bool Success, int DeletedRuns);

/// <summary>What the history knows of past runs.</summary>
internal static class HistoryRoutes
{
    private const string Analytics = ProjectRoutes.Project + "/analytics";

    public static void Map(RouteGroupBuilder api)
    {
        var view = api.Needing(Scope.View);
        view.MapGet("tests/{id}/runs", RunsOfTest).WithSummary("A test file's runs, newest first");
        view.MapGet("runs/{id}", OneRun).WithSummary("One run of one test, with its steps");
        view.MapGet("runs/{id}/trace", TraceAsPage)
            .GivesFile(Files.Html)
            .WithSummary("The trace of a failed run, as a page");
        view.MapGet("runs/{id}/trace/data", (HistoryStore history, string id) => TraceOf(history, id))
            .WithSummary("That trace, with its pictures in base64");
        view.MapGet("runs/{id}/bug-report", Report).GivesFile(Files.Zip).WithSummary("A bug report from that trace");
        view.MapGet($"{ProjectRoutes.Project}/suite-runs", SuiteRuns).WithSummary("Whole runs, newest first");
        view.MapGet("suite-runs/{id}", OneSuiteRun).WithSummary("A whole run, with the run of each test");
        view.MapGet($"{Analytics}/summary", (HistoryStore history) => history.Summary())
            .WithSummary("Totals and the pass rate");
        view.MapGet($"{Analytics}/trends", Trends).WithSummary("Passes and failures by day");
        view.MapGet($"{Analytics}/slowest", Slowest).WithSummary("The slowest tests, over their last ten runs");
        view.MapGet($"{Analytics}/flaky", (HistoryStore history) => history.Flaky())
            .WithSummary("The flaky tests, over their last ten runs");
        api.Needing(Scope.Run)
            .MapPost("admin/cleanup", Cleanup)
            .WithSummary("Delete runs older than days, with their pictures and traces");
    }

    /// <summary>Ids are strings in replies, so one that is no number is merely not found.</summary>
    public static long NumberOf(string id) =>
        long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw HttpError.NotFound("Run");

    private static Page<RunReply> RunsOfTest(
        HistoryStore history,
        ProjectStore store,
        string id,
        int limit = 20,
        int offset = 0
    )
    {
        CheckPaging(limit, offset);
        var runs = history.RunsOfFile(store.Tests.PathOf(id), limit, offset);
        return new(runs.Rows.ConvertAll(RunReply.Of), runs.Total, limit, offset);
    }

    private static RunReply OneRun(HistoryStore history, string id) => RunReply.WithSteps(history, NumberOf(id));

    private static ContentHttpResult TraceAsPage(HistoryStore history, string id) =>
        TypedResults.Text(TracePage.Text(TraceOf(history, id)), Files.Html, System.Text.Encoding.UTF8);

    private static FileContentHttpResult Report(HistoryStore history, string id) =>
        TypedResults.File(BugReport.Of(TraceOf(history, id)).ToZip(), Files.Zip, "bug-report.zip");

    private static Page<SuiteRunReply> SuiteRuns(HistoryStore history, int limit = 20, int offset = 0)
    {
        CheckPaging(limit, offset);
        var runs = history.AllSuiteRuns(limit, offset);
        return new(runs.Rows.ConvertAll(SuiteRunReply.Of), runs.Total, limit, offset);
    }

    private static SuiteRunReply OneSuiteRun(HistoryStore history, string id)
    {
        var whole = history.SuiteRun(NumberOf(id)) ?? throw HttpError.NotFound("Suite run");
        var runs = history.RunsOfSuiteRun(whole.Id).ConvertAll(RunReply.Of);
        return SuiteRunReply.Of(whole) with { RunIds = runs.ConvertAll(run => run.Id), Runs = runs };
    }

    private static List<DayTotals> Trends(HistoryStore history, int days = 30) =>
        history.Trends(days.Within(nameof(days), 1, 3650));

    private static List<SlowTest> Slowest(HistoryStore history, int limit = 20) =>
        history.Slowest(limit.Within(nameof(limit), 1, 100));

    private static CleanupReply Cleanup(HistoryStore history, Body<CleanupRequest> body) =>
        new(true, history.Clean(TimeSpan.FromDays(body.Value.Days)));

    private static Trace TraceOf(HistoryStore history, string id) =>
        TraceFile.Read(history.TraceOf(NumberOf(id)) ?? throw HttpError.NotFound("Trace"));

    private static void CheckPaging(int limit, int offset)
    {
        limit.Within(nameof(limit), 1, 100);
        offset.Within(nameof(offset), 0, int.MaxValue);
    }
}
