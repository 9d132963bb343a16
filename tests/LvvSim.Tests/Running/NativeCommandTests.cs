using System.Text.RegularExpressions;

namespace LvvSim.Tests.Running;

/// <summary>The command that is compiled ahead of time, beside the one on .NET's runtime.</summary>
public sealed class NativeCommandTests : IDisposable
{
    private readonly Workspace _folder = new();

    public NativeCommandTests() =>
        Assert.SkipWhen(Environment.GetEnvironmentVariable("LVVSIM_NATIVE") == "0", "needs the native command");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1", "lvvsim")]
    [InlineData("0", "dotnet")]
    public void The_launcher_runs_it_unless_told_not_to(string native, string program)
    {
        _folder.Write("tests/test_a.py", "import os\nprint('runner:', open(f'/proc/{os.getppid()}/comm').read())");
        Run(native, "--verbose").Expect(0, $"runner: {program}\n");
    }

    [Fact]
    public void Both_commands_report_the_same()
    {
        _folder.Exec("cp", "-R", Repo.SampleTests, "tests").Expect(0);
        _folder.Write("tests/test_wrong.py", "def test_it(ui):\n    ui.get('btn_setings').click(timeout_ms=50)");
        Run("0").Expect(1);

        var reports = Array.ConvertAll(["0", "1"], native => Run(native, "--ci").Expect(1, "1 failed").All);

        Assert.Equal(WithoutTimes(reports[0]), WithoutTimes(reports[1]));
    }

    [Fact]
    public void A_server_that_cannot_start_says_what_it_lacks()
    {
        _folder.Exec("cp", Repo.At("artifacts", "tool", "lvvsim"), "lvvsim").Expect(0);
        _folder.Exec("PATH=/nowhere", _folder["lvvsim"], "serve").Expect(2, "cannot start dotnet: No such file");
    }

    private static string WithoutTimes(string report) =>
        Regex.Replace(report, @"\([\d.,]+ m?s\)|Took [\d.]+ s|runs/[\w-]+", "");

    private Ran Run(string native, params string[] arguments) =>
        _folder.Exec([$"LVVSIM_NATIVE={native}", Repo.Launcher, "run", "--app", Repo.App("thermostat"), .. arguments]);
}
