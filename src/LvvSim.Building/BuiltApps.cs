using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Building;

/// <summary>The apps of some targets, built where lvvsim.toml says how, and held as they then are until this is disposed.</summary>
internal sealed class BuiltApps(CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<string, PinnedApp?> _pins = [];
    private readonly List<string> _mends = [];

    /// <summary>Gets a watch on the sources after each build, also after one that fails.</summary>
    public Action<SourceWatch>? OnWatch { get; init; }

    /// <summary>The lines that were left out of the files that have been compiled.</summary>
    public IReadOnlyList<string> Mends => _mends;

    /// <returns>The settings by which the target runs this very build.</returns>
    public Settings Take(Settings settings, Action<BuildStep>? onProgress = null)
    {
        if (settings.Kind != TargetKind.App)
            return settings;
        var app = Path.GetFullPath(settings.App);
        if (!_pins.TryGetValue(app, out var pin))
            _pins[app] = pin = settings.Firmware is { } firmware
                ? Build(firmware, app, onProgress ?? (_ => { }))
                : PinnedApp.Of(app);
        return settings with { AppOptions = settings.AppOptions with { Pin = pin } };
    }

    public void Dispose()
    {
        foreach (var pin in _pins.Values)
            pin?.Dispose();
        _pins.Clear();
    }

    private PinnedApp? Build(FirmwareSettings firmware, string app, Action<BuildStep> onProgress)
    {
        using var builder = new FirmwareBuilder(firmware, onProgress, cancellation);
        try
        {
            _mends.AddRange(builder.Build());
            return PinnedApp.Of(app);
        }
        finally
        {
            OnWatch?.Invoke(builder.Watch());
        }
    }
}
