using System.Diagnostics;

namespace LvvSim.Running;

/// <summary>
/// Ends a test that runs over its wall-clock limit, blaming whichever side is stuck: the app if one call
/// into it never returns, otherwise Python.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50),
        TargetGrace = TimeSpan.FromMilliseconds(300),
        PythonGrace = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private Watch? _watch;
    private long _started,
        _callStarted;
    private bool _interrupted;

    public Watchdog() => _timer = new(_ => Check(), null, Tick, Tick);

    /// <summary>Why the test must end, once it must.</summary>
    public string? Verdict { get; private set; }

    public void Start(Watch watch)
    {
        lock (_gate)
            (_watch, _started, _callStarted, _interrupted, Verdict) = (watch, Stopwatch.GetTimestamp(), 0, false, null);
    }

    public void Stop()
    {
        lock (_gate)
            _watch = null;
    }

    public T InTarget<T>(Func<T> call)
    {
        Volatile.Write(ref _callStarted, Stopwatch.GetTimestamp());
        try
        {
            return call();
        }
        finally
        {
            Volatile.Write(ref _callStarted, 0);
        }
    }

    public void Dispose() => _timer.Dispose();

    private void Check()
    {
        if (!_gate.TryEnter())
            return;
        try
        {
            if (_watch is { } watch)
                Check(watch);
        }
        finally
        {
            _gate.Exit();
        }
    }

    private void Check(Watch watch)
    {
        if (Verdict is null && watch.Flooding() is { } flood)
            (Verdict, _started) = (
                flood,
                Stopwatch.GetTimestamp() - (long)(watch.Limit.TotalSeconds * Stopwatch.Frequency)
            );
        var over = Stopwatch.GetElapsedTime(_started) - watch.Limit;
        if (over < TimeSpan.Zero)
            return;

        var limit = FormattableString.Invariant($"timed out after {watch.Limit.TotalSeconds} s (--timeout)");
        Verdict ??= $"the test {limit}";
        if (Volatile.Read(ref _callStarted) is not 0 and var since)
        {
            if (Stopwatch.GetElapsedTime(since) > TargetGrace)
                watch.AbortTarget($"the app hung: the test {limit} while waiting for it");
        }
        else if (!_interrupted)
        {
            (_interrupted, _started) = (
                true,
                Stopwatch.GetTimestamp() - (long)(watch.Limit.TotalSeconds * Stopwatch.Frequency)
            );
            watch.InterruptPython();
        }
        else if (over > PythonGrace)
        {
            watch.KillPython();
        }
    }
}

/// <param name="Flooding">Returns a reason to end the test early, or null.</param>
internal sealed record Watch(
    TimeSpan Limit,
    Action<string> AbortTarget,
    Action InterruptPython,
    Action KillPython,
    Func<string?> Flooding
);
