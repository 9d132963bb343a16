using System.IO.Compression;
using LvvSim.Targets.Native;
using LvvSim.Tracing;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Running;

/// <summary>The fixture world, and its like in C#, act before the firmware boots.</summary>
public sealed class BeforeBootTests : IDisposable
{
    public const string Conftest = """
        import pytest
        @pytest.fixture(autouse=True)
        def board(world):
            gauge = world.fake("battery_percent").returns(80)
            yield gauge
            gauge.returns(1)
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_firmware_boots_once_in_the_world_that_was_set_up(bool underPytest)
    {
        _folder
            .Write("tests/conftest.py", Conftest)
            .Write("tests/test_script.py", "import lvv\nlvv.expect(lvv.ui.get('level')).to_have_text('80%')")
            .Write(
                "tests/test_it.py",
                """
                import pytest
                from lvv import expect
                def test_described(ui, board):
                    expect(ui.get("level")).to_have_text("80%")
                    expect(board).to_have_been_called(times=1)
                @pytest.mark.lvv_requires("virtual_time")
                def test_its_own(ui, world):
                    assert ui.profile is None
                    world.fake("battery_percent").returns(5)
                    expect(ui.get("level")).to_have_text("5%")
                def test_ui_acts_after_the_boot(ui):
                    ui.fake("battery_percent").returns(5)
                    expect(ui.get("level")).to_have_text("80%")
                    ui.restart()
                    expect(ui.get("level")).to_have_text("5%")
                def test_restart(ui):
                    ui.restart()
                    expect(ui.get("level")).to_have_text("80%")
                def test_too_late(world, ui):
                    ui.wait(1)
                    with pytest.raises(RuntimeError, match="before the firmware boots"):
                        world.fake("battery_percent")
                def test_wrong_name(world):
                    with pytest.raises(ValueError, match="battery_percent"):
                        world.fake("batery_percent")
                """
            );
        Run(underPytest).Expect(0, "7 passed", "libbattery.so");
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(false, "try: ui.wait(1)\n    except Exception: pass")]
    [InlineData(true, "try: ui.wait(1)\n    except Exception: pass")]
    public void A_firmware_that_dies_as_it_starts_fails_only_that_test(bool underPytest, string rest)
    {
        _folder.Write(
            "tests/test_it.py",
            $"def test_a(world, ui):\n    world.fake('battery_percent').returns(-1)\n    {rest}\ndef test_b(ui): pass"
        );
        Run(underPytest).Expect(1, "while starting, ", "battery_create", "1 passed", "1 failed");
    }

    [Fact]
    public void A_failure_before_the_boot_shows_nothing_of_the_test_before()
    {
        _folder.Write("tests/test_it.py", "def test_a(ui): pass\ndef test_b(world): world.fake('nothing')");
        Run(false, "--workers", "1").Expect(1, "1 passed, 1 failed", "tests/test_it.py:2");
        Assert.Empty(Directory.GetFiles(_folder[".lvvsim"], "*.png", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_setup_script_follows_the_boot(bool underPytest)
    {
        _folder
            .Write("lvvsim.toml", "setup = 'start.py'")
            .Write("start.py", "import lvv\nassert lvv.ui.get('level').text() == '80%'\nlvv.click('charge')")
            .Write("tests/conftest.py", Conftest)
            .Write("tests/test_it.py", "def test_a(ui):\n    assert ui.get('level').text() == 'charging'");
        Run(underPytest).Expect(0, "1 passed");
    }

    [Theory]
    [InlineData("failed")]
    [InlineData("live")]
    public void A_trace_and_its_bug_report_replay_with_it(string mode)
    {
        _folder
            .Write("tests/conftest.py", Conftest)
            .Write(
                "tests/test_it.py",
                "from lvv import expect\ndef test_a(ui):\n    expect(ui.get('level')).not_to_have_text('80%')"
            );
        Run(false, "--trace", mode).Expect(1, "1 failed");
        var path = _folder[".lvvsim/results/test_it/test_a/trace.lvvtrace"];
        var index = TraceFile.Read(path).Index;
        Assert.Null(index.Note);
        Assert.Equal("world.fake(\"battery_percent\").returns(80)", index.Steps[1].Title);
        Assert.Equal(index.Snapshots[index.Last!.Value].Frame, index.Snapshots[index.Steps[2].Before!.Value].Frame);
        _folder.Lvvsim("trace", path, "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        Run(false, "bug").Expect(1, "80%", "1 failed");
    }

    [Theory]
    [InlineData("tests/conftest.py", "")]
    [InlineData("own.py", "[pytest]\npythonpath = .\naddopts = -p own")]
    public void A_projects_own_fixture_of_that_name_wins(string file, string settings)
    {
        _folder
            .Write("pytest.ini", settings)
            .Write(file, "import pytest\n@pytest.fixture\ndef world(): return 'mine'")
            .Write("tests/test_it.py", "def test_a(ui, world): assert world == 'mine'");
        _folder.Exec([$"PYTHONPATH={_folder.Root}", Repo.Launcher, "run", .. Flags]).Expect(0, "1 passed");
    }

    [Fact]
    public void Without_resets_an_app_goes_on_only_in_the_same_world()
    {
        _folder
            .Write("tests/conftest.py", Conftest)
            .Write(
                "tests/test_it.py",
                """
                def test_a(ui): ui.get("charge").click()
                def test_b(ui): assert ui.get("level").text() == "charging"
                def test_c(ui, board):
                    board.returns(5)
                    assert ui.get("level").text() == "5%"
                """
            );
        Run(false, "--no-reset").ExpectPassed(3);
    }

    [Fact]
    public void A_target_without_a_world_skips_the_test()
    {
        _folder.Write("tests/test_it.py", "def test_a(world): world.fake('x')\ndef test_b(world, ui): ui.wait(1)");
        using var board = Board.Tcp("thermostat");
        _folder
            .Lvvsim(["run", "--python-exe", Repo.Python, .. board.Flags])
            .Expect(0, "a board boots in the real world", "1 passed", "1 skipped");
        _folder.Run("plain_owner", "--python-exe", Repo.Python).Expect(0, "LvvSim's platform", "1 skipped");
    }

    [Fact]
    public void Tests_with_the_same_world_share_a_boot()
    {
        using var target = new WorkerTarget(Repo.App("battery"), new(), new() { BootsOnce = true });
        foreach (var percent in (int[])[80, 80, 5, 5])
        {
            var tell = new LvvSim.Steps.TellFake("battery_percent") { Value = Values.ForFake(percent) };
            target.Start(fresh: true, target.QueueMoves(() => tell.Run(target.Drive())));
            Assert.True(target.IsCopy);
            Assert.Equal($"{percent}%", target.Widget("level").Text);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CSharp_sets_it_up_in_its_options(bool isolated)
    {
        var options = new UiOptions
        {
            Folder = _folder.Root,
            App = Repo.App("battery"),
            Isolated = isolated,
        };
        using var ui = await Ui.LaunchAsync(
            options with
            {
                World = world => world.Fake("battery_percent").ReturnsAsync(80),
            }
        );
        await Expect(ui.Get("level")).ToHaveTextAsync("80%");
        await ui.RestartAsync();
        await Expect(ui.Get("level")).ToHaveTextAsync("80%");

        var tooEarly = options with { World = world => world.Fake("battery_percent").CallsAsync() };
        var refusal = await Assert.ThrowsAsync<LvvSimException>(() => Ui.LaunchAsync(tooEarly));
        Assert.Contains("needs a firmware that has booted", refusal.Message, StringComparison.Ordinal);
    }

    private static string[] Flags => ["--app", Repo.App("battery"), "--python-exe", Repo.Python];

    private Ran Run(bool underPytest, params string[] arguments)
    {
        if (!underPytest)
            return _folder.Lvvsim(["run", .. Flags, .. arguments]);
        string[] variables =
        [
            $"PYTHONPATH={Repo.At("src", "python")}",
            $"LVV_APP={Repo.App("battery")}",
            $"LVVSIM={Repo.Launcher}",
        ];
        return _folder.Exec([.. variables, Repo.Python, "-m", "pytest", "-p", "lvv._pytest", "tests"]);
    }
}
