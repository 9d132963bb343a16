using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using LvvSim.Imaging;

namespace LvvSim.Benchmarks;

internal static partial class Rows
{
    private const string Test = """
            for name in ("one", "two", "three", "four", "five"):
                ui.get(name).click()
            expect(ui.get("counter")).to_have_text("5")
            expect(ui.get("level")).to_have_value(0)
            expect(ui).to_match_screenshot("clicked")
        """;

    public static void Cold(Bench bench)
    {
        for (var script = 0; script < 10; script++)
        {
            bench.Write(
                $"cold/test_{script}.py",
                "import lvv\nlvv.click('one')\nlvv.drag(100, 306, 400, 306, 400)\nlvv.wait(600)\nlvv.assert_visible('level')"
            );
        }

        var ours = Bench.Median(9, () => bench.Run(["cold"]));
        Bench.Report(
            "Ten LVV scripts that wait and drag, from cold",
            ours,
            bench.LvvName,
            bench.Lvv is null ? null : bench.RunLvv("cold"),
            25,
            faster: true
        );
    }

    public static void Suite(Bench bench)
    {
        WriteSuite(bench, "suite", 1000, Test);
        bench.Run(["suite/test_0.py"]);
        bench.Time(bench["plain"]);
        var times = Bench.Medians(
            5,
            () => bench.Time(bench["plain"], "1000"),
            Ours("--workers", "1"),
            Ours("--workers", "2"),
            Ours("--workers", "1", "--trace", "off"),
            () => bench.Time("sh", "-c", "./plain 500 & ./plain 500 && wait $!")
        );
        Bench.Report("1,000 isolated Python tests, one worker", times[1], "plain C", times[0], 1.5, faster: false);
        Bench.Report("The same, two workers", times[2], "one worker", times[1], 1.7, faster: true);
        Bench.Report(
            "What two cores can give: plain C in two halves at once",
            times[4],
            "in one",
            times[0],
            null,
            faster: true
        );
        Bench.Report("1,000 tests, one worker, with tracing", times[1], "`--trace off`", times[3], 1.15, faster: false);

        Func<double> Ours(params string[] flags) => () => bench.Run(["suite", .. flags]);
    }

    public static void Click(Bench bench)
    {
        const int Rounds = 200;
        using var ui = Ui.LaunchAsync(new() { App = bench["libpanel.so"] }).Result;
        var (button, counter, clicks) = (ui.Get("one"), ui.Get("counter"), 0);
        var ours = Bench.Median(41, () => Each(Rounds, () =>
            {
                button.ClickAsync().Wait();
                if (counter.TextAsync().Result != $"{++clicks}")
                    throw new LvvSimException("a click was lost");
            }));

        bench.Write(
            "click/test_click.py",
            $$"""
            import lvv, time
            start = time.time()
            for _ in range({{Rounds}}):
                lvv.click("one")
                lvv.get_props("counter")
            with open({{Support.Json.Text(bench["seconds"])}}, "w") as file:
                file.write(str((time.time() - start) / {{Rounds}}))
            """
        );
        if (bench.Lvv is not null)
            bench.RunLvv("click");
        Bench.Report(
            "Click and read a property, from C#",
            ours,
            bench.LvvName,
            bench.Lvv is null ? null : double.Parse(File.ReadAllText(bench["seconds"]), CultureInfo.InvariantCulture),
            50,
            faster: true
        );
    }

    public static void Compare(Bench bench)
    {
        Frame expected = new(800, 480),
            equal = new(800, 480),
            near = new(800, 480);
        var random = new Random(1);
        for (var i = 0; i < expected.Pixels.Length; i++)
            near.Pixels[i] = (equal.Pixels[i] = expected.Pixels[i] = (uint)random.Next() | Frame.Opaque) ^ 0x010203;
        var times = Bench.Medians(
            21,
            () => Each(100, () => Check(FrameComparer.Compare(expected, near, 10, []).Pixels == 0)),
            () =>
                Each(100, () =>
                    Check(Memcmp(expected.Pixels, equal.Pixels, (nuint)equal.Pixels.Length * sizeof(uint)) == 0)
                )
        );
        Bench.Report(
            "Comparing 800x480 frames, every pixel off but within tolerance",
            times[0],
            "memcmp",
            times[1],
            2,
            faster: false
        );

        static void Check(bool same) => _ = same ? 0 : throw new LvvSimException("the frames differ");
    }

    public static void Scale(Bench bench)
    {
        foreach (var count in (int[])[1000, 10_000])
            WriteSuite(
                bench,
                $"many{count}",
                count,
                "    ui.get('one').click()\n    expect(ui.get('counter')).to_have_text('1')"
            );
        var times = Bench.Medians(3, () => bench.Run(["many10000"]), () => bench.Run(["many1000"]));
        Bench.Report("10,000 tests", times[0], "1,000", times[1], 11, faster: false);
        var memory = Watch("many10000");
        Bench.Report(
            "Their largest process",
            memory,
            $"the runner: {memory.Own(0.5)} MB half way, {memory.Own()} MB at the end, {Watch("many1000").Own()} MB for 1,000"
        );

        foreach (var count in (int[])[5000, 50_000])
        {
            bench.Write(
                $"wide{count}/test_wide.py",
                $"""
                def test_wide(ui):
                    ui.call("grow", {count})
                    ui.get("one").click()
                    assert ui.get(type="obj").count() > {count}
                    assert ui.get("counter").text() == "1"
                """
            );
        }

        times = Bench.Medians(3, () => bench.Run(["wide50000"]), () => bench.Run(["wide5000"]));
        Bench.Report("Create, click among and list 50,000 widgets", times[0], "5,000", times[1], 11, faster: false);
        Bench.Report("Their largest process", Watch("wide50000"), $"5,000: {Watch("wide5000").Peak} MB");

        // In runs of its own, because sampling takes time from the command.
        MemoryWatch Watch(string tests)
        {
            var watch = new MemoryWatch();
            bench.Run([tests], watch);
            return watch;
        }
    }

    [LibraryImport("libc", EntryPoint = "memcmp")]
    private static partial int Memcmp(ReadOnlySpan<uint> left, ReadOnlySpan<uint> right, nuint bytes);

    private static void WriteSuite(Bench bench, string folder, int tests, string body)
    {
        for (var file = 0; file < tests / 50; file++)
        {
            bench.Write(
                $"{folder}/test_{file}.py",
                "from lvv import expect\n"
                    + string.Concat(Enumerable.Range(0, 50).Select(test => $"def test_{test}(ui):\n{body}\n"))
            );
        }
    }

    private static double Each(int rounds, Action work)
    {
        var clock = Stopwatch.StartNew();
        for (var round = 0; round < rounds; round++)
            work();
        return clock.Elapsed.TotalSeconds / rounds;
    }
}
