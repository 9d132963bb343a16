using System.Diagnostics;
using LvvSim.Executing;

namespace LvvSim.Running.Executing;

/// <summary>What the watchdog can do to a test's Python.</summary>
/// <param name="Flooding">Returns a reason to end the test early, or null.</param>
internal sealed record PythonControls(Action Interrupt, Action Kill, Func<string?> Flooding);

/// <summary>
/// Ends a test that runs over its wall-clock limit, blaming whichever side is stuck: the app if one call
/// into it never returns, otherwise Python.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TargetGrace = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan PythonGrace = TimeSpan.FromSeconds(2);

    private readonly TimeSpan _limit;
    private readonly string _timedOut;
    private readonly string _hung;
    private readonly PythonControls _python;
    private readonly Stopwatch _clock = new();
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private TimeSpan? _interruptedAt;
    private volatile bool _isInTarget;

    public Watchdog(TimeSpan limit, PythonControls python)
    {
        (_limit, _python) = (limit, python);
        _timedOut = FormattableString.Invariant($"the test timed out after {limit.TotalSeconds} s (--timeout)");
        _hung = $"the app hung: {_timedOut} while waiting for it";
        _timer = new(_ => OnTick(), null, Tick, Tick);
    }

    /// <summary>Why the test must end, once it must.</summary>
    public string? Verdict { get; private set; }

    /// <summary>Says that the test is over its time if nothing has ended it for this long since, or is null.</summary>
    public string? OverdueBy(TimeSpan grace) => _clock.IsRunning && _clock.Elapsed > _limit + grace ? _timedOut : null;

    public void Start()
    {
        lock (_gate)
        {
            (_interruptedAt, Verdict) = (null, null);
            _clock.Restart();
        }
    }

    public void Stop()
    {
        lock (_gate)
            _clock.Stop();
    }

    /// <summary>The time that this takes is not the test's.</summary>
    public void Suspend(Action wait)
    {
        Stop();
        wait();
        lock (_gate)
            _clock.Start();
    }

    /// <summary>A call that starts just before the limit gets a moment, so that the app is not blamed for it.</summary>
    public T InTarget<T>(Executor executor, Func<T> call)
    {
        var left = _limit - _clock.Elapsed;
        executor.Allow(new(left > TargetGrace ? left : TargetGrace, _hung));
        _isInTarget = true;
        try
        {
            return executor.Guard(call);
        }
        finally
        {
            _isInTarget = false;
        }
    }

    public void InTarget(Executor executor, Action call) => InTarget(executor, () =>
        {
            call();
            return true;
        });

    /// <summary>For what a call into the target has to ask of Python.</summary>
    public T InPython<T>(Func<T> call)
    {
        _isInTarget = false;
        try
        {
            return call();
        }
        finally
        {
            _isInTarget = true;
        }
    }

    public void Dispose() => _timer.Dispose();

    private void OnTick()
    {
        if (!_gate.TryEnter())
            return;
        try
        {
            if (_clock.IsRunning)
                Check();
        }
        finally
        {
            _gate.Exit();
        }
    }

    private void Check()
    {
        Verdict ??= _python.Flooding() ?? (_clock.Elapsed >= _limit ? _timedOut : null);
        if (Verdict is null || _isInTarget)
            return;
        _interruptedAt ??= _clock.Elapsed;
        // Python ignores an interrupt that comes outside the test's own code, so each tick sends another.
        if (_clock.Elapsed - _interruptedAt > PythonGrace)
            _python.Kill();
        else
            _python.Interrupt();
    }
}
