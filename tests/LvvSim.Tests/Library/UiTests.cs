using System.Diagnostics;
using System.Text.RegularExpressions;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Library;

public sealed class UiTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Locators_and_assertions_drive_the_sample(bool isolated)
    {
        using var ui = await Launch("thermostat", new() { Isolated = isolated });
        await ui.Get("btn_settings").ClickAsync();
        await ui.Get(type: "slider", name: "target").SetValueAsync(24);
        await ui.Get("mode").SelectOptionAsync("Cool");
        await ui.Get("eco").CheckAsync();
        await Expect(ui.Get("target_value")).ToHaveTextAsync(new Regex("^24"));
        await Expect(ui.Get("eco")).ToBeCheckedAsync();
        Assert.Equal(
            (24, 24),
            (await ui.Get("target").PropertyAsync<int>("value"), await ui.Subject("target").GetAsync<int>())
        );
        await Assert.ThrowsAsync<LvvSimException>(() => ui.Get("target_value").PropertyAsync<int>("text"));
        await Expect(ui.Get("eco")).ToMatchScreenshotAsync("eco");
        await ui.Get("eco").UncheckAsync();
        await Assert.ThrowsAsync<UiAssertionException>(() => Expect(ui.Get("eco")).ToMatchScreenshotAsync("eco"));
        await ui.Get("room_name").FillAsync("Café");
        await ui.KeyAsync("enter");
        await Expect(ui.Subject("room_name")).ToHaveValueAsync("Café");
    }

    [Fact]
    public async Task A_failure_is_thrown_even_if_nobody_awaits_it()
    {
        using var ui = await Launch("thermostat");
        var error = Record.Exception(() =>
        {
            _ = Expect(ui.Get("title")).ToHaveTextAsync("Cellar", TimeSpan.FromMilliseconds(50));
        });
        Assert.Equal(
            "title has the wrong text\nexpected: \"Cellar\"\nactual:   \"Living room\" (waited 50 ms)",
            Assert.IsType<UiAssertionException>(error).Message
        );
    }

    [Fact]
    public async Task Cancellation_ends_a_hung_call_in_a_worker()
    {
        using var cancellation = new CancellationTokenSource();
        using var ui = await Launch("faults", new() { Isolated = true, Cancellation = cancellation.Token });
        var hung = Child.InThread(() => Record.Exception(() => ui.CallAsync("spin").Wait()));
        cancellation.CancelAfter(300);
        Assert.IsType<OperationCanceledException>(await hung);
    }

    [Fact]
    public async Task Apps_in_one_process_share_nothing()
    {
        using Ui first = await Launch("thermostat"),
            second = await Launch("thermostat");
        await first.Get("btn_up").ClickAsync();
        Assert.Equal(
            ("22 °C", "21 °C"),
            (await first.Get("dial_value").TextAsync(), await second.Get("dial_value").TextAsync())
        );
    }

    [Fact]
    public async Task A_board_serves_one_test_at_a_time()
    {
        using var board = Board.Tcp("thermostat");
        _folder.Write("lvvsim.toml", $"[targets.board]\nport = {board.Settings.Port}");
        var options = new UiOptions { Folder = _folder.Root, Target = "board" };
        var first = await Ui.LaunchAsync(options);
        var waiting = Ui.LaunchAsync(options);
        await first.Get("btn_up").ClickAsync();
        Assert.False(waiting.IsCompleted);
        first.Dispose();
        using var second = await waiting;
        Assert.Equal("21 °C", await second.Get("dial_value").TextAsync());
    }

    private Task<Ui> Launch(string app, UiOptions? options = null)
    {
        Environment.SetEnvironmentVariable("CI", null);
        return Ui.LaunchAsync((options ?? new()) with { Folder = _folder.Root, App = Repo.App(app) });
    }
}

[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;

[Collection(typeof(Alone))]
public sealed class LoadTests
{
    [Theory]
    [InlineData("thermostat")]
    [InlineData("cpp_app")]
    public async Task A_thousand_loads_leak_nothing(string app)
    {
        var sizes = new List<(long Megabytes, int Handles)>();
        for (var load = 0; load <= 1000; load++)
        {
            (await Ui.LaunchAsync(new() { App = Repo.App(app) })).Dispose();
            if (load is not (100 or 1000))
                continue;
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            using var self = Process.GetCurrentProcess();
            sizes.Add((self.WorkingSet64 >> 20, self.HandleCount));
        }

        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(" then ", sizes));
        Assert.DoesNotContain($"lib{app}.so", File.ReadAllText("/proc/self/maps"), StringComparison.Ordinal);
        Assert.True(
            sizes[1].Megabytes < sizes[0].Megabytes + 16 && sizes[1].Handles < sizes[0].Handles + 10,
            string.Join(" then ", sizes)
        );
    }
}
