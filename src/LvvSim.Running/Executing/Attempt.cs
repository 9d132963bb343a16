using System.Diagnostics;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Running.Planning;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>One run of one test in a lane: serves its calls, and then judges it.</summary>
internal sealed class Attempt(
    TestCase test,
    ITarget target,
    WatchedPython python,
    RunOptions options,
    TestListener listener
) : IDisposable
{
    private const int KeptOutput = 64 << 10;

    private readonly Executor _executor = new(target, limit: null);
    private readonly PythonProcess _interpreter = python.Interpreters.Take(test.NeedsPytest);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private string _output = "";

    private Watchdog Watchdog => python.Watchdog;

    private Session Session => _executor.Session;

    private PythonAnswers Answers => field ??= new(_executor, AskPython);

    public TestResult Run(SessionOptions shared)
    {
        _executor.Matcher = PythonPatterns.Over(AskPython);
        _executor.Asker = Answers.Ask;
        Watchdog.Start();
        TestSession running;
        try
        {
            var (trace, fresh) = (options.Settings.Trace, !options.NoReset);
            running = InTarget(() => new TestSession(test, _executor, shared, trace, fresh));
        }
        catch (TargetLostException error)
        {
            return new(test, Outcome.Failed)
            {
                Reason = new(python.Stopped ?? $"while starting, {error.Message}"),
                Logs = [.. _executor.Logs().TakeLast(TestSession.KeptLogLines)],
                Duration = _clock.Elapsed,
            };
        }

        if (_executor.HasBooted)
            listener.Started();
        var outcome = Serve(running);
        return _executor.BootFailure is SetupException unusable ? throw unusable : Conclude(running, outcome);
    }

    public void Dispose()
    {
        Watchdog.Stop();
        target.Moving -= Cover;
        _executor.Dispose();
    }

    private T InTarget<T>(Func<T> work) => Watchdog.InTarget(_executor, work);

    private JsonElement? AskPython(ReadOnlyMemory<byte> line) => Watchdog.InPython(() => _interpreter.Exchange(line));

    private PythonOutcome Serve(TestSession running)
    {
        target.Moving += Cover;
        var request = PythonRequest.Run(test.File, test.Function, options.SettingsOf(test).Setups);
        return python.Ask(request, test.NeedsPytest, new(Take, KeepFailureScreen, Print));

        void KeepFailureScreen() => Watchdog.InTarget(_executor, running.KeepFailureScreen);
    }

    private void Cover(Move move) => listener.Coverage?.Note(target, move);

    private Answer Take(StepCall call)
    {
        if (Watchdog.Verdict is { } reason)
            return Answer.Refusal(reason, ErrorKind.Stop);
        if (listener.Printed is not null)
            Print(_interpreter.Output.Take(out _));
        if (!_executor.HasBooted && TakeBeforeBoot(call) is { } early)
            return early;
        if (listener.Hold is { } hold)
            Watchdog.Suspend(() => hold(call));
        var (answer, step) = InTarget(() => Answers.During(() => _executor.Take(call)));
        listener.Stepped(step);
        return answer;
    }

    /// <summary>Null if the call has booted the firmware, and is still to be taken. Listeners hear only of a running app.</summary>
    private Answer? TakeBeforeBoot(StepCall call)
    {
        if (InTarget(() => Answers.During(() => _executor.Admit(call))) is { } refusal)
            return refusal;
        if (!_executor.HasBooted)
            return InTarget(() => _executor.Take(call)).Answer;
        listener.Started();
        return null;
    }

    private void Print(string text)
    {
        if (text == "")
            return;
        listener.Printed?.Invoke(text);
        _output += text;
        if (_output.Length > KeptOutput)
            _output = "[earlier output left out]\n" + _output[^KeptOutput..];
    }

    private TestResult Conclude(TestSession running, PythonOutcome outcome)
    {
        var (duration, targetTime, verdict) = (_clock.Elapsed, Session.Elapsed, Watchdog.Verdict);
        Session.Notes.AddRange(outcome.Report.Warnings);
        foreach (var doubt in outcome.Report.Doubts)
            Session.Doubt(doubt);
        // What follows has a time limit of its own.
        Watchdog.Start();
        return InTarget(() =>
        {
            var hasPassed = outcome is { Failure: null, Report.Skipped: null };
            var wasCutShort = verdict is not null || python.Stopped is not null;
            if (hasPassed && !wasCutShort)
                running.CheckApp();
            TakeCoverage();
            var result = Judge(outcome, verdict) with
            {
                Duration = duration,
                TargetTime = targetTime,
                Output = _output,
            };
            return running.Conclude(result, isStopped: python.Stopped is not null, mayRestart: !options.NoReset);
        });
    }

    private void TakeCoverage()
    {
        bool IsAnswering() => _executor is { HasBooted: true, Loss: null } && python.Stopped is null;
        if (IsAnswering())
            listener.Coverage?.Look(target);
        if (IsAnswering() && options.CountsLines)
            target.Diagnostics.WriteLineCounts();
    }

    /// <summary>A test may catch any exception, but it does not pass on an app that died or past its time.</summary>
    private TestResult Judge(PythonOutcome outcome, string? verdict)
    {
        var (report, failure) = outcome;
        var fatal = python.Stopped ?? _executor.Loss?.ToString() ?? _executor.BootFailure?.Message;
        if (fatal is not null)
            failure = new(fatal, failure?.Location);
        else if (verdict is not null)
            failure = new(verdict, failure?.Location, failure?.Traceback);
        if (Session.DeferredFailures is { Count: > 0 } deferred)
        {
            var messages = deferred.Prepend(failure?.Message).OfType<string>();
            failure = new(string.Join('\n', messages), failure?.Location ?? report.Doubted, failure?.Traceback);
        }

        if (failure is not null)
            return new(test, Outcome.Failed) { Reason = failure };
        if (report.Skipped is { } reason)
            return new(test, Outcome.Skipped) { Reason = new(reason) };
        if (!_executor.HasBooted)
            return new(test, Outcome.Failed) { Reason = new("the test ended before the firmware had booted") };
        return new(test, Outcome.Passed);
    }
}
