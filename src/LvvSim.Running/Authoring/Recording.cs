using LvvSim.Steps;

namespace LvvSim.Running.Authoring;

/// <summary>The steps since an app started, to be written as a test.</summary>
internal sealed class Recording
{
    private const int MaxSteps = 2000;

    private readonly List<Step> _steps = [];

    public IReadOnlyList<Step> Steps => _steps;

    public Step? Last => _steps.LastOrDefault();

    /// <summary>Counts changes to <see cref="Steps"/>.</summary>
    public int Revision { get; private set; }

    /// <summary>True once later steps have been left out.</summary>
    public bool Overflowed { get; private set; }

    public void Add(Step step)
    {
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

    public string Code(string name) =>
        PythonFile.Of(name, _steps, Overflowed ? $"The recording stopped after {MaxSteps} steps." : null);
}
