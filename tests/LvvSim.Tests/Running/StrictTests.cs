using LvvSim.Imaging;
using LvvSim.Targets;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Running;

/// <summary>The app's own faults, and verdicts on what is drawn that need more than a suite of the gallery.</summary>
public sealed class StrictTests : IDisposable
{
    private const string Opening =
        "import re\nfrom lvv import expect\ndef test_it(ui):\n    ui.call('page', 'faulty')\n    ";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ui.get('error').click()", "the app logged 1 error")]
    [InlineData("ui.get('stale').click()", "are stale")]
    [InlineData("expect(ui).to_match_screenshot('a', threshold=100)", "cannot fail: its threshold")]
    [InlineData(
        "expect(ui).to_match_screenshot('a', ignore=[(0, 0, 400, 480), (400, 0, 400, 480)])",
        "all of it is masked"
    )]
    [InlineData("expect(ui.get('reading')).to_contain_text('')", "cannot fail")]
    [InlineData("expect(ui.get('reading')).to_have_text(re.compile('x*'))", "cannot fail")]
    [InlineData("assert (False, 'why')", "assertion is always true")]
    [InlineData("import lvv; lvv.skip('later')", "every test was skipped")]
    public void It_is_a_warning_and_in_a_strict_run_a_failure(string body, string cause)
    {
        _folder.Write("tests/test_it.py", Opening + body);
        _folder.Run("gallery").Expect(0, "warning: ", cause);
        _folder.Run("gallery", "--strict", "tests").Expect(1, cause);
    }

    [Theory]
    [InlineData("ui.get('error').click(); expect(ui).to_have_logged('sensor'); ui.get('error').click()")]
    [InlineData("ui.waive('error-log:sensor'); ui.get('error').click()")]
    [InlineData("ui.waive('stale-pixels:reading'); ui.get('stale').click()")]
    public void A_fault_can_be_expected_or_waived(string body)
    {
        _folder.Write("tests/test_it.py", Opening + body).Write("lvvsim.toml", "strict = true");
        _folder.Run("gallery").ExpectPassed(1);
    }

    [Fact]
    public async Task CSharp_is_strict_too()
    {
        _folder.Write("lvvsim.toml", "strict = true");
        var ui = await Faulty();
        await ui.Get("stale").ClickAsync();
        await ui.Get("error").ClickAsync();
        await Assert.ThrowsAsync<UiAssertionException>(() => ui.Get("nothing").ClickAsync(timeout: TimeSpan.Zero));
        await ui.WaiveAsync("error-log");
        Assert.Matches(@"^\d+ pixels on the panel are stale", Assert.Throws<UiAssertionException>(ui.Dispose).Message);
    }

    [Fact]
    public async Task Using_a_deleted_widget_fails_although_a_new_one_could_have_its_memory()
    {
        const string Cause = "the app used a deleted widget: label \"doomed\"";
        _folder.Write("tests/test_it.py", Opening + "ui.get('reuse').click()");
        _folder.Run("gallery").Expect(1, Cause, "at replace_and_use");
        using var ui = await Faulty();
        var lost = await Assert.ThrowsAsync<TargetLostException>(() => ui.Get("reuse").ClickAsync());
        Assert.StartsWith(Cause, lost.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task CSharp_sets_the_first_knob_of_a_range()
    {
        using var ui = await Faulty();
        await ui.CallAsync("page", "values");
        await ui.Get("range").SetStartValueAsync(40);
        await Expect(ui.Get("range")).ToHavePropertyAsync("start_value", 40);
    }

    [Fact]
    public void A_round_panel_has_no_corners()
    {
        _folder
            .Write("lvvsim.toml", "[display]\nround = true")
            .Write(
                "tests/test_it.py",
                Opening
                    + "ui.call('page', 'unseen'); ui.screenshot('a.png'); assert ui.get('in_middle').is_visible(); ui.get('at_rim').click()"
            );
        _folder.Run("gallery").Expect(1, "cannot click at_rim\n  it is out of view");
        var picture = Png.Load(_folder["a.png"]);
        Assert.Equal(Frame.Opaque, picture.Row(0)[^1]);
        Assert.NotEqual(Frame.Opaque, picture.Row(240)[^2]);
    }

    [Fact]
    public void A_second_display_gives_the_same_in_process_and_on_a_board()
    {
        var suite = Repo.At("tests", "suites", "two_panels");
        _folder.Run("two_panels", suite, "--strict").ExpectPassed(1);
        Assert.Equal(0xffff0000, Png.Load(_folder["ref_images/side.png"]).Row(100)[200]);
        using var board = Board.Tcp("two_panels");
        _folder.Lvvsim(["run", "--ci", suite, .. board.Flags]).ExpectPassed(1);
    }

    [Fact]
    public void A_tree_snapshot_of_version_1_holds_widgets_as_they_are_stored()
    {
        _folder
            .Write(
                "ref_images/zoomed.json",
                """{"version":1,"type":"obj","name":"zoomed","text":"","visible":true,"clickable":true,"x":20,"y":20,"width":100,"height":50}"""
            )
            .Write(
                "ref_images/no_ink.json",
                """{"version":1,"type":"label","name":"no_ink","text":"no ink","visible":true,"clickable":false}"""
            )
            .Write(
                "ref_images/decomposed.json",
                """{"version":1,"type":"label","name":"decomposed","text":"Cafe\u0301","visible":true,"clickable":false}"""
            )
            .Write(
                "ref_images/table.json",
                """{"version":1,"type":"table","name":"table","text":"","visible":true,"clickable":true}"""
            )
            .Write(
                "tests/test_it.py",
                """
                from lvv import expect
                def test_it(ui):
                    for page, name in [("turned", "zoomed"), ("unseen", "no_ink"), ("drawn_texts", "decomposed"), ("drawn_texts", "table")]:
                        ui.call("page", page)
                        expect(ui.get(name)).to_match_tree(name, geometry=name == "zoomed")
                """
            );
        _folder.Run("gallery", "--ci").ExpectPassed(1);
        _folder.Run("gallery", "--update").ExpectPassed(1);
        Assert.Contains("Overheat", _folder.Read("ref_images/table.json"), StringComparison.Ordinal);
        _folder.Run("gallery", "--ci").ExpectPassed(1);
    }

    [Fact]
    public void A_key_of_lvv_keeps_every_refusal_but_lack_of_focus()
    {
        _folder.Write(
            "tests/test_it.py",
            "import lvv\ndef test_it(ui):\n    ui.call('page', 'groups'); ui.call('mute_keys'); lvv.key('ENTER')"
        );
        _folder.Run("gallery").Expect(1, "the app has disabled input");
    }

    [Fact]
    public void Exploring_without_a_step_is_no_pass() =>
        _folder.Lvvsim("explore", "--app", Repo.App("thermostat"), "--seconds", "0").Expect(2, "no step was taken");

    [Theory]
    [InlineData("Room #12 is ready", "Room is ready")]
    [InlineData("#ff0000 a# ## #00ff00 b\nc", "a # b\nc")]
    public void Markup_is_read_as_lvgl_draws_it(string stored, string read) =>
        Assert.Equal(read, ReadableText.WithoutMarkup(stored));

    [Theory]
    [InlineData("\ufefb\ufe81", "\u0644\u0627\u0622")]
    [InlineData("e\u0323\u0302 \u2126", "\u1ec7 \u03a9")]
    [InlineData("\u1112\u1161\u11ab \u304b\u3099", "\ud55c \u304c")]
    [InlineData("\uf00c ½ 😀", "\uf00c ½ 😀")]
    public void Letters_are_read_in_one_form(string stored, string read) => Assert.Equal(read, ReadableText.Of(stored));

    private async Task<Ui> Faulty()
    {
        var ui = await Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App("gallery") });
        await ui.CallAsync("page", "faulty");
        return ui;
    }
}
