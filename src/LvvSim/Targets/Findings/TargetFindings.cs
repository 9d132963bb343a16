namespace LvvSim.Targets;

/// <summary>What the checks have found in one test. Findings come with the log, so fetch that first.</summary>
/// <param name="canFind">False where no check runs, as on a board.</param>
internal sealed class TargetFindings(bool canFind)
{
    private readonly List<AppFinding> _all = [];
    private int _taken;

    public bool CanFind => canFind;

    /// <summary>The first of each name.</summary>
    public IReadOnlyList<AppFinding> All => _all;

    /// <summary>Those that the project does not know, and that no call has taken before.</summary>
    public List<AppFinding> TakeNew()
    {
        var added = _all.Skip(_taken).Where(finding => !finding.IsKnown).ToList();
        _taken = _all.Count;
        return added;
    }

    /// <summary>False if the test has met one of that name.</summary>
    public bool Add(AppFinding finding)
    {
        if (_all.Exists(earlier => earlier.Name == finding.Name))
            return false;
        _all.Add(finding);
        return true;
    }

    public void Clear()
    {
        _all.Clear();
        _taken = 0;
    }
}
