using LvvSim.Running.Executing;
using LvvSim.Running.History;
using LvvSim.Running.Results;
using LvvSim.Server.Live;
using LvvSim.Server.Projects;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Tracing;

namespace LvvSim.Server.Runs;

/// <summary>Passes a run on to an event stream, and keeps the screens of the target's viewers moving.</summary>
internal sealed class RunListener(LiveTarget live, EventStream? events, StepGate? gate = null) : IRunObserver
{
    private const int MaxStreamedOutput = 1 << 20;

    private int _tests;
    private int _steps;
    private int _printed;

    public bool WantsOutput => events is not null;

    public Action<StepCall>? Hold => gate is null ? null : call => gate.Hold(() => AnnounceHold(call));

    /// <summary>The history's id of each result.</summary>
    public List<long> Ids { get; } = [];

    public void Collected(IReadOnlyList<TestCase> tests) { }

    public void Connected(ITarget target) { }

    public void Warn(string message) => Printed(message + "\n");

    public void Began(TestCase test)
    {
        _steps = 0;
        events?.Send(new TestStarted(ProjectFiles.IdOf(test.File), test.Id, _tests));
    }

    public void Stepped(TestCase test, TracedStep step)
    {
        events?.Send(new StepEnded(StepSummary.Of(step), _steps++));
        live.ShowProgress();
    }

    public void Printed(string text)
    {
        if (_printed > MaxStreamedOutput)
            return;
        _printed += text.Length;
        events?.Send(
            new Printed(_printed > MaxStreamedOutput ? "[more than 1 MB of output; the rest is left out]\n" : text)
        );
    }

    public void Finished(TestResult result, long? id)
    {
        if (id is not null)
            Ids.Add(id.Value);
        var (test, error) = (result.Test, result.Reason is null ? null : result.Explanation);
        events?.Send(
            new TestEnded(
                ProjectFiles.IdOf(test.File),
                test.Id,
                _tests,
                Words.Of(result.Outcome),
                result.Duration,
                error,
                id is null ? null : $"{id}"
            )
        );
        _tests++;
    }

    private void AnnounceHold(StepCall call)
    {
        var step = Answer.To(call.ToStep).Result as Step;
        var action = step?.ToPython()?.ToString() ?? call.Name;
        var tree = live.ShowHeld() is { } widgets ? WidgetReply.Of(widgets) : null;
        events?.Send(new StepHeld(action, call.Line, tree));
    }
}
