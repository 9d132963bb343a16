using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Tests.Running;

public sealed class ReferenceTests : IDisposable
{
    private const string Home =
        "from lvv import expect\ndef test_it(ui):\n    {0}\n    expect(ui).to_match_screenshot('home', timeout_ms=0{1})";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_missing_reference_is_created_except_in_ci()
    {
        WriteHomeTest();
        _folder
            .Exec("CI=true", Repo.Launcher, "run", "--app", Repo.App("thermostat"))
            .Expect(1, "ref_images/home.png does not exist", "--update");
        Assert.False(Directory.Exists(_folder["ref_images"]));
        _folder.Run("thermostat").Expect(0, "created ref_images/home.png");
        _folder.Run("thermostat", "--ci").Expect(0, "1 passed");
    }

    [Fact]
    public void A_reference_that_is_replaced_by_one_of_the_same_size_and_time_is_read_again()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux tells when a file last changed.");
        var path = _folder["home.png"];
        var references = new References(_folder["."], ReferenceMode.Required);
        foreach (var color in (uint[])[0xff102030, 0xff302010])
        {
            var frame = new Frame(1, 1);
            frame.Pixels[0] = color;
            var padded = new byte[200];
            Png.Encode(frame).CopyTo(padded, 0);
            File.WriteAllBytes(path, padded);
            File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
            SpinWait.SpinUntil(() => !FileStamp.Of(path).IsTooNewAt(FileStamp.Now));
            Assert.Equal(color, references.Load(path).Pixels[0]);
        }
    }

    [Fact]
    public void A_mismatch_says_where_and_leaves_the_reference_until_updated()
    {
        WriteHomeTest();
        _folder.Run("thermostat").Expect(0);
        var before = File.ReadAllBytes(_folder["ref_images/home.png"]);
        WriteHomeTest("ui.subject('room_name').set('<b>Attic')");
        var ran = _folder
            .Run("thermostat", "--html", "report.html")
            .Expect(
                1,
                "tests/test_it.py:4  the screenshot differs from ref_images/home.png",
                "widgets there: label \"title\""
            );
        Assert.Matches(@"first at \d+,\d+: expected #[0-9a-f]{6}, actual #[0-9a-f]{6}", ran.Output);
        Assert.Contains(0xffff0030, Png.Load(_folder[".lvvsim/results/test_it/test_it/home.diff.png"]).Pixels);
        Assert.Equal(4, _folder.Read("report.html").Split("\"png\":\"iVBOR").Length - 1);
        Assert.Equal(before, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder["ref_images"]))));

        _folder.Run("thermostat", "--update").Expect(0, "updated ref_images/home.png");
        _folder.Run("thermostat", "--ci").Expect(0);
        Assert.False(Directory.Exists(_folder[".lvvsim/results/test_it/test_it"]));
    }

    [Fact]
    public void A_changed_or_missing_tree_is_listed_and_approved()
    {
        foreach (var (button, listed) in ((string, string)[])[("btn_up", "new "), ("btn_down", "changed ")])
        {
            _folder.Write(
                "tests/test_it.py",
                $"from lvv import expect\ndef test_it(ui):\n    ui.get('{button}').click()\n    expect(ui).to_match_tree('home')"
            );
            _folder.Run("thermostat", "--ci").Expect(1);
            _folder.Lvvsim("approve").Expect(0, listed, "ref_images/home.json  (tree, ");
            _folder.Lvvsim("approve", "home").Expect(0, "approved");
            _folder.Run("thermostat", "--ci").Expect(0);
        }
    }

    [Fact]
    public void A_tool_that_was_built_without_Node_writes_plain_pages()
    {
        WriteHomeTest();
        _folder.Run("thermostat", "--ci").Expect(1);
        _folder.Exec("cp", "-R", Repo.At("artifacts", "tool"), "tool").Expect(0);
        _folder.Exec("rm", "-rf", "tool/web").Expect(0);
        string[] tool = ["dotnet", "tool/LvvSim.Cli.dll"];
        _folder.Exec([.. tool, "run", "--ci", "--app", Repo.App("thermostat"), "--html", "report.html"]).Expect(1);
        _folder
            .Exec([.. tool, "trace", ".lvvsim/results/test_it/test_it/trace.lvvtrace", "-o", "trace.html", "--no-open"])
            .Expect(0);
        Assert.All(["report.html", "trace.html"], page =>
            Assert.Matches("(?s)home.png does not exist.*<img ", _folder.Read(page))
        );
    }

    [Theory]
    [InlineData(", ignore=[(20, 20, 400, 50)]", 0)]
    [InlineData(", mask=[ui.get('title')]", 0)]
    [InlineData(", threshold=1", 0)]
    [InlineData(", color_tolerance=255", 0)]
    [InlineData(", mask=[ui.get('status')]", 1)]
    [InlineData(", mask=[ui.get('titel')]", 1)]
    [InlineData(", ignore=[(0, 0, 800, 480)]", 1)]
    public void Only_what_is_asked_is_left_out(string options, int status)
    {
        WriteHomeTest();
        _folder.Run("thermostat").Expect(0);
        WriteHomeTest("ui.subject('room_name').set('Living roomy')", options);
        _folder.Run("thermostat").Expect(status);
    }

    [Fact]
    public void Updating_cannot_let_two_screens_share_a_name()
    {
        WriteHomeTest("expect(ui).to_match_screenshot('home'); ui.get('btn_up').click(); ui.settle()");
        _folder.Run("thermostat", "--update").Expect(1, "differs");
    }

    [Fact]
    public void An_unreadable_reference_is_an_error_and_stays()
    {
        _folder
            .Write("ref_images/a.png", "not a picture")
            .Write("tests/test_it.py", "import lvv\nlvv.screenshot_compare('a.png', 0.1)");
        _folder.Run("thermostat").Expect(1, "cannot read ref_images/a.png: it is not a PNG file");
        Assert.Equal("not a picture\n", _folder.Read("ref_images/a.png"));
    }

    [Fact]
    public void An_ignored_false_fails_the_script_unless_it_only_asked()
    {
        const string Start =
            "import lvv\nassert lvv.screenshot_compare('ref_images/a.png', 0.1)\nlvv.click('btn_settings')\nlvv.wait(500)\n";
        _folder
            .Write("tests/ignores.py", Start + "lvv.screenshot_compare('a.png', 0.1)\nprint('went on')")
            .Write("tests/asks.py", Start + "assert lvv.screenshot_compare('a.png', check=False) is False");
        _folder
            .Run("thermostat", "--update")
            .Expect(1, "tests/ignores.py:5  the screenshot differs", "went on", "1 passed, 1 failed");
        Assert.Equal("passed", _folder.Results()["asks"]);
    }

    [Fact]
    public void A_newly_ticked_checkbox_is_noted_by_lvvs_comparison_and_fails_the_newer_one()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import lvv
            lvv.ui.call('page', 'values')
            lvv.screenshot_compare('a.png')
            lvv.click('checkbox')
            lvv.wait(500)
            lvv.screenshot_compare('a.png')
            lvv.expect(lvv.ui).to_match_screenshot('a', timeout_ms=0)
            """
        );
        _folder
            .Run("gallery")
            .Expect(
                1,
                "pixels differ from ref_images/a.png, which the threshold allows",
                "widgets there: checkbox \"checkbox\""
            );
    }

    [Fact]
    public void Each_profile_has_its_own_references()
    {
        WriteHomeTest().Write("lvvsim.toml", "[profiles.small]\nsize = '400x300'");
        _folder.Run("thermostat").Expect(0);
        _folder.Run("thermostat", "--profile", "small").Expect(0, "created ref_images/small/home.png");
        _folder.Run("thermostat", "--size", "400x300").Expect(1, "it is 400x300, but the reference is 800x480");
    }

    [Fact]
    public void Tree_snapshots_name_each_difference()
    {
        _folder.Write("tests/test_it.py", "import lvv\nlvv.assert_tree('t.json', include_geometry=True, tolerance=2)");
        _folder.Run("thermostat").Expect(0, "created ref_images/t.json");
        var saved = _folder.Read("ref_images/t.json");
        _folder
            .Write("ref_images/t.json", saved.Replace("\"x\": 640", "\"x\": 642", StringComparison.Ordinal))
            .Run("thermostat")
            .Expect(0);
        _folder
            .Write(
                "ref_images/t.json",
                saved
                    .Replace("\"x\": 640", "\"x\": 643", StringComparison.Ordinal)
                    .Replace("btn_down", "btn_less", StringComparison.Ordinal)
            )
            .Run("thermostat")
            .Expect(
                1,
                "home/btn_settings: x is 640, expected 643",
                "missing button \"btn_less\"",
                "unexpected button \"btn_down\""
            );
        _folder.Write("ref_images/t.json", "{}").Run("thermostat").Expect(1, "not a usable tree snapshot");
        _folder.Write("ref_images/t.json", "{\"version\": 3}").Run("thermostat").Expect(1, "it has version 3");
    }

    [Fact]
    public void A_tree_saved_by_lvv_matches_though_it_knew_fewer_types()
    {
        _folder
            .Write("tests/test_it.py", "import lvv\nlvv.ui.call('page', 'data')\nlvv.assert_tree('t.json', 'list')")
            .Write(
                "ref_images/t.json",
                """
                {"type": "list", "name": "list", "text": "", "visible": true, "clickable": true, "children": [
                  {"type": "obj", "name": "", "text": "", "visible": true, "clickable": false},
                  {"type": "obj", "name": "", "text": "Open", "visible": true, "clickable": true, "children": [
                    {"type": "image", "name": "", "text": "", "visible": true, "clickable": false},
                    {"type": "label", "name": "", "text": "Open", "visible": true, "clickable": false}]}]}
                """
            );
        _folder.Run("gallery", "--ci").Expect(0);
    }

    private Workspace WriteHomeTest(string first = "pass", string options = "") =>
        _folder.Write(
            "tests/test_it.py",
            Home.Replace("{0}", first, StringComparison.Ordinal).Replace("{1}", options, StringComparison.Ordinal)
        );
}
