using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>The log lines of one test. Clearing or pausing hides lines from the test, never from its report.</summary>
internal sealed class LogBook(ITarget target)
{
    private const int MaxLines = 10_000;

    private readonly Queue<string> _all = new(), _visible = new();
    private bool _paused;

    /// <summary>True if lines since the last clear were lost, so that their absence proves nothing.</summary>
    public bool Incomplete { get; private set; }

    public List<string> All() => Fetch(_all);

    public List<string> Visible() => Fetch(_visible);

    public void Clear()
    {
        Fetch(_visible);
        _visible.Clear();
        Incomplete = _paused;
    }

    public void SetCapture(bool on)
    {
        Fetch(_visible);
        _paused = !on;
        Incomplete |= _paused;
    }

    private List<string> Fetch(Queue<string> wanted)
    {
        var batch = target.TakeLogs();
        Incomplete |= batch.Incomplete;
        foreach (var line in batch.Lines)
        {
            Keep(_all, line);
            if (!_paused) Incomplete |= !Keep(_visible, line);
        }

        return [.. wanted];
    }

    private static bool Keep(Queue<string> lines, string line)
    {
        lines.Enqueue(line);
        return lines.Count <= MaxLines || !lines.TryDequeue(out _);
    }
}
