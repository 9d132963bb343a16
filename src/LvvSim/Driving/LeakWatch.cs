using System.Diagnostics;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>
/// Tells a leak from what only looks like one, by the blocks that each place in the code holds. Its caller repeats
/// something in batches. A cache or a history fills and stops, so memory has leaked only if it grows in every batch.
/// Each batch is twice the last, so that an array that doubles its room grows in each one too.
/// </summary>
internal sealed class LeakWatch
{
    private const int MostBatches = 6;
    private const int BriefBatches = 2;

    /// <summary>For what is freed a little later, as by an animation, a timer or a task that ends.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LastPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(50);

    private readonly ITarget _target;
    private readonly TargetMemory _memory;
    private readonly Stopwatch _clock = new();
    private readonly List<Mark> _marks = [];

    /// <summary>The sites that have grown in every batch; null before the first.</summary>
    private List<int>? _suspects;

    /// <summary>Follows the app's blocks from now on. Then repeat once, to fill caches, and call <see cref="Begin"/>.</summary>
    public LeakWatch(ITarget target, TargetMemory memory)
    {
        (_target, _memory) = (target, memory);
        memory.Watch(isOn: true);
    }

    /// <summary>For a first look, which may take what fills slowly or is freed late for a leak, and names no lines.</summary>
    public bool IsBrief { get; init; }

    /// <summary>No batch begins that would probably end after this much wall time. Null sets no limit.</summary>
    public TimeSpan? Patience { get; init; }

    /// <summary>True once a batch has grown, and a further one has been asked for.</summary>
    public bool IsSuspicious => _marks.Count > 1;

    public void Begin()
    {
        _marks.Add(new(_memory.Census(), _memory.Usage(), Repeats: 0));
        _clock.Start();
    }

    /// <summary>Judges the batch that has just been made.</summary>
    /// <param name="first">The repeats of the first batch.</param>
    /// <param name="tolerance">The bytes that the first batch may lose.</param>
    public LeakVerdict AfterBatch(int first, int tolerance)
    {
        var (start, repeats) = (_marks[^1], first << (_marks.Count - 1));
        var allowed = Allowed(tolerance, repeats / first);
        var now = AwaitFreeing(start.Census, allowed, Pause);
        if (Lost(start.Census, now) <= allowed)
            return End(leak: null);

        _suspects = [.. Grown(start.Census, now).Keys];
        _marks.Add(new(now, _memory.Usage(), repeats));
        return MayGoOn() ? new(2 * repeats, null) : Conclude(first, tolerance);
    }

    /// <summary>Judges by the last whole batch, when <see cref="IsSuspicious"/> and no other can be made.</summary>
    public LeakVerdict Conclude(int first, int tolerance)
    {
        var (start, end) = (_marks[^2], _marks[^1]);
        var allowed = Allowed(tolerance, end.Repeats / first);
        var now = AwaitFreeing(start.Census, allowed, IsBrief ? TimeSpan.Zero : LastPause).AtMost(end.Census);
        // New entries that replace older ones grow at their site, but not in all. The first batch may free anything.
        var sinceSettled = now.Growth - _marks[Math.Min(1, _marks.Count - 2)].Census.Growth;
        if (Lost(start.Census, now) <= allowed || sinceSettled <= tolerance)
            return End(leak: null);

        var ofSuspects = Grown(start.Census, now);
        var sites = ofSuspects.Values.Sum(blocks => blocks.Bytes) > allowed ? ofSuspects : Growth(start.Census, now);
        var leak = new Leak(
            sites.Values.Sum(blocks => blocks.Bytes),
            end.Repeats,
            _marks.Sum(mark => mark.Repeats),
            []
        );
        return End(IsBrief ? leak : leak with { Lines = LeakingLine.Largest(_memory, sites) });
    }

    /// <summary>A few bytes allow for texts whose length varies. What a test adds to those is for each so many repeats.</summary>
    private static long Allowed(int tolerance, int times) =>
        tolerance + (Math.Max(tolerance - (long)LeakCheck.DefaultTolerance, 0) * (times - 1));

    private static Dictionary<int, Blocks> Growth(BlockCensus before, BlockCensus after) =>
        after
            .BySite.Select(site => (site.Key, Value: site.Value - before.BySite.GetValueOrDefault(site.Key)))
            .Where(site => site.Value.Bytes > 0)
            .ToDictionary();

    private Dictionary<int, Blocks> Grown(BlockCensus before, BlockCensus after) =>
        Growth(before, after).Where(site => _suspects?.Contains(site.Key) != false).ToDictionary();

    /// <summary>The total may hide a leak behind what is freed elsewhere, and the suspects one whose stack varies.</summary>
    private long Lost(BlockCensus before, BlockCensus after) =>
        Math.Max(after.Growth - before.Growth, Grown(before, after).Values.Sum(blocks => blocks.Bytes));

    /// <summary>Lets no more time pass than it must, since the app may dim or leave its screen meanwhile.</summary>
    private BlockCensus AwaitFreeing(BlockCensus before, long allowed, TimeSpan longest)
    {
        var (now, waited) = (_memory.Census(), TimeSpan.Zero);
        while (waited < longest && Lost(before, now) > allowed)
        {
            var step = TimeSpan.FromTicks(Math.Min((waited + FirstLook).Ticks, (longest - waited).Ticks));
            _target.Clock.Wait(step);
            waited += step;
            now = _memory.Census();
        }

        return now;
    }

    /// <summary>A leak must not end the app before it is named. The next batch would take twice what the last did.</summary>
    private bool MayGoOn()
    {
        var (before, after) = (_marks[^2].Usage, _marks[^1].Usage);
        var hasTime = Patience is not { } patience || 2 * _clock.Elapsed < patience;
        var hasRoom = after.Pools.All(pool =>
        {
            var earlier = before.Pools.FirstOrDefault(other => other.Peak.Kind == pool.Peak.Kind)?.Used ?? 0;
            return pool.Limit is not { } limit || Fits(earlier, pool.Used, limit);
        });
        return _marks.Count <= (IsBrief ? BriefBatches : MostBatches)
            && hasTime
            && hasRoom
            && Fits(before.Tasks, after.Tasks, after.MaxTasks);

        static bool Fits(long earlier, long used, long limit) =>
            used <= earlier || 3 * (used - earlier) <= limit - used;
    }

    private LeakVerdict End(Leak? leak)
    {
        _memory.Watch(isOn: false);
        return new(0, leak);
    }

    /// <param name="Repeats">Of the batch that it ends.</param>
    private sealed record Mark(BlockCensus Census, MemoryUsage Usage, int Repeats);
}

/// <param name="MoreRepeats">The size of a further batch that is needed, or 0 if the watch is over.</param>
/// <param name="Leak">Null unless it is over and has found one.</param>
internal sealed record LeakVerdict(int MoreRepeats, Leak? Leak);
