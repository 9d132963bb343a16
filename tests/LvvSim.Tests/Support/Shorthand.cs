using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Support;

internal static partial class Shorthand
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

    /// <summary>Takes the logs of both.</summary>
    public static void AssertSameState(ITarget expected, ITarget actual)
    {
        Assert.Equal(expected.Clock.Now, actual.Clock.Now);
        Assert.Equal(expected.Diagnostics.TakeLogs().Lines, actual.Diagnostics.TakeLogs().Lines);
        Assert.Equal(Tree(expected), Tree(actual));
        AssertSame(expected.Display.Capture(), actual.Display.Capture());
    }

    public static void AssertSame(Frame expected, Frame actual)
    {
        Assert.Equal(expected.Bounds, actual.Bounds);
        Assert.Empty(FrameComparer.Locate(expected, actual, 0, []).Take(3));
    }

    private static string Tree(ITarget target) => Ids().Replace(Json.Text(WidgetTree.Read(target, Detail.Styles)), "");

    [GeneratedRegex(@"""id"":\d+")]
    private static partial Regex Ids();
}
