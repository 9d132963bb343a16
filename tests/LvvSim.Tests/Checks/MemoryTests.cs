namespace LvvSim.Tests.Checks;

/// <summary>What a run says of memory. The leaks and the budgets themselves are tested in tests/apps/world/memory.</summary>
public sealed class MemoryTests : IDisposable
{
    private const string App = "world_memory";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_test_that_fails_after_a_refusal_says_so()
    {
        Repo.NeedLvgl();
        _folder
            .Write("lvvsim.toml", "[memory]\ninternal = '64 KB'")
            .Write(
                "tests/test_a.py",
                """
                def test_checked(ui):
                    assert ui.symbol("allocate_plainly").call(70000)
                def test_unchecked(ui):
                    ui.symbol("use_unchecked").call(80000)
                def test_asking_for_psram_has_no_budget(ui):
                    assert ui.symbol("allocate_outside").call(80000)
                """
            )
            .Run(App, "--trace", "off")
            .Expect(
                1,
                "an allocation was refused: malloc needed 70000 bytes, and internal RAM had ",
                " of its 65536 free (internal under [memory]):\n    at allocate_plainly",
                "an allocation was refused: malloc needed 80000 bytes",
                "1 passed, 2 failed"
            );
    }

    [Fact]
    public void Merged_shards_have_the_highest_peaks_in_every_report()
    {
        Repo.NeedLvgl();
        _folder
            .Write("lvvsim.toml", "[memory]\npsram = '1 MB'")
            .Write(
                "tests/test_a.py",
                """
                def test_large(ui):
                    assert ui.symbol("allocate_outside").call(300 * 1024)
                    ui.symbol("release").call()
                def test_small(ui):
                    assert ui.symbol("allocate_outside").call(1024)
                """
            );
        foreach (var shard in (string[])["1", "2"])
            _folder.Run(App, "--shard", $"{shard}/2", "--state-dir", $"shards/{shard}").Expect(0, "Peak memory");
        _folder
            .Lvvsim("merge", "shards", "--output", "report.xml", "--html", "report.html")
            .Expect(
                0,
                "Peak memory, estimated from a 64-bit build: LVGL's pool ",
                "PSRAM 300 KB of 1 MB",
                "Peak stacks, estimated: ",
                "loopTask "
            );
        Assert.Contains("name=\"peak.psram\" value=\"307200\"", _folder.Read("report.xml"), StringComparison.Ordinal);
        Assert.Contains(
            "name=\"size.stack.loopTask\" value=\"8192\"",
            _folder.Read("report.xml"),
            StringComparison.Ordinal
        );
        Assert.Contains("PSRAM", _folder.Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_report_counts_the_known_findings_once()
    {
        static string Shard(int index, string file, string known) =>
            $$"""
                {"version": 1, "index": {{index}}, "count": 2, "target": "t", "started": "2026-01-01T00:00:00Z",
                 "suite": ["a.py", "b.py"],
                 "results": [{"file": "{{file}}", "line": 1, "outcome": "Passed", "known_findings": [{{known}}]}]}
                """;
        _folder
            .Write("shard-1-of-2.json", Shard(1, "a.py", "\"lock:show\", \"tick:feed\""))
            .Write("shard-2-of-2.json", Shard(2, "b.py", "\"lock:show\""));
        string[] merge = [Repo.Launcher, "merge", ".", "--github", "--output", "report.xml", "--html", "report.html"];
        _folder
            .Exec(["env", $"GITHUB_STEP_SUMMARY={_folder["summary.md"]}", .. merge])
            .Expect(0, "known: lock:show, in 2 tests\nknown: tick:feed, in 1 test\n", "0 failed, 2 known findings");
        Assert.Contains("name=\"known_findings\" value=\"2\"", _folder.Read("report.xml"), StringComparison.Ordinal);
        foreach (var report in (string[])["report.html", "summary.md"])
        {
            Assert.Contains("2 known findings", _folder.Read(report), StringComparison.Ordinal);
            Assert.Contains("lock:show", _folder.Read(report), StringComparison.Ordinal);
        }
    }
}
