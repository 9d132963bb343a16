using System.Diagnostics;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

/// <summary>Keeps a target's virtual time up with the wall clock, and says when to look at it again.</summary>
internal sealed class LiveClock
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(15);

    /// <summary>A board keeps its own time, and each look takes up its link.</summary>
    public static readonly TimeSpan BoardPoll = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan MaxCatchUp = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _wall = Stopwatch.StartNew();
    private TimeSpan _lastTick;
    private TimeSpan _lastFrame;
    private TimeSpan _lastPoll;

    public bool Paused { get; set; }

    public bool TickIsDue => _wall.Elapsed - _lastTick >= Tick;

    /// <summary>Forgets the time that has passed, as when an app has just started.</summary>
    public void Reset() => _lastTick = _wall.Elapsed;

    /// <summary>Lets the target catch up. True if it is time to fetch its events and logs.</summary>
    public bool Advance(ITarget target)
    {
        var passed = _wall.Elapsed - _lastTick;
        // Whole milliseconds, with the rest left for the next tick.
        var step = TimeSpan.FromMilliseconds(
            Math.Floor(Math.Min(passed.TotalMilliseconds, MaxCatchUp.TotalMilliseconds))
        );
        _lastTick = passed > MaxCatchUp ? _wall.Elapsed : _lastTick + step;
        var isVirtual = target.Info.Has(Capabilities.VirtualTime);
        if (isVirtual && !Paused)
            target.Clock.Wait(step);
        if (!isVirtual && _wall.Elapsed - _lastPoll < BoardPoll)
            return false;
        // Fetching a board's log hides its loss, which would otherwise wait for the next call.
        if (!isVirtual)
            target.Clock.Read();
        _lastPoll = _wall.Elapsed;
        return true;
    }

    /// <summary>True at most <paramref name="fps"/> times a second.</summary>
    public bool TakeFrame(int fps)
    {
        if ((_wall.Elapsed - _lastFrame + Tick / 2).TotalSeconds * fps < 1)
            return false;
        _lastFrame = _wall.Elapsed;
        return true;
    }
}
