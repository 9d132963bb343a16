namespace LvvSim.Benchmarks;

/// <summary>The times of one contender, in seconds, one for each turn.</summary>
internal sealed record Turns(double[] Values)
{
    private const int Count = 5;

    public double Median => Values.Order().ElementAt(Values.Length / 2);

    /// <summary>Measures in turns, so that a change in the machine's load falls on all alike.</summary>
    public static Turns[] Take(params Func<double>[] measures) => Take(Count, measures);

    public static Turns[] Take(int count, params Func<double>[] measures)
    {
        var rounds = Enumerable.Range(0, count).Select(_ => Array.ConvertAll(measures, measure => measure())).ToList();
        return [.. measures.Select((_, place) => new Turns([.. rounds.Select(round => round[place])]))];
    }

    /// <summary>The ratio within each turn.</summary>
    public Turns Over(Turns other) => new([.. Values.Zip(other.Values, (mine, theirs) => mine / theirs)]);
}
