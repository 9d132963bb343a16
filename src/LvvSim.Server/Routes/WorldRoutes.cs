using System.Text.Json;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <param name="Result">Null for a step that only acts.</param>
internal sealed record WorldReply(JsonElement Result);

/// <summary>The devices around an in-process app. Each route takes the fields of one step, and has its name.</summary>
internal static class WorldRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        target.Needing(Scope.View).MapGet("world/devices", Devices).WithSummary(SummaryOf<ReadDevices>());

        // Reading a device sets it up, so that needs control too.
        var control = target.Needing(Scope.Control);
        Map<SetUpDevice>(control);
        Map<SendBytes>(control);
        Map<ReadReceived>(control);
        Map<ClearReceived>(control);
        Map<DropSocket>(control);
        Map<SetPin>(control);
        Map<PulsePin>(control);
        Map<SetVoltage>(control);
        Map<ReadPin>(control);
        Map<ReadDuty>(control);
        Map<ShapeChip>(control);
        Map<SetRegister>(control);
        Map<ReadRegister>(control);
        Map<ReadChipWrites>(control);
        Map<PlugChip>(control);
        Map<InsertVolume>(control);
        Map<FillVolume>(control);
        Map<AddNetwork>(control);
        Map<SetWifi>(control);
        Map<SetBroker>(control);
        Map<Publish>(control);
        Map<ReadPublished>(control);
        Map<RouteHttp>(control);
        Map<ReadHttpRequests>(control);
        Map<RequestHttp>(control);
        Map<AllowRestart>(control);
        Map<AllowSleep>(control);

        // These reach the firmware's secrets, and whatever it may read of the computer.
        var run = target.Needing(Scope.Run);
        Map<WriteFile>(run);
        Map<RemoveFile>(run);
        Map<ReadFile>(run);
        Map<WriteNvs>(run);
        Map<ReadNvs>(run);
        Map<SaveStorage>(run);
        Map<LoadStorage>(run);
    }

    /// <summary>Keeps the paths that a step has on this computer inside the project.</summary>
    public static Step Confined(Step step, ServerOptions server) =>
        step switch
        {
            LvvLoadObjectMap map => map with { Path = server.Confine(map.Path) },
            SaveStorage save => save with { Path = server.Confine(save.Path) },
            LoadStorage load => load with { Path = server.Confine(load.Path) },
            _ => step,
        };

    private static void Map<T>(RouteGroupBuilder routes)
        where T : Step =>
        routes.MapPost($"world/{StepCatalog.NameOf(typeof(T))["ui.".Length..]}", Take<T>).WithSummary(SummaryOf<T>());

    private static string SummaryOf<T>() => StepCatalog.DescriptionOf(typeof(T))!.TrimEnd('.');

    private static Task<WorldReply> Devices(LiveTarget live) =>
        live.Execute(executor => new WorldReply(Json.Element(executor.Read(new ReadDevices()))));

    private static Task<WorldReply> Take<T>(Controller app, LiveTarget live, ServerOptions server, Body<T> body)
        where T : Step
    {
        var step = Confined(body.Value, server);
        step.Validate();
        if (step is PulsePin pulse)
            ((int)pulse.Time.TotalMilliseconds).Within("ms", 0, (int)Limits.MaxMs);
        if (step is RequestHttp { Timeout: { } timeout })
            ((int)timeout.TotalMilliseconds).Within("timeout_ms", 0, (int)Limits.MaxMs);
        return step.IsReplayed
            ? app.Ask((_, input) => new WorldReply(Json.Element(input.Take(step))))
            : live.Execute(executor => new WorldReply(Json.Element(executor.Run(step))));
    }
}
