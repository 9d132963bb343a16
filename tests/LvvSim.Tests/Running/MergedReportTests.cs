using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LvvSim.Tests.Running;

/// <summary>What the job that merges shards gives a reviewer. It has their results, and no checkout.</summary>
public sealed class MergedReportTests : IDisposable
{
    private readonly Workspace _project = new();
    private readonly Workspace _job = new();

    public void Dispose()
    {
        _project.Dispose();
        _job.Dispose();
    }

    [Fact]
    public void The_summary_leads_to_the_pictures_and_to_approving_them()
    {
        _project.Write("lvvsim.toml", "wait_ms = 10\n[profiles.en]\n[profiles.de]");
        WriteTests(germanRoom: "Flur", "pass");
        _project.Run("thermostat", "--matrix").Expect(0);
        WriteTests(germanRoom: "Diele", "expect(ui).to_match_screenshot('<i>&')");
        RunShard("1", "--matrix", "--ci");
        RunShard("2", "--matrix", "--ci", "--state-dir", "own state");

        string[] github = ["GITHUB_SERVER_URL=https://github.test", "GITHUB_REPOSITORY=a/b", "GITHUB_RUN_ID=7"];
        var merge = _job.Exec([
            .. github,
            "GITHUB_STEP_SUMMARY=summary.md",
            Repo.Launcher,
            "merge",
            "shards",
            "--github",
            "--html",
            "report.html",
        ]);
        AssertPicturesExist(merge.Expect(1, "1 passed, 3 failed"), count: 4);
        var summary = _job.Read("summary.md");
        string[] parts =
        [
            "<code>report.html</code>, among <a href=\"https://github.test/a/b/actions/runs/7#artifacts\">",
            "3 references to approve",
            "<td>ref_images/en/&lt;i&gt;&amp;.png</td><td>new</td>",
            "% of its pixels</td><td>tests/test_a.py::test_home [de]</td>",
            "lvvsim approve --all --from .lvvsim/ci-7",
        ];
        Assert.All(parts, part => Assert.Contains(part, summary, StringComparison.Ordinal));
        Assert.Equal(["en reference True", "de changed True"], ScreenInReport(place: 1));

        _project.Lvvsim("approve", "--all", "--from", _job["shards"]).Expect(0);
        _project.Run("thermostat", "--matrix", "--ci").Expect(0, "4 passed");
    }

    [Fact]
    public void Shards_of_an_earlier_release_merge_with_their_lines_alone()
    {
        const string Old = """
            {"version": 1, "index": 1, "count": 2, "target": "t", "started": "2026-01-01T00:00:00Z", "suite": ["a.py"],
             "lines": {"a.c": {"3": 1, "4": 0}},
             "results": [{"file": "a.py", "line": 1, "outcome": "Failed", "message": "actual: .lvvsim/results/a/x.png"}]}
            """;
        var newer = JsonNode.Parse(Old)!;
        newer["index"] = 2;
        newer["results"] = new JsonArray();
        newer["functions"] = JsonNode.Parse("""{"a.c": {"f": {"line": 3, "count": 0}}}""");
        _job.Write("one/shard-1-of-2.json", Old)
            .Write("one/a/x.png", "")
            .Write("two/shard-2-of-2.json", newer.ToJsonString());
        AssertPicturesExist(_job.Lvvsim("merge", ".").Expect(1, "1 of 2 lines (50%) in 1 file"), count: 1);
        Assert.Equal(
            "TN:\nSF:a.c\nDA:3,2\nDA:4,0\nLF:2\nLH:1\nend_of_record\n",
            _job.Read(".lvvsim/results/lcov.info")
        );
    }

    private void WriteTests(string germanRoom, string second) =>
        _project.Write(
            "tests/test_a.py",
            $"""
            from lvv import expect
            def test_home(ui):
                ui.subject("room_name").set("{germanRoom}" if ui.profile == "de" else "Hall")
                expect(ui).to_match_screenshot("home")
            def test_second(ui):
                {second}
            """
        );

    private void RunShard(string index, params string[] arguments)
    {
        _project.Run("thermostat", ["--shard", $"{index}/2", .. arguments]).Expect(1);
        var file = Directory.GetFiles(_project.Root, $"shard-{index}-of-2.json", SearchOption.AllDirectories).Single();
        Directory.CreateDirectory(_job["shards"]);
        Directory.Move(Path.GetDirectoryName(file)!, _job[$"shards/{index}"]);
    }

    private void AssertPicturesExist(Ran merge, int count)
    {
        var paths = Regex
            .Matches(merge.Output, @"  (?:actual|diff): (.*)")
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Equal(count, paths.Count);
        Assert.All(paths, path => Assert.True(File.Exists(_job[path]), path));
    }

    /// <summary>Each profile, its state, and whether it has a picture.</summary>
    private List<string> ScreenInReport(int place)
    {
        var data = Regex.Match(_job.Read("report.html"), $"id=\"screen-{place}\">(.*?)</script>").Groups[1].Value;
        var profiles = JsonElement.Parse(data).EnumerateArray();
        return
        [
            .. profiles.Select(one =>
                $"{one.GetProperty("profile")} {one.GetProperty("state")} {one.GetProperty("png").GetString() is not null}"
            ),
        ];
    }
}
