using System.Text;
using LvvSim.Support;

namespace LvvSim.Tests.Serving;

/// <summary>Requests in the shapes of other tools, and ones that must not look like a plain success.</summary>
public sealed class RequestShapeTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("step", "{'millis':5}", "millis")]
    [InlineData("restart", "{'fresh':false}", "fresh")]
    [InlineData("pause?until=5", "{}", "until")]
    [InlineData("touch-sequence", "{'events':[{'phase':'began','x':5,'y':5,'force':1}]}", "events[0].force")]
    [InlineData("step", "{'ms':5}", null)]
    public void A_field_that_had_no_effect_is_named_in_the_reply(string route, string body, string? field)
    {
        using var server = Serve();
        Assert.Equal(field, server.Post(route, body).String("warning")?.Split(": ")[1]);
    }

    [Fact]
    public void So_it_is_when_something_is_created_or_streamed()
    {
        using var server = Serve();
        var created = server.Send(
            "POST",
            "tests",
            new
            {
                name = "a",
                code = "def test_a(ui): ui.info()",
                config = 1,
            },
            201
        );
        Assert.EndsWith("config", created.String("warning"), StringComparison.Ordinal);
        var events = server.Raw("POST", "projects/default/run-all", new { concurrency = 3 });
        Assert.Matches("(?s)ignored: concurrency.*suite-complete", Encoding.UTF8.GetString(events));
    }

    [Fact]
    public void A_touch_sequence_takes_shares_of_the_screen_and_a_cancelled_touch_does_not_click()
    {
        using var server = Serve();
        var button = server.Get("widget/btn_up");
        var at = FormattableString.Invariant(
            $"'x':{(button.Int("x") + 20) / 800.0},'y':{(button.Int("y") + 20) / 480.0}"
        );
        foreach (var (end, degrees) in ((string, int)[])[("cancelled", 21), ("ended", 22), ("cancelled", 22)])
        {
            var reply = server.Post(
                "touch-sequence",
                $"{{'events':[{{{at},'phase':'began','delayMsAfter':50}},{{{at},'phase':'{end}'}}]}}"
            );
            Assert.Null(reply.String("warning"));
            Assert.Equal($"{degrees} °C", server.Text("dial_value"));
        }
    }

    [Fact]
    public void A_tree_ends_at_the_depth_asked_for()
    {
        using var server = Serve();
        Assert.Empty(server.Get("tree?maxDepth=0").Items("children"));
        var children = server.Get("tree?maxDepth=1").Items("children");
        Assert.NotEmpty(children);
        Assert.All(children, child => Assert.Empty(child.Items("children")));
        server.Get("tree?maxDepth=-1", 400);
    }

    [Fact]
    public void A_reference_is_found_in_every_form_and_no_second_one_is_made()
    {
        using var server = Serve("--ref-images", "tests/ref_images");
        Assert.True(server.Post("visual/compare", "{'reference':'home'}").Bool("first_run"));
        server.Post("click", "{'name':'btn_settings'}");
        server.Post("step", "{'ms':500}");
        foreach (
            var form in (string[])
                [
                    "home.png",
                    "ref_images/home.png",
                    "tests/ref_images/home.png",
                    "./tests/ref_images/home",
                    _folder["tests/ref_images/home.png"],
                ]
        )
            Assert.False(server.Send("POST", "visual/compare", new { reference = form }).Bool("passed"), form);
        Assert.Single(Directory.GetFileSystemEntries(_folder["tests/ref_images"]));
    }

    [Fact]
    public void In_CI_a_missing_reference_fails()
    {
        using var server = new Server(_folder, ["CI=true"], ["--app", Repo.App("thermostat")]);
        var reply = server.Post("visual/compare", "{'reference':'home'}");
        Assert.False(reply.Bool("passed"));
        Assert.Contains("does not exist", reply.String("message"), StringComparison.Ordinal);
        Assert.False(Directory.Exists(_folder["ref_images"]));
    }

    [Fact]
    public void A_recording_is_kept_when_a_test_runs()
    {
        using var server = Serve();
        server.Post("recorder/start");
        server.Post("click", "{'name':'btn_up'}");
        server.Post("test/run", "{'code':'import lvv; lvv.ping()'}");
        var recorder = server.Get("recorder");
        Assert.False(recorder.Bool("recording"));
        Assert.Contains("btn_up", recorder.GetProperty("latest").String("code"), StringComparison.Ordinal);
    }

    private Server Serve(params string[] flags) => new(_folder, ["--app", Repo.App("thermostat"), .. flags]);
}
