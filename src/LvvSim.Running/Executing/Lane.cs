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

    public Coverage? Coverage { get; init; }
}

/// <summary>A warm Python and a target, running one test at a time. Either is replaced when a test kills it.</summary>
internal sealed class Lane : IDisposable
{
    private const int KeptOutput = 64 << 10;

    private readonly RunOptions _options;
    private readonly Watchdog _watchdog;
    private readonly Lock _gate = new();
    private PythonProcess? _python;
    private volatile string? _stopped;
    private volatile ITarget? _target;

    /// <summary>Launches Python at once, so that it warms up beside the target.</summary>
    public Lane(RunOptions options)
    {
        _options = options;
        _ = Python;
        _watchdog = new(
            options.Settings.Timeout,
            new(() => WithPython(python => python.Interrupt()), () => WithPython(python => python.Kill()), Flooding)
        );
    }

    public PythonProcess Python
    {
        get
        {
            var settings = _options.Settings;
            lock (_gate)
                return _python ??= new(
                    settings.PythonExe,
                    Path.GetFullPath(settings.ReferenceFolder),
                    _options.Project
                );
        }
    }

    /// <summary>The tests of one file. Python imports a file of functions to find them, and only parses a script.</summary>
    public List<TestCase> Collect(string file, bool mayBeHelper)
    {
        const string Refusal =
            "a file of test functions cannot drive the app while it is imported; move this into a test";
        WarmUp(null);
        _watchdog.Start();
        var (report, failure) = Ask(PythonRequest.Collect(file, mayBeHelper), _ =>
            Answer.Refusal(Refusal, ErrorKind.Runtime)
        );
        _watchdog.Stop();
        _python?.Output.Take(out _);
        if (failure is not null)
            return [new(file, null, 1) { Problem = failure }];
        return [.. report.Tests.Select(test => new TestCase(file, test.Function, test.Line))];
    }

    /// <summary>Throws <see cref="SetupException"/> if the target cannot be used at all.</summary>
    public TestResult Run(TestCase test, ITarget target, SessionOptions shared, TestListener listener)
    {
        if (test.Problem is not null)
            return new(test, Outcome.Failed) { Reason = test.Problem };
        _target = target;
        WarmUp(target);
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
        WithPython(python => python.Kill());
        _target?.Abort(Loss.Stopped(reason));
    }

    public void Dispose()
    {
        _watchdog.Dispose();
        DropPython();
    }

    /// <summary>Starting Python or a worker is not the test's doing, so it counts against neither its limit nor its duration.</summary>
    private void WarmUp(ITarget? target)
    {
        var python = Python;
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

    private TestResult Execute(TestSession running, TestListener listener, Stopwatch clock)
    {
        var (test, target) = (running.Test, running.Session.Target);
        var output = "";
        listener.Coverage?.Watch(target);
        var (report, failure) = Ask(PythonRequest.Run(test.File, test.Function, _options.Settings.Setup), Take, Print);
        var result = Judge(running, report, failure) with
        {
            Duration = clock.Elapsed,
            TargetTime = running.Session.Elapsed,
            Output = output,
        };
        _watchdog.Start();
        return _watchdog.InTarget(target, () =>
        {
            if (running.Loss is null && _stopped is null)
                listener.Coverage?.Look(target);
            return running.Conclude(result, isStopped: _stopped is not null, mayRestart: !_options.NoReset);
        });

        Answer Take(JsonElement call)
        {
            if (_watchdog.Verdict is { } verdict)
                return Answer.Refusal(verdict, ErrorKind.Stop);
            if (listener.Printed is not null)
                Print(Python.Output.Take(out _));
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

    /// <summary>A test may catch any exception, but it does not pass on an app that died or past its time.</summary>
    private TestResult Judge(TestSession running, PythonReport report, Failure? failure)
    {
        if ((_stopped ?? running.Loss?.ToString()) is { } fatal)
            failure = new(fatal, failure?.Location);
        else if (_watchdog.Verdict is { } verdict)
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
        Func<JsonElement, Answer> answer,
        Action<string>? onOutput = null
    )
    {
        var python = Python;
        var reusable = false;
        try
        {
            var report = python.Request(request, answer);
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
            onOutput?.Invoke(python.Output.Take(out _));
            if (!reusable)
                DropPython();
        }
    }

    private string? Flooding()
    {
        lock (_gate)
            return _python?.Output.Size > CapturedOutput.FloodBytes
                ? $"the test printed more than {CapturedOutput.FloodBytes >> 20} MB"
                : null;
    }

    private void WithPython(Action<PythonProcess> action)
    {
        lock (_gate)
        {
            if (_python is not null)
                action(_python);
        }
    }

    private void DropPython()
    {
        lock (_gate)
        {
            _python?.Dispose();
            _python = null;
        }
    }
}
