using static LvvSim.Tests.Support.TinyFirmware;

namespace LvvSim.Tests.Firmware;

/// <summary>However a source changes, the next command runs the new code.</summary>
public sealed class StalenessTests
{
    [Theory]
    [InlineData(false, "panel (copy) #2 & it's $5, \"new\"; 100% é=[")]
    [InlineData(true, "panel (copy) & it's, é", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void A_header_counts_by_its_content_in_a_folder_of_any_name(bool byCMake, string name)
    {
        using var project = new TinyFirmware(byCMake, name);
        const string Includes = """
            #include "text.h"
            #if __has_include("extra.h")
            #include "extra.h"
            #else
            #define EXTRA ""
            #endif
            #define NAMED "named.def"
            #include NAMED
            """;
        project.Write("src/main.c", Showing("TEXT EXTRA END", Includes)).Write("src/named.def", "#define END \".\"");
        project.Write("late/text.h", Defining("one")).Write("early/other.h", "").SetUp("early", "late");
        Assert.Equal("one.", project.Shown());
        Assert.DoesNotContain("main.c", project.Lvvsim("build").Expect(0).Errors, StringComparison.Ordinal);

        // The same size, the same time and the same inode.
        var time = File.GetLastWriteTimeUtc(project["late/text.h"]);
        project.Write("late/text.h", Defining("two"));
        File.SetLastWriteTimeUtc(project["late/text.h"], time);
        Assert.Equal("two.", project.Shown());

        WriteOld("old.h", Defining("linked"));
        File.Delete(project["late/text.h"]);
        File.CreateSymbolicLink(project["late/text.h"], "../old.h");
        Assert.Equal("linked.", project.Shown());

        WriteOld("early/text.h", Defining("hiding"));
        Assert.Equal("hiding.", project.Shown());
        WriteOld("late/extra.h", "#define EXTRA \" more\"");
        Assert.Equal("hiding more.", project.Shown());
        WriteOld("src/named.def", "#define END \"!\"");
        Assert.Equal("hiding more!", project.Shown());

        // A compiler cache knows this very command, from before the header was hidden.
        Directory.Delete(project[byCMake ? "build" : ".lvvsim"], recursive: true);
        WriteOld("src/text.h", Defining("nearest"));
        Assert.Equal("nearest more!", project.Shown());

        void WriteOld(string path, string text) =>
            File.SetLastWriteTimeUtc(project.Write(path, text)[path], time.AddDays(-1));
    }

    [Fact]
    public void A_name_that_CMake_cannot_take_is_named_as_the_cause()
    {
        using var project = new TinyFirmware(name: "a;b");
        Repo.NeedLvgl();
        project.Write("ui.c", Showing("\"text\""));
        project.Lvvsim("init").Expect(2, "holds the character ;");
    }

    [Theory]
    [InlineData("cc \"$@\" && cp new.c src/main.c", "new")]
    [InlineData("cp src/main.c old.c; cp new.c src/main.c; cc \"$@\" && cp old.c src/main.c", "old")]
    public void A_file_that_is_saved_while_it_compiles_is_compiled_again(string firstTime, string shown)
    {
        using var project = new TinyFirmware();
        project.Write("src/main.c", Showing("\"first\"")).Write("new.c", Showing("\"new\"")).SetUp();
        project.Write(
            "compiler",
            $"""
            #!/bin/sh
            case "$*" in *src/main.c*) if rm armed 2>/dev/null; then {firstTime}; exit; fi ;; esac
            exec cc "$@"
            """
        );
        project.Exec("chmod", "+x", "compiler").Expect(0);
        // With the same time the cache takes it for the same compiler in every run of this test.
        File.SetLastWriteTimeUtc(project["compiler"], DateTime.UnixEpoch.AddYears(50));
        project.Write("lvvsim.toml", project.Read("lvvsim.toml") + "cc = './compiler'");
        Assert.Equal("first", project.Shown());
        project
            .Write("src/main.c", Showing("\"old\"", $"const char *unseen = \"{Guid.NewGuid()}\";"))
            .Write("armed", "");
        Assert.Equal(shown, project.Shown());
        Assert.False(File.Exists(project["armed"]));
    }

    [Fact]
    public void A_new_tab_of_a_sketch_and_an_embedded_file_are_seen()
    {
        using var project = new TinyFirmware();
        const string Sketch = """
            #include <lvgl.h>
            extern "C" const char embedded[];
            __asm__(".pushsection .rodata; .globl embedded; .hidden embedded; embedded: .incbin \"text.bin\"; .byte 0; .popsection");
            const char *text = embedded;
            void setup() { lv_init(); lv_label_set_text(lv_label_create(lv_screen_active()), text); }
            void loop() { lv_timer_handler(); }
            """;
        File.WriteAllText(project["text.bin"], "one");
        project.Write("app/app.ino", Sketch).Database(["app/app.ino.cpp"]).Lvvsim("init").Expect(0);
        File.WriteAllText(project["text.bin"], "two");
        Assert.Equal("two", project.Shown());
        project.Write("app/More.INO", "static const char *changed = text = \"tab\";");
        Assert.Equal("tab", project.Shown());
    }

    [Fact]
    public void A_run_keeps_its_code_while_another_command_builds()
    {
        using var project = new TinyFirmware();
        project.Write("src/main.c", Showing("\"old\"")).Write("new.c", Showing("\"new\"")).SetUp();
        project.Write(
            "tests/test_it.py",
            $"""
            import shutil, subprocess
            from lvv import expect
            def test_builds(ui):
                shutil.copy("new.c", "src/main.c")
                subprocess.run(["{Repo.Launcher}", "build"], check=True)
                ui.restart()
                expect(ui.get("title")).to_have_text("old")
            def test_goes_on(ui):
                expect(ui.get("title")).to_have_text("old")
            """
        );
        project.Lvvsim("run", "--workers", "1").ExpectPassed(2);
        Assert.Equal("new", project.Shown());
        Assert.Empty(Directory.GetFiles(project[".lvvsim/build"], ".lvvsim-*"));
    }

    [Fact]
    public void A_run_keeps_a_library_that_is_overwritten()
    {
        using var folder = new Workspace();
        File.Copy(Repo.App("thermostat"), folder["app.so"]);
        folder.Write(
            "tests/test_it.py",
            "def test_spoils(ui):\n    open('app.so', 'w').close()\ndef test_goes_on(ui):\n    ui.get('btn_settings').click()"
        );
        folder.Lvvsim("run", "--app", "app.so", "--workers", "1").ExpectPassed(2);
    }

    [Fact]
    public void Each_configuration_keeps_its_own_build_and_its_fakes()
    {
        using var project = new TinyFirmware();
        const string Variants = """
            int usual(void), other(void), gone(void);
            #ifdef OTHER
            #define TEXT (other() ? "" : "other")
            #else
            #define TEXT (usual() ? "" : "usual")
            #endif
            """;
        project.Write("src/main.c", Showing("TEXT", Variants)).SetUp();
        project.Write("other.toml", project.Read("lvvsim.toml") + "flags = ['-DOTHER']");
        project.Write("lvvsim.build.toml", "fakes = [\n    'gone',\n    'other', # mine\n]");
        project.Lvvsim("build", "--config", "other.toml").Expect(0);
        project
            .Lvvsim("build", "--accept")
            .Expect(
                0,
                "Added to the fakes in lvvsim.build.toml: usual\n",
                "Dropped from the fakes in lvvsim.build.toml: gone\n"
            );
        Assert.Equal("fakes = [\n    \"usual\",\n    'other', # mine\n]\n", project.Read("lvvsim.build.toml"));
        Assert.Equal(("usual", "other"), (project.Shown(), project.Shown("--config", "other.toml")));
        Assert.Equal("", project.Lvvsim("build").Errors + project.Lvvsim("build", "--config", "other.toml").Errors);
    }

    [Fact]
    public void Flags_reach_folders_from_the_project_and_from_the_build_folder()
    {
        using var project = new TinyFirmware();
        project.Write("src/main.c", Showing("TEXT END", "#include <text.h>\n#include <end.h>")).SetUp();
        project.Write("near/text.h", Defining("near")).Write("far/end.h", "#define END \" and far\"");
        project.Write("lvvsim.toml", project.Read("lvvsim.toml") + "flags = ['-Inear', '-I../../far']");
        Assert.Equal("near and far", project.Shown());
    }

    [Fact]
    public void Watch_follows_whatever_is_included_and_a_header_that_appears()
    {
        using var project = new TinyFirmware();
        project
            .Write("src/main.c", Showing("TEXT", "#include \"texts.def\""))
            .Write("../common/texts.def", Defining("one"))
            .SetUp("../common");
        project.Write(
            "tests/test_it.py",
            "from lvv import expect\ndef test_it(ui):\n    expect(ui.get('title')).to_have_text('two', timeout_ms=1)"
        );
        using var watch = new Child(project.Root, "sh", "-c", $"exec '{Repo.Launcher}' run --watch 2>&1");
        Await("0 passed, 1 failed");
        project.Write("../common/texts.def", "#include <later/two.h>");
        Await("later/two.h: No such file");
        project.Write("../common/later/two.h", Defining("two"));
        Await("1 passed, 0 failed");

        void Await(string part)
        {
            while (!watch.ReadLine().Contains(part, StringComparison.Ordinal))
                continue;
        }
    }

    private static string Defining(string text) => $"#define TEXT \"{text}\"";
}
