using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

/// <summary>Notices an app that has stopped answering, long before the timeout ends it.</summary>
internal sealed class SilenceWatch : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _silence = new();
    private readonly Action _changed;
    private readonly Timer _timer;
    private volatile ITarget? _asked;
    private volatile bool _isSilent;
    private int _replies;

    public SilenceWatch(Action changed)
    {
        _changed = changed;
        _timer = new(_ => Check(), null, Tick, Tick);
    }

    public bool IsSilent => _isSilent && _asked is not null;

    /// <summary>The target that a call is waiting for, or null between calls.</summary>
    public void Await(ITarget? target) => _asked = target;

    public void Dispose() => _timer.Dispose();

    private void Check()
    {
        lock (_silence)
        {
            var target = _asked;
            if (target is null || target.Replies != _replies || !_silence.IsRunning)
                _silence.Restart();
            _replies = target?.Replies ?? 0;
            if (_isSilent == _silence.Elapsed > Limit)
                return;
            _isSilent = !_isSilent;
        }

        _changed();
    }
}
