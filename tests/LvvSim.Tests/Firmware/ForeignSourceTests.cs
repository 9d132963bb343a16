using System.Text;
using static LvvSim.Tests.Support.TinyFirmware;

namespace LvvSim.Tests.Firmware;

/// <summary>Sources that were written on another system, or for another compiler.</summary>
public sealed class ForeignSourceTests : IDisposable
{
    private readonly TinyFirmware _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false, Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void Headers_are_found_as_Windows_finds_them_and_no_file_is_changed(bool hasDatabase)
    {
        Repo.NeedLvgl();
        const string Includes = """
            #include "Texts\First.h"
            #include "../COMMON/second.h"
            #include <Drivers/LCD.h>
            #include <String.h>
            int shared;
            """;
        _project
            .Write("src/main.c", Showing("shared ? FIRST SECOND THIRD FOURTH : \"\"", Includes))
            .Write(
                "src/other.c",
                "int shared;\n__attribute__((constructor)) static void set(void) { shared = undeclared(); }\nint undeclared(void) { return 1; }"
            )
            .Write("src/texts/first.h", "#include \"..\\..\\Common\\Fourth.H\"\n#define FIRST \"1\"")
            .Write("common/second.h", "#pragma once\n#include \"Second.h\"\n#define SECOND \"2\"")
            .Write("common/fourth.h", "#define FOURTH \"4\"")
            .Write("bsp/drivers/lcd.h", "#define THIRD \"3\"");
        if (hasDatabase)
            _project.Database(["SRC/Main.c", "src/other.c"], "-IBSP");
        var before = Sources();
        _project
            .Lvvsim("init")
            .Expect(0, "All of the firmware's own code runs: 2 source files. No UI code is left out.");
        Assert.Equal("1234", _project.Shown());
        Assert.Equal(before, Sources());
        _project.Write("common/fourth.h", "#define FOURTH \"5\"");
        Assert.Equal("1235", _project.Shown());

        string Sources() =>
            _project.Exec("sh", "-c", "find src common bsp -type f | sort | xargs cksum").Expect(0).Output;
    }

    [Fact]
    public void The_bytes_of_any_encoding_reach_the_compiler_as_on_the_board()
    {
        // One Chinese word in GBK, and a degree sign in Windows-1252.
        const string Sketch = """
            #include <lvgl.h>
            extern "C" const char *converted(void); // ÎÂ¶È
            void setup()
            {
                const unsigned char *word = (const unsigned char *)"ÎÂ°";
                lv_init();
                lv_label_set_text_fmt(lv_label_create(lv_screen_active()), "%x %x %x %s", word[0], word[1], word[2], converted());
            }
            void loop() { lv_timer_handler(); }
            """;
        File.WriteAllText(_project["app.ino"], Sketch.ReplaceLineEndings("\r\n"), Encoding.Latin1);
        File.WriteAllText(_project["text.c"], "const char *converted(void) { return \"20°\"; }", Encoding.Latin1);
        _project.Database(["app.ino.cpp", "text.c"]);
        _project.Write(
            "compile_commands.json",
            _project
                .Read("compile_commands.json")
                .Replace("\"-c\",\"text.c\"", "\"-finput-charset=CP1252\"", StringComparison.Ordinal)
        );
        _project.Lvvsim("init").Expect(0);
        Assert.Equal("ce c2 b0 20°", _project.Shown());
    }

    [Fact]
    public void A_line_for_the_chip_costs_that_line_and_a_real_error_still_costs_the_file()
    {
        const string Chip = """
            #include <assert.h>
            typedef struct { void *next; unsigned size; } descriptor;
            static_assert(sizeof(descriptor) == 8,
                          "a descriptor has two words");
            typedef char pointer_check[(sizeof(void *) == 4) ? 1 : -1];
            static inline unsigned stack(void) { register unsigned sp __asm("r13_usr"); return sp; }
            static inline unsigned mask(void) { unsigned bits; __asm volatile("mrs %0, primask" : "=l"(bits) : : "r0"); return bits; }
            #define BARRIER() __asm volatile ("dsb 0xF" ::: "memory")
            """;
        const string Driver = """
            #include "chip.h"
            __asm__(".thumb_func\n bx lr");
            __attribute__((section(".fast"))) int counter = 1;
            __attribute__((section(".fast"), noinline)) int next(void) { BARRIER(); return ++counter + (int)mask(); }
            __attribute__((interrupt("IRQ"))) void on_tick(void) { counter += (int)stack(); }
            """;
        const string Width = """
            #include "chip.h"
            extern "C" int width(void) { BARRIER(); return std::min(sizeof(char[9]), unsigned(std::numeric_limits<uint8_t>::digits)); }
            """;
        _project
            .Write("chip.h", Chip)
            .Write("driver.c", Driver)
            .Write("width.cpp", Width)
            .Write("wrong.c", "_Static_assert(1 + 1 == 3, \"arithmetic\");")
            .Write(
                "main.c",
                Showing("next() == 2 && width() == 8 ? \"whole\" : \"faked\"", "int next(void), width(void);")
            )
            .Write("lvvsim.toml", "[firmware]\ncompile_commands = 'compile_commands.json'\nbits = 64")
            .Database(["main.c", "driver.c", "width.cpp", "wrong.c"]);
        _project
            .Lvvsim("init")
            .Expect(
                0,
                "skipped  chip.h:3: an assertion on sizes",
                "left out  wrong.c: wrong.c:1:1: error: static assertion failed",
                "3 of 4 source files"
            );
        Assert.Equal("whole", _project.Shown());
        _project
            .Write("width.cpp", Width + "\nint more;")
            .Lvvsim("build", "--accept")
            .Expect(0, "skipped  width.cpp:2");
        _project
            .Lvvsim("doctor")
            .Expect(
                0,
                "skipped driver.c:2: assembly",
                "skipped driver.c:4: assembly",
                "skipped driver.c:5: an attribute",
                "skipped chip.h:5:"
            );
    }
}
