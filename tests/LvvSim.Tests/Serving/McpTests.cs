using System.Text.Json;
using LvvSim.Imaging;
using LvvSim.Support;
using ModelContextProtocol;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace LvvSim.Tests.Serving;

/// <summary>`lvvsim mcp`, through the official SDK's client.</summary>
public sealed class McpTests : IAsyncDisposable
{
    private readonly Workspace _folder = new();
    private McpClient? _client;

    public async ValueTask DisposeAsync()
    {
        if (_client is not null)
            await _client.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task Its_tools_are_its_own_and_the_steps()
    {
        await Connect("--app", Repo.App("thermostat"));
        var tools = (await _client!.ListToolsAsync()).ToDictionary(tool => tool.Name);
        string[] wanted =
        [
            "snapshot",
            "screenshot",
            "click",
            "type",
            "swipe",
            "swipe_between",
            "key",
            "wait",
            "expect_visible",
            "logs",
            "audit",
            "restart",
            "reboot",
            "run_tests",
            "steps_as_test",
        ];
        Assert.Empty(wanted.Except(tools.Keys));
        Assert.All(tools.Values, tool =>
            Assert.Equal(("object", true), (tool.JsonSchema.String("type"), tool.Description.Length > 10))
        );
        Assert.Equal(["locator", "value"], tools["set_value"].JsonSchema.Strings("required").Order());
    }

    [Fact]
    public async Task It_reaches_the_firmwares_functions_and_variables()
    {
        await Connect("--app", Repo.App("reach"));
        Assert.Contains(
            "int measure(int channel)",
            await Call("symbols", "{'pattern':'measure'}"),
            StringComparison.Ordinal
        );
        await Call("tell_fake_for", "{'name':'read_sensor','arguments':[3],'value':30}");
        await Call("write_symbol", "{'path':'radio.c:state','value':5}");
        Assert.Equal("34", await Call("call_symbol", "{'path':'measure','arguments':[3]}"));
        Assert.Equal("1", await Call("interrupt", "{'path':'button_handler'}"));
        await Call("expect_symbol", "{'path':'order','equals':'iew'}");
        Assert.Contains("settings", await Refused("read_symbol", "{'path':'setings'}"), StringComparison.Ordinal);
        _folder.Write("tests/test_it.py", await Call("steps_as_test")).Run("reach").ExpectPassed(1);
    }

    [Fact]
    public async Task Each_locator_of_a_snapshot_finds_its_widget()
    {
        await Connect("--app", Repo.App("thermostat"));
        var lines = (await Call("snapshot"))
            .Split('\n')
            .Where(line => line.Contains(" locator=", StringComparison.Ordinal))
            .ToList();
        Assert.Contains(lines, line => line.Contains("label dial_value \"21 °C\"", StringComparison.Ordinal));
        foreach (var parts in lines.Select(line => line.Trim().Split(" locator=")))
        {
            var found = JsonElement.Parse(await Call("props", $"{{\"locator\":{parts[1]}}}"));
            Assert.Contains(
                $"({found.Int("x")},{found.Int("y")} {found.Int("width")}x{found.Int("height")})",
                parts[0],
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task Actions_answer_with_the_new_screen_and_become_a_test_that_passes()
    {
        await Connect("--app", Repo.App("thermostat"));
        Assert.Contains("\"22 °C\"", await Call("click", "{'locator':'btn_up'}"), StringComparison.Ordinal);
        await Call("click", "{'locator':'type=button,name=btn_settings'}");
        Assert.Contains(
            "value=24",
            await Call("set_value", "{'locator':{'type':'slider','name':'target'},'value':24}"),
            StringComparison.Ordinal
        );
        await Call("expect_property", "{'locator':'target_value','name':'text','equals':'24 °C'}");
        await Call("expect_visible", "{'locator':{'within':{'name':{'pattern':'^target_v'}},'relation':'parent'}}");
        await Call("expect_screenshot", "{'name':'warm'}");

        var code = await Call("steps_as_test", "{'name':'warmer'}");
        Assert.Contains("expect(ui.get(\"target_value\")).to_have_text(\"24 °C\")", code, StringComparison.Ordinal);
        _folder.Write("tests/test_warmer.py", code);
        Assert.StartsWith("1 passed, 0 failed", await Call("run_tests"), StringComparison.Ordinal);
        _folder.Write("tests/test_warmer.py", code.Replace("24 °C", "25 °C", StringComparison.Ordinal));
        Assert.Contains("actual:   \"24 °C\"", await Refused("run_tests"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_refusal_is_a_tool_error_with_the_usual_explanation()
    {
        await Connect("--app", Repo.App("thermostat"));
        Assert.Contains(
            "nearest names: btn_up",
            await Refused("click", "{'locator':'btn_upp'}"),
            StringComparison.Ordinal
        );
        Assert.Equal("locator is required", await Refused("click"));
        Assert.StartsWith(
            "unknown key \"txet\"",
            await Refused("click", "{'locator':{'txet':'OK'}}"),
            StringComparison.Ordinal
        );
        await Assert.ThrowsAsync<McpProtocolException>(() => Call("dance"));
        Assert.DoesNotContain("click", await Call("steps_as_test"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_shows_pictures_and_logs()
    {
        await Connect("--app", Repo.App("thermostat"));
        var picture = Assert.IsType<ImageContentBlock>((await _client!.CallToolAsync("screenshot")).Content.Single());
        Assert.Equal(800, Png.Decode(picture.DecodedData.ToArray()).Width);
        await Call("action", "{'name':'sensor','argument':'3'}");
        Assert.Contains("frost risk", await Call("logs"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task After_a_crash_it_says_why_and_starts_again()
    {
        await Connect("--app", Repo.App("faults"));
        Assert.Contains("SIGSEGV", await Refused("action", "{'name':'segfault'}"), StringComparison.Ordinal);
        Assert.Contains("SIGSEGV", await Refused("snapshot"), StringComparison.Ordinal);
        _folder.Write("tests/test_crash.py", await Call("steps_as_test")).Run("faults").Expect(1, "SIGSEGV");
        Assert.Contains("800x480", await Call("restart"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_restart_builds_what_was_edited_and_the_audit_sees_it()
    {
        Repo.NeedLvgl();
        _folder.Exec("cp", "-R", Repo.At("samples", "greenhouse") + "/.", ".").Expect(0);
        await Connect();
        Assert.Contains("Heat below", await Call("snapshot"), StringComparison.Ordinal);
        var source = _folder.Read("main/screen.c");
        _folder.Write("main/screen.c", source + "oops");
        Assert.EndsWith("restart runs the new code.", await Call("snapshot"), StringComparison.Ordinal);
        Assert.Contains("main/screen.c:", await Refused("restart"), StringComparison.Ordinal);
        _folder.Write("main/screen.c", source.Replace("Heat below", "Тепло below", StringComparison.Ordinal));
        Assert.Contains("Тепло below", await Call("restart"), StringComparison.Ordinal);
        Assert.Contains("missing-glyph", await Call("audit"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_app_boots_in_the_world_of_the_projects_conftest()
    {
        _folder.Write("tests/conftest.py", Running.BeforeBootTests.Conftest);
        await Connect("--app", Repo.App("battery"), "--python-exe", Repo.Python);
        Assert.Contains("80%", await Call("snapshot"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_devices_are_tools()
    {
        await Connect("--app", Repo.App("world_gadget"));
        await Call("send", "{'device': 'serial:1', 'data': 'hello\\n'}");
        Assert.Contains("hello", await Call("wait", "{'ms': 100}"), StringComparison.Ordinal);
        Assert.Contains("i2c:0x34", await Call("devices"), StringComparison.Ordinal);
        await Call("allow_sleep");
        await Call("call_symbol", "{'path': 'nap'}");
        Assert.Contains("deep sleep", await Call("wait", "{'ms': 100}"), StringComparison.Ordinal);
        Assert.Contains("none", await Call("pulse_pin", "{'pin': 0, 'ms': 50}"), StringComparison.Ordinal);
        Assert.Contains("ui.serial(1).send(\"hello\\n\")", await Call("steps_as_test"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Focus_is_a_tool()
    {
        await Connect("--app", Repo.App("knob"));
        Assert.Matches("last.*focused", await Call("focus", "{'locator': 'last'}"));
    }

    private async Task Connect(params string[] flags)
    {
        var transport = new StdioClientTransport(
            new()
            {
                Command = Repo.Launcher,
                Arguments = ["mcp", .. flags],
                WorkingDirectory = _folder.Root,
                EnvironmentVariables = new Dictionary<string, string?> { ["CI"] = "" },
                ShutdownTimeout = TimeSpan.FromSeconds(1),
            }
        );
        _client = await McpClient.CreateAsync(transport, new() { InitializationTimeout = Child.Patience });
    }

    private Task<string> Refused(string tool, string arguments = "{}") => Call(tool, arguments, isError: true);

    /// <param name="arguments">JSON, with ' for ".</param>
    private async Task<string> Call(string tool, string arguments = "{}", bool isError = false)
    {
        var given = JsonElement.Parse(arguments.Replace('\'', '"')).EnumerateObject();
        var result = await _client!.CallToolAsync(
            tool,
            given.ToDictionary(field => field.Name, field => (object?)field.Value)
        );
        var text = string.Join('\n', result.Content.Select(block => Assert.IsType<TextContentBlock>(block).Text));
        Assert.True(result.IsError == isError, text);
        return text;
    }
}
