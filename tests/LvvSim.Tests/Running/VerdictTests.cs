using System.Drawing;
using LvvSim.Driving;
using LvvSim.Imaging;
using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Running;

public sealed class VerdictTests : IDisposable
{
    private static readonly string[] WithTexts =
    [
        "area",
        "checkbox",
        "dropdown",
        "line",
        "matrix",
        "roller",
        "span",
        "table",
    ];

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_audit_sees_the_texts_of_every_widget() => CheckTexts(TestApps.Usual);

    [Theory]
    [MemberData(nameof(TestApps.OtherRoots), MemberType = typeof(TestApps))]
    [Slow]
    public void It_does_on_other_versions(string root) => CheckTexts(TestApps.Other(root));

    [Theory]
    [InlineData("veiled", 0)]
    [InlineData("bare", 1)]
    public void Faint_text_is_no_finding_under_the_top_layers_own_background(string veil, int findings)
    {
        using var target = Started(TestApps.Usual, "faint", veil);
        Assert.Equal(findings, Audit.Run(new(target, new()), ["low-contrast"], []).Findings.Count);
    }

    [Fact]
    public void Scrolling_by_a_distance_turns_tiles()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import pytest
            def test_it(ui):
                ui.call('tiles', '')
                tiles = ui.get(type='tileview')
                with pytest.raises(AssertionError, match='did not move it'):
                    tiles.scroll_by(0, 30)
                tiles.scroll_by(0, 960)
                assert tiles.prop('active_tile') == 2
                tiles.scroll_by(0, -480)
                assert tiles.prop('active_tile') == 1
            """
        );
        _folder.Run("verdicts", "--python-exe", Repo.Python).ExpectPassed(1);
    }

    [Fact]
    public void A_mask_hides_what_its_widget_draws_and_no_more()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            from lvv import expect
            def test_it(ui):
                for color, title in ('red', 'Speed'), ('blue', 'Speed'), ('blue', 'WRONG'):
                    ui.call('gauge', color)
                    ui.call('title', title)
                    expect(ui).to_match_screenshot('page', mask=[ui.get('gauge')], timeout_ms=0)
            """
        );
        var ran = _folder.Run("verdicts").Expect(1, "not compared, and blue in the diff: 144x144 at 88,128");
        Assert.Single(ran.Output.Split("the screenshot differs")[1..]);
        var diff = Png.Load(_folder[".lvvsim/results/test_it/test_it/page.diff.png"]);
        Assert.Equal(0xff3060e0, diff.Row(128)[88]);
    }

    [Fact]
    public void A_board_masks_the_same_area()
    {
        using var board = Board.Tcp("verdicts");
        using var target = board.Connect();
        target.Hooks.CallAction("gauge", "red");
        var before = target.SettledFrame();
        var areas = Masks.Of(new(target, new()), [Selector.Parse("gauge")]);
        Assert.Equal([new Rectangle(88, 128, 144, 144)], areas);
        Shorthand.AssertSame(before, target.SettledFrame());
    }

    [Fact]
    public void A_setting_that_the_app_overrides_says_so()
    {
        _folder.Write("tests/test_it.py", "def test_it(ui):\n    ui.wait(1)");
        _folder.Write("lvvsim.toml", "[display]\ntheme = 'dark'");
        _folder.Run("verdicts").Expect(2, "theme = \"dark\" has no effect: the app sets the light theme itself");
        _folder.Run("thermostat").ExpectPassed(1);
        _folder.Write("lvvsim.toml", "[display]\ntheme = 'light'\nrotation = 90");
        _folder.Run("verdicts").Expect(0, "warning: rotation = 90 has no effect: the app has set 0 itself");
    }

    [Theory]
    [InlineData(1, "off")]
    [InlineData(2, "on")]
    public void A_suite_gives_the_same_verdicts_in_any_order(int seed, string copies)
    {
        (string Name, string Body)[] kinds =
        [
            ("fail_after_logging", "ui.call('say', 'stuck'); ui.wait(5); assert False"),
            (
                "fail_with_last_words",
                "ui.call('gauge', 'red'); ui.call('say', 'stuck'); ui.get('none').click(timeout_ms=0)"
            ),
            ("fail_to_find_a_line", "expect(ui).to_have_logged('stuck', timeout_ms=0)"),
            ("fail_to_find_last_words", "expect(ui).to_have_logged('last words', timeout_ms=0)"),
            ("pass_with_last_words", "ui.call('gauge', 'red')"),
            ("pass_in_silence", "assert ui.logs() == []"),
            ("pass_over_a_restart", "ui.call('say', 'old'); ui.restart(); expect(ui).to_have_logged('old')"),
        ];
        var tests = Enumerable.Repeat(kinds, 5).SelectMany(all => all).ToArray();
        new Random(seed).Shuffle(tests);
        var functions = tests.Select((test, at) => $"def test_{at}_{test.Name}(ui):\n    {test.Body}");
        _folder.Write("tests/test_it.py", $"from lvv import expect\n{string.Join('\n', functions)}");
        _folder.Run("verdicts", "--workers", "1", "--boot-once", copies).Expect(1, "15 passed, 20 failed");
        Assert.All(_folder.Results(), result =>
            Assert.Equal(result.Key.Contains("_pass_", StringComparison.Ordinal), result.Value == "passed")
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("import pytest")]
    public void One_run_collects_every_reference_of_a_test(string import)
    {
        _folder.Write(
            "tests/test_it.py",
            $"""
            from lvv import expect, skip
            {import}
            def test_three(ui):
                expect(ui).to_match_screenshot('one')
                expect(ui).to_match_tree('two')
                expect(ui.get('title')).to_match_screenshot('three')
                skip('this must not hide them')
            def test_caught(ui):
                try:
                    expect(ui).to_match_screenshot('never')
                except AssertionError:
                    return
                assert False
            def test_then_more(ui):
                expect(ui).to_match_screenshot('four')
                ui.get('nothing').click(timeout_ms=0)
            """
        );
        string[] run = ["--ci", "--python-exe", Repo.Python];
        _folder
            .Run("thermostat", run)
            .Expect(
                1,
                "1 passed, 2 failed",
                "test_it.py:4  the reference ref_images/one.png does not exist",
                "test_it.py:5  the reference ref_images/two.json does not exist",
                "test_it.py:6  the reference ref_images/three.png does not exist",
                "test_it.py:16  cannot click nothing"
            );
        _folder.Lvvsim("approve", "--all").Expect(0);
        Assert.Equal(
            ["four.png", "one.png", "three.png", "two.json"],
            Directory.GetFiles(_folder["ref_images"]).Select(Path.GetFileName).Order()
        );
    }

    private static InProcessTarget Started(TestApps apps, string scene, string argument)
    {
        var target = new InProcessTarget(apps.App("verdicts"), new());
        target.Start(fresh: true);
        target.Hooks.CallAction(scene, argument);
        return target;
    }

    private static void CheckTexts(TestApps apps)
    {
        Assert.Empty(Found("Ok", "clipped-text"));
        Assert.Empty(Found("Ok", "missing-glyph"));
        Assert.Equal(WithTexts, Found("Benachrichtigungseinstellungen fuer alle Raeume des Hauses", "clipped-text"));
        Assert.Equal(WithTexts, Found("€", "missing-glyph"));

        IEnumerable<string> Found(string text, string rule)
        {
            using var target = Started(apps, "texts", text);
            var findings = Audit.Run(new(target, new()), [rule], []).Findings;
            return findings.Select(finding => finding.Widget.Name).Where(name => name != "").Order().ToList();
        }
    }
}
