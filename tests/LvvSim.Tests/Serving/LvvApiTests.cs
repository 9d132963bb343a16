using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Tests.Serving;

public sealed class LvvApiTests : IDisposable
{
    private readonly Workspace _folder = new();
    private readonly Server _server;

    public LvvApiTests() => _server = new(_folder, "--app", Repo.App("thermostat"));

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_target_is_described_in_LVVs_shapes()
    {
        Assert.Equal(
            ("ok", true, false, 0),
            _server.Get("health") is var health
                ? (health.String("status"), health.Bool("connected"), health.Bool("streaming"), health.Int("clients"))
                : default
        );
        Assert.Matches(@"^\d+\.\d+", _server.Get("ping").String("version"));
        Assert.Equal(
            (800, 480, "XRGB8888"),
            _server.Get("screen-info") is var screen
                ? (screen.Int("width"), screen.Int("height"), screen.String("color_format"))
                : default
        );
        Assert.All(["poll_rate", "uptime_ms"], key => Assert.NotNull(_server.Get("metrics").Number(key)));
    }

    [Fact]
    public void Widgets_are_listed_in_LVVs_shapes()
    {
        Assert.All(
            [
                "id",
                "name",
                "type",
                "x",
                "y",
                "width",
                "height",
                "visible",
                "clickable",
                "auto_path",
                "text",
                "children",
            ],
            key => Assert.NotNull(_server.Get("tree").Field(key))
        );
        Assert.Contains(_server.Get("widgets").EnumerateArray(), widget => widget.String("name") == "btn_up");
        Assert.Equal("Living room", _server.Text("title"));
        _server.Get("widget/nothing", 404);
    }

    [Fact]
    public void Widgets_are_found_by_name_point_and_selector()
    {
        Assert.Equal("btn_up", _server.Get("find?name=btn_up").String("selector"));
        Assert.False(_server.Get("find?name=nothing").Bool("found"));
        Assert.Equal("title", _server.Post("find-at", $"{{{Middle("title")}}}").String("selector"));
        Assert.Equal("title", _server.Post("find-by", "{'selector':'type=label,text=Living room'}").String("name"));
        var buttons = _server.Post("find-by", "{'selector':'type=button,visible=true','all':true}");
        Assert.True(buttons.Int("count") > 2 && buttons.Int("count") == buttons.Items("widgets").Count);
    }

    [Fact]
    public void Clicks_and_presses_reach_the_app()
    {
        var up = Middle("btn_up");
        Assert.True(_server.Post("click", "{'name':'btn_up'}").Bool("received"));
        Assert.True(_server.Post("click", $"{{{up}}}").Bool("success"));
        _server.Post("pause");
        _server.Post("press", $"{{{up}}}");
        _server.Post("move", $"{{{up}}}");
        _server.Post("release");
        _server.Post("sync");
        Assert.Equal("24 °C", _server.Text("dial_value"));
        _server.Post("long-press", $"{{{up}}}");
        Assert.Equal("30 °C", _server.Text("dial_value"));
    }

    [Fact]
    public void Drags_and_swipes_move_a_slider()
    {
        _server.Post("click", "{'name':'btn_settings'}");
        _server.Post("step", "{'ms':1000}");
        var slider = _server.Get("find?name=target");
        var (left, right, y) = (
            slider.Int("x"),
            slider.Int("x") + slider.Int("width") - 1,
            slider.Int("y") + slider.Int("height") / 2
        );
        _server.Post("swipe", $"{{'x':{(left + right) / 2},'y':{y},'x_end':{right + 20},'y_end':{y}}}");
        _server.Post("drag", $"{{'x':{right},'y':{y},'x_end':{left},'y_end':{y}}}");
        Assert.Equal("10 °C", _server.Text("target_value"));
        _server.Post("swipe", $"{{'x':{left},'y':{y},'x_end':{right + 20},'y_end':{y}}}");
        Assert.Equal("30 °C", _server.Text("target_value"));
    }

    [Fact]
    public void Text_and_keys_reach_the_focused_widget()
    {
        _server.Post("click", "{'name':'btn_settings'}");
        _server.Post("click", "{'name':'room_name'}");
        _server.Post("type", "{'text':'dens'}");
        _server.Post("key", "{'key':'Backspace'}");
        Assert.EndsWith("den", _server.Text("room_name"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_covered_click_is_not_received()
    {
        _server.Post("click", "{'name':'btn_settings'}");
        _server.Post("click", "{'name':'btn_reset'}");
        var reply = _server.Post("click", "{'name':'btn_back'}");
        Assert.True(reply.Bool("success"));
        Assert.False(reply.Bool("received"));
        Assert.Contains("covered", reply.String("error"), StringComparison.Ordinal);
        _server.Post("click", "{'name':'nothing'}", 404);
    }

    [Fact]
    public void The_screen_is_compared_with_a_reference()
    {
        Assert.True(_server.Post("visual/compare", "{'reference':'ref_images/home.png'}").Bool("first_run"));
        File.WriteAllBytes(_folder["now.png"], _server.Raw("GET", "screenshot"));
        Shorthand.AssertSame(Png.Load(_folder["ref_images/home.png"]), Png.Load(_folder["now.png"]));
        Assert.True(_server.Post("visual/compare", "{'reference':'home.png'}").Bool("identical"));

        _server.Post("subject", "{'name':'room_name','value':'A room with a much longer name'}");
        var changed = _server.Post("visual/compare", "{'reference':'home.png'}");
        Assert.Equal(
            (false, false, 384_000),
            (changed.Bool("passed"), changed.Bool("identical"), changed.Int("total_pixels"))
        );
        Assert.Equal(changed.Number("diff_percentage")!.Value, changed.RequiredInt("diff_pixels") / 3840.0, 6);
        Assert.True(_server.Post("visual/compare", "{'reference':'home.png','threshold':50}").Bool("passed"));
        Assert.True(_server.Post("visual/compare", "{'reference':'home.png','color_threshold':255}").Bool("passed"));
        Assert.True(
            _server
                .Post(
                    "visual/compare",
                    "{'reference':'home.png','ignore_regions':[{'x':0,'y':0,'width':800,'height':100}]}"
                )
                .Bool("passed")
        );
    }

    [Fact]
    public void Logs_are_captured_filtered_and_cleared()
    {
        _server.Post("logs/capture", "{'enable':true}");
        _server.Post("action", "{'name':'sensor','argument':3}");
        Assert.Contains(_server.Get("logs?text=FROST").Strings("logs"), line =>
            line.Contains("frost risk", StringComparison.Ordinal)
        );
        Assert.Empty(_server.Get("logs?level=error").Strings("logs"));
        _server.Post("logs/clear");
        _server.Post("logs/capture", "{'enable':false}");
        _server.Post("action", "{'name':'sensor','argument':2}");
        Assert.Empty(_server.Get("logs").Strings("logs"));
    }

    [Fact]
    public void Code_runs_on_the_app_as_it_is()
    {
        var inline = _server.Send("POST", "test/run", new { code = "import lvv\nlvv.click('btn_up')\nprint('OK')" });
        Assert.Equal((true, "OK\n"), (inline.Bool("success"), inline.String("output")));
        Assert.Equal("22 °C", _server.Text("dial_value"));
        Assert.False(
            _server.Send("POST", "test/run", new { code = "import lvv\nlvv.assert_visible('nothing')" }).Bool("success")
        );
        Assert.False(
            _server.Send("POST", "test/run", new { code = "def test_a(ui):\n    assert False" }).Bool("success")
        );
    }

    [Fact]
    public void Files_are_run_and_counted()
    {
        _folder
            .Write("tests/test_a.py", "import lvv\nlvv.assert_visible('title')")
            .Write("tests/test_b.py", "raise ValueError('no')");
        var run = _server.Post("test/run", "{'files':['tests/test_a.py','tests/test_b.py']}");
        Assert.Equal(
            (false, 2, 1, 1),
            (run.Bool("passed"), run.Int("total"), run.Int("pass_count"), run.Int("fail_count"))
        );
        Assert.Equal(
            ["test_a.py pass", "test_b.py fail"],
            run.Items("tests").Select(test => $"{test.String("name")} {test.String("status")}")
        );
    }

    [Fact]
    public void A_script_run_by_itself_reaches_the_server()
    {
        _folder.Write(
            "alone.py",
            "import lvv\nlvv.click('btn_up')\nlvv.expect(lvv.ui.get('dial_value')).to_have_text('22 °C')\nlvv.ui.screenshot('shot.png')\nlvv.click('nothing')"
        );
        _folder
            .Exec(
                $"LVV_URL={_server.Http.BaseAddress}",
                $"PYTHONPATH={Repo.At("src", "python")}",
                "python3",
                "alone.py"
            )
            .Expect(1, "line 5", "nothing");
        Assert.Equal(800, Png.Load(_folder["shot.png"]).Width);
    }

    [Fact]
    public async Task The_socket_streams_jpegs_and_takes_every_command()
    {
        var up = Middle("btn_up");
        using (var viewer = await _server.Watch())
        {
            await viewer.Tell("{'type':'start_stream','fps':30}");
            Assert.Equal([0xff, 0xd8], (await viewer.Next())[..2]);
            Assert.Equal(
                (true, 1),
                _server.Get("health") is var health ? (health.Bool("streaming"), health.Int("clients")) : default
            );
            await viewer.Tell("{'type':'stop_stream'}");
            Child.Await(() => _server.Get("health").Bool("streaming") == false, "the stream to stop");

            _server.Post("pause");
            string[] commands =
            [
                "not json",
                "{'type':'click','name':'btn_up'}",
                $"{{'type':'click_at',{up}}}",
                $"{{'type':'press',{up}}}",
                $"{{'type':'move_to',{up}}}",
                "{'type':'release'}",
                $"{{'type':'swipe',{up},{up.Replace("':", "_end':", StringComparison.Ordinal)},'duration':100}}",
            ];
            foreach (var command in commands)
                await viewer.Tell(command);
            _server.AwaitText("dial_value", "25 °C");
            commands =
            [
                "{'type':'click','name':'btn_settings'}",
                "{'type':'click','name':'room_name'}",
                "{'type':'type','text':'abc'}",
                "{'type':'key','key':'BACKSPACE'}",
                "{'type':'start_stream'}",
            ];
            foreach (var command in commands)
                await viewer.Tell(command);
            Child.Await(() => _server.Get("health").Bool("streaming") == true, "the stream");
            Assert.EndsWith("ab", _server.Text("room_name"), StringComparison.Ordinal);
        }

        Child.Await(
            () =>
                _server.Get("health") is var health && health.Bool("streaming") == false && health.Int("clients") == 0,
            "the stream to end with its last client"
        );
    }

    [Fact]
    public void A_disconnected_target_answers_503_until_it_is_connected()
    {
        Assert.True(_server.Post("disconnect").Bool("disconnected"));
        Assert.False(_server.Get("health").Bool("connected"));
        _server.Get("tree", 503);
        Assert.True(_server.Post("connect", "{}").Bool("connected"));
        Assert.Equal("Living room", _server.Text("title"));
    }

    [Fact]
    public void Fields_may_come_in_the_query()
    {
        Assert.True(_server.Post("click?name=btn_up").Bool("received"));
        _server.Post("step?ms=soon", null, 400);
        _server.Post("step?ms=70");
    }

    [Fact]
    public void The_OpenAPI_document_describes_each_successful_reply()
    {
        var document = _server.Get("openapi.json");
        var operations = document
            .GetProperty("paths")
            .EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject())
            .ToList();
        Assert.True(operations.Count > 140);
        Assert.All(operations, operation =>
        {
            var success = operation
                .Value.GetProperty("responses")
                .EnumerateObject()
                .Single(reply => reply.Name[0] == '2');
            Assert.NotNull(success.Value.GetProperty("content").EnumerateObject().Single().Value.Field("schema"));
        });
        var click = document.GetProperty("components").GetProperty("schemas").GetProperty("ClickReply");
        Assert.Equal(
            ["success", "received", "error"],
            click.GetProperty("properties").EnumerateObject().Select(field => field.Name)
        );
    }

    [Fact]
    public void Bad_requests_get_an_error_and_the_right_status()
    {
        foreach (var body in (string[])["{", "[]", "{}", "{'x':'a','y':1}", "{'x':1,'y':1,'duration':999999}"])
            _server.Post("long-press", body, 400);
        _server.Post("long-press", "{'x':1e30,'y':1}", 422);
        _server.Post("drag", "{'steps':100000}", 400);
        _server.Post("key", "{'key':'HYPER'}", 400);
        _server.Post("find-by", "{'selector':'colour=red'}", 400);
        _server.Get("find", 400);
        _server.Get("nothing", 404);
        _server.Get("click", 405);
        _server.Send("POST", "type", new { text = new string('a', 2 << 20) }, 413, ("Expect", "100-continue"));
    }

    private string Middle(string name)
    {
        var box = _server.Get("find?name=" + name);
        return $"'x':{box.Int("x") + box.Int("width") / 2},'y':{box.Int("y") + box.Int("height") / 2}";
    }
}
