using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Building;

/// <param name="Settings">By these a target runs this very build.</param>
/// <param name="Mends">The lines that were left out of the files that have just been compiled.</param>
internal sealed record BuiltApp(Settings Settings, IReadOnlyList<string> Mends)
{
    /// <summary>No earlier target has taken the same library.</summary>
    public bool IsFirstUse { get; init; }
}

/// <summary>The apps of some targets, built where lvvsim.toml says how, and held as they then are until this is disposed.</summary>
internal sealed class BuiltApps(CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<string, PinnedApp?> _pins = [];

    /// <summary>Gets a watch on the sources after each build, also after one that fails.</summary>
    public Action<SourceWatch>? OnWatch { get; init; }

    public BuiltApp Take(Settings settings, Action<BuildStep>? onProgress = null)
    {
        if (settings.Kind != TargetKind.App)
            return new(settings, []);
        var app = Path.GetFullPath(settings.App);
        IReadOnlyList<string> mends = [];
        var isFirstUse = !_pins.ContainsKey(app);
        if (isFirstUse)
        {
            if (settings.Firmware is { } firmware)
                mends = BuildAndPin(firmware, app, onProgress ?? (_ => { }));
            else
                _pins[app] = PinnedApp.Of(app);
        }

        var options = settings.AppOptions with { Pin = _pins[app] };
        return new(settings with { AppOptions = options }, mends) { IsFirstUse = isFirstUse };
    }

    public void Dispose()
    {
        foreach (var pin in _pins.Values)
            pin?.Dispose();
        _pins.Clear();
    }

    private IReadOnlyList<string> BuildAndPin(FirmwareSettings firmware, string app, Action<BuildStep> onProgress)
    {
        using var builder = new FirmwareBuilder(firmware, onProgress, cancellation);
        try
        {
            var mends = builder.Build();
            _pins[app] = PinnedApp.Of(app);
            return mends;
        }
        catch (SetupException error) when (firmware.Profile is { } profile)
        {
            throw new SetupException($"in the profile {profile}, {error.Message}", error);
        }
        finally
        {
            OnWatch?.Invoke(builder.Watch());
        }
    }
}
