using System.ComponentModel.DataAnnotations;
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
/// <param name="Arguments">The result is only for calls with these.</param>
internal sealed record FakeRequest(
    string Name,
    JsonElement Value,
    int? Parameter = null,
    IReadOnlyList<JsonElement>? Arguments = null
);

internal sealed record FakeTurnsRequest(string Name, IReadOnlyList<JsonElement> Values);

internal sealed record FakeDelayRequest(string Name, [property: Range(0, Limits.MaxMs)] double Ms);

internal sealed record FakeCallsRequest(string Name);

/// <param name="Calls">The arguments of each.</param>
internal sealed record FakeCallsReply(JsonElement Calls);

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
        control.MapPost("fake/turns", TellInTurn).WithSummary("Have a fake return one value after the other");
        control.MapPost("fake/takes", Delay).WithSummary("Have each call of a fake take time");
        control
            .MapGet("fake/calls", Calls)
            .WithSummary("The calls of any function, which is recorded from the first such request");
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

    private static Task<Done> Tell(Controller app, Body<FakeRequest> body)
    {
        var (name, json, parameter, arguments) = body.Value;
        var value = TestValueJson.Read(json);
        if (arguments is null)
            return app.Take(new TellFake(name, parameter) { Value = value });
        return parameter is null
            ? app.Take(new TellFakeFor(name, [.. arguments.Select(TestValueJson.Read)]) { Value = value })
            : throw new BadInputException("give either parameter or arguments");
    }

    private static Task<Done> TellInTurn(Controller app, Body<FakeTurnsRequest> body) =>
        app.Take(new TellFakeInTurn(body.Value.Name, [.. body.Value.Values.Select(TestValueJson.Read)]));

    private static Task<Done> Delay(Controller app, Body<FakeDelayRequest> body) =>
        app.Take(new DelayFake(body.Value.Name, TimeSpan.FromMilliseconds(body.Value.Ms)));

    private static Task<FakeCallsReply> Calls(LiveTarget live, Body<FakeCallsRequest> body) =>
        live.Use(session => new FakeCallsReply(Json.Element(session.FakeCalls(body.Value.Name, withPointers: true))));

    private static Task<Done> SetCalendar(Controller app, Body<ClockRequest> body) =>
        app.Take(new SetClock(body.Value.Time));
}
