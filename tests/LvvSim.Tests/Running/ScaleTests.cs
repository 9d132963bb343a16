using LvvSim.Imaging;

namespace LvvSim.Tests.Running;

public sealed class ScaleTests : IDisposable
{
    private static readonly string[] Names = [.. Enumerable.Range(10, 12).Select(test => $"test_{test}")];

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Workers_run_side_by_side_and_report_in_order()
    {
        // The first test can end only once the last has run.
        WriteTests("open(f'{name}.ran', 'w').close()\n    while name == 'test_10' and not os.path.exists('test_21.ran'): pass");
        var lines = _folder.Run("faults", "--workers", "2").Expect(0, "12 passed").Output.Split('\n').Where(line => line.StartsWith("PASS", StringComparison.Ordinal));
        Assert.Equal(Names, lines.Select(line => line.Split("::")[1].Split(' ')[0]));
    }

    [Fact]
    public void Shards_run_each_test_once_and_merge_only_when_complete()
    {
        WriteTests("os.mkdir(name)\n    assert name != 'test_14'");
        foreach (var shard in (int[])[1, 2, 3])
        {
            _folder.Run("faults", "--shard", $"{shard}/3").Expect(shard == 2 ? 1 : 0);
            Directory.Move(_folder[".lvvsim/results"], _folder[$"shard{shard}"]);
        }

        _folder.Lvvsim("merge", "shard1", "shard3").Expect(2, "2");
        _folder.Lvvsim("merge", "shard1", "shard1", "shard3").Expect(2);
        _folder.Lvvsim("merge", "shard1", "shard2", "shard3", "--output", "junit.xml", "--html", "all.html").Expect(1, "11 passed, 1 failed");
        Assert.Equal(Names, _folder.Results().Keys);
        Assert.Contains("data:image/png", _folder.Read("all.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_board_that_dies_leaves_its_tests_to_the_others()
    {
        using Board first = Board.Tcp("faults"), second = Board.Tcp("faults");
        _folder.Write("lvvsim.toml", $"[targets.a]\nport = {first.Settings.Port}\nboot_timeout = 2\n[targets.b]\nport = {second.Settings.Port}");
        WriteTests("ui.wait(400)");
        using var run = new Child(_folder.Root, Repo.Launcher, "run", "--target", "a,b", "--output", "junit.xml");
        while (!run.ReadLine().StartsWith("PASS", StringComparison.Ordinal)) continue;
        first.Program.Signal("KILL");
        Assert.Contains("left the pool", run.Finish().All, StringComparison.Ordinal);
        // Only a test that was under way on it may fail.
        Assert.InRange(_folder.Results().Values.Count(result => result == "passed"), 11, 12);
    }

    [Fact]
    public void A_matrix_keeps_references_for_each_profile()
    {
        _folder.Write("lvvsim.toml", "[profiles.wide]\nsize = '800x480'\n[profiles.tall]\nsize = '480x800'\ncolor_format = 'RGB565'");
        _folder.Write("tests/test_a.py", "from lvv import expect\ndef test_a(ui):\n    expect(ui).to_match_screenshot('home')");
        _folder.Run("thermostat", "--matrix").Expect(0, "2 passed");
        Assert.Equal((800, 480), (Png.Load(_folder["ref_images/wide/home.png"]).Width, Png.Load(_folder["ref_images/tall/home.png"]).Width));
        _folder.Run("thermostat", "--profile", "tall", "--ci").Expect(0, "1 passed");
    }

    [Fact]
    public void Watch_reruns_when_a_test_or_the_app_changes()
    {
        File.Copy(Repo.App("thermostat"), _folder["app.so"]);
        _folder.Write("tests/test_a.py", "def test_a(ui):\n    pass");
        using var run = new Child(_folder.Root, Repo.Launcher, "run", "--app", "app.so", "--watch");
        Await("1 passed");
        _folder.Write("tests/test_a.py", "def test_a(ui):\n    ui.call('print', 'only the other app can')");
        Await("1 failed");
        File.Copy(Repo.App("faults"), _folder["app.so"], overwrite: true);
        Await("1 passed");

        void Await(string part)
        {
            while (!run.ReadLine().Contains(part, StringComparison.Ordinal)) continue;
        }
    }

    private void WriteTests(string body) => _folder.Write("tests/test_all.py", "import os\n" + string.Concat(Names.Select(name => $"def {name}(ui):\n    name = '{name}'\n    {body}\n")));
}
