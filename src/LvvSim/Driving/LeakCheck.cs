using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>Compares LVGL's free memory before and after a block is repeated. Callers run the block once first, to fill caches.</summary>
internal static class LeakCheck
{
    /// <summary>What fragmentation may take, as LVGL's own tests allow.</summary>
    public const int DefaultTolerance = 32;

    private const int BoardLooks = 3;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    public static void RequireMemory(this Session session) =>
        session.Require(
            Capabilities.Memory,
            "on a board a leak check needs LVGL's own allocator (LV_USE_STDLIB_MALLOC set to LV_STDLIB_BUILTIN, or no LV_MEM_CUSTOM on 8)"
        );

    public static long FreeMemory(this Session session)
    {
        session.RequireMemory();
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

    public static void ExpectNoLeak(this Session session, long freeBefore, int repeats, int tolerance)
    {
        var lost = freeBefore - session.FreeMemory();
        if (lost <= tolerance)
            return;
        throw new UiAssertionException(
            $"LVGL memory leaked\n{lost} bytes were lost over {Words.Count(repeats, "repeat")}, about {lost / repeats} each time (the tolerance is {tolerance})"
        );
    }
}
