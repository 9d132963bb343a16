using LvvSim.Running.Tracing;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

/// <param name="Name">Of the test's function.</param>
internal sealed record StopRequest(string Name = "recorded");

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
        target
            .Needing(Scope.View)
            .MapGet("bug-report", Report)
            .GivesFile(Files.Zip)
            .WithSummary("A zip of the steps since the app started, its logs, a GIF and a test");
    }

    private static async Task<CodeReply> Start(LiveTarget live)
    {
        await live.Boot(fresh: true);
        return await live.Queue(() => Code(live, isOn: true));
    }

    private static Task<CodeReply> Stop(LiveTarget live, Body<StopRequest> body) =>
        live.Queue(() => Code(live, isOn: false, body.Value.Name));

    private static Task<CodeReply> Assert(LiveTarget live, Body<AssertRequest> body) =>
        live.Use(session =>
        {
            var (what, name, id) = body.Value;
            live.Input!.Recorder.Expect(
                name is null && id is null ? null : WidgetRoutes.Chosen(session, name, id),
                what
            );
            return Code(live, live.Input.IsOn);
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
        );
        return TypedResults.File(report.ToZip(), Files.Zip, "bug-report.zip");
    }

    private static CodeReply Code(LiveTarget live, bool isOn, string name = "recorded")
    {
        var input = live.Input ?? throw new HttpError(503, "the target has not started");
        if (live.Connected)
            input.Tell(recorder => recorder.Flush());
        input.IsOn = isOn;
        live.Announce();
        return new(true, input.Recorder.Recording.Code(name));
    }
}
