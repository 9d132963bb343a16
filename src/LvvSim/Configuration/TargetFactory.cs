using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Configuration;

internal static class TargetFactory
{
    /// <summary>The target is not started yet.</summary>
    public static ITarget Create(Settings settings) => settings.Kind switch
    {
        TargetKind.App => new WorkerTarget(settings.App, settings.Display),
        _ => throw new SetupException("no target: give --app LIB, or write lvvsim.toml with `lvvsim init`"),
    };
}
