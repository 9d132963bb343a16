using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using LvvSim.Imaging;

namespace LvvSim.Benchmarks;

/// <summary>Single steps, from C#.</summary>
internal static partial class StepRows
{
    public static void Click(Bench bench)
    {
        const int OurRounds = 2000;
        const int LvvRounds = 200;
        const int WarmUpTurns = 5;
        using var ui = Ui.LaunchAsync(new() { App = bench["libpanel.so"] }).Result;
        var button = ui.Get("one");
        var counter = ui.Get("counter");
        var clicks = 0;
        bench.Write(
            "click/test_click.py",
            $$"""
            import lvv, time
            start = time.time()
            for _ in range({{LvvRounds}}):
                lvv.click("one")
                lvv.get_props("counter")
            with open({{Support.Json.Text(bench["seconds"])}}, "w") as file:
                file.write(str((time.time() - start) / {{LvvRounds}}))
            """
        );
        // Until the runtime has compiled the steps for good.
        for (var turn = 0; turn < WarmUpTurns; turn++)
            Ours();
        var times = bench.Lvv is null ? Turns.Take(Ours, Plain) : Turns.Take(Ours, Plain, Theirs);
        const string Work = "Click and read a property, from C#";
        Table.Faster(Work, times[0], bench.LvvName, times.ElementAtOrDefault(2), least: 75);
        Table.Share("The same", times[0], "plain C", times[1]);
        Table.Faster("What LVGL allows: the same in plain C", times[1], bench.LvvName, times.ElementAtOrDefault(2));

        double Ours() => Each(OurRounds, () =>
            {
                button.ClickAsync().Wait();
                Check(counter.TextAsync().Result == $"{++clicks}", "a click was lost");
            });

        double Plain() => bench.Time(bench["plain"], $"{OurRounds}", "clicks") / OurRounds;

        double Theirs()
        {
            bench.RunLvv("click");
            return double.Parse(File.ReadAllText(bench["seconds"]), CultureInfo.InvariantCulture);
        }
    }

    public static void Idle(Bench bench)
    {
        const double Most = 0.05;
        using var panel = Ui.LaunchAsync(new() { App = bench["libpanel.so"] }).Result;
        using var firmware = Ui.LaunchAsync(new() { App = bench["libfirmware.so"] }).Result;
        var times = Turns.Take(() => Hour(panel), () => Hour(firmware), () => Plain("jump"), () => Plain("step"));
        Table.Alone("An idle hour", times[0], Most);
        Table.Share("The same", times[0], "plain C, from timer to timer", times[2]);
        Table.Faster("The same", times[0], "plain C with `lv_test_wait`", times[3]);
        Table.Alone("An idle hour of the firmware with tasks", times[1], Most);

        static double Hour(Ui ui) => Each(1, () => ui.WaitAsync(TimeSpan.FromHours(1)).Wait());

        // Less the time that the program takes to start.
        double Plain(string way) => bench.Time(bench["plain"], "3600", way) - bench.Time(bench["plain"], "0", way);
    }

    public static void Tasks(Bench bench)
    {
        using var few = Ui.LaunchAsync(new() { App = bench["libcrowd_10.so"] }).Result;
        using var many = Ui.LaunchAsync(new() { App = bench["libcrowd_100.so"] }).Result;
        var times = Turns.Take(() => Wait(many, minutes: 1), () => Wait(few, minutes: 10));
        Table.Share("A minute of 200 busy tasks", times[0], "as many switches among 20", times[1]);

        static double Wait(Ui ui, int minutes) => Each(1, () => ui.WaitAsync(TimeSpan.FromMinutes(minutes)).Wait());
    }

    /// <summary>What it costs that a test could fake any function, where none does.</summary>
    public static void Room(Bench bench)
    {
        Measure("Ten minutes of a C++ firmware whose functions can be faked", "logbook", TimeSpan.FromMinutes(10));
        Measure("A minute of 20 busy tasks whose functions can be faked", "crowd_10", TimeSpan.FromMinutes(1));

        void Measure(string work, string app, TimeSpan time)
        {
            using var with = Ui.LaunchAsync(new() { App = bench[$"lib{app}.so"] }).Result;
            using var without = Ui.LaunchAsync(new() { App = bench[$"lib{app}_unpatchable.so"] }).Result;
            var times = Turns.Take(() => Wait(with), () => Wait(without));
            Table.Share(work, times[0], "built without room for that", times[1], most: 1.05);

            double Wait(Ui ui) => Each(1, () => ui.WaitAsync(time).Wait());
        }
    }

    /// <summary>The suite's tests with no Python, no other process and so no trip, in seconds for all.</summary>
    public static double SuiteInOneProcess(Bench bench, int tests) => tests * Each(tests, () =>
        {
            using var ui = Ui.LaunchAsync(new() { Folder = bench["."], App = bench["libpanel.so"] }).Result;
            foreach (var name in (string[])["one", "two", "three", "four", "five"])
                ui.Get(name).ClickAsync().Wait();
            Assertions.Expect(ui.Get("counter")).ToHaveTextAsync("5").Wait();
            Assertions.Expect(ui.Get("level")).ToHaveValueAsync(0).Wait();
            Assertions.Expect(ui).ToMatchScreenshotAsync("clicked").Wait();
        });

    public static void Compare(Bench bench)
    {
        Frame expected = new(800, 480),
            equal = new(800, 480),
            near = new(800, 480);
        var random = new Random(1);
        for (var i = 0; i < expected.Pixels.Length; i++)
            near.Pixels[i] = (equal.Pixels[i] = expected.Pixels[i] = (uint)random.Next() | Frame.Opaque) ^ 0x010203;
        const string Problem = "the frames differ";
        var bytes = (nuint)equal.Pixels.Length * sizeof(uint);
        var times = Turns.Take(
            () => Each(2000, () => Check(FrameComparer.Compare(expected, near, 10, []).Pixels == 0, Problem)),
            () => Each(2000, () => Check(Memcmp(expected.Pixels, equal.Pixels, bytes) == 0, Problem))
        );
        Table.Share(
            "Comparing 800x480 frames, every pixel off but within tolerance",
            times[0],
            "memcmp",
            times[1],
            most: 2
        );
    }

    [LibraryImport("libc", EntryPoint = "memcmp")]
    private static partial int Memcmp(ReadOnlySpan<uint> left, ReadOnlySpan<uint> right, nuint bytes);

    private static void Check(bool holds, string problem)
    {
        if (!holds)
            throw new LvvSimException(problem);
    }

    private static double Each(int rounds, Action work)
    {
        var clock = Stopwatch.StartNew();
        for (var round = 0; round < rounds; round++)
            work();
        return clock.Elapsed.TotalSeconds / rounds;
    }
}
