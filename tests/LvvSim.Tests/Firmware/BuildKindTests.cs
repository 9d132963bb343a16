using LvvSim.Configuration;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Firmware;

/// <summary>Builds with 32 bits and with sanitizers.</summary>
public sealed class BuildKindTests : IDisposable
{
    private const string Facts = """
        #include <stdio.h>
        static const char *facts(void)
        {
            static char text[64];
            volatile unsigned char unset;
            sprintf(text, "long %d, char %d, unset %d", (int)sizeof(long), (char)-1, unset != 0);
            return text;
        }
        """;

    private const string Overrun = """
        #include <lvgl.h>
        int lacking(void);
        int (*const unused_table[])(void) = {lacking};
        char text[4];
        void write_at(int place) { text[place] = 1; }
        void ui_init(void) { lv_label_create(lv_screen_active()); }
        """;

    private readonly TinyFirmware _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("", "", "build")]
    [InlineData("", "bits = 64", "build")]
    [InlineData("", "bits = 32", "build-32")]
    [InlineData("sanitize = true", "", "build-sanitize")]
    [InlineData("sanitize = true\napp = '.lvvsim/build/libfirmware.so'", "bits = 32", "build-32-sanitize")]
    [InlineData("profile = 'wide'", "bits = 32\n[profiles.wide]\nfirmware.bits = 64", "build-wide.profile")]
    public void Each_kind_has_a_folder_of_its_own(string top, string keys, string folder)
    {
        _project.Write("lvvsim.toml", $"{top}\n[firmware]\ncompile_commands = 'c.json'\n{keys}");
        var settings = SettingsResolver.Resolve(ConfigFile.Find(_project.Root), [], _ => null);
        Assert.Equal(_project[$".lvvsim/{folder}/libfirmware.so"], Path.GetFullPath(settings.App));
        Assert.Equal(Path.GetFullPath(settings.App), settings.Firmware!.Library);
    }

    [Fact]
    public void Other_widths_are_refused()
    {
        _project.Write("lvvsim.toml", "[firmware]\ncmake = '.'\nbits = 16");
        var error = Assert.Throws<SetupException>(() => ConfigFile.Find(_project.Root));
        Assert.EndsWith("lvvsim.toml:3: bits takes 32 or 64", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_installed_LVGL_is_judged_by_its_code_and_not_by_its_folder()
    {
        NeedMultilib();
        _project.Write("main.c", "void ui_init(void) {}").Database(["main.c"]);
        _project.Write("prefix/include/lvgl.h", "#define LVGL_VERSION_MAJOR 9\n#define LVGL_VERSION_MINOR 5");
        _project.Write("prefix/include/lv_conf.h", "");
        Archive("-m64", "lib");
        Archive("-m64", "lib32");
        Assert.Equal(64, ElfBits.Of(_project["prefix/lib32/liblvgl.a"]));
        Configure("BITS 32").Expect(1, "BITS 32 needs a 32-bit LVGL");
        Build(bits: 32).Expect(2, "bits = 32 in [firmware] needs a 32-bit LVGL");

        Archive("-m32", "lib/i386-linux-gnu");
        Configure("BITS 32").Expect(0, "/prefix/lib/i386-linux-gnu/liblvgl.a");
        Archive("-m32", "lib");
        Configure("BITS 32").Expect(0, "/prefix/lib/liblvgl.a");
        Configure("").Expect(1, "is built with 64 bits");
        Build(bits: 64).Expect(2, "has 32; write bits = 32");

        void Archive(string machine, string folder)
        {
            // A long name gives the archive its second table.
            const string Member = "a_member_with_a_long_name.o";
            Directory.CreateDirectory(_project[$"prefix/{folder}"]);
            _project.Exec("cc", machine, "-c", "main.c", "-o", Member).Expect(0);
            _project.Exec("ar", "rcs", $"prefix/{folder}/liblvgl.a", Member).Expect(0);
        }

        Ran Build(int bits) =>
            _project
                .Write(
                    "lvvsim.toml",
                    $"[firmware]\ncompile_commands = 'compile_commands.json'\nentry = 'ui_init'\nbits = {bits}"
                )
                .Exec($"LVGL_ROOT={_project["prefix"]}", Repo.Launcher, "build");

        Ran Configure(string arguments) =>
            _project
                .Write(
                    "CMakeLists.txt",
                    $$"""
                    cmake_minimum_required(VERSION 3.21)
                    project(tiny C)
                    find_package(LvvSim REQUIRED)
                    lvvsim_add_app(tiny SOURCES main.c ENTRY ui_init PLATFORM none {{arguments}})
                    get_target_property(library LVGL::lvgl32 IMPORTED_LOCATION)
                    message(STATUS "${library}")
                    """
                )
                .Exec("cmake", "-B", "b", $"-DLvvSim_DIR={Repo.At("cmake")}", $"-DLVGL_ROOT={_project["prefix"]}");
    }

    [Fact]
    [Slow]
    public void Init_gives_a_microcontroller_its_own_sizes()
    {
        NeedNarrowLvgl();
        const string Assertion = "_Static_assert(sizeof(void *) == 4, \"a word\");";
        _project.Write("main.c", TinyFirmware.Showing("facts()", Facts + Assertion)).Database(["main.c"]);
        var init = _project.Lvvsim("init", "--entry", "ui_init").Expect(0, "with 32 bits");
        Assert.DoesNotContain("skipped", init.All, StringComparison.Ordinal);
        Assert.Equal("long 4, char 255, unset 1", _project.Shown());

        _project.Write("lvvsim.toml", _project.Read("lvvsim.toml").Replace("bits = 32", "", StringComparison.Ordinal));
        Assert.Equal("long 8, char 255, unset 1", _project.Shown());
    }

    [Fact]
    [Slow]
    public void Init_falls_back_to_64_bits_and_says_why()
    {
        NeedNarrowLvgl();
        _project.Write("main.c", TinyFirmware.Showing("\"wide\"", "__int128 total;")).Database(["main.c"]);
        _project.Lvvsim("init", "--entry", "ui_init").Expect(0, "did not run with bits = 32", "__int128");
        Assert.DoesNotContain("bits", _project.Read("lvvsim.toml"), StringComparison.Ordinal);
    }

    [Fact]
    [Slow]
    public void A_compiler_without_the_libraries_has_their_packages_named()
    {
        _project.Write("main.c", TinyFirmware.Showing("\"wide\"")).Database(["main.c"]);
        _project.Write(
            "poor-cc",
            "#!/bin/sh\ncase \"$*\" in *-m32* | *-fsanitize=address*) exit 1 ;; esac\nexec gcc \"$@\""
        );
        _project.Exec("chmod", "+x", "poor-cc").Expect(0);
        string[] lvvsim = [$"CC={_project["poor-cc"]}", Repo.Launcher];
        _project
            .Exec([.. lvvsim, "init", "--entry", "ui_init"])
            .Expect(0, "write bits = 32", "gcc-multilib g++-multilib");
        _project.Exec([.. lvvsim, "doctor"]).Expect(0, "apt install gcc-multilib", "apt install libasan");
        _project.Exec([.. lvvsim, "run", "--sanitize"]).Expect(2, "--sanitize needs", "apt install libasan");
    }

    [Fact]
    [Slow]
    public void Sanitize_finds_what_the_usual_build_passes_and_needs_no_more_fakes()
    {
        _project.Write("src/main.c", Overrun).SetUp();
        _project.Write("tests/test_it.py", "def test_it(ui):\n    ui.symbol('write_at').call(4)");
        _project.Lvvsim("run").ExpectPassed(1);
        _project.Lvvsim("run", "--sanitize").Expect(1, "main.c:5", "LVGL is compiled without sanitizers");
    }

    [Fact]
    [Slow]
    public void The_libraries_of_a_CMake_project_are_built_like_its_app()
    {
        NeedNarrowLvgl();
        _project.Write("src/main.c", TinyFirmware.Showing("facts()", "const char *facts(void);"));
        _project.Write("src/logic.c", Facts.Replace("static const", "const", StringComparison.Ordinal));
        _project.Write("src/unit.c", "const char *facts(void);\nint main(void) { return !facts(); }");
        _project.Write(
            "CMakeLists.txt",
            """
            cmake_minimum_required(VERSION 3.21)
            project(tiny C)
            set(CMAKE_POSITION_INDEPENDENT_CODE ON)
            find_package(LvvSim REQUIRED)
            add_library(logic STATIC src/logic.c)
            target_link_libraries(logic PRIVATE LVGL::lvgl)
            add_executable(unit src/unit.c)
            target_link_libraries(unit logic)
            lvvsim_add_app(tiny ENTRY ui_init SOURCES src/main.c)
            target_link_libraries(tiny PRIVATE logic)
            """
        );
        _project.Write("lvvsim.toml", "app = 'build/lvvsim/libtiny.so'\n[firmware]\ncmake = '.'\nbits = 32");
        Assert.StartsWith("long 4,", _project.Shown("--sanitize"), StringComparison.Ordinal);
        _project.Exec("nm", "build/lvvsim-32-sanitize/liblogic.a").Expect(0, "__asan_init");
    }

    private static void NeedMultilib() =>
        Assert.SkipUnless(TestApps.Usual.Has("scenes_posix_32"), "needs gcc-multilib and g++-multilib");

    private static void NeedNarrowLvgl()
    {
        NeedMultilib();
        Assert.SkipUnless(TestApps.Usual.Has("faults_32"), "needs a 32-bit LVGL");
    }
}
