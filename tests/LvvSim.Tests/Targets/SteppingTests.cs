using System.Drawing;
using System.Text.RegularExpressions;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Tests.Targets;

public sealed partial class SteppingTests
{
    [Theory]
    [InlineData("values", 1)]
    [InlineData("choices", 2)]
    [InlineData("scrolling", 3)]
    [InlineData("motion", 4)]
    public void Waiting_gives_the_tree_and_pixels_of_lv_test_wait(string page, int seed)
    {
        using ITarget ours = Shorthand.InProcess("gallery"), plain = Shorthand.InProcess("gallery");
        var random = new Random(seed);
        Both(target => target.CallAction("page", page));
        for (var step = 0; step < 60; step++)
        {
            var (point, ms) = (new Point(random.Next(500), random.Next(400)), random.Next(1, 300));
            Both(random.Next(3) switch { 0 => target => target.Press(point), 1 => target => target.MoveTo(point), _ => target => target.Release() });
            ours.Wait(TimeSpan.FromMilliseconds(ms));
            plain.CallAction("plain_wait", $"{ms}");
            // An action is followed by the work that is due, so the other side gets the same.
            ours.CallAction("plain_wait", "0");
            Assert.Equal(Tree(plain), Tree(ours));
            Shorthand.AssertSame(plain.Capture(), ours.Capture());
        }

        void Both(Action<ITarget> act) => Array.ForEach([ours, plain], act);
    }

    private static string Tree(ITarget target) => Ids().Replace(Json.Text(WidgetTree.Read(target, Detail.Styles).ToJson()), "");

    [GeneratedRegex(@"""id"":\d+")]
    private static partial Regex Ids();
}
