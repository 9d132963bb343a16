using LvvSim.Imaging;

namespace LvvSim.Tests.Running;

public sealed class CommandTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("missing", "does not exist")]
    [InlineData("not_an_app", "is not an LvvSim app")]
    [InlineData("other_abi", "has host ABI version 99")]
    [InlineData("undefined_symbol", "has an undefined symbol, read_the_real_sensor")]
    [InlineData("arm", "is built for another CPU (Arm")]
    [InlineData("text", "is not a shared library")]
    [InlineData("short", "is cut short")]
    public void An_unusable_library_gets_one_line_and_status_2(string name, string cause)
    {
        var good = File.ReadAllBytes(Repo.App("thermostat"));
        File.WriteAllBytes(_folder["arm"], [.. good[..18], 40, .. good[19..]]);
        File.WriteAllBytes(_folder["short"], good[..9000]);
        _folder.Write("text", "hello").Write("tests/test_a.py", "print(1)");
        var ran = _folder.Lvvsim("run", "--app", TestApps.Usual.Has(name) ? Repo.App(name) : name).Expect(2, cause);
        Assert.Single(ran.All.TrimEnd().Split('\n'));
    }

    [Fact]
    public void The_looking_commands_take_options_before_or_after()
    {
        var app = Repo.App("thermostat");
        _folder.Lvvsim("--app", app, "ping").Expect(0, "agent version");
        _folder
            .Lvvsim("tree", "-a", "--app", app)
            .Expect(0, "  button btn_settings \"Settings\" (640,18 136x48) -> btn_settings", "-> label[Settings]");
        _folder
            .Exec(
                $"LVV_APP={app}",
                Repo.Launcher,
                "--size",
                "301x200",
                "screenshot",
                "-o",
                "new/a.png",
                "--color-format",
                "rgb565"
            )
            .Expect(0);
        Assert.Equal(301, Png.Load(_folder["new/a.png"]).Width);
        _folder.Lvvsim("doctor", "--app", app).Expect(0, "ok    Python", "actions: sensor");
        Assert.Equal(
            !Repo.HasLvgl,
            _folder.Lvvsim("ping", "--app", app).All.Contains("stand-in", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Wrong_usage_is_status_2_and_names_the_cause()
    {
        _folder.Lvvsim("frobnicate").Expect(2, "frobnicate");
        _folder
            .Lvvsim("ping", "--app", "a", "--color-format", "RGB555")
            .Expect(2, "--color-format: \"RGB555\" is not valid");
        _folder.Lvvsim("ping", "--port", "1", "--size", "1x1").Expect(2, "--size applies only to --app");
        _folder
            .Lvvsim("doctor", "--app", Repo.App("thermostat"), "--python-exe", "no-such-python")
            .Expect(2, "FAIL  Python: cannot start no-such-python", "ok    target");
        _folder
            .Lvvsim("screenshot", "--app", Repo.App("thermostat"), "-o", "/dev/full")
            .Expect(2, "cannot write /dev/full");
    }

    [Fact]
    public void A_failure_gives_the_line_the_obstacle_and_a_screenshot()
    {
        _folder.Write(
            "tests/test_settings.py",
            "import lvv\nlvv.click('btn_settings')\nlvv.click('btn_reset')\nlvv.click('btn_back')"
        );
        _folder
            .Run("thermostat")
            .Expect(
                1,
                "tests/test_settings.py:4  cannot click btn_back\n  it is covered by ",
                " on the top layer (waited 2000 ms)\n",
                "  screenshot: .lvvsim/results/test_settings/failure.png"
            );
        Assert.Equal(800, Png.Load(_folder[".lvvsim/results/test_settings/failure.png"]).Width);
    }

    [Fact]
    public void Markup_and_control_characters_stay_text_in_every_report()
    {
        _folder.Write(
            "tests/test_<i>.py",
            "import lvv\nlvv.ui.call('print', '<script>x</script>')\nprint('\\x1b[2J]]>\\0')\nraise ValueError('<img src=x> \\ud800 [red]')"
        );
        var ran = _folder.Run("faults", "--html", "report.html").Expect(1, "[red]");
        Assert.DoesNotContain('\u001b', ran.Output);
        Assert.Contains("<img src=x>", _folder.Results()["test_<i>"], StringComparison.Ordinal);
        Assert.DoesNotMatch("<script>x|<img src=x|<i>", _folder.Read("report.html"));
    }

    [Fact]
    public void Every_function_of_lvv_works()
    {
        _folder
            .Write("map.json", "\ufeff{\"plus\": \"btn_up\"}")
            .Lvvsim("run", "--app", Repo.App("thermostat"), Repo.At("tests", "suites", "lvv_module"))
            .Expect(0, "1 passed");
    }

    [Fact]
    [Slow]
    public void Init_leads_to_a_first_passing_test()
    {
        _folder
            .Write("firmware/main.c", "int main(void) { return 0; }")
            .Write("my ui/screens/one.c", "int helper(void) { return 1; }")
            .Write(
                "my ui/ui.c",
                "#include \"lvgl/lvgl.h\"\nint helper(void);\nvoid ui_init(void)\n{\n    if (helper()) lv_button_create(lv_screen_active());\n}"
            );
        _folder.Lvvsim("init").Expect(0, "ui_init() from 2 source files");
        _folder
            .Write("tests/test_first.py", _folder.Read("tests/test_first.py") + "# mine")
            .Lvvsim("init")
            .Expect(0, "kept     tests/test_first.py");
        Assert.EndsWith("# mine\n", _folder.Read("tests/test_first.py"), StringComparison.Ordinal);

        var configured = _folder.Exec(
            "cmake",
            "-S",
            "lvvsim",
            "-B",
            "build/lvvsim",
            $"-DLvvSim_DIR={_folder.Lvvsim("cmake-dir").Output.Trim()}"
        );
        if (!Repo.HasLvgl)
        {
            // A user's own app never falls back to the stand-in.
            configured.Expect(1, "needs LVGL, which you supply");
            return;
        }

        configured.Expect(0);
        _folder.Exec("cmake", "--build", "build/lvvsim", "--parallel").Expect(0);
        _folder.Lvvsim("run").Expect(0, "created tests/ref_images/first_screen.png").ExpectPassed(1);
    }

    [Theory]
    [InlineData("gallery", false, 63, 2)]
    [InlineData("widgets_demo", false, 3, 0)]
    [InlineData("widgets_demo", true, 3, 0)]
    public void The_suite_passes_on_lvgl(string app, bool onBoard, int tests, int maySkip)
    {
        using var board = onBoard ? Board.Tcp(app) : null;
        _folder
            .Lvvsim([
                "run",
                Repo.At("tests", "suites", app),
                "--timeout",
                "120",
                .. board?.Flags ?? ["--app", Repo.App(app)],
            ])
            .ExpectPassed(tests, maySkip);
    }
}
