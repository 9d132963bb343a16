namespace LvvSim.Benchmarks;

/// <summary>Prints the results as the rows of a Markdown table.</summary>
internal static class Table
{
    private const int MemoryLimit = 200;

    public static void Begin() =>
        Console.WriteLine("| Work | LvvSim | Compared with | Ratio (range) | Target |\n|---|---|---|---|---|");

    /// <param name="theirs">Null if the other was not given.</param>
    public static void Faster(string work, Turns ours, string other, Turns? theirs, double? least = null)
    {
        var ratio = theirs?.Over(ours);
        var verdict = least is null || ratio is null ? "" : Verdict($"{least}", ratio.Median >= least);
        Row(
            work,
            Time(ours.Median),
            $"{other}: {(theirs is null ? "not given" : Time(theirs.Median))}",
            Ratio(ratio, "faster"),
            verdict
        );
    }

    public static void Share(string work, Turns ours, string other, Turns theirs, double? most = null)
    {
        var ratio = ours.Over(theirs);
        var verdict = most is null ? "" : Verdict($"{most}", ratio.Median <= most);
        Row(work, Time(ours.Median), $"{other}: {Time(theirs.Median)}", Ratio(ratio, "its time"), verdict);
    }

    /// <param name="most">The seconds by which ours may be slower.</param>
    public static void Beyond(string work, Turns ours, string other, Turns theirs, double most)
    {
        var more = new Turns([.. ours.Values.Zip(theirs.Values, (mine, others) => mine - others)]);
        var difference = $"plus {more.Median:0.00} s ({more.Values.Min():0.00} to {more.Values.Max():0.00})";
        Row(
            work,
            Time(ours.Median),
            $"{other}: {Time(theirs.Median)}",
            difference,
            Verdict($"plus {most} s", more.Median <= most)
        );
    }

    public static void Alone(string work, Turns ours, double? most = null)
    {
        var range = $"({Time(ours.Values.Min())} to {Time(ours.Values.Max())})";
        var verdict = most is null ? "" : Verdict(Time(most.Value), ours.Median <= most);
        Row(work, Time(ours.Median), "", range, verdict);
    }

    public static void Memory(string work, MemoryWatch memory, string beside)
    {
        var verdict = memory.Peak == 0 ? "not measured" : Verdict($"{MemoryLimit} MB", memory.Peak < MemoryLimit);
        Row(work, $"{memory.Peak} MB", beside, "", verdict);
    }

    private static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    private static string Verdict(string target, bool isMet) => $"{target}, {(isMet ? "met" : "**missed**")}";

    private static string Ratio(Turns? ratio, string meaning)
    {
        if (ratio is null)
            return "";
        var format = ratio.Median >= 20 ? "0" : "0.00";
        return $"{Show(ratio.Median)}× {meaning} ({Show(ratio.Values.Min())} to {Show(ratio.Values.Max())})";

        string Show(double number) => number.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }

    private static string Time(double seconds) =>
        seconds switch
        {
            >= 0.1 => $"{seconds:0.00} s",
            >= 0.001 => $"{seconds * 1e3:0.0} ms",
            >= 1e-6 => $"{seconds * 1e6:0} µs",
            _ => $"{seconds * 1e9:0} ns",
        };
}
