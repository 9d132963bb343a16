namespace LvvSim.Running.Results;

/// <summary>How many of some lines, functions or branches the tests ran.</summary>
internal readonly record struct Share(int Covered, int Total)
{
    public double Rate => Math.Round(Covered / Math.Max(1.0, Total), 4);

    /// <summary>Rounded down, so that only all is 100.</summary>
    public double Percent => Math.Floor(1000.0 * Covered / Math.Max(1, Total)) / 10;

    public static Share Of(IEnumerable<long> counts) => new(counts.Count(count => count > 0), counts.Count());

    /// <summary>As "3 of 4 lines (75%)".</summary>
    public string Describe(string things) => FormattableString.Invariant($"{Covered} of {Total} {things} ({Percent}%)");
}

internal sealed record FunctionCount(int Line, long Count);

/// <summary>How often each line, function and branch of one source ran.</summary>
internal sealed class FileCoverage
{
    public SortedDictionary<int, long> Lines { get; } = [];

    public SortedDictionary<string, FunctionCount> Functions { get; } = new(StringComparer.Ordinal);

    /// <summary>By line, in the compiler's order.</summary>
    public SortedDictionary<int, List<long>> Branches { get; } = [];

    public Share LineShare => Share.Of(Lines.Values);

    public Share FunctionShare => Share.Of(Functions.Values.Select(function => function.Count));

    public Share BranchShare => Share.Of(Branches.Values.SelectMany(counts => counts));

    public void AddLine(int line, long count) => Lines[line] = Lines.GetValueOrDefault(line) + count;

    /// <summary>Two builds may define a function on different lines. It is listed at the first.</summary>
    public void AddFunction(string name, FunctionCount more) =>
        Functions[name] = Functions.TryGetValue(name, out var known)
            ? new(Math.Min(known.Line, more.Line), known.Count + more.Count)
            : more;

    public void AddBranches(int line, IReadOnlyList<long> counts)
    {
        var known = Branches.GetValueOrDefault(line) ?? [];
        var places = Enumerable.Range(0, Math.Max(known.Count, counts.Count));
        if (counts.Count > 0)
            Branches[line] = [.. places.Select(at => known.ElementAtOrDefault(at) + counts.ElementAtOrDefault(at))];
    }
}
