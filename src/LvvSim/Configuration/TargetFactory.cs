using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Targets.Remote;

namespace LvvSim.Configuration;

internal static class TargetFactory
{
    /// <summary>The target is not started yet.</summary>
    public static ITarget Create(Settings settings) =>
        settings.Kind switch
        {
            TargetKind.App => new WorkerTarget(settings.App, settings.Display, settings.AppOptions),
            TargetKind.Serial => new RemoteTarget(new SerialLink(settings), settings),
            _ => new RemoteTarget(new TcpLink(settings), settings),
        };
}
