using System.Security.Cryptography;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Tests.Support;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Firmware;

/// <summary>Firmwares with their own start, tasks, display and devices, built by lvvsim_add_app.</summary>
public sealed class PlatformTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("devices", 9)]
    [InlineData("kernel", 9)]
    [InlineData("port", 9)]
    [InlineData("threads", 5)]
    [InlineData("sketch", 6)]
    public void Its_suite_passes(string app, int tests) =>
        _folder.Run(app, Repo.At("tests", "suites", app)).ExpectPassed(tests);

    [Fact]
    public void A_board_honours_the_apps_devices_and_gives_the_same_pixels()
    {
        var suite = Repo.At("tests", "suites", "devices");
        _folder.Run("devices", suite).Expect(0, "created");
        using var board = Board.Tcp("devices");
        _folder.Lvvsim(["run", suite, "--ci", "--elf", Repo.Board("devices"), .. board.Flags]).Expect(0, "9 passed");
        _folder
            .Lvvsim(["tree", "--elf", Repo.Board("gallery"), .. board.Flags])
            .Expect(2, "not the build that runs on the board");
        _folder.Write("tests/test_it.py", "def test_it(ui):\n    ui.fake('relay')");
        Assert.Contains("a board has no fakes", _folder.Lvvsim(["run", .. board.Flags]).All, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("deadlock", "deadlock: the task \"right\" waits for a lock that \"left\" holds", "at take_both (")]
    [InlineData("hog", "the task \"hog\" has kept the UI locked", "at hog (")]
    [InlineData("spin", "the app hung", "in the task \"spin\"")]
    [InlineData("fail_assert", "an assert failed: never", "in the task \"fail_assert\"")]
    [InlineData("fail_check", "nvs_commit(99) gave ESP_ERR_NVS_INVALID_HANDLE", "kernel.c")]
    [InlineData("overflow", "damaged its heap: it wrote past the end of a block of 10 bytes")]
    [InlineData("write_after_free", "damaged its heap: after freeing it")]
    [InlineData("hoard", "heap is full", "the limit is 20 MB")]
    [InlineData("call_null", "segmentation fault", "at call_null (")]
    [InlineData("restart", "esp_restart, which never returns")]
    [InlineData("many_tasks", "cannot start the task \"spare\": LvvSim runs at most 256 tasks")]
    [InlineData("many_handles", "at most 1024 open NVS handles")]
    [InlineData("many_partitions", "at most 8 NVS partitions")]
    [InlineData("many_keys", "deleted keys are used again", "at most 128 keys")]
    public void A_fault_on_any_task_fails_its_own_test(string scene, params string[] causes)
    {
        _folder.Write(
            "tests/test_it.py",
            $"def test_it(ui):\n    ui.call('play', '{scene}')\n    ui.wait(100)\n\n\ndef test_next(ui):\n    ui.get('status').click()"
        );
        string[] flags = ["--heap-mb", "20", "--workers", "1", "--timeout", scene == "spin" ? "5" : "120"];
        foreach (var copies in (string[])["on", "off"])
        {
            _folder.Run("kernel", [.. flags, "--boot-once", copies]).Expect(1, causes);
            Assert.Equal("passed", _folder.Results()["test_next"]);
        }
    }

    [Theory]
    [InlineData("refresh_fully_in_strips", "buffer_size must be hres * vres")]
    [InlineData("add_rgb_without_buffer", "a display needs buffer_size")]
    [InlineData("add_touch_without_display", "needs its display in disp")]
    [InlineData("lock_after_the_end", "or after lvgl_port_deinit")]
    [InlineData("swap_bytes_of_24_bits", "swap_bytes needs a color_format of RGB565")]
    [InlineData("draw_directly_with_tearing", "direct_mode need avoid_tearing")]
    public void What_esp_lvgl_port_refuses_fails_the_test(string deed, string cause) =>
        _folder
            .Write("tests/test_it.py", $"def test_it(ui):\n    ui.call('do', '{deed}')\n    ui.wait(700)")
            .Run("port")
            .Expect(1, cause);

    [Fact]
    public void A_start_up_that_hangs_names_the_fakes_that_it_called_last() =>
        _folder
            .Write("lvvsim.toml", "[fakes]\nbattery_percent = -1")
            .Lvvsim("tree", "--app", Repo.App("kernel"))
            .Expect(
                2,
                "has not called lv_init",
                "at app_main (",
                "the fakes called last, newest first: battery_percent"
            );

    [Fact]
    public void Display_options_are_refused_for_an_app_with_its_own_display() =>
        _folder
            .Lvvsim("tree", "--app", Repo.App("kernel"), "--size", "100x100")
            .Expect(2, "--size cannot apply", "200x100 RGB565");

    [Fact]
    public void Two_hundred_runs_of_several_tasks_give_the_same_pixels_and_logs()
    {
        using var target = new WorkerTarget(Repo.App("kernel"), new());
        var outcomes = Enumerable
            .Range(0, 200)
            .Select(_ =>
            {
                target.Start(fresh: true);
                target.Hooks.CallAction("play", "crowd");
                target.Clock.Wait(TimeSpan.FromMilliseconds(500));
                var pixels = System.Runtime.InteropServices.MemoryMarshal.AsBytes(
                    target.Display.Capture().Pixels.AsSpan()
                );
                return (
                    Pixels: Convert.ToHexString(SHA256.HashData(pixels)),
                    Logs: string.Join('\n', target.Diagnostics.TakeLogs().Lines)
                );
            });
        var only = Assert.Single(outcomes.Distinct());
        Assert.All("abc", task => Assert.Contains($"scene: {task} ", only.Logs, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Relative_paths_start_at_the_project(bool isolated)
    {
        _folder
            .Write("lvvsim.toml", $"app = '{Repo.App("threads")}'")
            .Write("assets/word.txt", "found")
            .Write("deep/er/x", "");
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder["deep/er"], Isolated = isolated });
        await ui.CallAsync("run", "asset");
        await Expect(ui.Get("result")).ToHaveTextAsync("found");
    }

    [Fact]
    public async Task CSharp_steers_fakes_and_restarts()
    {
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("kernel") });
        var report = ui.Fake("report");
        await ui.Fake("battery_percent").ReturnsAsync(15);
        await ui.Fake("read_contact").ReturnsAsync(new Dictionary<string, object> { ["y"] = 8.5f });
        await ui.Fake("bus_read").WritesAsync(1, new byte[] { 4, 5 });
        await ui.SetClockAsync(DateTimeOffset.UnixEpoch);
        await ui.RestartAsync();
        await Expect(report).NotToHaveBeenCalledAsync();
        await ui.CallAsync("play", "fakes");
        await Expect(report).ToHaveBeenCalledWithAsync("hello", 4, Fake.Any);
        await Expect(report).NotToHaveBeenCalledWithAsync(null, Fake.Any, Fake.Any);
        await Expect(report).ToHaveBeenCalledAsync(times: 1);
        await Assert.ThrowsAsync<UiAssertionException>(() =>
            Expect(report).ToHaveBeenCalledWithAsync(["bye", 4, Fake.Any], TimeSpan.Zero)
        );
        await Expect(ui).ToHaveLoggedAsync("15% 0.00 nameless, 8.5 0, bus 1 4 5");
        Assert.Equal([1.5, -3L], Assert.Single(await ui.Fake("gain").CallsAsync()));

        var lost = await Assert.ThrowsAsync<TargetLostException>(async () =>
        {
            await ui.CallAsync("play", "fail_assert");
            await ui.WaitAsync(TimeSpan.FromSeconds(1));
        });
        Assert.Contains("at fail_assert (", lost.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CSharp_presses_key_codes_and_hardware_buttons()
    {
        using var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("devices") });
        await ui.KeyCodeAsync(300);
        await Expect(ui.Get("out")).ToHaveTextAsync("key 300");
        await ui.PressButtonAsync(1);
        await Expect(ui.Get("out")).ToHaveTextAsync("started");
    }

    [Fact]
    public void Locators_prefer_a_variable_to_text_and_snapshots_leave_it_out()
    {
        using var target = new InProcessTarget(Repo.App("devices"), new()).Started();
        var session = new Driving.Session(target, new());
        var label = Assert.Single(target.Widgets.Query(new(Type: "label", Text: "2")));
        Assert.Equal("ui.get(\"rows[1][0]\")", LvvSim.Running.Authoring.Locators.For(session, label).First().Python);
        _folder
            .Write("tests/test_it.py", "from lvv import expect\ndef test_it(ui):\n    expect(ui).to_match_tree('tree')")
            .Run("devices")
            .Expect(0);
        Assert.DoesNotContain("rows", _folder.Read("ref_images/tree.json"), StringComparison.Ordinal);
    }
}
