using System.Drawing;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Tests.Support;

namespace LvvSim.Tests.Targets;

/// <summary>An app that is started once and copied for each test behaves as one that is started each time.</summary>
public sealed class CopyTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gallery", "page", "values motion scrolling")]
    [InlineData("kernel", "play", "crowd timers queues storage fakes")]
    [InlineData("threads")]
    [InlineData("sketch")]
    [InlineData("starting")]
    public void Copies_give_the_clock_tree_pixels_and_logs_of_fresh_starts(
        string app,
        string? action = null,
        string arguments = ""
    )
    {
        using var copied = Copied(app);
        using var plain = new WorkerTarget(Repo.App(app), new(), new() { Folder = _folder.Root, BootsOnce = false });
        var random = new Random(17);
        for (var test = 0; test < 8; test++)
        {
            Both(target => target.Start(fresh: true));
            Assert.Equal((true, false), (copied.IsCopy, plain.IsCopy));
            var argument = random.GetItems(arguments.Split(' '), 1)[0];
            if (action is not null)
                Both(target => target.Hooks.CallAction(action, argument));
            for (var step = 0; step < 6; step++)
            {
                var point = new Point(random.Next(plain.Info.Size.Width), random.Next(plain.Info.Size.Height));
                var time = TimeSpan.FromMilliseconds(random.Next(1, 300));
                Both(target => target.Input.Press(point));
                Both(target => target.Clock.Wait(time));
                Both(target => target.Input.Release());
            }
        }

        void Both(Action<ITarget> act)
        {
            act(copied);
            act(plain);
            Shorthand.AssertSameState(plain, copied);
        }
    }

    [Fact]
    public void A_copy_shows_nothing_of_the_frames_of_the_one_before()
    {
        using var target = Copied("gallery");
        target.Start(fresh: true);
        var started = target.Display.Capture().Pixels;
        foreach (var quarters in (string[])["0", "1", "0", "2"])
        {
            target.Hooks.CallAction("page", "values");
            target.Hooks.CallAction("rotate", quarters);
            Assert.Null(target.Display.FindStale());
            Assert.NotEqual(started, target.Display.Capture().Pixels);
            target.Start(fresh: true);
            target.Exchange("{\"cmd\":\"redraw\",\"undo\":true}\n"u8.ToArray());
            Assert.True(target.IsCopy, target.CopyObstacle);
            Assert.Equal(started, target.Display.Capture().Pixels);
        }
    }

    [Fact]
    public void What_a_fork_of_the_app_draws_does_not_show()
    {
        using var copied = Copied("starting");
        using var plain = new WorkerTarget(Repo.App("starting"), new(), new() { BootsOnce = false });
        foreach (var target in (ITarget[])[copied, plain])
        {
            target.Start(fresh: true);
            target.Hooks.CallAction("draw_in_fork", "from the fork");
        }

        Assert.True(copied.IsCopy, copied.CopyObstacle);
        Shorthand.AssertSameState(plain, copied);
    }

    [Theory]
    [InlineData("writes", "writes ")]
    [InlineData("removes", "calls remove")]
    [InlineData("keeps", "keeps a file")]
    [InlineData("samples", "reads /proc/uptime")]
    [InlineData("resolves", "looks up localhost")]
    [InlineData("connects", "calls socket")]
    [InlineData("runs", "runs another program")]
    [InlineData("shares", "maps shared memory")]
    public void A_start_that_a_copy_could_not_repeat_runs_for_each_test(string habit, string reason)
    {
        _folder.Write("habit", habit);
        using var target = Copied("starting");
        for (var test = 0; test < 3; test++)
        {
            target.Start(fresh: true);
            target.Click("counter");
            Assert.Equal("1", target.Widget("counter").Text);
            Assert.False(target.IsCopy);
            Assert.StartsWith(reason, target.CopyObstacle, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("reads", "", "one", "two", "")]
    [InlineData("stats", "", "there", "there", "")]
    public void A_file_that_the_start_looked_at_is_seen_anew_when_it_changes(string habit, params string[] expected)
    {
        _folder.Write("habit", habit);
        using var target = Copied("starting");
        var seen = new List<string?>();
        foreach (var word in (string?[])[null, "one", "two", null])
        {
            if (word is null)
                File.Delete(_folder["word"]);
            else
                _folder.Write("word", word);
            target.Start(fresh: true);
            seen.Add(target.Widget("found").Text);
            // So that the next change meets a copy.
            LetFilesAge();
            target.Start(fresh: true);
            Assert.True(target.IsCopy, target.CopyObstacle);
        }

        Assert.Equal(expected, seen);
    }

    [Fact]
    public void Destructors_run_after_each_test()
    {
        _folder.Write("habit", "destructs");
        using var target = Copied("starting");
        for (var test = 0; test < 4; test++)
            target.Start(fresh: true);
        Assert.True(target.IsCopy, target.CopyObstacle);
        Assert.Equal(("xxx", "xxx"), (_folder.Read("handled"), _folder.Read("destructed")));
    }

    [Fact]
    public void Doctor_says_whether_tests_get_copies()
    {
        var app = Repo.App("starting");
        LetFilesAge();
        _folder.Lvvsim("doctor", "--app", app, "--boot-once", "on").Expect(0, "start-up: runs once");
        Assert.DoesNotContain(
            "start-up",
            _folder.Lvvsim("doctor", "--app", app, "--boot-once", "off").All,
            StringComparison.Ordinal
        );
        _folder.Write("habit", "writes");
        LetFilesAge();
        _folder
            .Lvvsim("doctor", "--app", app, "--boot-once", "on")
            .Expect(0, "runs again for each test, because the app writes word");
    }

    /// <summary>A start that reads a file which was written this instant is not copied.</summary>
    private static void LetFilesAge() => Thread.Sleep(30);

    private WorkerTarget Copied(string app)
    {
        var path = Repo.App(app);
        LetFilesAge();
        return new(path, new(), new() { Folder = _folder.Root, BootsOnce = true });
    }
}
