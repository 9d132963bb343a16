using System.Text.RegularExpressions;

namespace LvvSim.Tests.Running;

/// <summary>A run always ends, and leaves no process behind.</summary>
public sealed class EndingTests : IDisposable
{
    private const string StuckTest = """
        from lvv import expect

        def test_before(ui): pass

        def test_stuck(ui):
            open("began", "w").close()
            expect(ui).to_match_screenshot("pipe")
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("shell")]
    [InlineData("fork")]
    [InlineData("daemon")]
    public void What_an_app_starts_neither_holds_up_a_run_nor_outlives_its_test(string kind)
    {
        _folder.Write(
            "tests/test_it.py",
            $"""
            def test_crash(ui):
                ui.call("spawn", "{kind}")
                ui.call("segfault", "now")

            def test_pass(ui):
                ui.call("spawn", "{kind}")

            def test_last(ui):
                ui.call("spawn", "{kind}")
            """
        );
        var run = _folder.Run("faults", "--verbose", "--trace", "off").Expect(1, "SIGSEGV", "2 passed, 1 failed");
        ExpectChildrenGone(run, 3);
    }

    [Fact]
    public void A_fork_of_python_does_not_hide_its_death()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import os, signal

            def test_it(ui):
                child = os.fork()
                if not child:
                    signal.pause()
                print("child", child, flush=True)
                os._exit(3)
            """
        );
        ExpectChildrenGone(_folder.Run("faults", "--timeout", "900").Expect(1, "Python exited with status 3"), 1);
    }

    [Fact]
    public void A_step_that_is_stuck_inside_the_runner_times_out()
    {
        PlantPipe();
        _folder.Run("faults", "--timeout", "3", "-k", "stuck").Expect(1, "timed out after 3 s");
        Assert.Contains("LvvSim itself was stuck", _folder.Results()["test_stuck"], StringComparison.Ordinal);
    }

    [Fact]
    public void It_does_not_defeat_an_interrupt_either()
    {
        PlantPipe();
        using var run = new Child(
            _folder.Root,
            Repo.Launcher,
            "run",
            "--app",
            Repo.App("faults"),
            "--output",
            "junit.xml",
            "--timeout",
            "900",
            "--workers",
            "1"
        );
        Child.Await(() => File.Exists(_folder["began"]), "the test");
        run.Signal("TERM");
        run.Finish().Expect(130);
        Assert.Equal("passed", _folder.Results()["test_before"]);
    }

    private static void ExpectChildrenGone(Ran run, int count)
    {
        var children = Regex
            .Matches(run.Output, @"child (\d+)")
            .Select(match => match.Groups[1].Value)
            .Distinct()
            .ToList();
        Assert.Equal(count, children.Count);
        // One that nobody has waited for is still listed, but has no program.
        Child.Await(
            () =>
                !children.Exists(child =>
                    File.Exists($"/proc/{child}/exe") && new FileInfo($"/proc/{child}/exe").LinkTarget is not null
                ),
            "their end"
        );
    }

    private void PlantPipe()
    {
        _folder.Write("tests/test_it.py", StuckTest).Write("ref_images/.keep", "");
        _folder.Exec("mkfifo", "ref_images/pipe.png").Expect(0);
    }
}
