namespace LvvSim.Tests.Running;

/// <summary>The app may die; the run may not.</summary>
public sealed class IsolationTests : IDisposable
{
    private const string Survivor = "\ndef test_next(ui):\n    ui.call('count', 1)";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "ui.call('segfault', 'here')",
        "segmentation fault",
        "at segfault (",
        "faults.c:",
        "about to crash: here"
    )]
    [InlineData("ui.call('overflow')", "segmentation fault", "at overflow (")]
    [InlineData("ui.call('abort')", "the app aborted")]
    [InlineData("ui.call('exit', 0)", "the app called exit(0)")]
    [InlineData("ui.call('spin')", "the app hung", "timed out after 3 s", "at spin (")]
    [InlineData("while True: pass", "the test timed out after 3 s", "test_it.py:2")]
    [InlineData("while True: ui.wait(1)", "the test timed out after 3 s", "test_it.py:2")]
    [InlineData(
        "while True:\n        try:\n            while True: pass\n        except BaseException: pass",
        "the test timed out after 3 s"
    )]
    [InlineData("try: ui.call('segfault')\n    except BaseException: pass", "segmentation fault")]
    [InlineData("import ctypes; ctypes.string_at(0)", "Python was killed by signal 11")]
    [InlineData("ui.call('assert')", "an LVGL assert failed", "planted", "last words")]
    [InlineData("ui.call('exhaust')", "LVGL ran out of memory")]
    public void One_test_fails_with_the_cause_and_the_next_runs(string body, params string[] causes)
    {
        if (causes[0].Contains("LVGL", StringComparison.Ordinal))
            Repo.NeedLvgl();
        _folder.Write("tests/test_it.py", $"def test_it(ui):\n    {body}{Survivor}");
        _folder
            .Run(
                "faults",
                "--timeout",
                causes.Any(cause => cause.Contains("3 s", StringComparison.Ordinal)) ? "3" : "30"
            )
            .Expect(1, [.. causes, "1 passed, 1 failed"]);
        Assert.Equal("passed", _folder.Results()["test_next"]);
    }

    /// <summary>The tests send the watchdog's signal themselves, so that its moment is not left to chance.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("import pytest")]
    public void An_interrupt_at_any_moment_leaves_a_failure_on_its_line(string import)
    {
        _folder.Write(
            "tests/test_it.py",
            $"""
            import itertools, signal, sys
            {import}
            def test_stopped(ui):
                try:
                    signal.raise_signal(signal.SIGALRM)
                finally:
                    signal.raise_signal(signal.SIGALRM)
                    sys.setprofile(storm)
            def test_failed(ui):
                sys.setprofile(storm)
                assert not ui
            def test_in_a_jump(ui):
                timer = map(signal.setitimer, [signal.ITIMER_REAL], [0.001])
                for step in itertools.chain(timer, itertools.repeat(0)):
                    if step is None: step = 0

            # A signal at each call after the test, from a file that does not count as the user's.
            exec(compile('''
            def storm(frame, event, argument):
                if frame.f_code.co_name == "reply":
                    sys.setprofile(None)
                elif not is_in_test(frame):
                    signal.raise_signal(signal.SIGALRM)
            def is_in_test(frame):
                return frame and (frame.f_code.co_filename == __file__ or is_in_test(frame.f_back))
            ''', "<frozen storm>", "exec"))
            """
        );
        string[] python = import == "" ? [] : ["--python-exe", Repo.Python];
        _folder.Run("faults", python).Expect(1, "0 passed, 3 failed");
        var results = _folder.Results();
        Assert.Contains("test_it.py:5", results["test_stopped"], StringComparison.Ordinal);
        Assert.Contains("test_it.py:11", results["test_failed"], StringComparison.Ordinal);
        Assert.Matches(@"test_it\.py:1[45]", results["test_in_a_jump"]);
    }

    [Fact]
    public void A_test_that_misses_one_interrupt_gets_another()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import signal
            def test_it(ui):
                usual = signal.signal(signal.SIGALRM, lambda *_: signal.signal(signal.SIGALRM, usual))
                while True: pass
            """
        );
        _folder.Run("faults", "--timeout", "3").Expect(1, "timed out after 3 s", "test_it.py:4");
    }

    [Fact]
    public void An_app_that_dies_while_starting_fails_each_test()
    {
        _folder.Write("tests/test_it.py", "def test_it(ui):\n    pass" + Survivor);
        _folder
            .Exec("FAULTS_AT_START=boot", Repo.Launcher, "run", "--app", Repo.App("faults"))
            .Expect(1, "while starting, the app crashed", "about to crash: boot", "0 passed, 2 failed");
        _folder
            .Exec("FAULTS_AT_START=spin", Repo.Launcher, "tree", "--app", Repo.App("faults"), "--timeout", "2")
            .Expect(2, "the app hung");
    }

    [Fact]
    public void A_slow_start_of_python_is_not_charged_to_a_test()
    {
        _folder.Write("slow", "#!/bin/sh\nsleep 6\nexec python3 \"$@\"").Exec("chmod", "+x", "slow").Expect(0);
        _folder.Write("tests/test_it.py", "import os\ndef test_it(ui):\n    os._exit(3)" + Survivor);
        _folder
            .Run("faults", "--timeout", "5", "--workers", "1", "--python-exe", "./slow")
            .Expect(1, "Python exited with status 3", "1 passed, 1 failed");
    }

    [Fact]
    public void Nothing_of_one_test_reaches_the_next()
    {
        const string Litter = """
            import os, lvv
            lvv.ui.call('count', 1)
            assert 'LEFT' not in os.environ and os.path.exists('tests')
            lvv.ui.call('litter', 'random')
            print(lvv.ui.logs()[-1])
            """;
        string[] kinds = ["thread", "environment", "environment", "file", "file"];
        string[] extras =
        [
            .. kinds.Select(kind => $"lvv.ui.call('litter', '{kind}')"),
            "os.environ['LEFT'] = '1'",
            "os.chdir('/')",
            "",
            "",
        ];
        foreach (var (index, extra) in extras.Index())
            _folder.Write($"tests/test_{index}.py", $"{Litter}\n{extra}");
        var output = _folder.Run("faults", "-v", "--workers", "1").Expect(0, "9 passed").Output;
        Assert.Single(output.Split('\n').Where(line => line.Contains("random", StringComparison.Ordinal)).Distinct());
    }

    [Fact]
    public void A_cpp_app_starts_fresh_and_no_reset_opts_out()
    {
        _folder.Write("cpp/test_it.py", "def test_a(ui):\n    ui.call('is_fresh')\ntest_b = test_c = test_a");
        _folder.Run("cpp_app", "cpp").Expect(0, "3 passed");
        _folder.Write(
            "shared/test_it.py",
            "def test_a(ui):\n    ui.call('count', 1)\ndef test_b(ui):\n    ui.call('count', 2)"
        );
        _folder.Run("faults", "shared", "--no-reset").Expect(0, "2 passed");
    }

    [Theory]
    [InlineData("owner", "on")]
    [InlineData("owner", "off")]
    [InlineData("plain_owner", "off")]
    public void A_static_object_can_still_use_its_widget_when_it_is_destroyed(string app, string bootOnce)
    {
        _folder.Write(
            "tests/test_it.py",
            "def test_a(ui):\n    assert ui.get('text=x').count() == 1\ntest_b = test_c = test_a"
        );
        _folder.Run(app, "tests", "--boot-once", bootOnce, "--workers", "1").ExpectPassed(3);
        // The last test's app may be killed instead.
        Assert.StartsWith("xx", _folder.Read("destroyed"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_signal_leaves_no_process_and_if_it_can_the_reports(string signal)
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import subprocess
            def test_first(ui):
                pass
            def test_stuck(ui):
                subprocess.Popen(['sleep', '600'])
                open('stuck', 'w').close()
                ui.call('spin')
            def test_never(ui):
                pass
            """
        );
        // A shell's background jobs inherit an ignored SIGINT, which a terminal's command does not.
        using var run = new Child(
            _folder.Root,
            "env",
            "--default-signal=INT",
            Repo.Launcher,
            "run",
            "--app",
            Repo.App("faults"),
            "--output",
            "junit.xml",
            "--html",
            "report.html",
            "--workers",
            "1"
        );
        Child.Await(() => File.Exists(_folder["stuck"]), "the test to start");
        Assert.True(ProcessesHere() >= 4);
        run.Signal(signal);
        var ran = run.Finish();
        Child.Await(() => ProcessesHere() == 0, "the children to end");
        if (signal == "KILL")
            return;

        ran.Expect(130, "interrupted");
        var results = _folder.Results();
        Assert.Equal("passed", results["test_first"]);
        Assert.StartsWith("failure: the run was interrupted", results["test_stuck"], StringComparison.Ordinal);
        Assert.StartsWith("skipped: not run", results["test_never"], StringComparison.Ordinal);
        Assert.Contains("test_stuck", _folder.Read("report.html"), StringComparison.Ordinal);
    }

    private int ProcessesHere() =>
        _folder
            .Exec("sh", "-c", "cd /; ls -l /proc/[0-9]*/cwd 2>/dev/null")
            .Output.Split('\n')
            .Count(line => line.EndsWith(_folder.Root, StringComparison.Ordinal));
}
