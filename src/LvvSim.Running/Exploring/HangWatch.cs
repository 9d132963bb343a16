using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Running.Exploring;

/// <summary>
/// Ends an app that spends too long on one request. It counts the app's processor time where it can, so that a busy
/// machine is not taken for a hang.
/// </summary>
internal sealed class HangWatch : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ProcessorLimit = TimeSpan.FromSeconds(2);

    // For a board, and for an app that sleeps instead of spinning.
    private static readonly TimeSpan WallLimit = TimeSpan.FromSeconds(30);

    private readonly ITarget _target;
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private Request? _request;

    public HangWatch(ITarget target)
    {
        _target = target;
        _timer = new(_ => Check(), null, Tick, Tick);
    }

    /// <param name="patience">How many times the usual limits it may take.</param>
    public void Begin(int patience = 1)
    {
        lock (_gate)
            _request = new(Stopwatch.GetTimestamp(), patience);
    }

    public void End()
    {
        lock (_gate)
            _request = null;
    }

    public void Dispose() => _timer.Dispose();

    private void Check()
    {
        lock (_gate)
        {
            if (_request is null)
                return;
            var used = _target.ProcessorTime;
            _request.UsedBefore ??= used;
            var spins = used - _request.UsedBefore > ProcessorLimit * _request.Patience;
            if (!spins && Stopwatch.GetElapsedTime(_request.Began) < WallLimit * _request.Patience)
                return;
            _request = null;
            _target.Abort("the app hung");
        }
    }

    private sealed record Request(long Began, int Patience)
    {
        /// <summary>Read at the first tick, because most requests end before one.</summary>
        public TimeSpan? UsedBefore { get; set; }
    }
}
