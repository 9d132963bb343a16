using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Fakes;
using LvvSim.Running.History;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

internal sealed record FakesReply(IReadOnlyList<FakeUse> Fakes);

/// <param name="Parameter">The pointer parameter to write the value through, from 0; without it, the result.</param>
internal sealed record FakeRequest(string Name, JsonElement Value, int? Parameter = null);

/// <param name="Calendar">Null if the target has none that can be set.</param>
internal sealed record ClockReply([property: JsonPropertyName("elapsed_ms")] TimeSpan Elapsed, string? Calendar);

/// <param name="Time">In ISO 8601.</param>
internal sealed record ClockRequest(string Time);

/// <summary>The world around an in-process app: its fakes and its calendar.</summary>
internal static class PlatformRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var view = target.Needing(Scope.View);
        view.MapGet("fakes", Fakes).WithSummary("The app's fakes, with their last calls");
        view.MapGet("clock", Clock).WithSummary("The time since the app started, and its calendar");

        var control = target.Needing(Scope.Control);
        control.MapPost("fake", Tell).WithSummary("Set what a fake returns or writes");
        control.MapPost("clock", SetCalendar).WithSummary("Move the app's calendar");
    }

    private static Task<FakesReply> Fakes(LiveTarget live) =>
        live.Use(session =>
        {
            var fakes = session.Target.World.Get<IFakes>();
            var counts = fakes.CallCounts().OrderBy(fake => fake.Key, StringComparer.Ordinal);
            return new FakesReply([.. counts.Select(fake => FakeUse.Of(fakes, fake.Key, fake.Value))]);
        });

    private static Task<ClockReply> Clock(LiveTarget live) =>
        live.Use(session =>
        {
            var calendar = session.Target.World.Find<ICalendar>();
            var timestamp = calendar is null ? null : HistoryStore.Timestamp(calendar.Read());
            return new ClockReply(new ReadNow().Read(session), timestamp);
        });

    private static Task<Done> Tell(Controller app, Body<FakeRequest> body) =>
        app.Take(new TellFake(body.Value.Name, body.Value.Parameter) { Value = TestValueJson.Read(body.Value.Value) });

    private static Task<Done> SetCalendar(Controller app, Body<ClockRequest> body) =>
        app.Take(new SetClock(body.Value.Time));
}
