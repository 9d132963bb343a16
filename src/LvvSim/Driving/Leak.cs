using System.Globalization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>What one line of the app loses.</summary>
/// <param name="Site">The largest of the stacks that lead through that line.</param>
internal sealed record LeakingLine(AllocationSite Site, Blocks Lost)
{
    // Naming a site runs a program.
    private const int NamedSites = 12;

    public StackEntry? Place => Site.Stack.FirstOrDefault(entry => entry.IsOwn);

    public static List<LeakingLine> Largest(TargetMemory memory, IReadOnlyDictionary<int, Blocks> lostBySite) =>
        [
            .. lostBySite
                .OrderByDescending(site => site.Value.Bytes)
                .Take(NamedSites)
                .Select(site => new LeakingLine(memory.Site(site.Key), site.Value))
                .GroupBy(line => (line.Place, line.Site.Call))
                .Select(same => same.Aggregate((sum, line) => sum with { Lost = sum.Lost + line.Lost }))
                .OrderByDescending(line => line.Lost.Bytes),
        ];
}

/// <summary>Memory that grew for as long as something was repeated.</summary>
/// <param name="Bytes">What the last batch lost.</param>
/// <param name="Repeats">Of that batch.</param>
/// <param name="Lines">Those that lost most, largest first. None where blocks are not followed.</param>
internal sealed record Leak(long Bytes, int Repeats, int AllRepeats, IReadOnlyList<LeakingLine> Lines)
{
    private const int ShownLines = 3;

    public long BytesEachTime => Math.Max(Bytes / Repeats, 1);

    public bool IsLvgls => Lines.All(line => line.Site.IsLvgls);

    /// <summary>What each of the largest lines loses, with its stack.</summary>
    public IEnumerable<string> Places()
    {
        var shown = Lines.Take(ShownLines).ToList();
        var rest = (Bytes - shown.Sum(line => line.Lost.Bytes)) / Repeats;
        var texts = shown.SelectMany(line => new FindingParty(Describe(line), line.Site.Stack).Lines());
        return rest > 0 && shown.Count > 0 ? texts.Append($"and {Words.Count(rest, "byte")} elsewhere") : texts;
    }

    private string Describe(LeakingLine line)
    {
        var bytes = Words.Count(Math.Max(line.Lost.Bytes / Repeats, 1), "byte");
        var blocks = Math.Round((double)line.Lost.Count / Repeats, 1);
        var pieces = blocks switch
        {
            <= 0 => "a block that grows",
            1 => "1 block",
            _ => string.Create(CultureInfo.InvariantCulture, $"{blocks} blocks"),
        };
        return $"{bytes} in {pieces}, from {line.Site.Call ?? (line.Site.IsLvgls ? "LVGL" : "the heap")}";
    }
}
