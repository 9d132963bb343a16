using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Tests.Serving;

public sealed class ProjectTests : IDisposable
{
    private const string Project = "projects/default";
    private const string Code =
        "from flows.warm import run\nfrom lvv import expect\ndef test_it(ui):\n    run(ui)\n    expect(ui.get('title')).to_have_text(ui.variable('ROOM'))\n    expect(ui).to_match_screenshot('warm')\n";

    private readonly Workspace _folder = new();
    private readonly Server _server;
    private readonly string _test;

    public ProjectTests()
    {
        _server = new(_folder, "--app", Repo.App("thermostat"));
        _server.Send(
            "POST",
            "flows",
            new { name = "warm", code = "def run(ui):\n    ui.get('btn_up').click()\n" },
            201
        );
        _server.Send("PUT", Project, new { variables = new { ROOM = "Living room" } });
        _test = _server.Send("POST", "tests", new { name = "warm", code = Code }, 201).RequiredString("id");
    }

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Tests_are_files_that_can_be_edited_cloned_and_deleted()
    {
        Assert.Equal(Code, _folder.Read("tests/test_warm.py"));
        _server.Send("POST", "tests", new { name = "warm", code = "" }, 409);
        var revision = _server.Get($"tests/{_test}").String("revision");
        _server.Send("PUT", $"tests/{_test}", new { code = Code + "# edited\n", revision });
        _server.Send("PUT", $"tests/{_test}", new { code = "stale", revision }, 409);
        var copy = _server.Post($"tests/{_test}/clone", null, 201).String("id");
        Assert.Equal(2, _server.Get($"{Project}/tests").GetArrayLength());
        _server.Send("DELETE", $"tests/{copy}");
        _server.Get($"tests/{copy}", 404);
        Assert.EndsWith(
            "# edited\n",
            File.ReadAllText(
                Assert.Single(Directory.GetFiles(_folder[".lvvsim/trash"], "*", SearchOption.AllDirectories))
            ),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Runs_are_kept_with_their_steps_and_traces()
    {
        var failed = PassThenFail();
        Assert.Equal(["passed", "passed", "failed"], failed.Items("stepResults").Select(step => step.String("status")));
        var page = _server.Get($"tests/{_test}/runs?limit=1&offset=1");
        Assert.Equal((2, "passed"), (page.Int("total"), Assert.Single(page.Items("data")).String("status")));
        Assert.NotEmpty(_server.Raw("GET", $"runs/{failed.String("id")}/trace"));
    }

    [Fact]
    public void One_failure_counts_in_the_analytics_but_is_not_flaky()
    {
        PassThenFail();
        Assert.Contains(
            "\"passRate\":50",
            Json.Text(_server.Get($"{Project}/analytics/summary")),
            StringComparison.Ordinal
        );
        Assert.Equal(0, _server.Get($"{Project}/analytics/flaky").GetArrayLength());
        Assert.Contains(
            "\"failed\":1",
            Json.Text(_server.Get($"{Project}/analytics/trends")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_approved_change_becomes_the_reference()
    {
        var failed = PassThenFail();
        _server.Post($"diffs/{_server.Get($"runs/{failed.String("id")}/diffs")[0].String("id")}/approve");
        Assert.Equal("passed", _server.Post($"tests/{_test}/run").String("status"));
        Assert.All(["flaky", "slowest"], list =>
            Assert.Contains(
                "test_warm",
                Json.Text(_server.Get($"{Project}/analytics/{list}")),
                StringComparison.Ordinal
            )
        );
        Assert.Equal("ref_images/warm.png", _server.Get($"tests/{_test}/baselines")[0].String("screenshotPath"));
    }

    [Fact]
    public void Cleaning_up_deletes_only_old_runs()
    {
        PassThenFail();
        Assert.Equal(0, _server.Post("admin/cleanup", "{'days':1}").Int("deletedRuns"));
        Assert.Equal(2, _server.Post("admin/cleanup", "{'days':0}").Int("deletedRuns"));
    }

    [Fact]
    public void A_suite_streams_its_run()
    {
        var suite = MakeSuite();
        Assert.Matches(
            "(?s)test-start.*step-result.*test-complete.*suite-complete.*\"passed\":1",
            Encoding.UTF8.GetString(_server.Raw("POST", $"suites/{suite}/run"))
        );
    }

    [Fact]
    public void An_exported_suite_passes_in_another_project()
    {
        var suite = MakeSuite();
        _server.Post($"tests/{_test}/run");
        using var other = new Workspace();
        using var there = new Server(other, "--app", Repo.App("thermostat"));
        var bundle = Encoding.UTF8.GetString(_server.Raw("GET", $"suites/{suite}/export"));
        there.Send(
            "POST",
            $"{Project}/import",
            bundle.Replace("warm.png", "../../warm.png", StringComparison.Ordinal),
            403
        );
        there.Send("POST", $"{Project}/import", bundle);
        other
            .Exec("ROOM=Living room", Repo.Launcher, "run", "--app", Repo.App("thermostat"), "--suite", "smoke", "--ci")
            .Expect(0, "1 passed");
    }

    [Fact]
    public void A_schedule_runs_its_tests()
    {
        _server.Post($"tests/{_test}/run");
        _server.Send("POST", "schedules", new { name = "bad", cronExpression = "often" }, 400);
        var schedule = _server
            .Send("POST", "schedules", new { name = "lab", cronExpression = "* * * * * *" }, 201)
            .String("id");
        Child.Await(
            () =>
                _server
                    .Get($"{Project}/suite-runs")
                    .Items("data")
                    .Exists(run => run.String("label") == "lab" && run.String("status") == "passed"),
            "a scheduled run"
        );
        _server.Send("DELETE", $"schedules/{schedule}");
        Assert.Equal(0, _server.Get($"{Project}/schedules").GetArrayLength());
    }

    private string? MakeSuite() =>
        _server.Send("POST", "suites", new { name = "smoke", testIds = new[] { _test } }, 201).String("id");

    /// <summary>Returns the run that failed.</summary>
    private JsonElement PassThenFail()
    {
        Assert.Equal("passed", _server.Post($"tests/{_test}/run").String("status"));
        _folder.Write("flows/warm.py", "def run(ui):\n    ui.get('btn_down').click()");
        return _server.Post($"tests/{_test}/run");
    }
}
