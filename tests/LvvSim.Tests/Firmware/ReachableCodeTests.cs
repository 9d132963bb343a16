using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using LvvSim.Building;

namespace LvvSim.Tests.Firmware;

/// <summary>A build leaves each function of a firmware where a test can call it and replace it.</summary>
public sealed class ReachableCodeTests : IDisposable
{
    private const string Main = """
        #include "lvgl.h"
        int from_cxx(void);
        static int limit = 5;
        static int fixed(int unused) { (void)unused; return 4; }
        static int twin(int unused) { (void)unused; return 4; }
        static inline int small(void) { return 2; }
        int global(void) { return 1; }
        int sum(void) { return fixed(1) + twin(1) + small() + global() + limit + from_cxx(); }
        static int helper(void) { return 8; }
        int on_interrupt(void) { return helper(); }
        lv_obj_t *title;
        void ui_init(void) { lv_label_set_text_fmt(title = lv_label_create(lv_screen_active()), "%d", sum()); }
        """;

    private const string Meter = """
        struct Meter {
            int scale;
            Meter() : scale(10) {}
            int offset() const { return 3; }
            virtual int read() { return 1; }
        };
        template <class T> T twice(T value) { return value + value; }
        extern "C" int from_cxx() { Meter meter; return meter.offset() + meter.read() + twice(meter.scale); }
        """;

    private const string Unused = "#include <unistd.h>\nint spare = 3;\nint on_message(void) { return usleep(9); }";

    private static readonly string[] Sources = ["src/main.c", "src/meter.cpp", "src/unused.c"];

    private readonly TinyFirmware _project = new();
    private string _library = "";

    public enum Way
    {
        Database,
        CMake,
        CMakeWithFakes,
        CMakeWithPrecompiledHeader,
    }

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(Way.Database, false)]
    [InlineData(Way.CMake, false)]
    [InlineData(Way.CMakeWithFakes, false, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData(Way.CMakeWithPrecompiledHeader, false, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData(Way.Database, true, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData(Way.CMakeWithFakes, true, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void Each_function_is_kept_has_room_and_is_really_called(Way way, bool byClang)
    {
        SetUp(way, byClang);
        Assert.Equal("40", _project.Shown());

        var code = Disassemble();
        string[] fromC = ["fixed", "twin", "small", "global", "from_cxx"];
        string[] fromCxx = ["Meter::Meter()", "Meter::offset() const", "Meter::read()", "int twice<int>(int)"];
        Assert.Equal(fromC.Order(), Callees(code["sum"]));
        Assert.Equal(fromCxx.Order(), Callees(code["from_cxx"]));
        Assert.Contains("<limit>", code["sum"], StringComparison.Ordinal);
        // A caller that knew the results would not add them up.
        Assert.True(Regex.Count(code["sum"], @"\t(add|lea) ") >= fromC.Length, code["sum"]);

        string[] withRoom = [.. fromC, .. fromCxx, "on_interrupt", "helper", "on_message", "usleep"];
        Assert.All(withRoom, name => Assert.True(HasRoom(code[name]), name));
        Assert.False(HasRoom(code["lv_label_create"]));
        Assert.Equal(way == Way.CMakeWithPrecompiledHeader, HasRoom(code["lvs_dispatch"]));
        Assert.Matches(@"(?m) spare$", _project.Exec("nm", _library).Expect(0).Output);
    }

    [Theory]
    [InlineData(Way.Database)]
    [InlineData(Way.CMakeWithFakes, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void What_only_unused_code_lacks_needs_no_accepting_until_the_firmware_calls_it(Way way)
    {
        const string Lacking = """
            extern int status;
            int acknowledge(void);
            void lv_not_configured(void);
            int on_message(void) { lv_not_configured(); return acknowledge() + status; }
            int on_timer(void) { return acknowledge(); }
            """;
        SetUp(way).Write("src/unused.c", Lacking);
        Assert.Equal("40", _project.Shown());
        Assert.Contains("on_message", Disassemble().Keys);

        var answer = Directory.GetFiles(_project.Root, "needed.txt", SearchOption.AllDirectories).Single();
        var written = File.GetLastWriteTimeUtc(answer);
        _project.Write("src/main.c", Main.Replace("limit = 5", "limit = 6", StringComparison.Ordinal));
        Assert.Equal("41", _project.Shown());
        Assert.Equal(written, File.GetLastWriteTimeUtc(answer));

        var calling =
            "int on_timer(void);\n" + Main.Replace("return 1;", "return on_timer();", StringComparison.Ordinal);
        _project.Write("src/main.c", calling);
        _project.Lvvsim("build").Expect(2, "uses 1 name that the build lacks", "acknowledge");
    }

    [Fact]
    public void Without_fakes_unused_code_that_lacks_something_is_dropped()
    {
        SetUp(Way.CMake)
            .Write("src/unused.c", "int acknowledge(void);\nint on_message(void) { return acknowledge(); }");
        Assert.Equal("40", _project.Shown());
        Assert.DoesNotContain("on_message", Disassemble().Keys);
    }

    [Theory]
    [InlineData(Way.Database)]
    [InlineData(Way.CMakeWithFakes, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void A_call_that_only_the_optimizer_removes_does_not_stop_the_build(Way way)
    {
        const string Guarded = """
            int radio_start(void);
            static inline int has_radio(void) { return 0; }
            int global(void) { return has_radio() ? radio_start() : 1; }
            """;
        var source = Main.Replace("int global(void) { return 1; }", Guarded, StringComparison.Ordinal);
        SetUp(way).Write("src/main.c", source);
        Assert.Equal("40", _project.Shown());
        var code = Disassemble();
        Assert.False(HasRoom(code["ui_init"]));
        Assert.True(HasRoom(code["from_cxx"]));

        _project.Write("lvvsim.build.toml", "fakes = ['radio_start']");
        Assert.Equal("40", _project.Shown());
        Assert.True(HasRoom(Disassemble()["has_radio"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void A_function_of_C_that_is_only_inline_still_runs(bool byClang)
    {
        SetUp(Way.Database, byClang);
        _project.Write("src/main.c", Main.Replace("static inline", "inline", StringComparison.Ordinal));
        Assert.Equal("40", _project.Shown());
    }

    private static bool HasRoom(string code) => Regex.IsMatch(code, @"\A(.*endbr64\s*\n)?((.*\tnop\n){5}|.*\tnopl )");

    private static IEnumerable<string> Callees(string code) =>
        Regex.Matches(code, @"\tcall +\w+ <(.+)>").Select(call => call.Groups[1].Value).Order();

    private TinyFirmware SetUp(Way way, bool byClang = false)
    {
        Repo.NeedLvgl();
        Assert.SkipUnless(RuntimeInformation.OSArchitecture == Architecture.X64, "only x86-64 code gets room");
        Assert.SkipWhen(byClang && Tools.Find("clang++") is null, "needs Clang");
        var compilers = byClang ? "cc = 'clang'\ncxx = 'clang++'" : "";
        _project.Write(Sources[0], Main).Write(Sources[1], Meter).Write(Sources[2], Unused);
        _project.Write("lvvsim.build.toml", "fakes = []");
        if (way == Way.Database)
        {
            _library = ".lvvsim/build/libfirmware.so";
            const string Settings = "compile_commands = 'compile_commands.json'\nentry = 'ui_init'\nplatform = 'posix'";
            return _project.Database(Sources).Write("lvvsim.toml", $"[firmware]\n{Settings}\n{compilers}");
        }

        _library = "build/lvvsim/libtiny.so";
        var fakes = way == Way.CMakeWithFakes ? "FAKES_FILE lvvsim.build.toml" : "";
        var lists = $"""
            cmake_minimum_required(VERSION 3.21)
            project(tiny C CXX)
            find_package(LvvSim REQUIRED)
            lvvsim_add_app(tiny ENTRY ui_init PLATFORM posix SOURCES src/main.c {fakes})
            target_sources(tiny PRIVATE src/meter.cpp src/unused.c)
            target_compile_options(tiny PRIVATE -O3)
            """;
        if (way == Way.CMakeWithPrecompiledHeader)
            lists += "\ntarget_precompile_headers(tiny PRIVATE <stddef.h>)";
        _project.Write("CMakeLists.txt", lists);
        return _project.Write("lvvsim.toml", $"app = '{_library}'\n[firmware]\ncmake = '.'\n{compilers}");
    }

    /// <summary>The instructions of each function, by its name.</summary>
    private Dictionary<string, string> Disassemble()
    {
        var listing = _project.Exec("objdump", "--disassemble", "--demangle", "--no-show-raw-insn", _library).Expect(0);
        return Regex
            .Matches(listing.Output, @"^\w+ <(.+)>:\n((?:.+\n)+)", RegexOptions.Multiline)
            .DistinctBy(function => function.Groups[1].Value)
            .ToDictionary(function => function.Groups[1].Value, function => function.Groups[2].Value);
    }
}
