using LvvSim.Configuration;
using LvvSim.Targets;

namespace LvvSim.Tests.Boards;

public sealed class LinkFailureTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false, "the link was cut")]
    [InlineData(true, "went away")]
    public void A_board_that_vanishes_fails_one_test_and_is_reopened(bool serial, string cause)
    {
        using var board = serial ? Board.Serial("thermostat") : Board.Tcp("thermostat");
        _folder.Write(
            "tests/test_it.py",
            "def test_cut(ui):\n    open('waiting', 'w').close()\n    ui.wait(20000)\ndef test_next(ui):\n    ui.get('btn_up').click()"
        );
        using var run = new Child(_folder.Root, [Repo.Launcher, "run", .. board.Flags]);
        Child.Await(() => File.Exists(_folder["waiting"]), "the test to start");
        board.Unplug();
        Thread.Sleep(500);
        board.PlugIn();
        run.Finish().Expect(1, cause, "1 passed, 1 failed");
    }

    [Fact]
    public void A_reboot_on_a_serial_line_is_noticed()
    {
        using var board = Board.Serial("thermostat");
        using var target = board.Connect();
        board.Reboot();
        Assert.Equal("the board rebooted", Assert.Throws<TargetLostException>(() => target.Clock.Sync()).Message);
        target.Start(fresh: true);
        Assert.Equal("Idle", target.Widget("status").Text);
    }

    [Fact]
    public void A_stalled_board_is_brought_back_by_the_reset_command()
    {
        using var board = Board.Tcp("faults");
        _folder.Write(
            "tests/test_it.py",
            "import os\ndef test_stall(ui):\n    os.system('kill -STOP $BOARD')\n    ui.wait(1)\ndef test_next(ui):\n    ui.call('count', 1)"
        );
        _folder
            .Exec([
                $"BOARD={board.Program.Process.Id}",
                Repo.Launcher,
                "run",
                .. board.Flags,
                "--stall-timeout",
                "2",
                "--reset-command",
                "echo reset >> resets; kill -CONT $BOARD",
            ])
            .Expect(1, "the board stalled", "1 passed, 1 failed");
        Assert.Equal("reset\nreset\n", _folder.Read("resets"));
        _folder
            .Lvvsim(["run", .. board.Flags, "--reset-command", "echo no probe; exit 3"])
            .Expect(2, "the reset command failed with status 3: no probe");
    }

    [Fact]
    public void A_board_that_stays_dead_ends_the_run_with_its_last_words_and_reports()
    {
        Repo.NeedLvgl();
        using var board = Board.Serial("faults");
        _folder.Write("tests/test_it.py", "def test_assert(ui):\n    ui.call('assert')\ndef test_next(ui):\n    pass");
        _folder
            .Lvvsim(["run", .. board.Flags, "--stall-timeout", "2", "--boot-timeout", "3", "--output", "junit.xml"])
            .Expect(2, "the board stalled", "(planted)", "the agent is silent");
        Assert.StartsWith("skipped: not run", _folder.Results()["test_next"], StringComparison.Ordinal);
        Assert.StartsWith("error", _folder.Results()["(run)"], StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_reset_the_run_says_that_tests_share_state()
    {
        using var board = Board.Tcp("faults");
        _folder.Write(
            "tests/test_it.py",
            "def test_a(ui):\n    ui.call('count', 1)\ndef test_b(ui):\n    ui.call('count', 2)"
        );
        _folder.Lvvsim(["run", .. board.Flags, "--reset", "none"]).Expect(0, "Tests share state");
    }

    [Fact]
    public void Log_lines_that_a_board_could_not_keep_are_known_to_be_missing()
    {
        using var board = Board.Tcp("thermostat");
        using var target = board.Connect();
        for (var i = 0; i < 100; i++)
            target.Hooks.CallAction("sensor", $"{i % 4}");
        var fetchedAsTheyCame = target.Diagnostics.TakeLogs();
        Assert.Equal(
            (100, false),
            (
                fetchedAsTheyCame.Lines.Count(line => line.Contains("frost", StringComparison.Ordinal)),
                fetchedAsTheyCame.Incomplete
            )
        );
        target.Dispose();
        using var late = board.Connect();
        Assert.True(late.Diagnostics.TakeLogs().Incomplete);
    }

    [Fact]
    public void The_secret_guards_every_command_but_ping()
    {
        using var board = Board.Tcp("thermostat", "--secret", "open sesame");
        foreach (var wrong in (string?[])[null, "open", "open sesame!"])
        {
            using var refused = (board.Settings with { Secret = wrong }).Source.Create();
            Assert.Contains(
                "wrong or missing secret",
                Assert.Throws<SetupException>(() => refused.Start(false)).Message,
                StringComparison.Ordinal
            );
        }

        using (var target = board.Connect(settings => settings with { Secret = "open sesame" }))
            Assert.True(target.Info.Has(Capabilities.Reset));
        using var plain = new PlainClient(board.Settings.Port);
        Assert.Contains(
            "needs its secret",
            plain.Ask("""{"cmd":"get_tree"}""").GetProperty("error").GetString(),
            StringComparison.Ordinal
        );
    }
}
