using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using LvvSim.Configuration;
using LvvSim.Imaging;

namespace LvvSim.Tests.Boards;

public class LvvProtocolTests
{
    [Fact]
    public void Our_agent_answers_every_command_of_lvv()
    {
        using var board = Board.Tcp("thermostat", "--color-format", "RGB565");
        using var host = new PlainClient(board.Settings.Port);
        Assert.NotEmpty(host.Ask("""{"cmd":"ping"}""").GetProperty("version").GetString()!);
        Assert.Equal(
            "title",
            host.Ask("""{"cmd":"get_tree"}""")
                .GetProperty("tree")
                .GetProperty("children")[0]
                .GetProperty("name")
                .GetString()
        );
        Assert.Equal(
            "label",
            host.Ask("""{ "name": "label[Settings]", "cmd": "find" }""")
                .GetProperty("widget")
                .GetProperty("type")
                .GetString()
        );
        Assert.True(host.Ask("""{"cmd":"click","name":"btn_down"}""").GetProperty("received").GetBoolean());
        Assert.False(host.Ask("""{"cmd":"click","name":"working"}""").GetProperty("received").GetBoolean());
        Assert.Equal(20, host.Ask("""{"cmd":"get_props","name":"dial"}""").GetProperty("value").GetInt32());
        Assert.True(host.Ask("""{"cmd":"sync"}""").GetProperty("done").GetBoolean());

        // Sent without waiting, they are answered in order.
        string[] inputs =
        [
            "click_at",
            "press",
            "move_to",
            "release",
            "swipe",
            "type",
            "key",
            "clear_logs",
            "set_log_capture",
        ];
        foreach (var input in inputs)
            host.Send(
                $$"""{"cmd":"{{input}}","x":5,"y":5,"x_end":9,"y_end":9,"duration":20,"text":"a","key":"Up","enable":1}"""
            );
        Assert.All(inputs, _ => Assert.True(host.Receive().GetProperty("success").GetBoolean()));
        Assert.Equal(0, host.Ask("""{"cmd":"get_logs"}""").GetProperty("logs").GetArrayLength());
        Assert.True(host.Ask("""{"cmd":"get_metrics"}""").GetProperty("uptime_ms").GetInt32() > 0);
        Assert.Equal("RGB565", host.Ask("""{"cmd":"get_screen_info"}""").GetProperty("color_format").GetString());

        foreach (
            var bad in (string[])
                [
                    "{",
                    """{"cmd":"dance"}""",
                    """{"cmd":"click_at","x":1}""",
                    """{"cmd":"find","name":"no"}""",
                    new('x', 5000),
                ]
        )
        {
            Assert.NotEmpty(host.Ask(bad).GetProperty("error").GetString()!);
        }

        var header = host.Ask("""{"cmd":"screenshot"}""");
        var pixels = new byte[header.GetProperty("data_size").GetInt32()];
        host.Stream.ReadExactly(pixels);
        Assert.Equal(
            0xff101418,
            Frame
                .Decode(
                    pixels,
                    800,
                    480,
                    header.GetProperty("stride").GetInt32(),
                    (ColorFormat)header.GetProperty("format").GetInt32()
                )
                .Pixels[0]
        );
        Assert.True(host.Ask("""{"cmd":"ping"}""").TryGetProperty("version", out _));
    }

    [Fact]
    public void A_host_that_stops_reading_does_not_hold_the_board_for_good()
    {
        using var board = Board.Tcp("thermostat");
        using var greedy = new PlainClient(board.Settings.Port);
        for (var i = 0; i < 6; i++)
            greedy.Send("""{"cmd":"screenshot"}""");
        using var target = board.Connect(settings => settings with { BootTimeout = TimeSpan.FromSeconds(60) });
        Assert.Equal("Idle", target.Widget("status").Text);
    }

    [Fact]
    public void Our_host_drives_an_agent_that_speaks_only_lvv_and_skips_what_it_lacks()
    {
        using var board = Board.Tcp("thermostat");
        // With its mark of checked frames taken out, our agent passes for LVV's.
        using var proxy = new FaultProxy(
            board.Settings.Port,
            bytes => bytes,
            bytes => bytes.AsSpan().StartsWith("{\"version\""u8) ? "{\"version\":\"0.1.0\"}\n"u8.ToArray() : bytes
        );
        using var folder = new Workspace().Write(
            "tests/test_it.py",
            """
            import lvv
            def test_works(ui):
                ui.get('btn_down').click()
                lvv.expect(ui.get('dial_value')).to_have_text('20 °C')
                lvv.expect(ui).to_match_screenshot('home')
                ui.get('history').swipe('left')
                lvv.wait_for('hours', 2000)
            def test_state(ui):
                lvv.expect(ui.get('btn_back')).to_be_enabled()
            def test_action(ui):
                ui.call('sensor', 1)
            """
        );
        folder
            .Lvvsim("run", "--port", $"{proxy.Port}")
            .Expect(
                0,
                "This is LVV's agent",
                "Tests share state",
                "does not report the property disabled",
                "1 passed, 0 failed, 2 skipped"
            );
    }

    [Theory]
    [InlineData("""{"format":7,"width":2,"height":1,"stride":4,"data_size":4}""", null)]
    [InlineData("""{"format":18,"width":2,"height":1,"stride":4,"data_size":2000000000}""", "cannot be right")]
    [InlineData("""{"format":18,"width":60000,"height":60000,"stride":4,"data_size":4}""", "outside the limit")]
    [InlineData("""{"format":18,"width":2,"height":2,"stride":4,"data_size":4}""", "do not hold")]
    public void Sizes_that_a_board_announces_are_checked_first(string header, string? problem)
    {
        using var board = new ScriptedBoard(command => command == "screenshot" ? header + "\n\0\u00f8\u001f\0" : null);
        using var target = new Settings { Port = board.Port }
            .Source.Create()
            .Started();
        if (problem is null)
            Assert.Equal([0xffff0000, 0xff0000ff], target.Display.Capture().Pixels);
        else
            Assert.Contains(
                problem,
                Assert.ThrowsAny<LvvSimException>(() => target.Display.Capture()).Message,
                StringComparison.Ordinal
            );
    }
}
