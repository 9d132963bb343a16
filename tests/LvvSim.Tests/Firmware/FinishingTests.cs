using static LvvSim.Tests.Support.TinyFirmware;

namespace LvvSim.Tests.Firmware;

/// <summary>What init does when a firmware does not simply build and start.</summary>
public sealed class FinishingTests : IDisposable
{
    private readonly TinyFirmware _project = new();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void It_finds_the_answers_that_start_up_needs_and_no_others()
    {
        const string Board = """
            #include <assert.h>
            #include <unistd.h>
            typedef enum { LINK_IDLE, LINK_FAILED, LINK_UP } link_state;
            typedef struct { int size; } card;
            bool pmu_begin(void), is_charging(void);
            link_state link_poll(void);
            card *card_open(void);
            void chip_ready(int bus, bool *ready);
            static const char *start(void)
            {
                bool ready = false;
                is_charging();
                while (!pmu_begin()) usleep(1000);
                while (link_poll() != LINK_UP) usleep(1000);
                chip_ready(0, &ready);
                assert(ready);
                return card_open()->size ? "full" : "started";
            }
            """;
        _project.Write("main.c", Showing("start()", Board)).Database(["main.c"]);
        _project.Lvvsim("init").Expect(0, "These answers get further", "link_poll.returns = \"LINK_UP\"");
        Assert.Equal(
            [
                "pmu_begin.returns = true",
                "link_poll.returns = \"LINK_UP\"",
                "chip_ready.writes.1 = true",
                "card_open.returns = {}",
            ],
            _project
                .Read("lvvsim.toml")
                .Split('\n')
                .SkipWhile(line => line != "[fakes]")
                .Skip(2)
                .TakeWhile(line => line != "")
        );
        Assert.Equal("started", _project.Shown());
    }

    [Theory]
    [InlineData("radio_begin()", "Ready", "radio_begin.returns = true")]
    [InlineData("radio_begin() && radio_id() == 42", "Radio failed", "The first screen says \"Radio failed\"")]
    public void It_looks_for_an_answer_that_ends_an_error_screen(string condition, string shown, string told)
    {
        const string Radio = "bool radio_begin(void);\nint radio_id(void);";
        _project.Write("main.c", Showing(condition + " ? \"Ready\" : \"Radio failed\"", Radio)).Database(["main.c"]);
        _project.Lvvsim("init").Expect(0, told);
        Assert.Equal(shown, _project.Shown());
        Assert.Equal(shown == "Ready", _project.Read("lvvsim.toml").Contains("radio_begin", StringComparison.Ordinal));
    }

    [Fact]
    public void It_leaves_out_a_driver_that_stops_start_up_but_never_UI_code()
    {
        _project
            .Write("clock.c", "int clock_ready(void) { return *(volatile int *)0x40021000; }")
            .Write("main.c", Showing("clock_ready() ? \"\" : \"no clock\"", "int clock_ready(void);"))
            .Database(["main.c", "clock.c"]);
        _project
            .Lvvsim("init")
            .Expect(0, "left out  clock.c: start-up stopped in its clock_ready", "1 fake: clock_ready");
        Assert.Equal("no clock", _project.Shown());

        _project.Write(
            "clock.c",
            "#include <lvgl.h>\nint clock_ready(void) { lv_obj_create(0); return *(volatile int *)0x40021000; }"
        );
        File.Delete(_project["lvvsim.build.toml"]);
        _project.Lvvsim("init").Expect(2, "fails as it starts", "at clock_ready (clock.c:2)", "Next: ");
    }

    [Fact]
    public void It_keeps_its_settings_names_one_cause_and_goes_on_after_the_fix()
    {
        string[] screens = ["a.c", "b.c", "c.c", "d.c"];
        foreach (var screen in screens)
            _project.Write(
                screen,
                "#include <lvgl.h>\n#include <lcd_chip.h>\nstatic void make(void) { lv_obj_create(0); }"
            );
        _project
            .Write("main.c", Showing("ready() ? TEXT : *(char **)0", "#include \"secrets.h\"\nbool ready(void);"))
            .Database(["main.c", .. screens]);
        var failed = _project
            .Lvvsim("init")
            .Expect(2, "main.c, which starts the app", "Next: install or generate secrets.h");
        Assert.DoesNotContain("lcd_chip.h", failed.All, StringComparison.Ordinal);
        Assert.False(File.Exists(_project["lvvsim.build.toml"]));

        _project
            .Write("lvvsim.toml", "# mine\n" + _project.Read("lvvsim.toml"))
            .Write("secrets.h", "#define TEXT \"in\"");
        _project
            .Lvvsim("init")
            .Expect(
                0,
                "left out  a.c, b.c, c.c and 1 more (each): it needs lcd_chip.h",
                "added to lvvsim.toml",
                "1 of 5 source files. UI code is left out, and so is not tested: a.c, b.c, c.c, d.c.",
                "Compiling 1/"
            );
        Assert.StartsWith("# mine\n", _project.Read("lvvsim.toml"), StringComparison.Ordinal);
        _project.Lvvsim("run").ExpectPassed(1);
    }
}
