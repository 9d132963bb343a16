using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Server.Routes;

internal sealed record SymbolsRequest(string Pattern = "");

internal sealed record SymbolsReply(IReadOnlyList<ListedSymbol> Symbols);

/// <param name="Count">For a pointer or an array: how many of its elements.</param>
internal sealed record ReadSymbolRequest(string Path, int? Count = null);

internal sealed record WriteSymbolRequest(string Path, JsonElement Value);

/// <param name="Interrupt">Calls it as the handler of one.</param>
internal sealed record CallSymbolRequest(
    string Path,
    IReadOnlyList<JsonElement>? Arguments = null,
    bool Interrupt = false,
    [property: JsonPropertyName("timeout_ms"), Range(0, Limits.MaxMs)] double? TimeoutMs = null
);

internal sealed record SymbolReply(JsonElement Value);

/// <summary>The firmware's functions and variables. They reach all its memory, so they need what running a test needs.</summary>
internal static class SymbolRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var run = target.Needing(Scope.Run);
        run.MapGet("symbols", List).WithSummary("The firmware's functions and variables whose names fit a pattern");
        run.MapGet("symbol", Read).WithSummary("Read a variable of the firmware");
        run.MapPost("symbol", Write).WithSummary("Set a variable of the firmware");
        run.MapPost("symbol/call", Call).WithSummary("Call a function of the firmware");
    }

    private static Task<SymbolsReply> List(LiveTarget live, Body<SymbolsRequest> body) =>
        live.Use(session => new SymbolsReply(session.Target.World.List(body.Value.Pattern)));

    private static Task<SymbolReply> Read(LiveTarget live, Body<ReadSymbolRequest> body) =>
        live.Execute(executor => new SymbolReply(
            Json.Element(executor.Read(new ReadSymbol(body.Value.Path, body.Value.Count)))
        ));

    private static Task<Done> Write(Controller app, Body<WriteSymbolRequest> body) =>
        app.Take(new WriteSymbol(body.Value.Path) { Value = TestValueJson.Read(body.Value.Value) });

    private static Task<SymbolReply> Call(Controller app, Body<CallSymbolRequest> body)
    {
        var (path, given, isInterrupt, ms) = body.Value;
        List<TestValue> arguments = [.. (given ?? []).Select(TestValueJson.Read)];
        var timeout = ms is null ? (TimeSpan?)null : TimeSpan.FromMilliseconds(ms.Value);
        Step step = isInterrupt
            ? new Interrupt(path, arguments)
            : new CallSymbol(path, arguments) { Timeout = timeout };
        return app.Ask((_, input) => new SymbolReply(Json.Element(input.Take(step))));
    }
}
