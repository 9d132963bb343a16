using LvvSim.Building;
using LvvSim.Configuration;

namespace LvvSim.Server.Live;

/// <summary>The build that a live target runs. It is renewed beside the target's thread, so the app goes on meanwhile.</summary>
internal sealed class LiveBuild : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    private readonly string _id;
    private readonly ServerOptions _server;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Timer _timer;
    private readonly Lock _gate = new();
    private volatile CurrentApp _shown;
    private CurrentApp? _next;
    private volatile CurrentApp _latest;
    private volatile bool _isOutdated;

    /// <param name="changed">Called when the app on show goes out of date.</param>
    public LiveBuild(string id, Settings settings, ServerOptions server, Action changed)
    {
        (_id, _server) = (id, server);
        _shown = _latest = new(settings);
        _timer = new(_ => Check(changed), null, Poll, Poll);
    }

    public Settings Settings => _shown.Settings;

    public bool IsOutdated => _isOutdated;

    /// <summary>Changes whenever another build might make something else.</summary>
    public string Revision => _latest.Revision;

    /// <summary>Builds what is stale, for <see cref="TakeReplaced"/>. If that fails, the app on show stays.</summary>
    public Task Renew() => _shown.MayBeOutdated ? Task.Run(BuildNext) : Task.CompletedTask;

    /// <summary>Goes over to the new build if there is one, and returns the old for when no target runs it.</summary>
    public IDisposable? TakeReplaced()
    {
        if (Interlocked.Exchange(ref _next, null) is not { } next)
            return null;
        var old = _shown;
        (_shown, _isOutdated) = (next, false);
        return old;
    }

    public void Dispose()
    {
        _timer.Dispose();
        _stopping.Cancel();
        lock (_gate)
        {
            _next?.Dispose();
            _shown.Dispose();
        }
    }

    private void BuildNext()
    {
        lock (_gate)
        {
            var next = new CurrentApp(_server.ReadTargets().GetValueOrDefault(_id) ?? Settings);
            try
            {
                next.Build(_stopping.Token);
                Interlocked.Exchange(ref _next, next)?.Dispose();
            }
            finally
            {
                _latest = next;
            }
        }
    }

    private void Check(Action changed)
    {
        var shown = _shown;
        if (shown.IsOutdated == _isOutdated || shown != _shown)
            return;
        _isOutdated = !_isOutdated;
        changed();
    }
}
