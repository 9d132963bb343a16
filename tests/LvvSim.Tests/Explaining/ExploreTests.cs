namespace LvvSim.Tests.Explaining;

public sealed class ExploreTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    [Slow]
    public void Every_planted_fault_is_found_and_replayed_by_its_test()
    {
        _folder
            .Lvvsim("explore", "--app", Repo.App("planted"), "--steps", "1500", "--audit")
            .Expect(1, "11 findings on 6 screens");
        var tests = Directory
            .GetFiles(_folder[".lvvsim/explore"], "*.py")
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path)[14..], File.ReadAllText);
        Assert.Equal(
            [
                "assert",
                "clipped_text",
                "crash",
                "error_log",
                "hang",
                "leak",
                "low_contrast",
                "missing_glyph",
                "out_of_reach",
                "overlap",
                "small_target",
            ],
            tests.Keys.Order()
        );
        Assert.Equal(6, tests["crash"].Split(".click()").Length - 1);
        _folder.Run("planted", "--timeout", "5", ".lvvsim/explore").Expect(1, "0 passed, 11 failed");
        _folder.Run("sound", ".lvvsim/explore").Expect(0, "11 passed");
    }

    [Fact]
    public void The_same_app_without_them_reports_nothing() =>
        _folder
            .Lvvsim("explore", "--app", Repo.App("sound"), "--steps", "600", "--audit")
            .Expect(0, "0 findings on 6 screens");

    [Fact]
    public void A_finding_has_a_picture_and_can_be_waived()
    {
        _folder.Write(
            "tests/test_a.py",
            """
            from lvv import expect
            def test_strict(ui):
                ui.get(text="More").click()
                expect(ui).to_pass_audit(waive=["clipped-text"])
            def test_waived(ui):
                ui.get(text="More").click()
                expect(ui).to_pass_audit(waive=["clipped-text:hint", "*:price"])
            """
        );
        _folder
            .Run("planted")
            .Expect(1, "1 passed, 1 failed", "the audit has 1 finding", "U+20AC", "missing-glyph.png");
    }

    [Fact]
    public void Coverage_lists_what_no_test_touched()
    {
        _folder.Write("tests/test_a.py", "def test_a(ui):\n    ui.get('btn_up').click()");
        Assert.DoesNotContain(
            "btn_up",
            _folder.Run("thermostat", "--coverage").Expect(0, "btn_down", "btn_settings").All,
            StringComparison.Ordinal
        );
    }
}
