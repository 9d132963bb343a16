namespace LvvSim.Benchmarks;

/// <param name="Scripts">A folder.</param>
/// <param name="App">Their app as a library for LvvSim.</param>
/// <param name="Board">Their app as a program with LVV's agent.</param>
internal sealed record Examples(string Scripts, string App, string Board);

/// <summary>Whole runs of the command.</summary>
internal static class RunRows
{
    public const string Test = """
            for name in ("one", "two", "three", "four", "five"):
                ui.get(name).click()
            expect(ui.get("counter")).to_have_text("5")
            expect(ui.get("level")).to_have_value(0)
            expect(ui).to_match_screenshot("clicked")
        """;

    /// <summary>Every cold run waits for this, and a version manager or a site hook can multiply it.</summary>
    public static void PythonStart(Bench bench)
    {
        var times = Turns.Take(() => bench.Time("python3", "-c", "pass"));
        Table.Alone("An empty Python program, which a cold run includes", times[0]);
    }

    public static void Cold(Bench bench)
    {
        for (var script = 0; script < 10; script++)
        {
            bench.Write(
                $"cold/test_{script}.py",
                $"""
                import lvv
                lvv.click("one")
                lvv.drag(100, 306, 400, 306, 400)
                lvv.wait(600)
                lvv.assert_visible("level")
                assert lvv.screenshot_compare("cold_{script}.png", 1.0)
                """
            );
        }

        const string Work = "Ten LVV scripts from cold, with screenshots and history";
        Func<double>? theirs = bench.Lvv is null ? null : () => bench.RunLvv("cold");
        CompareCold(Work, () => bench.Run(["cold"]), bench.LvvName, theirs);
    }

    /// <summary>The same on scripts and an app from elsewhere, such as LVV's examples.</summary>
    public static void Cold(Bench bench, Examples examples)
    {
        var scripts = Directory.GetFiles(examples.Scripts, "*.py");
        foreach (var script in scripts)
            bench.Write($"examples/{Path.GetFileName(script)}", File.ReadAllText(script));
        CompareCold(
            $"{scripts.Length} example scripts from cold",
            () => bench.RunOn(examples.App, ["examples", "--ref-images", "example_references"]),
            "LVV",
            () => bench.RunLvv("examples", examples.Board)
        );
    }

    public static void Boot(Bench bench)
    {
        bench.WriteSuite("boot", 300, Test);
        bench.Run(["boot/test_0.py"]);
        var times = Turns.Take(() => bench.Run(["boot"], "slow_panel"), () => bench.Run(["boot"]));
        Table.Share("300 tests, with a boot of 100 ms", times[0], "an instant boot", times[1], most: 1.5);

        bench.WriteSuite("tasks", 300, Test.Replace("clicked", "tasks", StringComparison.Ordinal));
        bench.Run(["tasks/test_0.py"], "firmware");
        times = Turns.Take(
            () => bench.Run(["tasks"], "firmware"),
            () => bench.Run(["tasks", "--boot-once", "off"], "firmware")
        );
        Table.Faster("300 tests of a firmware with tasks and a splash screen", times[0], "`--boot-once off`", times[1]);
    }

    public static void Suite(Bench bench)
    {
        bench.WriteSuite("suite", 1000, Test);
        bench.Run(["suite/test_0.py"]);
        bench.Time(bench["plain"], "1", "prepare");
        var times = Turns.Take(
            Ours("--workers", "1"),
            Ours("--workers", "2"),
            Ours("--workers", "1", "--trace", "off"),
            () => bench.Time(bench["plain"], "1000", "memcmp"),
            () => bench.Time(bench["plain"], "1000", "png"),
            () => bench.Time("sh", "-c", "./plain 500 memcmp & ./plain 500 memcmp && wait $!"),
            () => bench.RunOnOneCore(["suite"]),
            () => StepRows.SuiteInOneProcess(bench, 1000)
        );
        Table.Share("1,000 isolated Python tests, one worker", times[0], "the fastest plain C", times[3], most: 1);
        Table.Share("The same", times[0], "plain C with LVGL's comparison", times[4]);
        Table.Share("The same", times[0], "`--trace off`", times[2], most: 1.15);
        Table.Share("The same, held on one core", times[6], "plain C with LVGL's comparison", times[4]);
        Table.Share("The same from C#, all in one process", times[7], "the fastest plain C", times[3]);
        Table.Faster("The same, two workers", times[1], "one worker", times[0], least: 1.8);
        Table.Faster("The same", times[1], "one worker held on one core", times[6]);
        Table.Faster("What two cores can give: plain C in two halves at once", times[5], "in one", times[3]);

        Func<double> Ours(params string[] flags) => () => bench.Run(["suite", .. flags]);
    }

    /// <param name="theirs">Null if LVV was not given.</param>
    private static void CompareCold(string work, Func<double> ours, string other, Func<double>? theirs)
    {
        Func<double>[] contenders = theirs is null ? [ours] : [ours, theirs];
        // Each makes its references first.
        foreach (var run in contenders)
            run();
        var times = Turns.Take(contenders);
        Table.Faster(work, times[0], other, times.ElementAtOrDefault(1), least: 40);
    }
}
