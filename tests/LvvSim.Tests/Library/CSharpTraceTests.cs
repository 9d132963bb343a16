using System.IO.Compression;
using LvvSim.Tracing;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Library;

public sealed class CSharpTraceTests : IDisposable
{
    private readonly Workspace _folder = new();

    private string TracePath => _folder[".lvvsim/results/dotnet/trace.lvvtrace"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("failed", false)]
    [InlineData("failed", true)]
    [InlineData("live", false)]
    public async Task A_failure_leaves_a_trace_that_the_command_opens_and_replays(string mode, bool isolated)
    {
        using (var ui = await Launch("thermostat", mode, isolated))
        {
            await ui.Get("btn_up").ClickAsync();
            await Expect(ui.Get("dial_value")).ToHaveTextAsync("22 °C");
            await Assert.ThrowsAsync<UiAssertionException>(async () => await ui.Get("nothing").ClickAsync());
        }

        var index = TraceFile.Read(TracePath).Index;
        Assert.Null(index.Note);
        Assert.StartsWith("cannot click nothing", index.Error, StringComparison.Ordinal);
        Assert.Equal(3, index.Steps.Count);
        var (click, failed) = (index.Steps[0], index.Steps[2]);
        Assert.Equal("ui.get(\"btn_up\").click()", click.Title);
        Assert.NotEqual(index.Snapshots[click.Before!.Value].Frame, index.Snapshots[click.After!.Value].Frame);
        Assert.Equal(mode == "live", click.Line is not null);
        Assert.Contains("ui.Get(\"nothing\").ClickAsync()", failed.Source, StringComparison.Ordinal);

        _folder.Lvvsim("trace", TracePath, "-o", "trace.html", "--no-open").Expect(0);
        _folder.Lvvsim("trace", TracePath, "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        Assert.Contains("to_have_text(\"22 °C\")", _folder.Read("bug/test_replay.py"), StringComparison.Ordinal);
        _folder.Run("thermostat", "bug").Expect(1, "cannot click nothing");
    }

    [Theory]
    [InlineData("segfault", true, "SIGSEGV")]
    [InlineData("segfault", false, "SIGSEGV")]
    [InlineData("assert", false, "assert")]
    public async Task The_step_that_kills_the_app_is_the_last_of_the_trace(string action, bool isolated, string cause)
    {
        if (!isolated)
            Repo.NeedLvgl();
        using (var ui = await Launch("faults", "failed", isolated))
            await Assert.ThrowsAsync<TargetLostException>(() => ui.CallAsync(action));
        Assert.Contains(cause, TraceFile.Read(TracePath).Index.Steps[^1].Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_step_that_JSON_cannot_hold_is_in_the_trace()
    {
        using (var ui = await Launch("thermostat", "failed"))
            await Assert.ThrowsAsync<ArgumentException>(() =>
                Expect(ui).ToMatchScreenshotAsync("home", new() { Threshold = double.NaN })
            );
        Assert.Single(TraceFile.Read(TracePath).Index.Steps);
    }

    [Theory]
    [InlineData("off", false)]
    [InlineData("failed", true)]
    public async Task There_is_none_if_tracing_is_off_or_the_test_goes_on(string mode, bool goesOn)
    {
        using (var ui = await Launch("thermostat", mode))
        {
            await Assert.ThrowsAsync<UiAssertionException>(() => ui.Get("nothing").ClickAsync());
            if (goesOn)
                await ui.Get("btn_up").ClickAsync();
        }

        Assert.False(File.Exists(TracePath));
    }

    private Task<Ui> Launch(string app, string mode, bool isolated = false)
    {
        _folder.Write("lvvsim.toml", $"trace = '{mode}'");
        return Ui.LaunchAsync(
            new()
            {
                Folder = _folder.Root,
                App = Repo.App(app),
                Isolated = isolated,
            }
        );
    }
}
