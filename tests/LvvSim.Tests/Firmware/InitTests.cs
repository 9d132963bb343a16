using LvvSim.Support;
using LvvSim.Tests.Support;

namespace LvvSim.Tests.Firmware;

/// <summary>`lvvsim init` and `lvvsim build`, as a new user meets them.</summary>
public sealed class InitTests : IDisposable
{
    private const string Main = """
        #include "lvgl.h"
        #include "FreeRTOS.h"
        #include "task.h"
        #include "board.h"
        static lv_obj_t *greeting, *go;
        static void clicked(lv_event_t *e) { lv_label_set_text_fmt(greeting, "%s %ld", GREETING, (long)(uint32_t)-level()); }
        static void run(void *unused) { for (;;) { lv_timer_handler(); vTaskDelay(5); } }
        int main(void)
        {
            lv_init();
            greeting = lv_label_create(lv_screen_active());
            go = lv_button_create(lv_screen_active());
            lv_obj_center(go);
            lv_obj_add_event_cb(go, clicked, LV_EVENT_CLICKED, NULL);
            xTaskCreate(run, "ui", 100, NULL, 1, NULL);
            vTaskStartScheduler();
        }
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_database_from_Windows_leads_to_passing_tests_and_later_changes_are_noticed()
    {
        Repo.NeedLvgl();
        string[] files = ["src\\Main.c", "src\\timer.c", "src\\startup.s", "src\\twin.c", "..\\sdk\\hal.c"];
        _folder
            .Write("src/main.c", Main)
            .Write("src/timer.c", "#include <chip.h>\nint level(void) { return 9; }")
            .Write("src/twin.c", "int main(void) { return 1; }")
            .Write("src/startup.s", "bl main")
            .Write(
                "my include/board.h",
                "int level(void);\nvoid beep(int pitch);\nvoid buzz(void);\nvoid lv_absent(void);"
            )
            .Write("build/flags.rsp", "\"-IC:\\work\\fw\\my include\" -DGREETING=\\\"Hello\\\"")
            .Write(
                "build/compile_commands.json",
                Json.Text(
                    files.Select(file => new JsonFields
                    {
                        { "directory", "C:\\work\\fw\\build" },
                        { "file", "..\\" + file },
                        {
                            "command",
                            $"C:\\gcc\\arm-none-eabi-gcc.exe -mcpu=cortex-m4 --specs=nano.specs -Werror @flags.rsp -c ..\\{file}"
                        },
                    })
                )
            );
        _folder
            .Lvvsim("init")
            .Expect(
                0,
                "starts in main()",
                "platform freertos",
                "src/timer.c: it needs chip.h",
                "src/startup.s: it is assembly",
                "src/twin.c: it defines main",
                "1 fake: level"
            );
        Assert.Contains("to_have_text(\"Hello 0\")", _folder.Read("tests/test_first.py"), StringComparison.Ordinal);
        _folder.Write(
            "tests/test_level.py",
            "from lvv import expect\ndef test_it(ui):\n    ui.fake('level').returns(4)\n    ui.get('go').click()\n    expect(ui.get('greeting')).to_have_text('Hello -4')"
        );
        _folder.Lvvsim("run").Expect(0, "3 passed");

        // The first test notices a UI that no longer reacts.
        _folder.Write("src/main.c", Main.Replace("LV_EVENT_CLICKED", "LV_EVENT_CANCEL", StringComparison.Ordinal));
        _folder.Lvvsim("run", "tests/test_first.py").Expect(1, "1 passed, 1 failed");

        _folder.Write(
            "src/main.c",
            Main.Replace("lv_init();", "lv_init(); beep(1); buzz();", StringComparison.Ordinal)
        );
        _folder.Lvvsim("run").Expect(2, "beep\n  buzz", "lvvsim build --accept");
        _folder.Write("lvvsim.build.toml", "# mine\n" + _folder.Read("lvvsim.build.toml"));
        _folder.Lvvsim("build", "--accept").Expect(0, "beep, buzz");
        Assert.StartsWith("# mine\n", _folder.Read("lvvsim.build.toml"), StringComparison.Ordinal);

        // A fake written in C wins, until a test steers that.
        _folder.Write("fakes.c", "int level(void) { return 7; }");
        _folder.Write(
            "lvvsim.toml",
            _folder
                .Read("lvvsim.toml")
                .Replace("[firmware]", "[firmware]\nsources = ['fakes.c']", StringComparison.Ordinal)
        );
        _folder.Lvvsim("run").Expect(1, "actual:   \"Hello -7\"", "PASS  tests/test_level.py");
        _folder.Lvvsim("doctor").Expect(0, "compile commands: build/compile_commands.json", "build: up to date");

        _folder.Write("src/main.c", Main.Replace("lv_init();", "lv_init(); lv_absent();", StringComparison.Ordinal));
        _folder.Lvvsim("build", "--accept").Expect(2, "lv_absent", "never faked");
        _folder.Write("src/main.c", Main + "oops");
        _folder.Lvvsim("run").Expect(2, "did not build", "src/main.c:");
    }

    [Fact]
    public async Task The_sample_passes_and_is_built_again_for_CSharp_and_for_watch()
    {
        Repo.NeedLvgl();
        _folder.Exec("cp", "-R", Repo.At("samples", "greenhouse") + "/.", ".").Expect(0);
        _folder.Lvvsim("run").Expect(0, "320x240 RGB565", "8 passed");

        var screen = _folder.Read("main/screen.c");
        _folder.Write("main/screen.c", screen.Replace("Heat below", "Warm under", StringComparison.Ordinal));
        using (var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root }))
            await Assertions.Expect(ui.Get("target")).ToHaveTextAsync("Warm under 18 °C");

        using var watch = new Child(_folder.Root, Repo.Launcher, "run", "--watch");
        Assert.Equal("7 passed, 1 failed", Summary());
        _folder.Write("main/screen.c", screen);
        Assert.Equal("8 passed, 0 failed", Summary());

        string Summary() =>
            Enumerable
                .Range(0, 200)
                .Select(_ => watch.ReadLine())
                .First(line => line.Contains(" passed, ", StringComparison.Ordinal));
    }

    [Fact]
    [Slow]
    public void An_EEZ_export_is_ticked_and_its_panel_and_headers_are_found()
    {
        Repo.NeedLvgl();
        _folder
            .Write(
                "src/ui/ui.c",
                "#include \"screens.h\"\nvoid ui_init() { create_screens(); }\nvoid ui_tick() { tick_screen(); }"
            )
            .Write("src/ui/screens.h", "#include <lvgl.h>\nvoid create_screens();\nvoid tick_screen();")
            .Write("include/vars.h", "extern int count;\nvoid action_add(lv_event_t *e);")
            .Write(
                "src/actions.c",
                "#include <lvgl.h>\n#include \"vars.h\"\nint count;\nvoid action_add(lv_event_t *e) { count++; }"
            )
            .Write("src/main.c", "#include <chip.h>\nint main(void) { lv_init(); }")
            .Write(
                "src/ui/screens.c",
                """
                #include "screens.h"
                #include "vars.h"
                struct { lv_obj_t *add, *total; } objects;
                void create_screens() {
                    lv_obj_t *obj = lv_obj_create(0);
                    lv_obj_set_size(obj, 240, 135);
                    objects.total = lv_label_create(obj);
                    lv_obj_center(objects.add = lv_button_create(obj));
                    lv_obj_add_event_cb(objects.add, action_add, LV_EVENT_CLICKED, 0);
                    lv_screen_load(obj);
                }
                void tick_screen() { lv_label_set_text_fmt(objects.total, "%d", count); }
                """
            );
        _folder
            .Lvvsim("init")
            .Expect(
                0,
                "an export of EEZ Studio",
                "ui_tick()",
                "The panel is 240x135",
                "whole firmware did not run",
                "chip.h"
            );
        Assert.Contains(
            "ui.get(\"objects.total\")).to_have_text(\"1\")",
            _folder.Read("tests/test_first.py"),
            StringComparison.Ordinal
        );
        _folder.Lvvsim("run").Expect(0, "240x135", "2 passed");
    }

    [Fact]
    public void An_LVGL_Pro_export_gets_an_entry()
    {
        Repo.NeedLvgl();
        _folder
            .Write(
                "ui/project.xml",
                "<project><targets><target><display height=\"160\" width=\"128\"/></target></targets></project>"
            )
            .Write(
                "ui/demo.c",
                "void demo_init_gen(const char *);\nvoid demo_init(const char * asset_path)\n{\n    demo_init_gen(asset_path);\n}"
            )
            .Write("ui/demo_gen.c", "void demo_init_gen(const char * asset_path)\n{\n}");
        foreach (var screen in (string[])["about", "home"])
            _folder.Write(
                $"ui/screens/{screen}_gen.c",
                $"#include \"lvgl.h\"\nlv_obj_t * {screen}_create(void)\n{{\n    lv_obj_t *s = lv_obj_create(NULL);\n    lv_label_set_text(lv_label_create(s), \"{screen}\");\n    return s;\n}}"
            );
        _folder
            .Lvvsim("init")
            .Expect(
                0,
                "an export of LVGL Pro",
                "created  lvvsim/entry.c",
                "The panel is 128x160",
                "No input was found"
            );
        Assert.Contains("\"home\"", _folder.Read("tests/test_first.py"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "not valid JSON: the file is empty")]
    [InlineData("{}", "is not a list of commands")]
    [InlineData("[]", "lists no command")]
    [InlineData("[{\"file\": \"main.c\"}]", "entry 1 needs a file, and a command")]
    [InlineData("[{\"file\": 3, \"command\": \"cc\"}]", "file must be a string")]
    [InlineData("[{\"file\": \"main.c\", \"command\": \"cc '\"}]", "a quote is not closed")]
    [InlineData("[{\"file\": \"main.c\", \"command\": \"cc @loop\"}]", "nested over 8 deep")]
    [InlineData("[{\"file\": \"main.c\", \"arguments\": [\"cc\", \"@gone\"]}]", "response file gone does not exist")]
    [InlineData("[{\"file\": \"/elsewhere/other.c\", \"command\": \"cc\"}]", "compiles no C or C++ file that is in")]
    [InlineData(
        "[{\"file\": \"main.c\", \"command\": \"cc\"}, {\"file\": \"old/src/a.c\", \"command\": \"cc\"}]",
        "old is LVGL 7.11.0"
    )]
    public void What_cannot_be_built_gets_one_line_and_no_file(string database, string cause)
    {
        _folder
            .Write("compile_commands.json", database)
            .Write("main.c", "int main(void) { }")
            .Write("loop", "@loop")
            .Write("old/lvgl.h", "#define LVGL_VERSION_MAJOR 7\n#define LVGL_VERSION_MINOR 11")
            .Write("old/src/a.c", "");
        Refused(_folder.Lvvsim("init"), cause);
    }

    [Fact]
    public void A_missing_compiler_and_an_empty_folder_are_refused()
    {
        Refused(_folder.Lvvsim("init"), "nothing that starts an LVGL app was found");
        _folder
            .Write("compile_commands.json", "[{\"file\": \"main.c\", \"command\": \"cc\"}]")
            .Write("main.c", "int main(void) { }");
        Refused(
            _folder.Exec("CC=no-such-compiler", Repo.Launcher, "init"),
            "no-such-compiler, which CC names, is not installed"
        );
        _folder
            .Write("lvvsim.toml", "[firmware]\ncompile_commands = 'gone.json'")
            .Lvvsim("doctor")
            .Expect(2, "FAIL  compile commands: gone.json does not exist");
    }

    [Fact]
    public void No_program_that_the_database_names_is_run()
    {
        Repo.NeedLvgl();
        _folder.Write("trap", $"#!/bin/sh\ntouch '{_folder["ran"]}'").Exec("chmod", "+x", "trap").Expect(0);
        string[] words =
        [
            _folder["trap"],
            "-wrapper",
            _folder["trap"],
            "-B" + _folder.Root,
            "-fplugin=" + _folder["trap"],
            "-DX=$(./trap)",
            "-DY=`./trap`;./trap",
            "-I$(./trap)",
        ];
        _folder
            .Write("as", _folder.Read("trap"))
            .Write("ui.c", "#include \"lvgl.h\"\nvoid ui_init(void) { lv_label_create(lv_screen_active()); }")
            .Write(
                "compile_commands.json",
                Json.Text(
                    (JsonFields[])
                        [
                            new()
                            {
                                { "directory", _folder.Root },
                                { "file", "ui.c" },
                                { "arguments", words },
                            },
                        ]
                )
            )
            .Exec("chmod", "+x", "as");
        _folder.Lvvsim("init").Expect(0, "starts in ui_init()");
        Assert.False(File.Exists(_folder["ran"]));
    }

    [Fact]
    public void Init_tells_of_start_up_errors_and_fatal_inputs_and_clicks_any_widget_that_the_app_listens_to()
    {
        Repo.NeedLvgl();
        _folder.Write(
            "ui.c",
            """
            #include "lvgl.h"
            static lv_obj_t *trap, *battery, *state;
            static void crash(lv_event_t *e) { *(volatile int *)lv_event_get_user_data(e) = 1; }
            static void open_it(lv_event_t *e) { lv_label_set_text(state, "open"); }
            void ui_init(void)
            {
                LV_LOG_ERROR("no sensor");
                state = lv_label_create(lv_screen_active());
                trap = lv_button_create(lv_screen_active());
                lv_obj_align(trap, LV_ALIGN_TOP_RIGHT, 0, 0);
                lv_obj_add_event_cb(trap, crash, LV_EVENT_CLICKED, NULL);
                battery = lv_bar_create(lv_screen_active());
                lv_obj_center(battery);
                lv_obj_add_event_cb(battery, open_it, LV_EVENT_CLICKED, NULL);
            }
            """
        );
        _folder
            .Lvvsim("init")
            .Expect(0, "logs errors as it starts", "no sensor", "ui.get(\"trap\").click(): the app crashed");
        Assert.Contains("ui.get(\"battery\").click()", _folder.Read("tests/test_first.py"), StringComparison.Ordinal);
        _folder.Lvvsim("run").ExpectPassed(2);

        // Only the errors that init has seen are waived.
        _folder.Write("ui.c", _folder.Read("ui.c").Replace("no sensor", "no display", StringComparison.Ordinal));
        _folder.Lvvsim("run").Expect(1, "the app logged 1 error");
    }

    private void Refused(Ran ran, string cause)
    {
        Assert.Single(ran.Expect(2, cause).All.Trim().Split('\n'));
        Assert.False(File.Exists(_folder["lvvsim.toml"]) || Directory.Exists(_folder["tests"]));
    }
}
