using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace LvvSim.Tests.Firmware;

public sealed class LineCoverageTests : IDisposable
{
    private const string Lcov = ".lvvsim/results/lcov.info";

    private const string App = """
        #include "lvvsim.h"
        #include <stdlib.h>
        static bool often(const char *text)
        {
            return text != NULL;
        }
        static bool never(const char *text)
        {
            return text == NULL;
        }
        void ui_create(void)
        {
            lvvsim_action("often", often);
            lvvsim_action("never", never);
        }
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    [Slow]
    public void Counts_are_summed_over_workers_copies_and_shards()
    {
        Repo.NeedLvgl();
        Repo.NeedTool("gcovr");
        _folder
            .Write("src/a & b.c", App)
            .Write("lvvsim.toml", "app = 'build/lvvsim/libui.so'\n[firmware]\ncmake = '.'")
            .Write(
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.21)\nproject(ui C)\nfind_package(LvvSim REQUIRED)\nlvvsim_add_app(ui SOURCES \"src/a & b.c\" ENTRY ui_create)"
            )
            .Write(
                "tests/test_it.py",
                string.Concat(Enumerable.Range(0, 6).Select(test => $"def test_{test}(ui):\n    ui.call('often', 1)\n"))
            );
        foreach (var copies in (string[])["on", "off"])
        {
            _folder.Lvvsim("run", "--code-coverage", "--workers", "2", "--boot-once", copies).Expect(0, "in 1 file");
            AssertCounts();
        }

        foreach (var shard in (string[])["1", "2"])
            _folder
                .Lvvsim("run", "--code-coverage", "--shard", $"{shard}/2", "--state-dir", $"shards/{shard}")
                .Expect(0);
        File.Delete(_folder[Lcov]);
        _folder.Lvvsim("merge", "shards").Expect(0, "Tests ran");
        AssertCounts();

        _folder.Lvvsim("run", "--shard", "2/2", "--state-dir", "shards/2").Expect(0);
        _folder.Lvvsim("merge", "shards").Expect(0, "only some shards ran with --code-coverage");
        Assert.False(File.Exists(_folder[Lcov]));
    }

    [Fact]
    [Slow]
    public void Shards_count_the_same_lines_functions_and_branches_whatever_they_run()
    {
        Repo.NeedTool("gcovr");
        const string Choices = """
            #include "lvvsim.h"
            static volatile int kept;
            static bool choose(const char *text)
            {
                if (text[0] == 'a')
                    kept = 1;
                else
                    kept += 2;
                return true;
            }
            void rarely(void)
            {
                kept = 3;
            }
            static bool call_rarely(const char *text) { rarely(); return true; }
            void never(void) { kept = 4; }
            static void add_actions(void) { lvvsim_action("choose", choose); lvvsim_action("rarely", call_rarely); }
            """;
        using var firmware = new TinyFirmware();
        firmware
            .SetUp()
            .Write("src/main.c", Choices + "\n" + TinyFirmware.Showing("(add_actions(), \"\")"))
            .Write(
                "tests/test_it.py",
                "def test_a(ui):\n    ui.call('choose', 'a')\ndef test_b(ui):\n    ui.call('rarely')"
            );
        var totals = ((string[])["1", "2"]).Select(shard =>
        {
            firmware.Lvvsim("run", "--code-coverage", "--shard", $"{shard}/2").Expect(0);
            return Regex.Replace(firmware.Read(Lcov), @"(?m),[-\d]+$|^FNDA.*|^\w+H:.*", "");
        });
        Assert.Single(totals.Distinct());

        firmware
            .Exec("GITHUB_STEP_SUMMARY=summary.md", Repo.Launcher, "merge", ".lvvsim/results", "--github")
            .Expect(0, "5 of 6 functions (83.3%) and 1 of 2 branches (50%)");
        Assert.Contains("1 of 2 branches", firmware.Read("summary.md"), StringComparison.Ordinal);
        string[] wanted =
        [
            "FN:11,rarely",
            "FNDA:1,rarely",
            "FNDA:0,never",
            "FNDA:2,add_actions",
            "BRDA:5,0,0,1",
            "BRDA:5,0,1,0",
        ];
        Assert.All(wanted, line => Assert.Contains(line, File.ReadLines(firmware[Lcov])));
        var cobertura = XDocument.Load(firmware[".lvvsim/results/cobertura.xml"]);
        Assert.Equal("0.5", cobertura.Root!.Attribute("branch-rate")!.Value);
        Assert.Equal("50% (1/2)", cobertura.Descendants("line").Attributes("condition-coverage").Single().Value);
        Assert.Equal(6, cobertura.Descendants("method").Count());
    }

    [Fact]
    [Slow]
    public void A_firmware_is_built_for_it_and_only_its_own_files_are_listed()
    {
        Repo.NeedLvgl();
        Repo.NeedTool("gcovr");
        _folder.Exec("cp", "-R", Repo.At("samples", "greenhouse") + "/.", ".").Expect(0);
        _folder.Lvvsim("run", "--code-coverage").Expect(0, "in 8 files");
        Assert.Equal(
            Directory.GetFiles(_folder["main"], "*.c").Select(file => "SF:main/" + Path.GetFileName(file)).Order(),
            File.ReadLines(_folder[Lcov]).Where(line => line.StartsWith("SF:", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_target_that_counts_nothing_is_refused()
    {
        Repo.NeedTool("gcovr");
        _folder.Write("tests/test_it.py", "def test_it(ui):\n    pass");
        _folder.Run("thermostat", "--code-coverage").Expect(2, "-DLVVSIM_CODE_COVERAGE=ON");
        _folder.Lvvsim("run", "--code-coverage", "--serial", "nothing").Expect(2, "a board counts no lines");
    }

    private void AssertCounts()
    {
        var lcov = File.ReadAllLines(_folder[Lcov]);
        Assert.All((string[])["SF:src/a & b.c", "DA:5,6", "DA:9,0", "DA:13,6"], line => Assert.Contains(line, lcov));
        var file = XDocument.Load(_folder[".lvvsim/results/cobertura.xml"]).Descendants("class").Single();
        Assert.Equal("src/a & b.c", file.Attribute("filename")!.Value);
        Assert.Equal(
            lcov.Where(line => line.StartsWith("DA:", StringComparison.Ordinal)),
            file.Element("lines")!
                .Elements("line")
                .Select(line => $"DA:{line.Attribute("number")!.Value},{line.Attribute("hits")!.Value}")
        );
    }
}
