using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>In the order of lvs_check.</summary>
internal enum AppCheck
{
    Lock,
    Interrupt,
    Stack,
    Watchdog,
    Tick,
    Dangling,
    Memory,
    Undefined,
}

/// <summary>One of the places that a finding is about.</summary>
/// <param name="Role">What leads up to its stack, such as "it was freed".</param>
/// <param name="Stack">Innermost first.</param>
internal sealed record FindingParty(string Role, IReadOnlyList<StackEntry> Stack)
{
    private const int ShownFrames = 5;

    /// <summary>Its innermost line in the user's own source.</summary>
    public StackEntry? Place => Stack.FirstOrDefault(entry => entry.IsOwn);

    /// <summary>The user's part of the stack, and the call of a library that it makes. A recursion takes one line.</summary>
    public IEnumerable<string> Lines()
    {
        var frames = Stack.ToList();
        var first = Math.Max(frames.FindIndex(entry => entry.IsOwn) - 1, 0);
        var end = Place is null ? frames.Count : frames.FindLastIndex(entry => entry.IsOwn) + 1;
        var runs = new List<(StackEntry Entry, int Count)>();
        foreach (var entry in frames[first..end].Where((each, at) => at == 0 || each.IsOwn || Place is null))
        {
            if (runs.Count > 0 && runs[^1].Entry == entry)
                runs[^1] = (entry, runs[^1].Count + 1);
            else
                runs.Add((entry, 1));
        }

        var lines = runs.Take(ShownFrames)
            .Select(run => run.Count == 1 ? $"  {run.Entry}" : $"  {run.Entry}, {run.Count} times");
        return lines.Prepend(runs.Count == 0 ? Role : Role + ":");
    }
}

/// <summary>A fault that would crash or cripple a device, though the app can go on here.</summary>
/// <param name="Name">The check and a function or a task. It outlasts edits of the firmware.</param>
internal sealed record AppFinding(
    AppCheck Check,
    string Name,
    string What,
    string Fix,
    IReadOnlyList<FindingParty> Parties
)
{
    /// <summary>The project lists it, so it fails no test.</summary>
    public bool IsKnown { get; init; }

    /// <summary>One line, in the form of a compiler's error.</summary>
    public string Headline
    {
        get
        {
            var place = Parties.Select(party => party.Place?.Location).FirstOrDefault(location => location is not null);
            return $"{(place is null ? "" : place + ": ")}{What} [{Name}]";
        }
    }

    public string[] Lines => [Headline, .. Parties.SelectMany(party => party.Lines()), $"fix: {Fix}"];

    public override string ToString() =>
        $"{string.Join('\n', Lines)}\nto accept it for now, add {Words.Quote(Name)} to known under [checks] in lvvsim.toml";
}
