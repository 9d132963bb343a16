using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Support;

internal static class Shorthand
{
    public static ITarget InProcess(string app, DisplayOptions? display = null) =>
        new InProcessTarget(Repo.App(app), display ?? new()).Started();

    public static ITarget Started(this ITarget target)
    {
        target.Start(fresh: false);
        return target;
    }

    public static Session Drive(this ITarget target) => new(target, new() { WaitTimeout = TimeSpan.FromSeconds(10) });

    public static void Click(this ITarget target, string name) => target.Drive().Click(Selector.Parse(name), null);

    public static Widget Widget(this ITarget target, string name) => target.Drive().Await(Selector.Parse(name), null);

    public static Frame SettledFrame(this ITarget target)
    {
        target.Drive().Settle();
        return target.Display.Capture();
    }

    public static void AssertSame(Frame expected, Frame actual)
    {
        Assert.Equal(expected.Bounds, actual.Bounds);
        Assert.Empty(FrameComparer.Locate(expected, actual, 0, []).Take(3));
    }
}
