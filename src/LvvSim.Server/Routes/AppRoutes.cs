using System.Text.Json;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

internal sealed record ActionRequest(string Name, JsonElement? Argument = null);

internal sealed record SubjectRequest(string Name, JsonElement Value);

internal sealed record CaptureRequest(bool Enable = true);

internal sealed record ActionsReply(IReadOnlyList<string> Actions);

internal sealed record LogsReply(IReadOnlyList<string> Logs);

internal sealed record InteractionsReply(IReadOnlyList<Interaction> Interactions);

/// <summary>The app's hooks and its log.</summary>
internal static class AppRoutes
{
    private const string User = "user";

    private static readonly string[] Levels = ["trace", "info", "warn", "error", User];

    public static void Map(RouteGroupBuilder target)
    {
        var view = target.Needing(Scope.View);
        view.MapGet("actions", Actions).WithSummary("The app's actions");
        view.MapGet("subjects", Subjects).WithSummary("The app's subjects and their values");
        view.MapGet("logs", Logs).WithSummary("The captured log, from a level up and containing a text");
        view.MapGet("interactions", Interactions)
            .WithSummary("Recent input, with the events and log lines that each caused");

        var control = target.Needing(Scope.Control);
        control.MapPost("action", RunAction).WithSummary("Run an action that the app registered");
        control.MapPost("subject", SetSubject).WithSummary("Set a subject");
        control.MapPost("logs/clear", ClearLog).WithSummary("Clear the log");
        control.MapPost("logs/capture", Capture).WithSummary("Turn capturing on or off");
    }

    private static Task<ActionsReply> Actions(LiveTarget live) =>
        live.Use(session => new ActionsReply(session.Target.Info.Actions));

    private static Task<Dictionary<string, JsonElement>> Subjects(LiveTarget live) =>
        live.Use(session =>
            session
                .Target.Info.Subjects.Distinct()
                .ToDictionary(name => name, name => Json.Element(session.Target.Hooks.ReadSubject(name)))
        );

    private static async Task<LogsReply> Logs(
        LiveTarget live,
        string level = "trace",
        string text = "",
        int limit = int.MaxValue
    )
    {
        var least = level.ToLowerInvariant();
        if (!Levels.Contains(least))
            throw new BadInputException($"level must be one of {string.Join(", ", Levels)}");
        var lines = await live.Queue(live.Logs);
        return new([
            .. lines
                .Where(line => IsAtLeast(line, least) && line.Contains(text, StringComparison.OrdinalIgnoreCase))
                .TakeLast(limit),
        ]);
    }

    /// <summary>A line with no level, such as a printf, counts as info. So does "user", unless it is asked for.</summary>
    private static bool IsAtLeast(string line, string least)
    {
        var own = Array.Find(Levels, name => line.StartsWith($"[{name}]", StringComparison.OrdinalIgnoreCase));
        if (least == User)
            return own == User;
        return Array.IndexOf(Levels, own is null or User ? "info" : own) >= Array.IndexOf(Levels, least);
    }

    private static InteractionsReply Interactions(LiveTarget live, int limit = 50) =>
        new([.. live.Feed.Interactions.TakeLast(limit)]);

    private static Task<Done> RunAction(Controller app, Body<ActionRequest> body) =>
        app.Take(new CallAction(body.Value.Name, body.Value.Argument?.PlainText()));

    private static Task<Done> SetSubject(Controller app, Body<SubjectRequest> body) =>
        app.Take(new WriteSubject(body.Value.Name, body.Value.Value.PlainText()));

    private static async Task<Done> ClearLog(LiveTarget live)
    {
        await live.Execute(executor => executor.Run(new ClearLogs()));
        return Done.Reply;
    }

    private static Task<Done> Capture(Controller app, Body<CaptureRequest> body) =>
        app.Do((session, _) => new LvvSetLogCapture(body.Value.Enable).Run(session));
}
