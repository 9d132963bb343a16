using LvvSim.Server.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Live;

/// <summary>The server's targets, by id. They start before it listens, and end after it.</summary>
internal sealed class LiveTargets : IHostedService, IDisposable
{
    /// <summary>The part of a route's path that names its target.</summary>
    public const string RouteKey = "target";

    private readonly OrderedDictionary<string, LiveTarget> _all = [];

    public LiveTargets(ServerOptions options, ILogger<LiveTarget> logger)
    {
        foreach (var (id, settings) in options.Targets)
            _all[id] = new(id, settings, options, logger);
    }

    public IEnumerable<LiveTarget> All => _all.Values;

    /// <summary>The first target for null; null only if there is none.</summary>
    public LiveTarget? Find(string? id) =>
        id is null ? All.FirstOrDefault() : _all.GetValueOrDefault(id) ?? throw HttpError.NotFound("Target");

    public LiveTarget? Of(HttpContext http) => Find(http.Request.RouteValues[RouteKey] as string);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (Find(null) is not { } first)
            return;
        // A board may be plugged in later, but an app that cannot be loaded is a mistake to correct now.
        if (await TryBoot(first) is SetupException unusable && first.Settings.Source.HasCopies)
            throw unusable;
        // Other boards stay untouched until asked for: opening a port may reset one, or take it from someone.
        await Task.WhenAll(All.Skip(1).Where(live => live.Settings.Source.HasCopies).Select(TryBoot));
    }

    // They end when the host is disposed, which also happens if it never started.
    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        // The container has it under two names, and disposes of each.
        foreach (var live in All)
            live.Dispose();
        _all.Clear();
    }

    /// <summary>A target that does not start says why in its state.</summary>
    private static async Task<LvvSimException?> TryBoot(LiveTarget live)
    {
        try
        {
            await live.Boot(fresh: false);
            return null;
        }
        catch (LvvSimException error)
        {
            return error;
        }
    }
}
