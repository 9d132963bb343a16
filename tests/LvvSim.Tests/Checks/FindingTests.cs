using LvvSim.Support;

namespace LvvSim.Tests.Checks;

/// <summary>What becomes of a finding: under each front end, when it is known, and when its check is off.</summary>
public sealed class FindingTests : IDisposable
{
    private const string App = "hazards";
    private const string Name = "lock:write_unlocked";

    private const string Unlocked = """
        def test_it(ui):
            ui.symbol("unlocked_task").call()
            ui.wait(200)
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_fails_its_step_and_a_test_that_catches_that()
    {
        _folder.Write(
            "tests/test_it.py",
            $"""
            {Unlocked}
            def test_catches(ui):
                try:
                    test_it(ui)
                except AssertionError:
                    pass
            """
        );
        _folder.Run(App).Expect(1, "test_it.py:3  ", DefaultCheckTests.PlaceOf("unlocked_task"), "0 passed, 2 failed");
        string[] variables =
        [
            $"PYTHONPATH={Repo.At("src", "python")}",
            $"LVV_APP={Repo.App(App)}",
            $"LVVSIM={Repo.Launcher}",
        ];
        _folder
            .Exec([.. variables, Repo.Python, "-m", "pytest", "-p", "lvv._pytest", "tests"])
            .Expect(1, Name, "1 failed, 1 passed, 1 error");
    }

    [Fact]
    public void It_is_not_lost_in_a_flood_of_output()
    {
        _folder.Write("tests/test_it.py", "def test_it(ui):\n    ui.symbol('unlocked_and_loud').call()");
        _folder.Run(App).Expect(1, Name);
    }

    [Theory]
    [InlineData("lvvsim.toml", "[checks]\nknown = ['Lock: write_unlocked']", 0, "1 known finding")]
    [InlineData("lvvsim.build.toml", "known_findings = 'lock:write_unlocked'", 0, "1 known finding")]
    [InlineData("lvvsim.toml", "[checks]\nknown = ['lock:another']", 1, Name)]
    [InlineData("lvvsim.toml", "checks.LOCK = false", 0, "1 passed")]
    [InlineData("lvvsim.toml", "[checks]\nstack = false\nlock = true", 1, Name)]
    [InlineData(
        "lvvsim.toml",
        "[checks]\nlocks = false",
        2,
        "lvvsim.toml:2: unknown key checks.locks; did you mean lock?"
    )]
    [InlineData("lvvsim.toml", "[checks]\nlock = 0", 2, "lock takes true or false")]
    [InlineData("lvvsim.toml", "[checks]\nknown = ['write_unlocked']", 2, "is no finding's name")]
    public void A_project_can_know_it_or_turn_its_check_off(string file, string text, int status, string says)
    {
        _folder.Write("lvvsim.toml", "").Write(file, text).Write("tests/test_it.py", Unlocked);
        _folder.Run(App).Expect(status, says);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_fails_a_step_in_CSharp(bool isolated)
    {
        using var ui = await Ui.LaunchAsync(
            new()
            {
                App = Repo.App(App),
                Isolated = isolated,
                Folder = _folder.Root,
            }
        );
        await ui.Symbol("unlocked_task").CallAsync();
        var error = await Assert.ThrowsAsync<UiAssertionException>(() => ui.WaitAsync(TimeSpan.FromSeconds(1)));
        Assert.Contains(DefaultCheckTests.PlaceOf("unlocked_task"), error.Message, StringComparison.Ordinal);
        await ui.WaitAsync(TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void It_fails_one_request_of_the_server_and_stands_in_its_log()
    {
        using var server = new Server(_folder, "--app", Repo.App(App));
        server.Post("pause");
        var reply = server.Post("symbol/call", "{'path': 'isr_logs', 'interrupt': true}", 422);
        Assert.Contains("[interrupt:isr_logs]", reply.String("error"), StringComparison.Ordinal);
        Assert.Contains("[Finding] ", Json.Text(server.Get("logs")), StringComparison.Ordinal);
        server.Get("tree");
    }

    [Fact]
    public void Init_knows_those_of_the_start_up_and_the_explorer_finds_a_new_one()
    {
        Repo.NeedLvgl();
        _folder
            .Write(
                "main.cpp",
                """
                #include <Arduino.h>
                #include <lvgl.h>
                lv_obj_t *title, *more;
                static void on_click(lv_event_t *)
                {
                    static int clicks;
                    char text[] = "the second";
                    if (++clicks == 1) lv_label_set_text(title, "the first");
                    if (clicks == 2) lv_label_set_text_static(title, text);
                }
                void setup()
                {
                    lv_init();
                    title = lv_label_create(lv_screen_active());
                    lv_obj_center(more = lv_button_create(lv_screen_active()));
                    lv_obj_add_event_cb(more, on_click, LV_EVENT_CLICKED, nullptr);
                }
                void loop() { lv_tick_inc(20); lv_timer_handler(); delay(5); }
                """
            )
            .Write(
                "compile_commands.json",
                """[{"directory": ".", "file": "main.cpp", "command": "xtensa-esp32-elf-g++ -DARDUINO=10812 -DARDUINO_ARCH_ESP32 -c main.cpp"}]"""
            );
        _folder
            .Lvvsim("init")
            .Expect(0, "main.cpp:18: on the device LVGL's time runs at 4.00 times", "lists each as known");
        Assert.Contains("\"tick:loop\",", _folder.Read("lvvsim.build.toml"), StringComparison.Ordinal);
        _folder.Lvvsim("run").Expect(0, "2 passed", "1 known finding");

        _folder.Lvvsim("explore", "--seed", "1", "--steps", "12").Expect(1, "main.cpp:9", "[dangling:on_click]");
        _folder.Lvvsim("run", ".lvvsim/explore").Expect(1, "[dangling:on_click]", "0 passed, 1 failed");

        // A project from before the checks gets its list the same way.
        _folder.Write("lvvsim.build.toml", _folder.Read("lvvsim.build.toml").Replace("\"tick:loop\",", ""));
        _folder.Lvvsim("init").Expect(0, "added to lvvsim.build.toml");
        _folder.Lvvsim("run").Expect(0, "2 passed");
    }
}
