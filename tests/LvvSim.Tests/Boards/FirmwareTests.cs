using System.Globalization;
using System.Text.RegularExpressions;

namespace LvvSim.Tests.Boards;

public sealed class FirmwareTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    [Slow]
    public void The_sample_passes_over_the_uart_of_an_emulated_cortex_m3()
    {
        Repo.NeedTool("arm-none-eabi-gcc");
        Repo.NeedTool("qemu-system-arm");
        _folder
            .Exec(
                "LVGL_ROOT=none",
                "cmake",
                "-S",
                Repo.At("samples", "firmware"),
                "-B",
                "build",
                $"-DLvvSim_DIR={Repo.At("cmake")}",
                $"-DCMAKE_TOOLCHAIN_FILE={Repo.At("cmake", "cortex-m3.cmake")}"
            )
            .Expect(0);
        _folder.Exec("CCACHE_DISABLE=1", "cmake", "--build", "build").Expect(0, "heap none");
        using var qemu = new Child(
            _folder.Root,
            "qemu-system-arm",
            "-M",
            "mps2-an385",
            "-display",
            "none",
            "-monitor",
            "none",
            "-serial",
            "pty",
            "-kernel",
            "build/firmware"
        );
        var port = Regex.Match(qemu.ReadLine(), "/dev/pts/[0-9]+").Value;
        _folder
            .Lvvsim("run", "--serial", port, Repo.SampleTests, "--stall-timeout", "20", "--timeout", "120")
            .Expect(0, "stand-in", "20 passed, 0 failed, 1 skipped");
    }

    [Fact]
    [Slow]
    public void The_agent_with_its_lvgl_port_fits_its_budget()
    {
        Repo.NeedLvgl();
        ExpectWithinBudget(TestApps.Usual.Includes);
    }

    [Theory]
    [Slow]
    [MemberData(nameof(TestApps.OtherRoots), MemberType = typeof(TestApps))]
    public void The_agent_fits_its_budget_on_other_versions(string root) =>
        ExpectWithinBudget(TestApps.Other(root).Includes);

    [Fact]
    public void Switched_off_it_leaves_nothing_in_the_firmware()
    {
        var objects = Directory.GetFiles(
            Path.Combine(TestApps.Usual.Build("switched_off"), "CMakeFiles", "switched_off.dir"),
            "*.o",
            SearchOption.AllDirectories
        );
        Assert.Equal(3, objects.Length);
        Assert.Matches(@"^\S+ T firmware$", _folder.Exec(["nm", "--quiet", "-A", .. objects]).Expect(0).Output.Trim());
        Assert.DoesNotContain("must not reach", _folder.Exec(["strings", .. objects]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Its_parsers_survive_seeded_fuzzing_under_the_sanitizers() =>
        _folder
            .Exec(Path.Combine(TestApps.Usual.Build("fuzz_agent"), "fuzz_agent"), "2026", "30000")
            .Expect(0, "30000 inputs");

    private void ExpectWithinBudget(string includes)
    {
        Assert.InRange(FlashOf(includes), 1, 28 << 10);
        Assert.InRange(FlashOf(includes, "-DLVVSIM_LEAN=1"), 1, 20 << 10);
    }

    private int FlashOf(string includes, params string[] switches)
    {
        Repo.NeedTool("arm-none-eabi-gcc");
        string[] flags =
        [
            "-mcpu=cortex-m3",
            "-mthumb",
            "-Os",
            "-ffunction-sections",
            "-fdata-sections",
            "-fcallgraph-info=su",
        ];
        string[] lvgl = ["-DLVVSIM_ENABLED=1", "-DLV_CONF_INCLUDE_SIMPLE", $"-I{includes}", $"-I{includes}/.."];
        var source = Repo.At("native", "board", "lvvsim.c");
        var built = _folder.Exec([
            "CCACHE_DISABLE=1",
            "arm-none-eabi-gcc",
            .. flags,
            .. lvgl,
            .. switches,
            "-c",
            source,
            "-o",
            "agent.o",
        ]);
        Assert.SkipWhen(
            built.Errors.Contains("pthread", StringComparison.Ordinal),
            "this LVGL is configured for a host's threads"
        );
        built.Expect(0);
        var budget = _folder
            .Exec("python3", Repo.At("cmake", "agent_budget.py"), "arm-none-eabi-", "agent.o")
            .Expect(0, "heap none");
        return int.Parse(Regex.Match(budget.Output, @"flash (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
