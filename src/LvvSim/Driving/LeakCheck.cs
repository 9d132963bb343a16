using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>
/// The steps around a block that a test repeats. Callers run it once first, to fill caches. Where no
/// <see cref="LeakWatch"/> can follow each block, LVGL's free memory is compared.
/// </summary>
internal static class LeakCheck
{
    /// <summary>What fragmentation may take, as LVGL's own tests allow.</summary>
    public const int DefaultTolerance = 32;

    private const int BoardLooks = 3;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    /// <summary>A third of a test's usual time limit.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Null unless all of LVGL's blocks and the heap's can be followed.</summary>
    public static TargetMemory? WatchableMemory(this ITarget target) =>
        target.Info.IsUnwatched ? null : TargetMemory.Of(target);

    public static void PrepareLeakCheck(this Session session)
    {
        RequireMemory(session);
        if (session.Target.WatchableMemory() is not { } memory)
            return;
        session.LeakWatch = new(session.Target, memory) { Patience = Patience };
        if (!memory.Usage().HasOwnHeap)
            session.Notes.Add("warning: the leak check sees only LVGL's memory, since the app links a shared library");
    }

    /// <summary>Returns LVGL's free memory, for a target that tells no more.</summary>
    public static long BeginLeakCheck(this Session session)
    {
        var free = FreeMemory(session);
        session.LeakWatch?.Begin();
        return free;
    }

    /// <summary>Returns how many more repeats it needs before it is asked again, or 0 if nothing has leaked.</summary>
    /// <param name="mayRepeat">False if the caller cannot make more, or has failed to make the last ones.</param>
    public static int ExpectNoLeak(this Session session, long freeBefore, int repeats, int tolerance, bool mayRepeat)
    {
        if (session.LeakWatch is not { } watch)
        {
            CompareFreeMemory(session, freeBefore, repeats, tolerance);
            return 0;
        }

        session.Settle();
        var verdict = mayRepeat || !watch.IsSuspicious ? watch.AfterBatch(repeats, tolerance) : null;
        if (verdict is null || (verdict.MoreRepeats > 0 && !mayRepeat))
            verdict = watch.Conclude(repeats, tolerance);
        if (verdict.MoreRepeats == 0)
            session.LeakWatch = null;
        if (verdict.Leak is not { } leak)
            return verdict.MoreRepeats;
        var headline = leak.IsLvgls ? "LVGL memory leaked" : "memory leaked";
        var loss = Loss(leak.Bytes * repeats / leak.Repeats, repeats, tolerance);
        var duration = $"it was still growing after {Words.Count(leak.AllRepeats, "repeat")}; each one leaves";
        throw new UiAssertionException(string.Join('\n', [headline, loss, duration, .. leak.Places()]));
    }

    private static void RequireMemory(Session session) =>
        session.Require(
            Capabilities.Memory,
            "on a board a leak check needs LVGL's own allocator (LV_USE_STDLIB_MALLOC set to LV_STDLIB_BUILTIN, or no LV_MEM_CUSTOM on 8)"
        );

    private static long FreeMemory(Session session)
    {
        RequireMemory(session);
        session.Settle();
        var target = session.Target;
        var free = target.Diagnostics.Metrics().FreeMemory;
        // A board may be asked between a change and its drawing, while LVGL holds buffers that it is about to free.
        for (var look = 0; look < BoardLooks && !target.Info.Has(Capabilities.VirtualTime); look++)
        {
            target.Clock.Wait(BetweenLooks);
            free = Math.Max(free, target.Diagnostics.Metrics().FreeMemory);
        }

        return free;
    }

    private static void CompareFreeMemory(Session session, long freeBefore, int repeats, int tolerance)
    {
        var lost = freeBefore - FreeMemory(session);
        if (lost <= tolerance)
            return;
        throw new UiAssertionException($"LVGL memory leaked\n{Loss(lost, repeats, tolerance)}");
    }

    private static string Loss(long bytes, int repeats, int tolerance) =>
        $"{bytes} bytes were lost over {Words.Count(repeats, "repeat")}, about {bytes / repeats} each time (the tolerance is {tolerance})";
}
