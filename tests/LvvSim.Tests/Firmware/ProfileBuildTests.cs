namespace LvvSim.Tests.Firmware;

/// <summary>A firmware that makes its own display, for two panels and two languages.</summary>
public sealed class ProfileBuildTests : IDisposable
{
    private const string Main = """
        #include "lvgl.h"
        #include "word.h"
        int language(void);
        int only_small(void);
        lv_obj_t *title;
        static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels) { lv_display_flush_ready(display); }
        #ifdef SMALL
        static int width(void) { return 160 + only_small(); }
        #else
        static int width(void) { return 320; }
        #endif
        int main(void)
        {
            static uint8_t strip[320 * 20 * 4] __attribute__((aligned(64)));
            lv_init();
            lv_display_t *display = lv_display_create(width(), 120);
            lv_display_set_buffers(display, strip, NULL, sizeof strip, LV_DISPLAY_RENDER_MODE_PARTIAL);
            lv_display_set_flush_cb(display, flush);
            lv_label_set_text_fmt(title = lv_label_create(lv_screen_active()), WORD " %d %d", width(), language());
            for (;;)
                lv_timer_handler();
        }
        """;

    private const string Config = """
        [firmware]
        compile_commands = "compile_commands.json"
        [fakes]
        language = 1
        [profiles.large]
        firmware.include = "large"
        [profiles.small]
        firmware.compile_commands = "small.json"
        [profiles.small_de]
        firmware.compile_commands = "small.json"
        fakes.language = 2
        """;

    private const string Test = """
        from lvv import expect
        TITLES = {"large": "Large 320 1", "small": "Small 160 1", "small_de": "Small 160 2"}
        def test_title(ui):
            expect(ui.get("title")).to_have_text(TITLES[ui.profile])
        """;

    private readonly TinyFirmware _firmware = new();

    public void Dispose() => _firmware.Dispose();

    [Fact]
    [Slow]
    public void Each_profile_runs_its_own_build_which_is_made_again_when_stale()
    {
        SetUp();
        _firmware.Lvvsim("run", "--matrix").Expect(2, "in the profile small,", "only_small");
        _firmware.Lvvsim("build", "--accept").Expect(0, "Added to the fakes", "only_small");
        _firmware.Lvvsim("run", "--matrix").Expect(0, "3 passed");
        Assert.Equal(3, Directory.GetDirectories(_firmware[".lvvsim"], "build*").Length);

        using (var watch = new Child(_firmware.Root, Repo.Launcher, "run", "--matrix", "--watch"))
        {
            Assert.Equal("3 passed, 0 failed", NextTally(watch));
            _firmware.Write("small/word.h", "#define WORD \"Other\"");
            Assert.Equal("1 passed, 2 failed", NextTally(watch));
        }

        _firmware.Write("lvvsim.toml", Config + "\nrotation = 90");
        _firmware.Lvvsim("run", "--matrix").Expect(2, "the profile small_de cannot apply", "makes its own display");
    }

    [Fact]
    [Slow]
    public void Coverage_is_summed_over_the_builds()
    {
        Repo.NeedTool("gcovr");
        SetUp().Write("lvvsim.build.toml", "fakes = ['language', 'only_small']");
        _firmware.Lvvsim("run", "--matrix", "--code-coverage").Expect(0, "3 passed", "3 of 3 functions");
        var lcov = _firmware.Read(".lvvsim/results/lcov.info").Split('\n');
        Assert.All((string[])["FNDA:3,main", "FN:8,width", "DA:8,4"], line => Assert.Contains(line, lcov));
        Assert.Contains(lcov, line => line.StartsWith("DA:10,", StringComparison.Ordinal) && line != "DA:10,0");
    }

    [Fact]
    [Slow]
    public async Task A_CSharp_test_has_its_profile_built()
    {
        SetUp().Write("lvvsim.build.toml", "fakes = ['language', 'only_small']");
        // Only the project's own build, which notes where the tool is.
        _firmware.Write("small/word.h", "#define WORD \"Old\"").Lvvsim("build").Expect(0);
        _firmware.Write("small/word.h", "#define WORD \"New\"");
        using var ui = await Ui.LaunchAsync(new() { Folder = _firmware.Root, Profile = "small_de" });
        await Assertions.Expect(ui.Get("title")).ToHaveTextAsync("New 160 2");
    }

    private static string NextTally(Child run)
    {
        while (true)
        {
            if (run.ReadLine() is var line && line.Contains(" passed, ", StringComparison.Ordinal))
                return line;
        }
    }

    private TinyFirmware SetUp()
    {
        _firmware.Database(["src/main.c"], "-DSMALL", "-Ismall");
        File.Move(_firmware["compile_commands.json"], _firmware["small.json"]);
        return _firmware
            .Database(["src/main.c"], "-Ismall")
            .Write("src/main.c", Main)
            .Write("small/word.h", "#define WORD \"Small\"")
            .Write("large/word.h", "#define WORD \"Large\"")
            .Write("lvvsim.build.toml", "fakes = ['language']")
            .Write("lvvsim.toml", Config)
            .Write("tests/test_title.py", Test);
    }
}
