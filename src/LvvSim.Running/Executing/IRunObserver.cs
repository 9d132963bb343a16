using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Targets;
using LvvSim.Tracing;

namespace LvvSim.Running.Executing;

/// <summary>Follows a run. Calls come one at a time, but from any thread.</summary>
internal interface IRunObserver
{
    /// <summary>True to be given what tests print while they run.</summary>
    bool WantsOutput => false;

    /// <summary>If given, it is called before each step, and the test and its time limit wait for it.</summary>
    Action<StepCall>? Hold => null;

    void Collected(IReadOnlyList<TestCase> tests);

    /// <summary>Once for each distinct target, when it first answers.</summary>
    void Connected(ITarget target);

    void Warn(string message);

    void Began(TestCase test) { }

    void Stepped(TestCase test, TracedStep step) { }

    void Printed(string text) { }

    /// <summary>In the tests' own order, whichever finished first. The id is its row in the history.</summary>
    void Finished(TestResult result, long? id);
}
