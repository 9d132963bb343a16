using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Building;

/// <summary>One build of an app that a server shows for a long time, and whether the sources have moved on since.</summary>
internal sealed class CurrentApp(Settings settings) : IDisposable
{
    private BuiltApps? _held;
    private SourceWatch? _sources;

    /// <summary>Once it is built, a target runs that very build by these.</summary>
    public Settings Settings { get; private set; } = settings;

    public bool IsOutdated => _sources?.HasChanged ?? Settings.AppOptions.Pin?.IsReplaced ?? false;

    /// <summary>Only a build can tell for certain of an app that LvvSim builds.</summary>
    public bool MayBeOutdated =>
        Settings.Kind == TargetKind.App && (_held is null || Settings.Firmware is not null || IsOutdated);

    /// <summary>Changes whenever another build might make something else.</summary>
    public string Revision =>
        _sources?.Current().ToString() ?? (Settings.Kind == TargetKind.App ? $"{PinnedApp.StateOf(Settings.App)}" : "");

    public void Build(CancellationToken cancellation)
    {
        var apps = new BuiltApps(cancellation) { OnWatch = watch => _sources = watch };
        Settings = apps.Take(Settings).Settings;
        _held = apps;
    }

    public void Dispose() => _held?.Dispose();
}
