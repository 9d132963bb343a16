using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Running.History;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;

namespace LvvSim.Server.Routes;

internal sealed record HealthReply(
    string Status,
    bool Connected,
    bool Streaming,
    int Clients,
    string Timestamp,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] LiveState? State = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Cause = null
);

internal sealed record PingReply(string Version);

internal sealed record ConnectReply(bool Connected);

internal sealed record DisconnectReply(bool Disconnected);

internal sealed record SyncReply(bool Success, bool Done);

internal sealed record StepRequest([property: Range(0, Limits.MaxMs)] double Ms = 33);

internal sealed record FastForwardRequest([property: Range(0, int.MaxValue)] int Ms);

/// <summary>A target's life and its clock.</summary>
internal static class LifeRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var view = target.Needing(Scope.View);
        view.MapGet("health", Health).WithSummary("The server's and the target's status");
        view.MapGet("ping", Ping).WithSummary("The agent's version");
        view.MapGet("state", (LiveTarget live) => live.Describe())
            .WithSummary("The target's state, and why it is down");
        view.MapGet("metrics", Metrics).WithSummary("The agent's loop rate, uptime and free memory");

        var control = target.Needing(Scope.Control);
        control.MapPost("connect", Connect).WithSummary("Connect to the target");
        control.MapPost("disconnect", Disconnect).WithSummary("Disconnect, and stop streaming");
        control
            .MapPost("boot", (LiveTarget live) => live.Boot(fresh: false))
            .WithSummary("Start the app, or connect to the board");
        control
            .MapPost("restart", (LiveTarget live) => live.Boot(fresh: true))
            .WithSummary("Start afresh, also after a crash");
        control
            .MapPost("shutdown", (LiveTarget live) => live.Shutdown())
            .WithSummary("Stop the app, or let go of the board");
        control.MapPost("pause", (LiveTarget live) => live.Pause(true)).WithSummary("Stop virtual time");
        control
            .MapPost("resume", (LiveTarget live) => live.Pause(false))
            .WithSummary("Let virtual time follow real time again");
        control.MapPost("sync", Sync).WithSummary("Finish work that is already due");
        control.MapPost("step", Step).WithSummary("Let time pass");
        control.MapPost("fast-forward", FastForward).WithSummary("Jump ahead and run the timers once");
    }

    private static HealthReply Health(LiveTargets targets, HttpContext http)
    {
        var live = targets.Of(http);
        var now = HistoryStore.Timestamp(DateTimeOffset.UtcNow);
        return new(
            "ok",
            live?.Connected == true,
            live?.Feed.Fps > 0,
            live?.Feed.ViewerCount ?? 0,
            now,
            live?.State,
            live?.Error
        );
    }

    private static Task<PingReply> Ping(LiveTarget live) =>
        live.Execute(executor => new PingReply(executor.Read(new LvvPing())));

    private static Task<Dictionary<string, JsonElement>> Metrics(LiveTarget live) =>
        live.Execute(executor => WidgetReply.ByName(executor.Read(new LvvMetrics()).Properties));

    private static async Task<ConnectReply> Connect(LiveTarget live)
    {
        await live.Boot(fresh: false);
        return new(true);
    }

    private static async Task<DisconnectReply> Disconnect(LiveTarget live)
    {
        await live.Shutdown();
        return new(true);
    }

    private static async Task<SyncReply> Sync(LiveTarget live)
    {
        await live.Execute(executor => executor.Run(new LvvSync()));
        return new(true, true);
    }

    private static Task<Done> Step(Controller app, Body<StepRequest> body) =>
        app.Take(new Wait(TimeSpan.FromMilliseconds(body.Value.Ms)));

    private static Task<Done> FastForward(Controller app, Body<FastForwardRequest> body) =>
        app.Take(new FastForward(TimeSpan.FromMilliseconds(body.Value.Ms)));
}
