using LvvSim.Running.Reports;
using LvvSim.Running.Results;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Server.Runs;
using LvvSim.Tracing;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

/// <param name="Name">Of the test's function.</param>
internal sealed record RecorderRequest(string? Name = null);

/// <param name="Test">As FILE::function.</param>
internal sealed record ContinueRequest(string Test);

internal sealed record PicturesRequest(string Code);

/// <param name="Latest">The recording in progress, or else the last.</param>
internal sealed record RecorderReply(bool Recording, RecordingNews? Latest);

/// <param name="What">visible, screenshot or the name of a property.</param>
internal sealed record AssertRequest(string What, string? Name = null, ulong? Id = null);

internal sealed record CodeReply(bool Success, string Code);

/// <summary>What has been done to an app, as a test or a bug report.</summary>
internal static class RecorderRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var control = target.Needing(Scope.Control);
        control.MapPost("recorder/start", Start).WithSummary("Restart the app, as a test would find it, and record");
        control.MapPost("recorder/stop", Stop).WithSummary("Stop recording, and get the test");
        control
            .MapPost("recorder/assert", Assert)
            .WithSummary("Assert what a widget is like now: visible, screenshot or a property");
        control
            .MapPost("recorder/pictures", NamePictures)
            .WithSummary("Name the pictures of recorded code after its tests, and get the code with those names");
        target
            .Needing(Scope.Run)
            .MapPost("recorder/continue", Continue)
            .WithSummary("Run a test, and record from its end");
        var view = target.Needing(Scope.View);
        view.MapGet("recorder", (LiveTarget live) =>
                new RecorderReply(live.Describe().Recording, live.Recordings.Latest)
            )
            .WithSummary("The recording in progress, or else the last");
        view.MapGet("bug-report", Report)
            .GivesFile(Files.Zip)
            .WithSummary("A zip of the steps since the app started, its logs, a GIF and a test");
    }

    private static async Task<CodeReply> Start(LiveTarget live, Body<RecorderRequest> body)
    {
        await live.Queue(() => live.Input is { IsOn: true } ? Finish(live, null) : null);
        await live.Boot(fresh: true);
        return await Begin(live, body.Value.Name ?? LiveRecorder.DefaultName);
    }

    private static async Task<CodeReply> Continue(
        HttpContext http,
        LiveTarget live,
        LiveRuns runs,
        Body<ContinueRequest> body
    )
    {
        if (body.Value.Test.Split("::") is not [_, .., var function])
            throw new BadInputException("test must be FILE::function");
        var options = runs.OptionsFor(live, runs.Existing([body.Value.Test])) with { KeepHistory = false };
        var run = await runs.Run(live, options, new(live, null), http.RequestAborted);
        if (run.Results is not [{ Outcome: Outcome.Passed }])
        {
            var why = run.Results is [var result] ? run.Shown(result.Explanation) : run.Tally;
            throw new LvvSimException($"recording needs one test that passes to its end\n{run.Problem ?? why}");
        }

        return await Begin(
            live,
            function.StartsWith("test_", StringComparison.Ordinal) ? function["test_".Length..] : function
        );
    }

    private static Task<CodeReply> Begin(LiveTarget live, string name) =>
        live.Use(_ =>
        {
            var input = live.Input!;
            input.Start(name);
            live.Announce();
            return new CodeReply(true, input.Recorder.Recording.Code(name));
        });

    private static Task<CodeReply> Stop(LiveTarget live, Body<RecorderRequest> body) =>
        live.Queue(() => Finish(live, body.Value.Name));

    private static Task<CodeReply> NamePictures(LiveTarget live, Body<PicturesRequest> body) =>
        live.Queue(() => new CodeReply(true, live.Recordings.Pictures.Follow(body.Value.Code)));

    private static Task<CodeReply> Assert(LiveTarget live, Body<AssertRequest> body) =>
        live.Use(session =>
        {
            var (what, name, id) = body.Value;
            var (input, widget) = (
                live.Input!,
                name is null && id is null ? null : WidgetRoutes.Chosen(session, name, id)
            );
            if (what == "screenshot")
                input.ExpectPicture(widget);
            else
                input.Recorder.Expect(widget, what);
            input.Announce();
            return new CodeReply(true, input.Recorder.Recording.Code(input.Name));
        });

    /// <summary>Works after a crash too, when it is wanted most.</summary>
    private static async Task<FileContentHttpResult> Report(LiveTarget live)
    {
        var report = await live.Queue(() =>
            new BugReport(
                $"Live use on {live.Id}",
                live.Error,
                [.. live.Input?.Recorder.Recording.Steps ?? []],
                live.Logs(),
                live.Feed.Frames.ConvertAll(shown => shown.Frame)
            )
            {
                World = live.World?.Steps ?? [],
            }
        );
        return TypedResults.File(report.ToZip(), Files.Zip, "bug-report.zip");
    }

    /// <param name="name">Null keeps the one that the recording began with.</param>
    private static CodeReply Finish(LiveTarget live, string? name)
    {
        var input = live.Input ?? throw new HttpError(503, "the target has not started");
        if (live.Connected)
            input.Tell(recorder => recorder.Flush());
        input.Stop();
        live.Announce();
        var code = input.Recorder.Recording.Code(name ?? input.Name);
        return new(true, name is null ? code : live.Recordings.Pictures.Follow(code));
    }
}
