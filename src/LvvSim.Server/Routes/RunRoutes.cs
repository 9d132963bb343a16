using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Server.Projects;
using LvvSim.Server.Runs;

namespace LvvSim.Server.Routes;

/// <param name="Reset">Start the app afresh. By default files do, and code does not.</param>
internal sealed record LvvRunRequest(string? Code = null, IReadOnlyList<string>? Files = null, bool? Reset = null);

/// <param name="Tests">Each a file or FILE::function.</param>
/// <param name="Step">Wait before each step for cases/step.</param>
internal sealed record RunCasesRequest(IReadOnlyList<string> Tests, bool Step = false);

/// <param name="ToEnd">Take all the steps that are left.</param>
internal sealed record NextStepRequest(bool ToEnd = false);

/// <summary>Running tests on a target.</summary>
internal static class RunRoutes
{
    private const string Streams = "; streams with Accept: text/event-stream";

    public static void Map(RouteGroupBuilder target)
    {
        var run = target.Needing(Scope.Run);
        run.MapPost("test/run", RunForLvv)
            .Produces<Completed>()
            .WithSummary("Run inline code on the app as it is, or files on a fresh app" + Streams);
        run.MapPost("tests/{id}/run", RunFile).Produces<RunReply>().WithSummary("Run a test file" + Streams);
        run.MapPost("suites/{id}/run", RunSuite)
            .Produces<RunEvent>(200, EventStream.ContentType)
            .WithSummary("Run a suite, as a stream of events");
        run.MapPost($"{ProjectRoutes.Project}/run-all", RunAll)
            .Produces<RunEvent>(200, EventStream.ContentType)
            .WithSummary("Run every test, as a stream of events");
        run.MapPost("cases/run", RunCases)
            .Produces<RunEvent>(200, EventStream.ContentType)
            .WithSummary("Run some tests, or step through them, as a stream of events");
        run.MapPost("cases/step", NextStep).WithSummary("Let the test that is stepped through go on");
    }

    private static Task<IResult> RunCases(HttpContext http, LiveTarget live, LiveRuns runs, Body<RunCasesRequest> body)
    {
        var tests = runs.Existing(body.Value.Tests);
        return EventStream.Deliver(http, events =>
            body.Value.Step
                ? runs.StepThrough(live, tests, events, http.RequestAborted)
                : runs.RunSuite(live, tests, null, events, http.RequestAborted)
        );
    }

    private static Done NextStep(LiveTarget live, LiveRuns runs, Body<NextStepRequest> body)
    {
        runs.Step(live, body.Value.ToEnd);
        return Done.Reply;
    }

    private static Task<IResult> RunForLvv(
        HttpContext http,
        LiveTarget live,
        LiveRuns runs,
        Body<LvvRunRequest> body
    ) => EventStream.IfWanted(http, events => body.Value switch
            {
                { Code: { } code, Files: null } => runs.RunCode(
                    live,
                    code,
                    body.Value.Reset ?? false,
                    events,
                    http.RequestAborted
                ),
                { Code: null, Files: { } files } => runs.RunFiles(
                    live,
                    files,
                    body.Value.Reset ?? true,
                    events,
                    http.RequestAborted
                ),
                _ => throw new BadInputException("give either code or files"),
            });

    private static Task<IResult> RunFile(
        HttpContext http,
        LiveTarget live,
        LiveRuns runs,
        ProjectStore project,
        string id
    ) =>
        EventStream.IfWanted(http, events => runs.RunFile(live, project.Tests.PathOf(id), events, http.RequestAborted));

    private static Task<IResult> RunSuite(
        HttpContext http,
        LiveTarget live,
        LiveRuns runs,
        ProjectStore project,
        string id
    )
    {
        var suite = project.SuiteOf(id);
        return EventStream.Deliver(http, events =>
            runs.RunSuite(live, project.File.FilesOf(suite.Id), suite.Name, events, http.RequestAborted)
        );
    }

    private static Task<IResult> RunAll(HttpContext http, LiveTarget live, LiveRuns runs) =>
        EventStream.Deliver(http, events => runs.RunSuite(live, [], null, events, http.RequestAborted));
}
