using System.Diagnostics;

namespace LvvSim.Targets;

/// <summary>How long work on a target may take before the app counts as hung.</summary>
/// <param name="Explanation">Says so to the user.</param>
internal sealed record HangLimit(TimeSpan Wall, string Explanation)
{
    /// <summary>A limit of the app's own processor time, which a busy machine does not use up.</summary>
    public TimeSpan? Processor { get; init; }

    /// <summary>Each reply starts the limit afresh, so that long work on a live app is no hang.</summary>
    public bool IsPerRequest { get; init; }

    /// <summary>The limit that the timeout setting gives.</summary>
    public static HangLimit Of(TimeSpan timeout) =>
        new(timeout, FormattableString.Invariant($"the app hung: no answer in {timeout.TotalSeconds} s (--timeout)"));

    /// <summary>The same for one call of a front end, which may itself ask for a minute of waiting.</summary>
    public static HangLimit OfCall(TimeSpan timeout, TargetSource source) =>
        Of(timeout) with
        {
            Wall = timeout + (source.WaitsInRealTime ? TimeSpan.FromMinutes(1) : TimeSpan.Zero),
        };
}

/// <summary>Aborts a target whose work outlasts its limit. Starting and stopping are cheap enough for every call.</summary>
internal sealed class HangWatch : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private Work? _work;

    public HangWatch() => _timer = new(_ => Check(), null, Tick, Tick);

    /// <summary>Replaces the limit of earlier work.</summary>
    public void Start(ITarget target, HangLimit limit)
    {
        lock (_gate)
            _work = new(target, limit);
    }

    public void Stop()
    {
        lock (_gate)
            _work = null;
    }

    public T Guard<T>(ITarget target, HangLimit limit, Func<T> work)
    {
        Start(target, limit);
        try
        {
            return work();
        }
        finally
        {
            Stop();
        }
    }

    public void Dispose() => _timer.Dispose();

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
            work.Target.Abort(new(LossCause.Hang, work.Limit.Explanation));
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

        public bool IsOverdue()
        {
            if (Limit.IsPerRequest && Target.Replies != _replies)
                (_began, _replies, _usedBefore) = (Stopwatch.GetTimestamp(), Target.Replies, null);
            var used = Limit.Processor is null ? null : Target.ProcessorTime;
            _usedBefore ??= used;
            return used - _usedBefore > Limit.Processor || Stopwatch.GetElapsedTime(_began) >= Limit.Wall;
        }
    }
}
