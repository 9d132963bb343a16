using LvvSim.Running.History;

namespace LvvSim.Tests.Explaining;

public sealed class HistoryTests : IDisposable
{
    private readonly Workspace _folder = new Workspace().Write(
        "tests/test_many.py",
        string.Concat(Enumerable.Range(0, 30).Select(test => $"def test_{test}(ui):\n    ui.wait(1)\n"))
    );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_kill_at_any_moment_loses_no_finished_test()
    {
        var (random, printed) = (new Random(7), 0);
        for (var round = 0; round < 5; round++)
        {
            using var run = new Child(_folder.Root, Repo.Launcher, "run", "--app", Repo.App("faults"));
            for (var left = random.Next(1, 25); left > 0; left--, printed++)
            {
                while (!run.ReadLine().StartsWith("PASS", StringComparison.Ordinal))
                    continue;
            }

            run.Process.Kill();
        }

        Assert.Equal("ok", Ask("PRAGMA integrity_check"));
        Assert.True((long)Ask("SELECT count(*) FROM runs")! >= printed);
    }

    [Fact]
    public async Task Runs_may_write_at_once()
    {
        var runs = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Child.InThread(() => _folder.Lvvsim("run", "--app", Repo.App("faults"))))
        );
        Assert.All(runs, run => run.Expect(0));
        Assert.Equal(90L, Ask("SELECT count(*) FROM runs"));
    }

    [Fact]
    public void A_full_disk_and_a_newer_file_are_clear_errors()
    {
        using (var store = new HistoryStore(_folder[".lvvsim/history.db"]))
        {
            store.Execute("PRAGMA max_page_count = 1");
            var full = Assert.Throws<LvvSimException>(() =>
                store.Execute("INSERT INTO suite_runs (created, target, status) VALUES ('', zeroblob(100000), '')")
            );
            Assert.Contains("the disk is full", full.Message, StringComparison.Ordinal);
            store.Execute("PRAGMA user_version = 99");
        }

        _folder.Run("faults").Expect(0, "30 passed", "warning: ", "has version 99", "--no-history");
        _folder.Run("faults", "--no-history").Expect(0);
    }

    [Fact]
    public void A_retry_marks_a_test_flaky_and_keeps_its_failure()
    {
        _folder.Write(
            "tests/test_many.py",
            "import os\ndef test_a(ui):\n    assert os.path.exists('again') or os.mkdir('again'), 'first try'"
        );
        _folder.Run("faults", "--retries", "1").Expect(0, "FLAKY", "first try");
        Assert.Equal(1L, Ask("SELECT flaky FROM runs"));
        Assert.Contains("first try", _folder.Read("junit.xml"), StringComparison.Ordinal);
    }

    private object? Ask(string sql)
    {
        using var store = new HistoryStore(_folder[".lvvsim/history.db"]);
        return store.Query(sql, row => row.GetValue(0))[0];
    }
}
