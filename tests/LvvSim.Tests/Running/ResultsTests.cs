using System.Text.RegularExpressions;
using LvvSim.Imaging;

namespace LvvSim.Tests.Running;

/// <summary>No run loses its results, or shows another's.</summary>
public sealed class ResultsTests : IDisposable
{
    private const string Picture = ".lvvsim/results/test_it/test_it/failure.png";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Two_runs_in_one_folder_keep_their_own_pictures()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import os, select

            def test_it(ui):
                assert False

            def test_meet(ui):
                open(os.environ["ME"], "w").close()
                while not os.path.exists(os.environ["OTHER"]):
                    select.select([], [], [], 0.01)
            """
        );
        using var small = Start("64x48", "96x48");
        using var large = Start("96x48", "64x48");
        small.Finish().Expect(1);
        large.Finish().Expect(1);
        Assert.Equal(64, Png.Load(_folder[Attachments("64x48.xml").Single()]).Width);
        Assert.Equal(96, Png.Load(_folder[Attachments("96x48.xml").Single()]).Width);
        var kept = Directory.GetFiles(_folder[".lvvsim/history"], "failure.png", SearchOption.AllDirectories);
        Assert.Equal([64, 96], kept.Select(file => Png.Load(file).Width).Order());

        _folder.Run("faults", "--size", "80x48", "-k", "not meet").Expect(1, "screenshot: " + Picture);
        Assert.Equal(80, Png.Load(_folder[Picture]).Width);
        _folder.Write("tests/test_it.py", "def test_it(ui): pass").Run("faults").Expect(0);
        Assert.False(File.Exists(_folder[Picture]));

        Child Start(string size, string other) =>
            new(
                _folder.Root,
                $"ME={size}",
                $"OTHER={other}",
                Repo.Launcher,
                "run",
                "--app",
                Repo.App("faults"),
                "--size",
                size,
                "--output",
                size + ".xml",
                "--timeout",
                "900"
            );
    }

    [Fact]
    public void Old_runs_give_way()
    {
        for (var run = 10; run < 40; run++)
            Directory.CreateDirectory(_folder[$".lvvsim/runs/200001{run}"]).LastWriteTimeUtc = DateTime.UnixEpoch;
        _folder.Write("tests/test_it.py", "def test_it(ui): assert False").Run("faults").Expect(1);
        Assert.Equal(20, Directory.GetDirectories(_folder[".lvvsim/runs"]).Length);
        Assert.True(File.Exists(_folder[Attachments("junit.xml").Single()]));
    }

    [Fact]
    public void A_state_folder_that_cannot_be_written_costs_no_verdict_and_no_report()
    {
        // A file in its place stops even root.
        _folder
            .Write(".lvvsim", "")
            .Write("tests/test_it.py", "from lvv import expect\ndef test_it(ui): expect(ui).to_match_screenshot('a')");
        _folder.Run("faults", "--html", "all.html").Expect(0, "1 passed", "warning: ", "--state-dir");
        Assert.Equal("passed", _folder.Results()["test_it"]);

        Directory.CreateDirectory(_folder["scratch"]);
        string[] run =
        [
            $"TMPDIR={_folder["scratch"]}",
            Repo.Launcher,
            "run",
            "--app",
            Repo.App("faults"),
            "--size",
            "64x48",
            "--html",
            "all.html",
        ];
        _folder.Exec(run).Expect(1, "the screenshot differs", "pictures and traces are only in scratch/");
        Assert.Contains("\"png\":\"iVBOR", _folder.Read("all.html"), StringComparison.Ordinal);

        var moved = _folder
            .Exec([.. run, "--state-dir", "state"])
            .Expect(1, "state/results/test_it/test_it/a.actual.png");
        Assert.DoesNotContain("warning", moved.All, StringComparison.Ordinal);
        Assert.True(File.Exists(_folder["state/history.db"]));
        _folder.Write("lvvsim.toml", "state_dir = 'state'").Lvvsim("approve").Expect(0, "changed  ref_images/a.png");
    }

    [Fact]
    public void One_report_that_cannot_be_written_does_not_cost_the_other()
    {
        _folder.Write("tests/test_it.py", "def test_it(ui): pass");
        _folder
            .Lvvsim("run", "--app", Repo.App("faults"), "--output", "/dev/full", "--html", "all.html")
            .Expect(2, "cannot write /dev/full");
        Assert.Contains("1 passed", _folder.Read("all.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Parameters_that_differ_only_in_signs_have_folders_of_their_own_under_pytest()
    {
        _folder.Write(
            "tests/test_it.py",
            "import pytest\n@pytest.mark.parametrize('key', ['*', '#'])\ndef test_it(ui, key): assert False"
        );
        string[] variables =
        [
            $"PYTHONPATH={Repo.At("src", "python")}",
            $"LVV_APP={Repo.App("faults")}",
            $"LVVSIM={Repo.Launcher}",
        ];
        _folder.Exec([.. variables, Repo.Python, "-m", "pytest", "-p", "lvv._pytest", "tests"]).Expect(1, "2 failed");
        Assert.Equal(
            2,
            Directory.GetFiles(_folder[".lvvsim/results"], "failure.png", SearchOption.AllDirectories).Length
        );
    }

    [Fact]
    public void A_link_to_a_folder_with_a_like_name_is_no_loop()
    {
        _folder
            .Write("tests/test_shared.py", "def test_shared(ui): assert False")
            .Write("tests_ui/test_own.py", "def test_own(ui): pass");
        Directory.CreateSymbolicLink(_folder["tests_ui/shared"], "../tests");
        Directory.CreateSymbolicLink(_folder["tests/back"], "../tests_ui");
        Directory.CreateSymbolicLink(_folder["tests/up"], "..");
        _folder.Run("faults", "tests_ui").Expect(1, "1 passed, 1 failed");
    }

    [Fact]
    public void Users_text_never_becomes_a_workflow_command()
    {
        _folder
            .Write(".git/HEAD", "")
            .Write(
                "ui/tests/test_it.py",
                """
                import lvv, pytest

                @pytest.mark.parametrize("case", ["x"], ids=["a\n::add-mask::id"])
                def test_fails(ui, case):
                    print("::add-mask::print ##[add-mask]old")
                    ui.call("print", "  ::add-mask::log")
                    assert False, "why\n::add-mask::message"

                def test_skips(ui):
                    pytest.skip("because\n::add-mask::skip")
                """
            );
        var run = Child
            .Run(
                _folder["ui"],
                Repo.Launcher,
                "run",
                "--app",
                Repo.App("faults"),
                "--github",
                "--python-exe",
                Repo.Python
            )
            .Expect(1, "add-mask::skip", "add-mask::log");
        var commands = run
            .All.Split('\n')
            .Where(line =>
                line.TrimStart().StartsWith("::", StringComparison.Ordinal)
                || line.Contains("##[", StringComparison.Ordinal)
            );
        Assert.StartsWith(
            "::error file=ui/tests/test_it.py,line=7,",
            Assert.Single(commands),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void GitLab_finds_the_diff_first_and_the_reason_of_a_skip()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import lvv
            from lvv import expect

            def test_it(ui):
                expect(ui).to_match_screenshot("a")

            def test_skips(ui):
                lvv.skip("no radio")
            """
        );
        // A new frame holds whatever was in its memory, which may be this very screen.
        var magenta = new Frame(800, 480);
        Array.Fill(magenta.Pixels, Frame.Opaque | 0xff00ff);
        Png.Save(magenta, _folder["ref_images/a.png"]);
        _folder.Run("faults").Expect(1);
        Assert.Matches(@"^\.lvvsim/.*/a\.diff\.png$", Attachments("junit.xml")[0]);
        Assert.Equal("skipped: no radio\nno radio", _folder.Results()["test_skips"]);
    }

    [Fact]
    public void A_reference_is_never_written_outside_its_folder_by_dots()
    {
        _folder.Write(
            "tests/test_it.py",
            "from lvv import expect\ndef test_it(ui): expect(ui).to_match_screenshot('../out')"
        );
        _folder.Run("faults").Expect(1, "would be written outside ref_images");
        Assert.False(File.Exists(_folder["out.png"]));
    }

    [Fact]
    public void A_broken_alias_shows_what_it_maps_to()
    {
        _folder
            .Write("map.json", """{"ok": "btn_gone"}""")
            .Write("tests/test_it.py", "import lvv\nlvv.load_object_map('map.json')\nlvv.click('ok')");
        _folder.Run("thermostat").Expect(1, "no widget matches btn_gone", "the object map says that ok is btn_gone");
    }

    private List<string> Attachments(string report) =>
        [.. Regex.Matches(_folder.Read(report), @"\[\[ATTACHMENT\|(.*?)\]\]").Select(match => match.Groups[1].Value)];
}
