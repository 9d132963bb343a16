using System.Diagnostics;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Planning;
using LvvSim.Running.Python;
using LvvSim.Running.Results;
using LvvSim.Running.Tracing;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Executing;

/// <summary>Hears of one test while it runs, on the thread that runs it.</summary>
internal sealed record TestListener(Action Started, Action<TracedStep> Stepped)
{
    /// <summary>Gets what the test prints, between its steps.</summary>
    public Action<string>? Printed { get; init; }

    /// <inheritdoc cref="IRunObserver.Hold"/>
    public Action<JsonElement>? Hold { get; init; }

    public Coverage? Coverage { get; init; }
}

/// <summary>A warm Python and a target, running one test at a time. Either is replaced when a test kills it.</summary>
internal sealed class Lane : IDisposable
{
    private const int KeptOutput = 64 << 10;

    // Longer than it takes to kill Python or an app, and to name the frames of its stack.
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(8);

    private readonly RunOptions _options;
    private readonly Stopwatch _sinceStopped = new();
    private readonly Watchdog _watchdog;
    private readonly Interpreters _interpreters;
    private volatile string? _stopped;
    private volatile ITarget? _target;

    /// <summary>Launches Python at once, so that it warms up beside the target.</summary>
    public Lane(RunOptions options)
    {
        _options = options;
        _interpreters = new(options);
        _ = Python;
        _watchdog = new(
            options.Settings.Timeout,
            new(_interpreters.Interrupt, _interpreters.Kill, _interpreters.Flooding)
        );
    }

    public PythonProcess Python => _interpreters.Take(runsPytest: false);

    /// <summary>The tests of one file. Python imports a file of functions to find them, and only parses a script.</summary>
    public List<TestCase> Collect(string file, bool mayBeHelper)
    {
        var request = PythonRequest.Collect(file, mayBeHelper);
        var (report, failure) = AskWithoutTarget(request, runsPytest: false);
        var need = report.Pytest;
        if (need is { IsInstalled: false })
        {
            var python = _options.Settings.PythonExe;
            throw new SetupException(
                $"{file} needs pytest, because {need.Reason}; install it with `{python} -m pip install pytest`, or give --python-exe"
            );
        }

        if (need is not null)
            (report, failure) = AskWithoutTarget(request, runsPytest: true);
        if (failure is not null)
            return [new(file, null, 1) { Problem = failure }];
        return
        [
            .. report.Tests.Select(test => new TestCase(file, test.Function, test.Line)
            {
                NeedsPytest = need is not null,
            }),
        ];
    }

    /// <summary>Tears down the fixtures that outlive tests. Returns what failed in them, or null.</summary>
    public string? Finish()
    {
        if (!_interpreters.HasPytest || _stopped is not null)
            return null;
        var failure = AskWithoutTarget(PythonRequest.Finish, runsPytest: true).Failure;
        _interpreters.Drop(runsPytest: true);
        return failure?.Message;
    }

    /// <summary>Throws <see cref="SetupException"/> if the target cannot be used at all.</summary>
    public TestResult Run(TestCase test, ITarget target, SessionOptions shared, TestListener listener)
    {
        if (test.Problem is not null)
            return new(test, Outcome.Failed) { Reason = test.Problem };
        _target = target;
        WarmUp(target, test.NeedsPytest);
        var clock = Stopwatch.StartNew();
        _watchdog.Start();
        TestSession? running = null;
        try
        {
            running = _watchdog.InTarget(target, () =>
                new TestSession(test, target, shared, _options.Trace, fresh: !_options.NoReset)
            );
            listener.Started();
            return Execute(running, listener, clock);
        }
        catch (TargetLostException error) when (running is null)
        {
            return new(test, Outcome.Failed)
            {
                Reason = new(_stopped ?? $"while starting, {error.Message}"),
                Logs = [.. target.Diagnostics.TakeLogs().Lines.TakeLast(TestSession.KeptLogLines)],
                Duration = clock.Elapsed,
            };
        }
        finally
        {
            _watchdog.Stop();
            (target.Moves.Observer, _target) = (null, null);
        }
    }

    /// <summary>Ends the running test from another thread.</summary>
    public void Stop(string reason)
    {
        _stopped = reason;
        _sinceStopped.Start();
        _interpreters.Kill();
        _target?.Abort(Loss.Stopped(reason));
    }

    /// <summary>Null unless the test goes on although its Python and its target were ended.</summary>
    public string? WhyStuck() =>
        (_sinceStopped.Elapsed > StuckAfter ? _stopped : _watchdog.OverdueBy(StuckAfter)) is { } reason
            ? $"{reason}\nLvvSim itself was stuck in one of its steps, as it is on a file that never answers"
            : null;

    public void Dispose()
    {
        _watchdog.Dispose();
        _interpreters.Dispose();
    }

    /// <summary>Starting Python or a worker is not the test's doing, so it counts against neither its limit nor its duration.</summary>
    private void WarmUp(ITarget? target, bool runsPytest)
    {
        var python = _interpreters.Take(runsPytest);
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

    private (PythonReport Report, Failure? Failure) AskWithoutTarget(PythonRequest request, bool runsPytest)
    {
        const string Refusal =
            "a file of test functions cannot drive the app while it is imported; move this into a test";
        WarmUp(null, runsPytest);
        _watchdog.Start();
        var output = "";
        var (report, failure) = Ask(
            request,
            runsPytest,
            call => TakeAside(call, null) ?? Answer.Refusal(Refusal, ErrorKind.Runtime),
            text => output = text
        );
        _watchdog.Stop();
        // A pytest that cannot start says why on its standard error.
        var hasEnded = runsPytest && report.Spent;
        return (report, hasEnded && failure is not null ? new($"{failure.Message}\n{output}".Trim()) : failure);
    }

    private TestResult Execute(TestSession running, TestListener listener, Stopwatch clock)
    {
        var (test, target) = (running.Test, running.Session.Target);
        var python = _interpreters.Take(test.NeedsPytest);
        var output = "";
        listener.Coverage?.Watch(target);
        running.Session.Matcher = PythonPatterns.Over(line => _watchdog.InPython(() => python.Exchange(line)));
        var request = PythonRequest.Run(test.File, test.Function, _options.Settings.Setup);
        var (report, failure) = Ask(request, test.NeedsPytest, Take, Print);
        var (duration, targetTime, verdict) = (clock.Elapsed, running.Session.Elapsed, _watchdog.Verdict);
        running.Session.Notes.AddRange(report.Warnings);
        foreach (var doubt in report.Doubts)
            running.Session.Doubt(doubt);
        _watchdog.Start();
        return _watchdog.InTarget(target, () =>
        {
            if (failure is null && report.Skipped is null && (verdict ?? _stopped) is null)
                running.CheckApp();
            if (running.Loss is null && _stopped is null)
                listener.Coverage?.Look(target);
            if (running.Loss is null && _stopped is null && _options.CountsLines)
                target.Diagnostics.WriteLineCounts();
            var result = Judge(running, report, failure, verdict) with
            {
                Duration = duration,
                TargetTime = targetTime,
                Output = output,
            };
            return running.Conclude(result, isStopped: _stopped is not null, mayRestart: !_options.NoReset);
        });

        Answer Take(JsonElement call)
        {
            if (TakeAside(call, running) is { } reply)
                return reply;
            if (_watchdog.Verdict is { } reason)
                return Answer.Refusal(reason, ErrorKind.Stop);
            if (listener.Printed is not null)
                Print(python.Output.Take(out _));
            if (listener.Hold is { } hold)
                _watchdog.Suspend(() => hold(call));
            var (answer, step) = _watchdog.InTarget(target, () => running.Take(call));
            listener.Stepped(step);
            return answer;
        }

        void Print(string text)
        {
            if (text == "")
                return;
            listener.Printed?.Invoke(text);
            output += text;
            if (output.Length > KeptOutput)
                output = "[earlier output left out]\n" + output[^KeptOutput..];
        }
    }

    /// <summary>Null if the message is a step.</summary>
    private Answer? TakeAside(JsonElement message, TestSession? running)
    {
        if (StepCatalog.NameOf(message) != "")
            return null;
        var aside = message.Deserialize(PythonJson.Instance.PythonAside)!;
        if (aside.Failing && running is not null)
            _watchdog.InTarget(running.Session.Target, running.KeepFailureScreen);
        if (aside.Show is { } text)
            _options.Debugger?.Write(text);
        return new(
            aside.Prompt
                ? _options.Debugger?.ReadLine() is { } line
                    ? line + "\n"
                    : ""
                : null
        );
    }

    /// <summary>A test may catch any exception, but it does not pass on an app that died or past its time.</summary>
    private TestResult Judge(TestSession running, PythonReport report, Failure? failure, string? verdict)
    {
        if ((_stopped ?? running.Loss?.ToString()) is { } fatal)
            failure = new(fatal, failure?.Location);
        else if (verdict is not null)
            failure = new(verdict, failure?.Location, failure?.Traceback);
        if (running.Session.DeferredFailures is { Count: > 0 } deferred)
        {
            var message = string.Join('\n', deferred.Prepend(failure?.Message).OfType<string>());
            failure = new(message, failure?.Location ?? report.Doubted, failure?.Traceback);
        }

        if (failure is not null)
            return new(running.Test, Outcome.Failed) { Reason = failure };
        return report.Skipped is { } reason
            ? new(running.Test, Outcome.Skipped) { Reason = new(reason) }
            : new(running.Test, Outcome.Passed);
    }

    private (PythonReport Report, Failure? Failure) Ask(
        PythonRequest request,
        bool runsPytest,
        Func<JsonElement, Answer> answer,
        Action<string> onOutput
    )
    {
        var python = _interpreters.Take(runsPytest);
        var reusable = false;
        try
        {
            var report = python.Request(request with { Debugs = _options.Debugger is not null }, answer);
            reusable = _watchdog.Verdict is null && !report.Spent && python.Output.Size < CapturedOutput.FloodBytes / 8;
            if (report.Failed is not { } message)
                return (report, null);
            return (
                report,
                new(report.Interrupted ? _watchdog.Verdict ?? message : message, report.Location, report.Traceback)
            );
        }
        catch (PythonGoneException gone)
        {
            var how =
                gone.Status > 128 ? $"was killed by signal {gone.Status - 128}" : $"exited with status {gone.Status}";
            return (new(), new(_stopped ?? _watchdog.Verdict ?? $"Python {how} before the test ended"));
        }
        finally
        {
            onOutput(python.Output.Take(out _));
            if (!reusable)
                _interpreters.Drop(runsPytest);
        }
    }
}
