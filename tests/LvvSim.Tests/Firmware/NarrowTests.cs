using System.Text.RegularExpressions;

namespace LvvSim.Tests.Firmware;

/// <summary>Firmwares that are built with 32 bits pass the tests that they pass with 64.</summary>
public sealed class NarrowTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact, Slow]
    public void A_deadline_wraps_as_on_the_device()
    {
        var app = TestApps.Narrow.App("wrapping");
        Run(app, Repo.At("tests", "apps", "checks", "bits"));
    }

    [Theory, Slow]
    [InlineData("reach", "suites/reach")]
    [InlineData("kernel", "suites/kernel")]
    [InlineData("threads", "suites/threads")]
    [InlineData("world_sandbox", "apps/world/sandbox")]
    [InlineData("world_esp_net", "apps/world/esp_net")]
    public void Its_suite_passes(string app, string suite) => Run(TestApps.Narrow.App(app), Repo.At("tests", suite));

    /// <summary>Any other would reach the computer's clock or its files.</summary>
    [Fact, Slow]
    public void Every_form_of_a_replaced_call_is_replaced()
    {
        HashSet<string> DefinedIn(string program) =>
            SymbolsOf(Path.Combine(TestApps.Usual.Build(program), program), "--defined-only");
        var (narrow, wide) = (DefinedIn("scenes_posix_32"), DefinedIn("scenes_posix"));
        var library = _folder.Exec("gcc", "-m32", "-print-file-name=libc.so.6").Expect(0).Output.Trim();
        var replaced = SymbolsOf(library, "--defined-only", "--dynamic")
            .Where(name => wide.Contains(PlainName(name)))
            .ToList();
        Assert.Contains("__stat64_time64", replaced);
        // These are only other names for calls, which no header gives out.
        Assert.Empty(replaced.Except(narrow).Except(["__open64", "__pread64", "__pwrite64", "__fstat64"]));
    }

    [Theory, Slow]
    [InlineData(5, "8 4 19 file 1.000250 s")]
    [InlineData(4, "4 4 19 file 1.000250 s")]
    public void Times_and_offsets_have_the_sizes_of_the_SDK(int version, string expected)
    {
        _ = TestApps.Narrow;
        using var firmware = new TinyFirmware();
        firmware
            .Write("lvvsim.build.toml", "fakes = []")
            .Write(
                "sdk/esp_idf_version.h",
                $"""
                #define ESP_IDF_VERSION_MAJOR {version}
                #define ESP_IDF_VERSION_MINOR 4
                #define ESP_IDF_VERSION_PATCH 0
                #define ESP_IDF_VERSION_VAL(major, minor, patch) (((major) << 16) | ((minor) << 8) | (patch))
                #define ESP_IDF_VERSION ESP_IDF_VERSION_VAL({version}, 4, 0)
                """
            )
            .Write("data.txt", "nineteen bytes now")
            .Write(
                "src/main.c",
                TinyFirmware.Showing(
                    "describe()",
                    """
                    #include <stdio.h>
                    #include <string.h>
                    #include <sys/select.h>
                    #include <sys/stat.h>
                    #include <sys/time.h>
                    static const char *describe(void)
                    {
                        static char text[64];
                        struct stat status;
                        struct timeval before, span, after;
                        memset(&span, 0xff, sizeof span);
                        span.tv_sec = 1;
                        span.tv_usec = 250;
                        gettimeofday(&before, NULL);
                        if (stat("data.txt", &status) || select(0, NULL, NULL, NULL, &span)) return "failed";
                        gettimeofday(&after, NULL);
                        timersub(&after, &before, &span);
                        sprintf(text, "%d %d %ld %s %d.%06ld %s", sizeof(time_t), sizeof(off_t), status.st_size, "file",
                                (int)span.tv_sec, span.tv_usec, "s");
                        return text;
                    }
                    """
                )
            )
            .Database(["src/main.c"], "-Isdk")
            .Write(
                "lvvsim.toml",
                "[firmware]\ncompile_commands = 'compile_commands.json'\nentry = 'ui_init'\nplatform = 'esp-idf'\nbits = 32"
            );
        Assert.Equal(expected, firmware.Shown());
    }

    /// <summary>stat for __stat64_time64, and localtime_r for __localtime64_r.</summary>
    private static string PlainName(string symbol) =>
        Regex.Match(symbol, "^_*(.+?)(?:64_time64|_time64|64)(_r)?$") is { Success: true } parts
            ? parts.Result("$1$2")
            : symbol;

    private HashSet<string> SymbolsOf(string file, params string[] options) =>
        [
            .. _folder
                .Exec(["nm", "--format=just-symbols", .. options, file])
                .Expect(0)
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(symbol => symbol.Split('@')[0]),
        ];

    private void Run(string app, string suite)
    {
        _folder.Exec("cp", "-R", suite + "/.", ".").Expect(0);
        var run = _folder.Lvvsim("run", ".", "--app", app, "--python-exe", Repo.Python).Expect(0);
        Assert.Matches(@"\n[1-9]\d* passed, 0 failed\n", run.Output);
    }
}
