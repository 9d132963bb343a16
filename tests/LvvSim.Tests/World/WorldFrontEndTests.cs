using System.Text;
using LvvSim.Support;
using static LvvSim.Assertions;

namespace LvvSim.Tests.World;

/// <summary>The devices from C# and over HTTP.</summary>
public sealed class WorldFrontEndTests : IDisposable
{
    private static readonly TimeSpan Joining = TimeSpan.FromSeconds(10);

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CSharp_plays_pins_and_buses(bool isolated)
    {
        using var ui = await Launch(isolated, world => world.I2c(0x34).SetAsync(1, [7, 8]));
        await ui.Pin(0).PulseAsync(TimeSpan.FromMilliseconds(30));
        await Expect(ui.Symbol("presses")).ToHaveValueAsync(1);
        Assert.Equal(1, await ui.Pin(0).GetAsync());
        await ui.Pin(34).SetVoltageAsync(1500);
        Assert.Equal(1500L, await ui.Symbol("read_battery").CallAsync());
        await ui.Symbol("dim").CallAsync(64);
        Assert.Equal(0.25, await ui.Pin(2).DutyAsync(), 0.01);

        var gauge = ui.I2c(0x34);
        Assert.Equal(8L, await ui.Symbol("read_gauge").CallAsync(2));
        Assert.Equal(7, await gauge.GetAsync(1));
        await gauge.AnswersAsync((written, count) => [(byte)(written[0] + count)]);
        Assert.Equal(10L, await ui.Symbol("read_gauge").CallAsync(9));
        Assert.Equal([9], (await gauge.ReceivedAsync())[^1]);
        await gauge.UnplugAsync();
        Assert.Equal(-1L, await ui.Symbol("read_gauge").CallAsync(1));
        await gauge.PlugAsync();
        await gauge.ClearAsync();
        Assert.Equal(2L, await ui.Symbol("read_gauge").CallAsync(1));
        Assert.Single(await gauge.ReceivedAsync());
        var wide = ui.I2c(0x48);
        await wide.SetWidthsAsync(registerBytes: 1, valueBytes: 2);
        await wide.SetAsync(0, 0x1234);
        Assert.Equal([0x12, 0x34], await wide.GetAsync(0, 2));

        await ui.Spi(5).AnswersAsync(sent => sent[0] == 0x9f ? [0, 0xef] : null);
        Assert.Equal(0xefL, await ui.Symbol("read_flash").CallAsync());
        await ui.Serial(1).AnswersAsync(sent => [.. "OK "u8, .. sent]);
        await ui.Symbol("ask_modem").CallAsync("AT\n");
        await Expect(ui.Get("news")).ToHaveTextAsync("OK AT");
        Assert.Equal("AT\n"u8.ToArray(), await ui.Serial(1).ReceivedAsync());
        Assert.Contains("i2c:0x34", await ui.DevicesAsync());
        await Assert.ThrowsAsync<ArgumentException>(() => ui.Pin(0).SetAsync(2));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CSharp_plays_the_network(bool isolated)
    {
        using var ui = await Launch(isolated, world => world.Wifi.AddAsync("home", "secret"));
        await ui.WaitAsync(Joining);
        await ui.Http.RouteAsync("*", SimulatedResponse.Json("[1]"));
        await ui.Http.RouteAsync("*/echo", request => new() { Status = 201, Text = request.Headers["Host"] });
        await ui.Http.FailAsync("*/gone", RouteFailure.Reset);
        Assert.Equal(-1L, await ui.Symbol("fetch").CallAsync("http://a.test/gone"));
        Assert.Equal(200L, await ui.Symbol("fetch").CallAsync("http://a.test/"));
        Assert.Equal(201L, await ui.Symbol("fetch").CallAsync("http://a.test/echo"));
        Assert.Equal("http://a.test/echo", (await ui.Http.RequestsAsync())[^1].Url);
        await ui.Symbol("start_server").CallAsync();
        var page = await ui.Http.RequestAsync(new("GET", "/news"));
        Assert.Equal((200, "a.test"), (page.Status, page.Text));

        await ui.Mqtt.StartAsync();
        await ui.Mqtt.PublishAsync("gadget/news", "kept", retain: true);
        await ui.Symbol("start_broker").CallAsync();
        await Expect(ui.Get("news")).ToHaveTextAsync("kept");
        await ui.Mqtt.PublishBytesAsync("gadget/news", "raw"u8.ToArray());
        await Expect(ui.Get("news")).ToHaveTextAsync("raw");
        await ui.Symbol("report").CallAsync("fine");
        await ui.WaitAsync(TimeSpan.FromSeconds(1));
        var message = Assert.Single(await ui.Mqtt.PublishedAsync());
        Assert.Equal(("gadget/report", "fine", 1, true), (message.Topic, message.Text, message.Qos, message.Retain));

        var printer = ui.Socket("printer.test", 9100);
        Assert.Equal(true, await ui.Symbol("greet_printer").CallAsync());
        await printer.SendAsync("ready\n");
        await Expect(ui.Get("news")).ToHaveTextAsync("ready");
        Assert.Equal("hello", Encoding.UTF8.GetString(await printer.ReceivedAsync()));
        await ui.Wifi.DropAsync();
        await ui.WaitAsync(Joining);
        Assert.Equal(false, await ui.Symbol("is_online").CallAsync());
        await ui.Wifi.RestoreAsync();
        await ui.WaitAsync(Joining);
        Assert.Equal(true, await ui.Symbol("is_online").CallAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CSharp_plays_storage_and_power(bool isolated)
    {
        using (var ui = await Launch(isolated, world => world.File("/littlefs/notes.txt").WriteAsync("a")))
        {
            var settings = ui.Nvs("gadget");
            await settings.SetAsync("greeting", "hello");
            await settings.SetAsync("gain", 0.5f);
            await settings.SetAsync("key", new byte[] { 0, 255 });
            await ui.Symbol("append").CallAsync("b");
            await ui.ExpectRestartAsync(() => ui.Symbol("reboot_now").CallAsync());
            await Expect(ui.Get("news")).ToHaveTextAsync("hello");
            await ui.ExpectSleepAsync(() => ui.Symbol("nap").CallAsync());
            var asleep = await Assert.ThrowsAsync<UiAssertionException>(() => ui.Http.RequestAsync(new("GET", "/")));
            Assert.Contains("deep sleep", asleep.Message, StringComparison.Ordinal);
            await ui.SaveStorageAsync(_folder["saved"]);
            await ui.Pin(0).SetAsync(0);
            await ui.Volume("/littlefs").FillAsync();
            await Assert.ThrowsAsync<UiAssertionException>(() => ui.ExpectRestartAsync(() => Task.CompletedTask));
            await Expect(ui.Get("news")).ToHaveTextAsync("hello");
        }

        using var next = await Launch(isolated, world => world.LoadStorageAsync(_folder["saved"]));
        await Expect(next.Get("news")).ToHaveTextAsync("hello");
        Assert.Equal("ab", await next.File("/littlefs/notes.txt").ReadTextAsync());
        Assert.Equal(0.5f, await next.Nvs("gadget").GetAsync<float>("gain"));
        Assert.Equal([0, 255], await next.Nvs("gadget").GetAsync<byte[]>("key"));
        Assert.False(await next.Nvs("gadget").ContainsAsync("other"));

        var notes = next.File("/littlefs/notes.txt");
        await notes.RemoveAsync();
        Assert.False(await notes.ExistsAsync());
        await next.Volume("/littlefs").RemoveAsync();
        Assert.Equal(false, await next.Symbol("append").CallAsync("c"));
        await next.Volume("/littlefs").InsertAsync();
        await next.AllowRestartAsync();
        await next.Symbol("reboot_now").CallAsync();
        Assert.Equal(true, await next.Symbol("append").CallAsync("c"));
    }

    [Fact]
    public void The_server_has_a_route_for_each_call()
    {
        using var server = new Server(_folder, "--app", Repo.App("world_gadget"));
        server.Post("pause");
        server.Post("world/set_register", "{'address': 52, 'register': 1, 'value': 77}");
        Assert.Equal(77, server.Post("symbol/call", "{'path': 'read_gauge', 'arguments': [1]}").RequiredInt("value"));
        server.Post("world/route", "{'pattern': '*', 'json': {'a': 1}, 'takes_ms': 5}");
        server.Post("symbol/call", "{'path': 'fetch', 'arguments': ['http://a.test/']}");
        Assert.Equal("http://a.test/", server.Post("world/http_requests").Items("result")[0].String("url"));
        server.Post("world/write_file", "{'path': '/littlefs/a', 'data': {'base64': 'AP8='}}");
        Assert.Equal(
            """{"base64":"AP8="}""",
            Json.Text(server.Post("world/read_file", "{'path': '/littlefs/a'}").Field("result"))
        );
        Assert.Contains("pin:0", server.Get("world/devices").GetProperty("result").Strings("used"));

        server.Post("world/allow_sleep");
        server.Post("symbol/call", "{'path': 'nap'}");
        Assert.Contains("deep sleep", server.Get("tree", 422).String("error"), StringComparison.Ordinal);
        server.Post("world/pulse_pin", "{'pin': 0, 'ms': 20}");
        server.Get("tree");

        server.Post("world/send", "{'device': 'pin:1', 'data': 'a'}", 400);
        server.Post("world/pulse_pin", "{'pin': 0, 'ms': 1e9}", 400);
        server.Post("world/save_storage", "{'path': '../outside'}", 403);
    }

    private Task<Ui> Launch(bool isolated, Func<IWorld, Task> world) =>
        Ui.LaunchAsync(
            new()
            {
                Folder = _folder.Root,
                App = Repo.App("world_gadget"),
                Isolated = isolated,
                World = world,
            }
        );
}
