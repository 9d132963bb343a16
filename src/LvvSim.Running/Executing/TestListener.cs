using LvvSim.Steps;
using LvvSim.Tracing;

namespace LvvSim.Running.Executing;

/// <summary>Hears of one test while it runs, on the thread that runs it.</summary>
internal sealed record TestListener(Action Started, Action<TracedStep> Stepped)
{
    /// <summary>Gets what the test prints, between its steps.</summary>
    public Action<string>? Printed { get; init; }

    /// <inheritdoc cref="IRunObserver.Hold"/>
    public Action<StepCall>? Hold { get; init; }

    public Coverage? Coverage { get; init; }
}
