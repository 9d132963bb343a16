using LvvSim.Building;
using LvvSim.Cli.Commands;
using LvvSim.Configuration;
using LvvSim.Running.Executing;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Cli.Init;

/// <summary>What a firmware has used as it started, and the steps that set those devices up.</summary>
internal sealed record SurveyedWorld(UsedDevices Devices, List<Step> Steps);

/// <summary>Starts a firmware with a network in reach, and finds the devices that it expects.</summary>
/// <param name="settings">With no world.</param>
internal sealed class WorldSurvey(Settings settings, Action<BuildStep> onProgress, CancellationToken cancellation)
{
    // Firmware often waits for these before it draws.
    private static readonly List<Step> Network = [new AddNetwork(), new SetBroker(Up: true)];

    /// <summary>The world is null if the firmware does not start, or uses no device.</summary>
    public (Finding Finding, SurveyedWorld? World) Run()
    {
        var network = Network;
        var finding = Search(network).Run();
        if (finding.Death is { } death && Search([]).DeathWith(finding.Answers)?.Place != death.Place)
        {
            var offline = Search([]).Run();
            if (offline.Death is null)
                (finding, network) = (offline, []);
        }

        if (finding.Death is not null || Used(network, finding.Answers) is not { Used.Count: > 0 } devices)
            return (finding, null);
        var steps = devices.Used.Select(device => SetUp(device, network)).OfType<Step>().ToList();
        if (Search(steps).DeathWith(finding.Answers) is not null)
            steps = network;
        return (finding, new(devices, steps));
    }

    /// <summary>Null for one that does nothing until a test says what it answers.</summary>
    private static Step? SetUp(DeviceId device, List<Step> network) =>
        device.Kind switch
        {
            DeviceKind.Pin or DeviceKind.Serial or DeviceKind.I2c => new SetUpDevice(device),
            DeviceKind.Wifi => network.OfType<AddNetwork>().FirstOrDefault(),
            DeviceKind.Mqtt => network.OfType<SetBroker>().FirstOrDefault(),
            _ => null,
        };

    private Settings In(List<Step> world) => WorldDescription.Of(world, settings).ApplyTo(settings);

    private AnswerSearch Search(List<Step> world) => new(In(world), onProgress, cancellation);

    private UsedDevices? Used(List<Step> world, List<Guess> answers)
    {
        UsedDevices? used = null;
        InspectCommands.Use(
            AnswerSearch.With(In(world), answers),
            target =>
            {
                target.Clock.Wait(AnswerSearch.Watched);
                var devices = target.World.Get<IDevices>();
                used = new(devices.Used(), devices.Unanswered());
            },
            cancellation
        );
        return used;
    }
}
