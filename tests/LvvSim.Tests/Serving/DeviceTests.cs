using System.IO.Compression;
using LvvSim.Support;

namespace LvvSim.Tests.Serving;

public sealed class DeviceTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Several_targets_live_side_by_side()
    {
        using var board = Board.Tcp("thermostat");
        _folder.Write(
            "lvvsim.toml",
            $"[targets.sim]\napp = '{Repo.App("thermostat")}'\n[targets.board]\nport = {board.Settings.Port}"
        );
        using var server = new Server(_folder);
        Assert.Equal(
            ["sim running", "board stopped"],
            server.Get("targets").Items("targets").Select(target => $"{target.String("id")} {target.String("state")}")
        );
        server.Post("targets/board/boot");
        server.Post("targets/board/click", "{'name':'btn_up'}");
        Assert.Equal("22 °C", server.Get("targets/board/widget/dial_value").String("text"));
        Assert.Equal("21 °C", server.Text("dial_value"));
        server.Post("targets/board/pause", null, 501);
        server.Get("targets/other/tree", 404);
    }

    [Fact]
    public async Task A_subscriber_hears_of_a_shutdown()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));

        using var viewer = await server.Watch();
        await viewer.Tell("{'type':'subscribe'}");
        await viewer.Until("'state':'running'");
        server.Post("shutdown");
        await viewer.Until("'state':'stopped'");
    }

    [Fact]
    public void The_clock_runs_until_it_is_paused()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        Child.Await(() => Uptime() > 200, "time to pass");
        Assert.Equal("paused", server.Post("pause").String("state"));
        var paused = Uptime();
        server.Post("step", "{'ms':70}");
        server.Post("fast-forward", "{'ms':3600000}");
        Assert.InRange(Uptime() - paused, 3_600_070, 3_600_072);
        server.Post("resume");
        Child.Await(() => Uptime() > paused + 3_600_200, "time to go on");

        int Uptime() => server.Get("metrics").RequiredInt("uptime_ms");
    }

    [Fact]
    public void A_touch_sequence_is_checked_whole_before_it_starts()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        var up = server.Get("find?name=btn_up");
        var at = $"'x':{up.Int("x") + 9},'y':{up.Int("y") + up.Int("height") / 2}";
        server.Post(
            "touch-sequence",
            $"{{'events':[{{'phase':'began',{at},'delay_ms':50}},{{'phase':'ended',{at}}}]}}"
        );
        server.Post("touch-sequence", $"{{'events':[{{'phase':'began',{at}}},{{'phase':'sideways',{at}}}]}}", 400);
        Assert.Equal(22, server.Get("subjects").Int("target"));
    }

    [Fact]
    public void The_most_stable_selector_comes_first()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        var best = server.Get("selectors?name=btn_settings").Items("selectors")[0];
        Assert.Equal(
            ("ui.get(\"btn_settings\")", "Ui.Get(\"btn_settings\")", "btn_settings"),
            (best.String("python"), best.String("csharp"), best.String("raw"))
        );
    }

    [Fact]
    public void The_encoder_and_key_sequences_edit_a_slider()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        server.Post("click", "{'name':'btn_up'}");
        server.Post("click", "{'name':'btn_settings'}");
        server.Post("step", "{'ms':1000}");
        server.Post("encoder", "{'press_ms':40}");
        server.Post("encoder", "{'steps':2}");
        server.Post("key-sequence", "{'keys':['RIGHT','RIGHT','LEFT']}");
        Assert.Equal("25 °C", server.Text("target_value"));
    }

    [Fact]
    public void Hooks_are_listed_and_change_the_frames()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        Assert.Equal(["sensor"], server.Get("actions").Strings("actions"));
        server.Post("subject", "{'name':'room_name','value':'Den'}");
        server.Post("action", "{'name':'sensor','argument':3}");
        var frames = server.Get("frames").Items("frames");
        Assert.InRange(frames.Count, 2, 30);
        Assert.Equal("PNG"u8.ToArray(), server.Raw("GET", $"frames/{frames[^1].Int("id")}")[1..4]);
    }

    [Fact]
    public void The_display_can_be_turned_and_darkened()
    {
        using var server = new Server(_folder, "--app", Repo.App("sound"));
        var light = server.Raw("GET", "screenshot");
        server.Post("theme", "{'theme':'dark'}");
        server.Post("step", "{'ms':500}");
        Assert.NotEqual(light, server.Raw("GET", "screenshot"));
        server.Post("rotate");
        Assert.Equal(480, server.Get("screen-info").Int("width"));
    }

    [Fact]
    public void An_edited_widget_is_clicked_and_its_events_are_listed()
    {
        using var server = new Server(_folder, "--app", Repo.App("sound"));
        server.Post("set-property", "{'name':'label[More]','property':'text','value':'Next'}");
        server.Post("set-property", "{'name':'label[Next]','property':'user_data','value':1}", 400);
        server.Post("click", "{'name':'button[Next]'}");
        Assert.Contains(
            "CLICKED",
            Json.Text(server.Get("interactions").Items("interactions")[^1]),
            StringComparison.Ordinal
        );
        Assert.Equal("Drag to set the volume", server.Text("hint"));
    }

    [Fact]
    public void After_a_crash_the_server_says_why_and_reports_how_to_repeat_it()
    {
        using var server = new Server(_folder, "--app", Repo.App("faults"));
        server.Post("action", "{'name':'segfault'}", 503);
        Assert.Contains("SIGSEGV", server.Get("state").String("error"), StringComparison.Ordinal);
        new ZipArchive(new MemoryStream(server.Raw("GET", "bug-report"))).ExtractToDirectory(_folder["report"]);
        _folder.Run("faults", "report").Expect(1, "SIGSEGV");
        Assert.Equal("running", server.Post("restart").String("state"));
        server.Get("tree");
    }

    [Theory]
    [InlineData("get_logs", """{"logs":[1,2]}""")]
    [InlineData("get_tree", """{"tree":{"id":1,"x":"left"}}""")]
    [InlineData("get_tree", """{"error":{"deep":true}}""")]
    public void A_malformed_reply_loses_the_board_and_not_the_server(string command, string reply)
    {
        var isDamaged = false;
        using var board = new ScriptedBoard(asked =>
            Volatile.Read(ref isDamaged) && asked == command ? reply + "\n" : null
        );
        using var server = new Server(_folder, "--port", $"{board.Port}");
        Volatile.Write(ref isDamaged, true);
        // The server reads the log by itself.
        if (command == "get_tree")
            server.Get("tree", 503);
        Child.Await(() => server.Get("state").String("state") == "crashed", "the board to be lost");
        Assert.Contains("malformed", server.Get("state").String("error"), StringComparison.Ordinal);
        Volatile.Write(ref isDamaged, false);
        Assert.Equal("running", server.Post("boot").String("state"));
    }

    [Fact]
    public async Task A_second_run_on_a_busy_target_is_refused()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        var first = Child.InThread(() =>
            server.Send("POST", "test/run", new { code = "import os\nwhile not os.path.exists('go'): pass" })
        );
        Child.Await(() => server.Get("state").String("state") == "testing", "the run");
        server.Send("POST", "test/run", new { code = "print(1)" }, 409);
        _folder.Write("go", "");
        Assert.True((await first).Bool("success"));
    }

    [Fact]
    [Slow]
    public async Task Twenty_viewers_and_ten_thousand_calls_leave_memory_flat()
    {
        using var server = new Server(_folder, "--app", Repo.App("thermostat"));
        // The history of 30 frames takes 46 MB, and would otherwise still be filling while memory is watched.
        for (var room = 0; room < 60; room++)
            server.Post("subject", $"{{'name':'room_name','value':'Room {room}'}}");
        Assert.Equal(30, server.Get("frames").Items("frames").Count);
        var viewers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => server.Watch()));
        foreach (var viewer in viewers)
            await viewer.Tell("{'type':'start_stream','fps':10}");
        var (done, sizes) = (false, new List<long>());
        // The first never reads, and must hold nobody up.
        var watching = viewers[1..]
            .Select(viewer =>
                Task.Run(async () =>
                {
                    var frames = 0;
                    for (; !Volatile.Read(ref done); frames++)
                        await viewer.Next();
                    return frames;
                })
            )
            .ToList();
        for (var quarter = 0; quarter < 4; quarter++)
        {
            await Task.WhenAll(
                Enumerable
                    .Range(0, 4)
                    .Select(seed => Child.InThread(() => Enumerable.Range(seed, 625).Select(Call).ToList().Count))
            );
            server.Program.Process.Refresh();
            sizes.Add(server.Program.Process.WorkingSet64 >> 20);
        }

        Volatile.Write(ref done, true);
        Assert.All(await Task.WhenAll(watching), frames => Assert.True(frames > 4));
        Array.ForEach(viewers, viewer => viewer.Dispose());
        TestContext.Current.TestOutputHelper!.WriteLine($"MB after each 2,500 calls: {string.Join(", ", sizes)}");
        Assert.True(sizes[3] < sizes[1] + 40, string.Join(", ", sizes));

        int Call(int turn) =>
            (turn % 50) switch
            {
                0 => server.Raw("GET", "screenshot").Length,
                1 or 26 => server.Raw("POST", "click", new { name = turn % 2 == 0 ? "btn_up" : "btn_down" }).Length,
                _ => server
                    .Raw(
                        "GET",
                        ((string[])["tree", "health", "find?name=dial", "widget/title", "logs", "metrics"])[turn % 6]
                    )
                    .Length,
            };
    }
}
