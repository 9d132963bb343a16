using System.Globalization;
using System.Xml.Linq;
using LvvSim.Imaging;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;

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
        WriteTests(
            "open(f'{name}.ran', 'w').close()\n    while name == 'test_10' and not os.path.exists('test_21.ran'): pass"
        );
        var lines = _folder
            .Run("faults", "--workers", "2")
            .Expect(0, "12 passed")
            .Output.Split('\n')
            .Where(line => line.StartsWith("PASS", StringComparison.Ordinal));
        Assert.Equal(Names, lines.Select(line => line.Split("::")[1].Split(' ')[0]));
    }

    [Theory]
    [InlineData(7, 1, false)]
    [InlineData(8, 1, true)]
    [InlineData(15, 2, false)]
    [InlineData(16, 2, true)]
    public void A_quick_run_gets_one_more_worker_for_every_eight_files(int files, int others, bool isNeeded)
    {
        const int Tests = 20;
        var queue = new TestQueue();
        queue.Fill(Enumerable.Range(0, Tests), files);
        for (var test = 0; test < Tests; test++)
            queue.Take();
        Assert.Equal(isNeeded, queue.AwaitNeed(others, asked: false));
    }

    [Fact]
    public void A_worker_starts_for_eight_files_before_they_are_read()
    {
        var queue = new TestQueue();
        queue.ForeseeFiles(8);
        Assert.True(queue.AwaitNeed(others: 1, asked: false));
    }

    [Fact]
    public void Only_files_that_will_run_are_foreseen()
    {
        foreach (var name in (string[])["test_a", "test_b", "inner/c_test", "helper", "conftest"])
            _folder.Write($"tests/{name}.py", "");
        var tests = _folder["tests"];
        var options = new RunOptions(new()) { Paths = [tests, _folder["tests/test_a.py"], _folder["missing"]] };
        Assert.Equal(3, Discovery.ForeseeFiles(options, most: 8));
        Assert.Equal(2, Discovery.ForeseeFiles(options, most: 2));
        Assert.Equal(0, Discovery.ForeseeFiles(options with { Filter = "a" }, most: 8));
        Assert.Equal(0, Discovery.ForeseeFiles(options with { Shard = (1, 2) }, most: 8));
    }

    [Theory]
    [InlineData(null, 8, "250 120 40 10")]
    [InlineData(null, 7, "120 250 10 40")]
    [InlineData("test_a", 8, "120 250 10 40")]
    public void Only_the_scripts_of_a_shared_suite_are_ordered_by_small_differences(
        string? function,
        int files,
        string expected
    )
    {
        var tests = ((long[])[10, 120, 40, 250]).ToDictionary(time => new TestCase($"{time}.py", function, 1));
        var order = new TestOrder(tests.ToDictionary(test => test.Key.Id, test => test.Value), files);
        var times = tests.OrderByDescending(test => order.WeightOf(test.Key)).Select(test => test.Value);
        Assert.Equal(expected, string.Join(' ', times));
    }

    [Fact]
    public void The_longest_tests_of_the_last_run_go_first()
    {
        _folder.Write(
            "tests/test_all.py",
            string.Concat(
                Enumerable
                    .Range(0, 6)
                    .Select(test => $"def test_{test}(ui):\n    open('order', 'a').write('{test} ')\n")
            )
        );
        _folder.Run("faults", "--workers", "2").Expect(0, "6 passed");
        Assert.Contains(Order()[0], (string[])["0", "1"]);
        File.Delete(_folder["order"]);
        using (
            var history = new Microsoft.Data.Sqlite.SqliteConnection(
                $"Data Source={_folder[".lvvsim/history.db"]};Pooling=false"
            )
        )
        {
            history.Open();
            using var update = history.CreateCommand();
            update.CommandText = "UPDATE runs SET duration_ms = iif(name GLOB '*test_[45]', 60000, 1)";
            Assert.Equal(6, update.ExecuteNonQuery());
        }

        _folder.Run("faults", "--workers", "2").Expect(0, "6 passed");
        Assert.Contains(Order()[0], (string[])["4", "5"]);

        string[] Order() => _folder.Read("order").Split(' ');
    }

    [Fact]
    public void Workers_that_start_during_discovery_run_each_test_once_or_none_if_it_fails()
    {
        foreach (var file in Enumerable.Range(0, 4))
        {
            _folder.Write(
                $"tests/test_{file}.py",
                "import os\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, 100)
                            .Select(test => $"def test_{file}_{test}(ui):\n    os.makedirs('ran/{file}_{test}')\n")
                    )
            );
        }

        _folder.Run("faults", "--workers", "3", "tests", "absent").Expect(2, "absent does not exist");
        Assert.False(Directory.Exists(_folder["ran"]));
        _folder.Run("faults", "--workers", "3").Expect(0, "400 passed");
        Assert.Equal(400, Directory.GetDirectories(_folder["ran"]).Length);
    }

    [Fact]
    public void A_worker_that_cannot_start_ends_the_run_with_the_cause()
    {
        _folder.Lvvsim("--version").Expect(0);
        Directory.CreateDirectory(_folder["scratch"]);
        _folder.Write(
            "tests/test_a.py",
            "import os\nif os.path.exists('scratch'): os.rename('scratch', 'gone')\ndef test_a(ui):\n    pass\ntest_b = test_a"
        );
        _folder
            .Exec($"TMPDIR={_folder["scratch"]}", Repo.Launcher, "run", "--app", Repo.App("faults"), "--workers", "2")
            .Expect(2, "lvvsim: ", _folder["scratch"]);
    }

    [Fact]
    [Slow]
    public void What_tests_print_reaches_every_report_without_filling_the_memory()
    {
        const int Tests = 1200,
            Repeats = 7000;
        _folder.Write(
            "tests/test_loud.py",
            string.Concat(
                Enumerable
                    .Range(0, Tests)
                    .Select(test =>
                        $"def test_{test}(ui):\n    print('é{test:0000}😀' * {Repeats})\n    ui.call('print', 'log{test}')\n"
                    )
            )
        );
        // Python gives the largest peak among the command's processes, in kilobytes.
        const string Peak =
            "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";
        _folder.Lvvsim("--version").Expect(0);
        var run = _folder
            .Exec(
                "python3",
                "-c",
                Peak,
                Repo.Launcher,
                "run",
                "--app",
                Repo.App("faults"),
                "--shard",
                "1/1",
                "--output",
                "junit.xml",
                "--html",
                "all.html"
            )
            .Expect(0, $"{Tests} passed");
        Assert.InRange(long.Parse(run.Output.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture), 1, 200 << 10);

        var merge = _folder
            .Exec("python3", "-c", Peak, Repo.Launcher, "merge", ".lvvsim/results", "--output", "merged.xml")
            .Expect(0, $"{Tests} passed");
        Assert.InRange(long.Parse(merge.Output.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture), 1, 200 << 10);
        foreach (var report in (string[])["junit.xml", "merged.xml"])
        {
            var cases = XDocument.Load(_folder[report]).Descendants("testcase").ToList();
            Assert.Equal(Tests, cases.Count);
            foreach (var (test, element) in cases.Index())
            {
                Assert.Equal(
                    string.Concat(Enumerable.Repeat($"é{test:0000}😀", Repeats)) + "\n",
                    element.Element("system-out")!.Value
                );
                Assert.Contains($"log{test}", element.Element("system-err")!.Value, StringComparison.Ordinal);
            }
        }

        Assert.Contains($"log{Tests - 1}", _folder.Read("all.html"), StringComparison.Ordinal);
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
        _folder
            .Lvvsim("merge", "shard1", "shard2", "shard3", "--output", "junit.xml", "--html", "all.html")
            .Expect(1, "11 passed, 1 failed");
        Assert.Equal(Names, _folder.Results().Keys);
        Assert.Contains("\"png\":\"iVBOR", _folder.Read("all.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_board_that_dies_leaves_its_tests_to_the_others()
    {
        using Board first = Board.Tcp("faults"),
            second = Board.Tcp("faults");
        _folder.Write(
            "lvvsim.toml",
            $"[targets.a]\nport = {first.Settings.Port}\nboot_timeout = 2\n[targets.b]\nport = {second.Settings.Port}"
        );
        WriteTests("ui.wait(400)");
        using var run = new Child(_folder.Root, Repo.Launcher, "run", "--target", "a,b", "--output", "junit.xml");
        while (!run.ReadLine().StartsWith("PASS", StringComparison.Ordinal))
            continue;
        first.Program.Signal("KILL");
        Assert.Contains("left the pool", run.Finish().All, StringComparison.Ordinal);
        // Only a test that was under way on it may fail.
        Assert.InRange(_folder.Results().Values.Count(result => result == "passed"), 11, 12);
    }

    [Fact]
    public void A_matrix_keeps_references_for_each_profile()
    {
        _folder.Write(
            "lvvsim.toml",
            "[profiles.wide]\nsize = '800x480'\n[profiles.tall]\nsize = '480x800'\ncolor_format = 'RGB565'"
        );
        _folder.Write(
            "tests/test_a.py",
            "from lvv import expect\ndef test_a(ui):\n    expect(ui).to_match_screenshot('home')"
        );
        _folder.Run("thermostat", "--matrix").Expect(0, "2 passed");
        Assert.Equal(
            (800, 480),
            (Png.Load(_folder["ref_images/wide/home.png"]).Width, Png.Load(_folder["ref_images/tall/home.png"]).Width)
        );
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
            while (!run.ReadLine().Contains(part, StringComparison.Ordinal))
                continue;
        }
    }

    private void WriteTests(string body) =>
        _folder.Write(
            "tests/test_all.py",
            "import os\n" + string.Concat(Names.Select(name => $"def {name}(ui):\n    name = '{name}'\n    {body}\n"))
        );
}
