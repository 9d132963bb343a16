using System.Drawing;
using System.Reflection;
using System.Text.RegularExpressions;
using LvvSim.Imaging;
using static LvvSim.Assertions;

namespace LvvSim.Tests.Library;

/// <summary>The rest of the C# API, each call with its effect.</summary>
public sealed class WholeApiTests : IDisposable
{
    private static readonly TimeSpan Briefly = TimeSpan.FromMilliseconds(10);

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_public_async_method_is_called_by_a_test()
    {
        var tests = string.Concat(
            Directory
                .GetFiles(Repo.At("tests", "LvvSim.Tests"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText)
        );
        var methods = typeof(Ui)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static))
            .Select(method => method.Name)
            .Where(name => name.EndsWith("Async", StringComparison.Ordinal))
            .Distinct();
        Assert.Equal("", string.Join(' ', methods.Where(name => !Regex.IsMatch(tests, $@"\.{name}[<(]"))));
    }

    [Fact]
    public async Task Widgets_take_every_gesture()
    {
        using var ui = await Gallery("gestures");
        await ui.Get("tap").DoubleClickAsync();
        await ui.Get("tap").LongPressAsync();
        await ui.Get("pad").SwipeAsync(Direction.Left);
        await Expect(ui.Get("events")).ToHaveTextAsync("tap double tap long tap left ");
        await ui.Get("token").DragByAsync(30, 50);
        await Expect(ui.Get("token")).ToHavePropertyAsync("y", 150);
        await ui.Get("token").DragToAsync(ui.Get("goal"));
        var goal = await BoxOf(ui.Get("goal"));
        Assert.True(goal.IntersectsWith(await BoxOf(ui.Get("token"))));
    }

    [Fact]
    public async Task A_pinch_spreads_two_fingers()
    {
        using var ui = await Gallery("gestures");
        Assert.SkipUnless((await ui.InfoAsync()).Capabilities.Contains("pinch"), "needs LV_USE_GESTURE_RECOGNITION");
        await ui.Get("pad").PinchAsync(3);
        await Expect(ui.Get("events")).ToHaveTextAsync(new Regex("spread"));
    }

    [Fact]
    public async Task The_finger_can_be_moved_by_hand()
    {
        using var ui = await Gallery("gestures");
        await ui.PressAsync(new(20, 20));
        await ui.MoveToAsync(new(21, 21));
        await Expect(ui.Get("tap")).ToHavePropertyAsync("pressed", true);
        await ui.ReleaseAsync();
        await Expect(ui.Get("tap")).NotToHavePropertyAsync("pressed", true);
        await ui.WaitAsync(TimeSpan.FromSeconds(1));
        await ui.CallAsync("forget");
        await ui.ClickAtAsync(new(20, 20));
        var pad = Middle(await BoxOf(ui.Get("pad")));
        await ui.SwipeAsync(pad, pad - new Size(0, 90));
        await Expect(ui.Get("events")).ToHaveTextAsync("tap up ");
        var token = Middle(await BoxOf(ui.Get("token")));
        await ui.DragAsync(token, token + new Size(30, 50));
        await Expect(ui.Get("token")).ToHavePropertyBetweenAsync("y", 149, 151);
    }

    [Fact]
    public async Task Text_is_typed_and_tapped()
    {
        using var ui = await Gallery("texts");
        var field = ui.Get("field");
        await field.TypeAsync("ab");
        await ui.TypeAsync("c");
        await ui.Get("keyboard").TapTextAsync("D");
        Assert.Equal("abcD", await field.ValueAsync<string>());
        await Expect(field).ToContainTextAsync("bc");
        await Expect(field).NotToContainTextAsync("x");
        await Expect(field).NotToHaveTextAsync(new Regex("^b"));
        await Expect(field).NotToHaveValueAsync("abc");
        await Fails(() => Expect(field).NotToHaveTextAsync("abcD", Briefly));
        await Fails(() => Expect(field).NotToHaveValueAsync("abcD", Briefly));
    }

    [Fact]
    public async Task The_encoder_moves_the_focus_and_edits()
    {
        using var ui = await Gallery("groups");
        await Expect(ui.Get("level")).NotToBeFocusedAsync();
        await ui.TurnEncoderAsync(1);
        await Expect(ui.Get("level")).ToBeFocusedAsync();
        await ui.PressEncoderAsync();
        await ui.TurnEncoderAsync(5);
        await Expect(ui.Get("level")).ToHaveValueAsync(5);
    }

    [Fact]
    public async Task Matches_and_states_are_read_and_asserted()
    {
        using var ui = await Gallery("obstacles");
        var twins = ui.Get("twin");
        Assert.Equal((2, 380), (await twins.CountAsync(), await (await twins.AllAsync())[1].PropertyAsync<int>("x")));
        Assert.Equal((true, false), (await twins.First.IsVisibleAsync(), await ui.Get("hidden").IsVisibleAsync()));
        await Expect(twins).ToHaveCountAsync(2);
        await Expect(twins.Last).ToBeVisibleAsync();
        await Expect(twins.Last).ToBeEnabledAsync();
        await Expect(twins.Last).NotToBeCheckedAsync();
        await Expect(ui.Get("hidden")).ToBeHiddenAsync();
        await Expect(ui.Get("disabled")).ToBeDisabledAsync();
        await Fails(() => Expect(ui.Get("disabled")).ToBeEnabledAsync(Briefly));
        await Fails(() => Expect(ui).ToPassAuditAsync(["out-of-reach"]));
        await Expect(ui).ToPassAuditAsync(["out-of-reach"], waive: ["out-of-reach"]);
    }

    [Fact]
    public async Task A_list_is_scrolled()
    {
        using var ui = await Launch("thermostat");
        await ui.Get("btn_schedule").ClickAsync();
        await ui.SettleAsync();
        var hours = ui.Get("hours");
        await hours.ScrollByAsync(0, 60);
        Assert.Equal(60, await hours.PropertyAsync<int>("scroll_y"));
        var last = hours.Get(type: "button").Last;
        Assert.Equal("23:00", await last.TextAsync());
        await Expect(last).ToBeHiddenAsync();
        await last.ScrollIntoViewAsync();
        await Expect(last).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Time_logs_and_leaks_are_seen()
    {
        using var ui = await Gallery("own_log");
        await Expect(ui).ToHaveLoggedAsync(new Regex("app's print"));
        Assert.Contains(await ui.LogsAsync(), line => line.Contains("printer", StringComparison.Ordinal));
        await Fails(() => Expect(ui).NotToHaveLoggedAsync(new Regex("print.r")));
        await ui.ClearLogsAsync();
        await Expect(ui).NotToHaveLoggedAsync("printer");

        var before = await ui.NowAsync();
        await ui.FastForwardAsync(TimeSpan.FromHours(1));
        Assert.InRange((await ui.NowAsync() - before).TotalSeconds, 3600, 3601);

        await ui.CallAsync("page", "memory");
        await ui.AssertNoLeakAsync(() => ui.Get("tight").ClickAsync(), repeat: 5);
        await Fails(() => ui.AssertNoLeakAsync(() => ui.Get("leaky").ClickAsync(), repeat: 5));
    }

    [Fact]
    public async Task The_project_the_tree_and_pictures_are_at_hand()
    {
        _folder.Write("lvvsim.project.json", """{"variables": {"LVVSIM_ROOM": "Den"}}""");
        using var ui = await Launch("thermostat");
        await ui.Subject("room_name").SetAsync(ui.Variable("LVVSIM_ROOM"));
        Assert.Equal("Den", (await ui.Get("title").PropertiesAsync())["text"]);
        Assert.Throws<KeyNotFoundException>(() => ui.Variable("LVVSIM_NOTHING"));
        Assert.Equal(["sensor"], (await ui.InfoAsync()).Actions);
        Assert.Equal(800L, (await ui.TreeAsync())["width"]);

        await Expect(ui).ToMatchTreeAsync("home", new TreeOptions { Geometry = true, Settle = false });
        await ui.Get("btn_up").ClickAsync();
        await Fails(() => Expect(ui).ToMatchTreeAsync("home", timeout: TimeSpan.FromSeconds(1)));
        await ui.ScreenshotAsync(_folder["all.png"]);
        await ui.Get("btn_up").ScreenshotAsync(_folder["part.png"]);
        Assert.Equal(
            (800, (await BoxOf(ui.Get("btn_up"))).Width),
            (Png.Load(_folder["all.png"]).Width, Png.Load(_folder["part.png"]).Width)
        );
    }

    private static Task<UiAssertionException> Fails(Func<Task> call) => Assert.ThrowsAsync<UiAssertionException>(call);

    private static Point Middle(Rectangle box) => box.Location + box.Size / 2;

    private static async Task<Rectangle> BoxOf(Locator locator)
    {
        var all = await locator.PropertiesAsync();
        return new(Number("x"), Number("y"), Number("width"), Number("height"));

        int Number(string key) => (int)(long)all[key]!;
    }

    private async Task<Ui> Gallery(string page)
    {
        var ui = await Launch("gallery");
        await ui.CallAsync("page", page);
        return ui;
    }

    private Task<Ui> Launch(string app)
    {
        Environment.SetEnvironmentVariable("CI", null);
        return Ui.LaunchAsync(new() { Folder = _folder.Root, App = Repo.App(app) });
    }
}
