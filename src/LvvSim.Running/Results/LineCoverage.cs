namespace LvvSim.Running.Results;

/// <summary>How often each line of the app's own sources ran, by file and line number.</summary>
internal sealed class LineCoverage
{
    /// <summary>Paths are from the project, with slashes.</summary>
    public SortedDictionary<string, SortedDictionary<int, long>> Files { get; } = new(StringComparer.Ordinal);

    public int Lines => Files.Values.Sum(lines => lines.Count);

    public int Covered => Files.Values.Sum(CoveredOf);

    public static int CoveredOf(SortedDictionary<int, long> lines) => lines.Values.Count(count => count > 0);

    public static LineCoverage Sum(IEnumerable<IReadOnlyDictionary<string, SortedDictionary<int, long>>> parts)
    {
        var sum = new LineCoverage();
        foreach (var (file, lines) in parts.SelectMany(part => part))
        {
            foreach (var (line, count) in lines)
                sum.Add(file, line, count);
        }

        return sum;
    }

    public void Add(string file, int line, long count)
    {
        if (!Files.TryGetValue(file, out var lines))
            Files[file] = lines = [];
        lines[line] = lines.GetValueOrDefault(line) + count;
    }
}
