namespace LvvSim.Benchmarks;

/// <summary>Ten times the tests, widgets or history.</summary>
internal static class ScaleRows
{
    private const double Most = 11;

    private const string Test = "    ui.get('one').click()\n    expect(ui.get('counter')).to_have_text('1')";

    public static void All(Bench bench)
    {
        bench.WriteSuite("many1000", 1000, Test);
        bench.WriteSuite("many10000", 10_000, Test);
        Tests(bench);
        History(bench);
        Widgets(bench);
    }

    private static void Tests(Bench bench)
    {
        var times = Turns.Take(() => bench.Run(["many10000"]), () => bench.Run(["many1000"]));
        Table.Share("10,000 tests", times[0], "1,000", times[1], Most);
        Table.Memory("Their largest process", Watch(bench, "many10000"), $"1,000: {Watch(bench, "many1000").Peak} MB");
    }

    private static void History(Bench bench)
    {
        bench.Run(["many10000", "--state-dir", "short"]);
        for (var run = 0; run < 10; run++)
            bench.Run(["many10000", "--state-dir", "long"]);
        var times = Turns.Take(() => RunOn("long"), () => RunOn("short"));
        Table.Share("50 tests on a history of 100,000 rows", times[0], "10,000", times[1], Most);

        double RunOn(string history) => bench.Run(["many1000/test_0.py", "--state-dir", history]);
    }

    private static void Widgets(Bench bench)
    {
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

        var times = Turns.Take(() => bench.Run(["wide50000"]), () => bench.Run(["wide5000"]));
        Table.Share("Create, click among and list 50,000 widgets", times[0], "5,000", times[1], Most);
        Table.Memory("Their largest process", Watch(bench, "wide50000"), $"5,000: {Watch(bench, "wide5000").Peak} MB");
    }

    /// <summary>In a run of its own, because sampling takes time from the command.</summary>
    private static MemoryWatch Watch(Bench bench, string tests)
    {
        var watch = new MemoryWatch();
        bench.Run([tests], memory: watch);
        return watch;
    }
}
