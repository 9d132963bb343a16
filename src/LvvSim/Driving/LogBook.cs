using LvvSim.Targets;

namespace LvvSim.Driving;

/// <summary>The log lines of one test. Clearing or pausing hides lines from the test, never from its report.</summary>
internal sealed class LogBook(ITarget target)
{
    public const string Needs = "LVGL's log needs LV_USE_LOG, and on a board before 9.2 no LV_LOG_PRINTF";

    private const int MaxLines = 10_000;

    private readonly Queue<string> _all = new(),
        _visible = new();
    private readonly OrderedDictionary<string, bool> _errors = [];
    private bool _paused;

    /// <summary>True if lines since the last clear were lost, so that their absence proves nothing.</summary>
    public bool Incomplete { get; private set; }

    /// <summary>True if the target has dropped lines at any time, which may have been errors.</summary>
    public bool HasGaps { get; private set; }

    /// <summary>Gets each line as it is fetched.</summary>
    public Action<string>? OnLine { get; set; }

    public List<string> All()
    {
        Fetch();
        return [.. _all];
    }

    /// <summary>Each error that was logged and that the test did not wait for, once, without its time.</summary>
    public List<string> UnexpectedErrors()
    {
        Fetch();
        return [.. _errors.Where(error => !error.Value).Select(error => error.Key)];
    }

    /// <summary>The test has waited for this line, so it and its repeats are no fault.</summary>
    public void Expect(string line) => _errors[ErrorLines.MessageOf(line)] = true;

    public List<string> Visible()
    {
        Fetch();
        return [.. _visible];
    }

    public void Clear()
    {
        Fetch();
        _visible.Clear();
        Incomplete = _paused;
    }

    public void SetCapture(bool on)
    {
        Fetch();
        _paused = !on;
        Incomplete |= _paused;
    }

    public void Fetch()
    {
        var batch = target.Diagnostics.TakeLogs();
        Incomplete |= batch.Incomplete;
        HasGaps |= batch.Incomplete;
        foreach (var line in batch.Lines)
        {
            OnLine?.Invoke(line);
            if (ErrorLines.IsError(line))
                _errors.TryAdd(ErrorLines.MessageOf(line), false);
            Keep(_all, line);
            if (!_paused)
                Incomplete |= !Keep(_visible, line);
        }
    }

    private static bool Keep(Queue<string> lines, string line)
    {
        lines.Enqueue(line);
        return lines.Count <= MaxLines || !lines.TryDequeue(out _);
    }
}
