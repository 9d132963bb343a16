using LvvSim.Steps;

namespace LvvSim.Running.Authoring;

/// <summary>The steps since an app started, to be written as a test.</summary>
internal sealed class Recording
{
    private const int MaxSteps = 2000;

    private readonly List<Step> _steps = [];
    private readonly List<(int StepsBefore, string Text)> _remarks = [];

    public IReadOnlyList<Step> Steps => _steps;

    /// <summary>Null also if a remark has followed it.</summary>
    public Step? Last =>
        _remarks is [.., var remark] && remark.StepsBefore == _steps.Count ? null : _steps.LastOrDefault();

    /// <summary>Counts changes to <see cref="Steps"/>.</summary>
    public int Revision { get; private set; }

    /// <summary>True once later steps have been left out.</summary>
    public bool Overflowed { get; private set; }

    public void Add(Step step)
    {
        if (_steps.Count >= MaxSteps)
            Remark($"The recording stopped after {MaxSteps} steps.");
        Overflowed |= _steps.Count >= MaxSteps;
        if (Overflowed)
            return;
        _steps.Add(step);
        Revision++;
    }

    public void DropLast()
    {
        if (!Overflowed)
            _steps.RemoveAt(_steps.Count - 1);
    }

    /// <summary>Adds a comment after the steps so far.</summary>
    public void Remark(string text)
    {
        if (Overflowed || _remarks.Count > MaxSteps)
            return;
        _remarks.Add((_steps.Count, text));
        Revision++;
    }

    public string Code(string name)
    {
        var file = new PythonFile().Test(name);
        var written = 0;
        foreach (var (stepsBefore, text) in _remarks)
        {
            file.Steps(_steps[written..stepsBefore]).Comment(text);
            written = stepsBefore;
        }

        return file.Steps(_steps[written..]).ToString();
    }
}
