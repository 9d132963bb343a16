using LvvSim.Targets;
using LvvSim.Targets.Remote;

namespace LvvSim.Tests.Boards;

/// <summary>Bytes on the wire, framing included, against the 768,000 of a raw 800x480 RGB565 screen.</summary>
public class TrafficTests
{
    [Theory]
    [InlineData("thermostat", "btn_settings", 768_000 / 60)]
    [InlineData("widgets_demo", null, 768_000 / 10)]
    public void A_first_screenshot_is_compressed_and_an_unchanged_one_is_not_sent(string app, string? button, int limit)
    {
        Repo.NeedLvgl();
        using var board = Board.Tcp(app, "--color-format", "RGB565");
        using var target = board.Connect();
        if (button is not null)
            target.Click(button);
        target.Drive().Settle();
        Assert.InRange(Cost(target, "first", () => target.Display.Capture()), 1000, limit);
        Assert.InRange(Cost(target, "unchanged", () => target.Display.Capture()), 1, 2048);
    }

    [Fact]
    [Slow]
    public void Finding_one_widget_among_thousands_moves_one_widget()
    {
        using var board = Board.Tcp("gallery");
        using var target = board.Connect(settings => settings with { StallTimeout = TimeSpan.FromSeconds(60) });
        target.Hooks.CallAction("page", "huge");
        Assert.InRange(Cost(target, "find", () => target.Widget("label[row 4321]")), 1, 2048);
    }

    private static long Cost(ITarget target, string what, Action work)
    {
        var board = (RemoteTarget)target;
        var (replies, wire) = (board.ReplyBytes, board.BytesReceived);
        work();
        TestContext.Current.TestOutputHelper!.WriteLine($"{what}: {board.BytesReceived - wire} bytes on the wire");
        // Not the wire's own count, which grows with the repeats that a slow board causes.
        return board.ReplyBytes - replies;
    }
}
