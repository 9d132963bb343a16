namespace LvvSim.Tests.Targets;

/// <summary>What is past a limit is still seen, or the limit is named.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly Workspace _folder = new();

    public static TheoryData<string> Roots => TestApps.OtherRoots;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_widget_is_overlooked()
    {
        Repo.NeedLvgl();
        RunSuite().ExpectPassed(5, maySkip: 1);
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Roots))]
    public void No_widget_is_overlooked_on_other_versions(string root)
    {
        _ = TestApps.Other(root);
        RunSuite($"-DLVGL_ROOT={root}").ExpectPassed(5, maySkip: 1);
    }

    [Fact]
    public void A_line_that_a_board_cuts_short_is_not_taken_for_the_whole_log()
    {
        Repo.NeedLvgl();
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
        Build("lvvsim_add_board", "-DCMAKE_C_FLAGS=-DLVVSIM_LOG_SIZE=128");
        using var board = Board.SerialOf(_folder["build/limits"]);
        _folder
            .Lvvsim(["run", .. board.Flags])
            .Expect(1, "cannot tell whether a line", "an error among them would go unnoticed", "1 passed, 1 failed");
    }

    private Ran RunSuite(params string[] options)
    {
        Build("lvvsim_add_app", options);
        return _folder.Lvvsim("run", "--app", "build/liblimits.so", Repo.At("tests", "suites", "limits"));
    }

    private void Build(string function, params string[] options)
    {
        var apps = Repo.At("tests", "apps");
        _folder.Write(
            "CMakeLists.txt",
            $"""
            cmake_minimum_required(VERSION 3.18)
            project(limits C)
            find_package(LvvSim REQUIRED)
            {function}(limits SOURCES "{apps}/limits.c" "{apps}/drivers.c" ENTRY limits_create)
            """
        );
        _folder.Exec(["cmake", "-B", "build", $"-DLvvSim_DIR={Repo.At("cmake")}", .. options]).Expect(0);
        _folder.Exec("cmake", "--build", "build", "--parallel", "2").Expect(0);
    }
}
