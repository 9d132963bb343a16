using System.Text.RegularExpressions;

namespace LvvSim.Tests.Boards;

/// <summary>The agent beside what firmware really has: its loops, compilers, network stacks and reset circuits.</summary>
public sealed class RealFirmwareTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gcc", "c", "-std=c99")]
    [InlineData("g++", "c++", "-std=c++11")]
    public void Every_c_snippet_of_the_manual_compiles_on_and_off(string compiler, string language, string standard)
    {
        var snippets = Directory
            .GetFiles(Repo.At("docs"), "*.md")
            .Append(Repo.At("README.md"))
            .SelectMany(page =>
                Regex.Matches(
                    File.ReadAllText(page),
                    "^```c\n(.*?)^```",
                    RegexOptions.Singleline | RegexOptions.Multiline
                )
            )
            .ToList();
        Assert.NotEmpty(snippets);
        string[] flags = [standard, "-Wall", "-Wextra", "-Wpedantic", "-Werror", $"-I{Repo.At("native", "include")}"];
        foreach (var snippet in snippets)
        {
            _folder.Write("snippet", snippet.Groups[1].Value);
            foreach (var enabled in (int[])[0, 1])
                _folder
                    .Exec([compiler, .. flags, $"-DLVVSIM_ENABLED={enabled}", "-c", "-x", language, "snippet"])
                    .Expect(0);
        }
    }

    [Theory]
    [InlineData("bare", "2 passed")]
    [InlineData("lean", "1 passed, 0 failed, 1 skipped")]
    public void A_timer_runs_the_agent_where_the_loop_knows_nothing_of_it(string firmware, string tally)
    {
        using var board = new Child(_folder.Root, Repo.Board(firmware));
        _folder.Write(
            "tests/test_it.py",
            """
            from lvv import expect

            def test_touch(ui):
                ui.get("go").click()
                expect(ui.get("go")).to_have_text("Done")
                expect(ui).to_match_screenshot("done")
                expect(ui).to_match_screenshot("done")

            def test_key(ui):
                import lvv
                lvv.key("ENTER")
            """
        );
        _folder.Lvvsim("run", "--port", board.ReadLine(), "--timeout", "300", "--stall-timeout", "60").Expect(0, tally);
    }

    [Theory]
    [InlineData("bare", "went on")]
    [InlineData("lean", "went on after sleeping 2000 ms")]
    public void A_link_that_takes_nothing_is_given_up_though_the_tick_stands_still(string firmware, string said) =>
        _folder.Exec(Repo.Board(firmware), "stall").Expect(0, said);

    [Fact]
    public void An_idle_host_keeps_its_connection_on_lwip()
    {
        Assert.Equal(2, Regex.Count(_folder.Exec(Repo.Board("lwip")).Expect(0).Output, "\"lvvsim\":1"));
    }

    [Fact]
    public void Where_lwip_provides_errno_that_is_the_one_read()
    {
        Assert.SkipUnless(Directory.Exists("/usr/include/lwip"), "needs lwIP");
        _folder.Write("arch/cc.h", "#define LWIP_PROVIDE_ERRNO\n#define LWIP_TIMEVAL_PRIVATE 0\n#include <sys/time.h>");
        _folder.Write("lwipopts.h", "#define LWIP_COMPAT_SOCKETS 0");
        string[] flags = ["-DLVVSIM_ENABLED=1", "-DLVVSIM_LWIP", "-I.", "-I/usr/include/lwip", "-Werror"];
        _folder.Exec(["gcc", .. flags, "-c", Repo.At("native", "board", "lvvsim_socket.c")]).Expect(0);
        var symbols = _folder.Exec("nm", "lvvsim_socket.o").Expect(0, " U errno\n").Output;
        Assert.DoesNotContain("__errno_location", symbols, StringComparison.Ordinal);
    }

    [Fact]
    public void The_board_program_draws_for_an_app_that_rounds_to_pages()
    {
        using var board = Board.Tcp("paged", "--size", "128x64", "--color-format", "I1");
        using var target = board.Connect();
        Assert.Equal(2, target.Display.Capture().Pixels.Distinct().Count());
    }

    // "-R" holds an ESP32 in reset.
    [Theory]
    [InlineData("", "")]
    [InlineData("--dtr off --rts off", "D- -- ")]
    [InlineData("--reset rts", "-R -- D- DR ")]
    [InlineData("--reset rts --dtr off --rts off", "D- -- -R -- ")]
    public void The_lines_pass_through_reset_only_when_asked_to(string flags, string changes)
    {
        using var board = Board.Serial("faults");
        _folder.Write("tests/test_it.py", "def test_it(ui): pass").Write("lines", "");
        string[] wired = [$"LD_PRELOAD={Repo.App("modem_lines")}", $"MODEM_LOG={_folder["lines"]}"];
        string[] asked = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        _folder.Exec([.. wired, Repo.Launcher, "run", "--boot-timeout", "60", .. board.Flags, .. asked]).Expect(0);
        Assert.Equal("\n" + changes, _folder.Read("lines"));
    }

    [Fact]
    public void Doctor_names_the_lines_that_hold_an_esp32_in_reset()
    {
        using var board = Board.Serial("faults");
        _folder.Lvvsim(["doctor", "--dtr", "off", .. board.Flags]).Expect(0, "an ESP32 is held in reset");
    }

    [Fact]
    public void The_first_reset_waits_for_a_port_that_vanishes()
    {
        using var board = Board.Serial("faults");
        var port = board.Settings.Serial;
        _folder
            .Write("tests/test_it.py", "def test_it(ui): pass")
            .Write("reset.sh", $"mv {port} away\n(sleep 1; mv away {port}) >/dev/null 2>&1 &");
        _folder
            .Lvvsim([
                "run",
                "--reset-command",
                "sh reset.sh",
                "--boot-timeout",
                "60",
                "--timeout",
                "120",
                .. board.Flags,
            ])
            .Expect(0, "1 passed");
    }
}
