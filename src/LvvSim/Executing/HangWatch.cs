using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>Aborts a target whose work outlasts its limit. Starting and stopping are cheap enough for every call.</summary>
internal sealed class HangWatch(ITarget target) : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Lock _gate = new();
    private Timer? _timer;
    private Work? _work;
    private bool _isDisposed;

    /// <summary>Replaces the limit of earlier work. Null stops watching.</summary>
    public void Watch(HangLimit? limit)
    {
        lock (_gate)
        {
            _work = limit is null || _isDisposed ? null : new(target, limit);
            if (_work is not null)
                _timer ??= new(_ => Check(), null, Tick, Tick);
        }
    }

    /// <summary>The time that this takes is not the app's.</summary>
    public T Paused<T>(Func<T> wait)
    {
        Work? paused;
        lock (_gate)
            (paused, _work) = (_work, null);
        var began = Stopwatch.GetTimestamp();
        try
        {
            return wait();
        }
        finally
        {
            paused?.Extend(Stopwatch.GetTimestamp() - began);
            lock (_gate)
                _work = _isDisposed ? null : paused;
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            (_work, _isDisposed) = (null, true);
            _timer?.Dispose();
        }
    }

    private void Check()
    {
        // An abort takes a while, and the ticks meanwhile must not queue up behind it.
        if (!_gate.TryEnter())
            return;
        try
        {
            if (_work is not { } work || !work.IsOverdue())
                return;
            _work = null;
            target.Abort(new(LossCause.Hang, work.Limit.Explanation));
        }
        finally
        {
            _gate.Exit();
        }
    }

    private sealed record Work(ITarget Target, HangLimit Limit)
    {
        private long _began = Stopwatch.GetTimestamp();
        private int _replies = Target.Replies;

        // Read at the first tick, because most work ends before one.
        private TimeSpan? _usedBefore;

        public void Extend(long ticks) => _began += ticks;

        public bool IsOverdue()
        {
            if (Limit.IsPerRequest && Target.Replies != _replies)
                (_began, _replies, _usedBefore) = (Stopwatch.GetTimestamp(), Target.Replies, null);
            var used = Limit.Processor is null ? null : Target.ProcessorTime;
            _usedBefore ??= used;
            var hasSpunTooLong = used - _usedBefore > Limit.Processor;
            return hasSpunTooLong || Stopwatch.GetElapsedTime(_began) >= Limit.Wall;
        }
    }
}
