using System.Drawing;
using System.Text;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Targets;

public sealed class SteppingTests
{
    [Theory]
    [InlineData("values", 1)]
    [InlineData("choices", 2)]
    [InlineData("scrolling", 3)]
    [InlineData("motion", 4)]
    public void Waiting_gives_the_tree_and_pixels_of_lv_test_wait(string page, int seed)
    {
        using ITarget ours = Shorthand.InProcess("gallery"),
            plain = Shorthand.InProcess("gallery");
        var random = new Random(seed);
        Both(target => target.Hooks.CallAction("page", page));
        for (var step = 0; step < 60; step++)
        {
            var (point, ms) = (new Point(random.Next(500), random.Next(400)), random.Next(1, 300));
            Both(
                random.Next(3) switch
                {
                    0 => target => target.Input.Press(point),
                    1 => target => target.Input.MoveTo(point),
                    _ => target => target.Input.Release(),
                }
            );
            ours.Clock.Wait(TimeSpan.FromMilliseconds(ms));
            plain.Hooks.CallAction("plain_wait", $"{ms}");
            // An action is followed by the work that is due, so the other side gets the same.
            ours.Hooks.CallAction("plain_wait", "0");
            Shorthand.AssertSameState(plain, ours);
        }

        void Both(Action<ITarget> act) => Array.ForEach([ours, plain], act);
    }

    [Theory]
    [InlineData("values", 1)]
    [InlineData("choices", 2)]
    [InlineData("scrolling", 3)]
    [InlineData("motion", 4)]
    public void Held_fingers_and_keys_do_what_they_do_in_single_milliseconds(string page, int seed)
    {
        using ITarget ours = Shorthand.InProcess("gallery"),
            plain = Shorthand.InProcess("gallery");
        var random = new Random(seed);
        plain.Hooks.CallAction("step_singly", "");
        ours.Hooks.CallAction("plain_wait", "0");
        Both(target => target.Hooks.CallAction("page", page));
        for (var step = 0; step < 60; step++)
        {
            var from = new Point(random.Next(500), random.Next(400));
            var to = new Point(random.Next(500), random.Next(400));
            var time = TimeSpan.FromMilliseconds(random.Next(1, 700));
            Both(
                random.Next(4) switch
                {
                    0 => target => target.Input.Touch(Touch.Tap(from, time)),
                    1 => target => target.Input.Touch(Touch.Tap(from) with { Count = 2 }),
                    2 => target => target.Input.Touch(Touch.Line(from, to, time) with { Rest = true }),
                    _ => target => HoldKey(target, time),
                }
            );
            Shorthand.AssertSameState(plain, ours);
        }

        void Both(Action<ITarget> act) => Array.ForEach([ours, plain], act);

        static void HoldKey(ITarget target, TimeSpan time)
        {
            try
            {
                target.Input.Key("RIGHT", time);
            }
            catch (LvvSimException error) when (error.Kind == ErrorKind.Refused)
            {
                // Nothing has the focus. The clocks would differ if only one side said so.
            }
        }
    }

    [Fact]
    public void A_wait_beside_a_task_leaves_out_no_timer_of_lv_test_wait()
    {
        using ITarget ours = new WorkerTarget(Repo.App("starting"), new()).Started(),
            plain = new WorkerTarget(Repo.App("starting"), new()).Started();
        var random = new Random(5);
        for (var step = 0; step < 60; step++)
        {
            var ms = random.Next(1, 900);
            ours.Clock.Wait(TimeSpan.FromMilliseconds(ms));
            plain.Hooks.CallAction("plain_wait", $"{ms}");
            ours.Hooks.CallAction("plain_wait", "0");
            Shorthand.AssertSameState(plain, ours);
        }
    }

    [Theory]
    [InlineData("kernel", "crowd")]
    [InlineData("kernel", "timers")]
    [InlineData("threads", null)]
    [InlineData("sketch", null)]
    public void A_wait_beside_a_firmwares_loop_does_what_single_milliseconds_do(string app, string? scene)
    {
        using ITarget ours = new WorkerTarget(Repo.App(app), new()).Started(),
            plain = new WorkerTarget(Repo.App(app), new()).Started();
        var random = new Random(6);
        if (scene is not null)
            Array.ForEach([ours, plain], target => target.Hooks.CallAction("play", scene));
        for (var step = 0; step < 30; step++)
        {
            ours.Clock.Wait(TimeSpan.FromMilliseconds(random.Next(1, 200)));
            // A wait ends late while a task has the UI locked, so either may have to catch up.
            while (plain.Clock.Now != ours.Clock.Now)
                (plain.Clock.Now < ours.Clock.Now ? plain : ours).Clock.Wait(TimeSpan.FromMilliseconds(1));
            Shorthand.AssertSameState(plain, ours);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Unused_devices_do_what_devices_that_are_always_read_do(int seed)
    {
        using ITarget ours = new WorkerTarget(Repo.App("unwired"), new()).Started(),
            plain = new WorkerTarget(Repo.App("unwired"), new()).Started();
        string[] deeds = ["wait_release", "reset", "slide", "listen", "wire"];
        var random = new Random(seed);
        // A device is used only once, so each round starts anew.
        for (var round = 0; round < 12; round++)
        {
            Both(target => target.Start(fresh: true));
            plain.Hooks.CallAction("do", "read_always");
            ours.Hooks.CallAction("do", "nothing");
            for (var step = 0; step < 8; step++)
            {
                var deed = deeds[random.Next(deeds.Length)];
                var (from, to) = (new Point(50, random.Next(300)), new Point(50, random.Next(300)));
                var time = TimeSpan.FromMilliseconds(random.Next(1, 300));
                Both(
                    random.Next(7) switch
                    {
                        0 => target => target.Input.Touch(Touch.Line(from, to, time)),
                        1 => target => target.Input.Key("NEXT"),
                        2 => target => target.Input.Encoder(1, time),
                        _ => target => target.Hooks.CallAction("do", deed),
                    }
                );
                Both(target => target.Clock.Wait(time));
                Shorthand.AssertSameState(plain, ours);
            }
        }

        void Both(Action<ITarget> act) => Array.ForEach([ours, plain], act);
    }

    [Theory]
    [InlineData("values", 1)]
    [InlineData("choices", 2)]
    [InlineData("scrolling", 3)]
    [InlineData("motion", 4)]
    public void Clicks_by_name_in_a_worker_do_what_one_request_at_a_time_does(string page, int seed)
    {
        using ITarget fast = new WorkerTarget(Repo.App("gallery"), new()).Started(),
            plain = Shorthand.InProcess("gallery");
        var random = new Random(seed);
        foreach (var target in (ITarget[])[fast, plain])
            target.Hooks.CallAction("page", page);
        var names = plain
            .Widgets.Query(default)
            .Select(widget => widget.Name)
            .Where(name => name != "")
            .Append("missing")
            .ToList();
        var clicked = 0;
        for (var step = 0; step < 40; step++)
        {
            var bare = new Selector { Name = names[random.Next(names.Count)] };
            // It matches the same widgets, but only by way of a query.
            var roundabout = bare with { AutoPath = bare.Name };
            Assert.Equal((bare.Name, null), (bare.BareName, roundabout.BareName));
            var (moves, problem) = Click(plain, roundabout);
            Assert.Equal((moves, problem), Click(fast, bare));
            clicked += problem is null ? 1 : 0;
            Shorthand.AssertSameState(plain, fast);
        }

        Assert.InRange(clicked, 5, 40);
    }

    /// <summary>The input and waits that a trace would replay, and how the click failed if it did.</summary>
    private static (string Moves, ErrorKind? Problem) Click(ITarget target, Selector selector)
    {
        var moves = new List<string>();
        void Note(Move move) => moves.Add(Encoding.UTF8.GetString(((AgentMove)move).Line().Span));
        target.Moving += Note;
        var error = Record.Exception(() => target.Drive().Click(selector, TimeSpan.FromMilliseconds(200)));
        target.Moving -= Note;
        return (string.Join('\n', moves), error is null ? null : Assert.IsType<UiAssertionException>(error).Kind);
    }
}
