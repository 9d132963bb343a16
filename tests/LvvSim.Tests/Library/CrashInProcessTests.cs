using LvvSim.Targets;
using LvvSim.Targets.Native;

namespace LvvSim.Tests.Library;

/// <summary>These crash an app in the process of the tests themselves.</summary>
public sealed class CrashInProcessTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("segfault", "", "SIGSEGV", "segfault")]
    [InlineData("overflow", "", "SIGSEGV", "overflow")]
    [InlineData("abort", "", "SIGABRT", "give_up")]
    [InlineData("misuse", "libc", "SIGSEGV", "misuse")]
    [InlineData("misuse", "call", "SIGSEGV", "misuse")]
    public async Task A_crash_fails_its_call_with_the_C_line_and_other_apps_go_on(
        string action,
        string argument,
        string cause,
        string function
    )
    {
        using var bystander = await Launch();
        for (var life = 0; life < 2; life++)
        {
            using var ui = await Launch();
            var lost = await Assert.ThrowsAsync<TargetLostException>(() => ui.CallAsync(action, argument));
            Assert.Matches($@"{cause}.*\nat {function} \(.*faults\.c:\d+\)", lost.Message);
            await Assert.ThrowsAsync<TargetLostException>(() => ui.CallAsync("count", 1));
        }

        await bystander.CallAsync("count", 1);
    }

    [Fact]
    public async Task A_crash_of_a_firmware_is_caught_too()
    {
        using var ui = await Launch("kernel");
        var lost = await Assert.ThrowsAsync<TargetLostException>(async () =>
        {
            await ui.CallAsync("play", "call_null");
            await ui.WaitAsync(TimeSpan.FromSeconds(1));
        });
        Assert.Matches(@"(?s)SIGSEGV.*at call_null \(.*in the task", lost.Message);
    }

    [Fact]
    public void The_faults_of_CSharp_stay_exceptions_even_in_a_callback_from_the_app()
    {
        Repo.NeedLvgl();
        var (nothing, zero) = (Environment.GetEnvironmentVariable("LVV_NO_SUCH"), _folder.Root.Count(char.IsControl));
        var thrown = new HashSet<Type?>();
        File.Copy(Repo.App("faults"), _folder["own.so"]);
        using var app = new NativeApp(_folder["own.so"], _ => Fault());
        Assert.True(app.TryStart(new(), isolated: false, []));
        var request = AgentLink.Line("action", new() { { "name", "assert" } });
        var lost = Assert.Throws<TargetLostException>(() => app.Call(request.Span));
        Assert.Equal(LossCause.Assert, lost.Loss.Cause);
        Assert.Equal([typeof(NullReferenceException), typeof(DivideByZeroException)], thrown);

        void Fault()
        {
            thrown.Add(Record.Exception(() => nothing!.Length)?.GetType());
            thrown.Add(Record.Exception(() => 1 / zero)?.GetType());
        }
    }

    private Task<Ui> Launch(string app = "faults") =>
        Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App(app) });
}
