using System.Diagnostics;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Planning;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>A warm Python and a target, running one test at a time. Either is replaced when a test kills it.</summary>
/// <remarks>It launches Python at once, so that it warms up beside the target.</remarks>
internal sealed class Lane(RunOptions options) : IDisposable
{
    // Longer than it takes to kill Python or an app, and to name the frames of its stack.
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(8);

    private readonly Stopwatch _sinceStopped = new();
    private readonly WatchedPython _python = new(options);
    private volatile ITarget? _target;

    public PythonProcess Python => _python.Interpreters.Take(runsPytest: false);

    /// <summary>The tests of one file. Python imports a file of functions to find them, and only parses a script.</summary>
    public List<TestCase> Collect(string file, bool mayBeHelper)
    {
        var request = PythonRequest.Collect(file, mayBeHelper);
        var (report, failure) = AskWithoutTarget(request, runsPytest: false);
        RequireInstalled(report.Pytest, file);
        var needsPytest = report.Pytest is not null;
        if (needsPytest)
            (report, failure) = AskWithoutTarget(request, runsPytest: true);
        if (failure is not null)
            return [new(file, null, 1) { Problem = failure }];
        return [.. report.Tests.Select(CaseOf)];

        TestCase CaseOf(FoundTest test) =>
            new(file, test.Function, test.Line) { NeedsPytest = needsPytest, SetsUpWorld = test.SetsUpWorld };
    }

    /// <summary>Runs the fixtures of a conftest.py that set up the world. Returns what failed in them, or null.</summary>
    public Failure? Describe(string conftest, Func<StepCall, Answer> take)
    {
        var request = PythonRequest.Describe(conftest);
        var (report, failure) = AskWithoutTarget(request, runsPytest: false, take);
        RequireInstalled(report.Pytest, conftest);
        return report.Pytest is null ? failure : AskWithoutTarget(request, runsPytest: true, take).Failure;
    }

    /// <summary>Tears down the fixtures that outlive tests. Returns what failed in them, or null.</summary>
    public string? Finish()
    {
        if (!_python.Interpreters.HasPytest || _python.Stopped is not null)
            return null;
        var failure = AskWithoutTarget(PythonRequest.Finish, runsPytest: true).Failure;
        _python.Interpreters.Drop(runsPytest: true);
        return failure?.Message;
    }

    /// <summary>Each profile gets a new Python, so that no module or fixture keeps what it learnt under another.</summary>
    /// <returns>As <see cref="Finish"/> does.</returns>
    public string? TurnTo(Settings settings)
    {
        var interpreters = _python.Interpreters;
        if (settings.Profile == interpreters.Settings.Profile)
            return null;
        var failure = Finish();
        interpreters.Drop(runsPytest: false);
        interpreters.Settings = settings;
        return failure;
    }

    /// <summary>Throws <see cref="SetupException"/> if the target cannot be used at all.</summary>
    public TestResult Run(TestCase test, ITarget target, SessionOptions shared, TestListener listener)
    {
        if (test.Problem is not null)
            return new(test, Outcome.Failed) { Reason = test.Problem };
        _target = target;
        try
        {
            WarmUp(target, test.NeedsPytest);
            using var attempt = new Attempt(test, target, _python, options, listener);
            return attempt.Run(shared);
        }
        finally
        {
            _target = null;
        }
    }

    /// <summary>Ends the running test from another thread.</summary>
    public void Stop(string reason)
    {
        _sinceStopped.Start();
        _python.Stop(reason);
        _target?.Abort(Loss.Stopped(reason));
    }

    /// <summary>Null unless the test goes on although its Python and its target were ended.</summary>
    public string? WhyStuck()
    {
        var wasStoppedLongAgo = _sinceStopped.Elapsed > StuckAfter;
        var reason = wasStoppedLongAgo ? _python.Stopped : _python.Watchdog.OverdueBy(StuckAfter);
        if (reason is null)
            return null;
        return $"{reason}\nLvvSim itself was stuck in one of its steps, as it is on a file that never answers";
    }

    public void Dispose() => _python.Dispose();

    private static Answer Refuse(StepCall call) =>
        Answer.Refusal(
            "a file of test functions cannot drive the app while it is imported; move this into a test",
            ErrorKind.Runtime
        );

    private void RequireInstalled(PytestNeed? pytest, string file)
    {
        if (pytest is { IsInstalled: false } need)
        {
            var python = options.Settings.PythonExe;
            throw new SetupException(
                $"{file} needs pytest, because {need.Reason}; install it with `{python} -m pip install pytest`, or give --python-exe"
            );
        }
    }

    /// <summary>Starting Python or a worker is not the test's doing, so it counts against neither its limit nor its duration.</summary>
    private void WarmUp(ITarget? target, bool runsPytest)
    {
        var python = _python.Interpreters.Take(runsPytest);
        target?.Prepare();
        try
        {
            python.Greet();
        }
        catch (PythonGoneException)
        {
            // The run was stopped, which the next request reports.
        }
    }

    private PythonOutcome AskWithoutTarget(PythonRequest request, bool runsPytest, Func<StepCall, Answer>? take = null)
    {
        WarmUp(null, runsPytest);
        var output = "";
        var host = new PythonHost(take ?? Refuse, Failing: () => { }, Printed: text => output = text);
        _python.Watchdog.Start();
        var outcome = _python.Ask(request, runsPytest, host);
        _python.Watchdog.Stop();
        // A pytest that cannot start says why on its standard error.
        var hasPytestEnded = runsPytest && outcome.Report.Spent;
        if (hasPytestEnded && outcome.Failure is { } failure)
            return outcome with { Failure = new($"{failure.Message}\n{output}".Trim()) };
        return outcome;
    }
}
