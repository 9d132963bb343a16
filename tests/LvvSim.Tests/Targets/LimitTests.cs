namespace LvvSim.Tests.Targets;

/// <summary>What is past a limit is still seen, or the limit is named.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly Workspace _folder = new();

    public static TheoryData<string> Roots => TestApps.OtherRoots;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_widget_is_overlooked() => RunSuite(TestApps.Usual).ExpectPassed(5, maySkip: 1);

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void No_widget_is_overlooked_on_other_versions(string root) =>
        RunSuite(TestApps.Other(root)).ExpectPassed(5, maySkip: 1);

    [Fact]
    public void A_line_that_a_board_cuts_short_is_not_taken_for_the_whole_log()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            from lvv import expect
            def test_absence(ui):
                ui.clear_logs()
                ui.call('log', 'x' * 200 + ' the end')
                expect(ui).not_to_have_logged('the end')
            def test_anything(ui):
                ui.call('log', 'x' * 200)
            """
        );
        using var board = Board.Serial("limits");
        _folder
            .Lvvsim(["run", .. board.Flags])
            .Expect(1, "cannot tell whether a line", "an error among them would go unnoticed", "1 passed, 1 failed");
    }

    private Ran RunSuite(TestApps apps) =>
        _folder.Lvvsim("run", "--app", apps.App("limits"), Repo.At("tests", "suites", "limits"));
}
