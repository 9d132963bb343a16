namespace LvvSim.Running.Results;

/// <summary>What the tests ran of the app's own sources.</summary>
internal sealed class LineCoverage
{
    /// <summary>Paths are from the project, with slashes.</summary>
    public SortedDictionary<string, FileCoverage> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>True if it comes from shards of a release that counted neither functions nor branches.</summary>
    public bool HasOnlyLines { get; init; }

    public Share Lines => Total(file => file.LineShare);

    public Share Functions => Total(file => file.FunctionShare);

    public Share Branches => Total(file => file.BranchShare);

    public static LineCoverage Sum(IReadOnlyList<LineCoverage> parts)
    {
        var sum = new LineCoverage { HasOnlyLines = parts.Any(part => part.HasOnlyLines) };
        foreach (var (path, part) in parts.SelectMany(part => part.Files))
        {
            var file = sum.Of(path);
            foreach (var (line, count) in part.Lines)
                file.AddLine(line, count);
            if (sum.HasOnlyLines)
                continue;
            foreach (var (name, function) in part.Functions)
                file.AddFunction(name, function);
            foreach (var (line, counts) in part.Branches)
                file.AddBranches(line, counts);
        }

        return sum;
    }

    /// <summary>Adds the file if it is new.</summary>
    public FileCoverage Of(string path) => Files.TryGetValue(path, out var file) ? file : Files[path] = new();

    /// <summary>For people.</summary>
    public override string ToString() =>
        HasOnlyLines
            ? Lines.Describe("lines")
            : $"{Lines.Describe("lines")}, {Functions.Describe("functions")} and {Branches.Describe("branches")}";

    private Share Total(Func<FileCoverage, Share> shareOf)
    {
        var shares = Files.Values.Select(shareOf).ToList();
        return new(shares.Sum(share => share.Covered), shares.Sum(share => share.Total));
    }
}
