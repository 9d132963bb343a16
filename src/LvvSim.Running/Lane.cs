using System.Diagnostics;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Bridge;
using LvvSim.Running.Python;
using LvvSim.Running.Tracing;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running;

/// <summary>Hears of one test while it runs, on the thread that runs it.</summary>
internal sealed record TestListener(Action Started, Action<Step> Stepped)
{
    /// <summary>Gets what the test prints, between its steps.</summary>
    public Action<string>? Printed { get; init; }

    public Coverage? Coverage { get; init; }
}

/// <summary>A warm Python and a target, running one test at a time. Either is replaced when a test kills it.</summary>
internal sealed class Lane : IDisposable
{
    private const int KeptLogLines = 50,
        KeptOutput = 64 << 10;

    private readonly RunOptions _options;
    private readonly Watchdog _watchdog = new();
    private readonly Lock _gate = new();
    private PythonProcess? _python;
    private volatile string? _stopped;
    private volatile ITarget? _target;

    /// <summary>Launches Python at once, so that it warms up beside the target.</summary>
    public Lane(RunOptions options)
    {
        _options = options;
        _ = Python;
    }

    public PythonProcess Python
    {
        get
        {
            lock (_gate)
                return _python ??= new(
                    _options.Settings.PythonExe,
                    Path.GetFullPath(_options.Settings.ReferenceFolder),
                    _options.Project
                );
        }
    }

    /// <summary>The tests of one file. Python imports a file of functions to find them, and only parses a script.</summary>
    public List<TestCase> Collect(string file, bool mayBeHelper)
    {
        WarmUp(null);
        Watch(null);
        var (reply, failure) = Ask(
            new()
            {
                { "op", "collect" },
                { "file", Path.GetFullPath(file) },
                { "may_be_helper", mayBeHelper },
            },
            _ =>
                new()
                {
                    {
                        "error",
                        "a file of test functions cannot drive the app while it is imported; move this into a test"
                    },
                    { "kind", "runtime" },
                }
        );
        _watchdog.Stop();
        _python?.Output.Take(out _);
        if (failure is not null)
            return [new(file, null, 1) { Problem = failure }];
        return reply
            .Items("tests")
            .ConvertAll(test => new TestCase(file, test.String("function"), test.Int("line") ?? 1));
    }

    /// <summary>Throws <see cref="SetupException"/> if the target cannot be used at all.</summary>
    public TestResult Run(TestCase test, ITarget target, SessionOptions shared, TestListener listener)
    {
        if (test.Problem is not null)
            return new(test, Outcome.Failed) { Reason = test.Problem };
        _target = target;
        WarmUp(target);
        var clock = Stopwatch.StartNew();
        var options = shared with { ResultsFolder = Path.Combine(shared.ResultsFolder, test.Folder) };
        if (Directory.Exists(options.ResultsFolder))
            Directory.Delete(options.ResultsFolder, recursive: true);

        Watch(target);
        try
        {
            try
            {
                _watchdog.InTarget(() => Start(target));
            }
            catch (TargetLostException error)
            {
                return new(test, Outcome.Failed)
                {
                    Reason = new(_stopped ?? $"while starting, {error.Message}"),
                    Logs = [.. target.TakeLogs().Lines.TakeLast(KeptLogLines)],
                    Duration = clock.Elapsed,
                };
            }

            listener.Started();
            return Execute(test, new(target, options), listener, clock);
        }
        finally
        {
            _watchdog.Stop();
            (target.Observer, _target) = (null, null);
        }
    }

    /// <summary>Ends the running test from another thread.</summary>
    public void Stop(string reason)
    {
        _stopped = reason;
        lock (_gate)
            _python?.Kill();
        _target?.Abort(reason);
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

    private bool Start(ITarget target)
    {
        target.Start(fresh: !_options.NoReset);
        return true;
    }

    private TestResult Execute(TestCase test, Session session, TestListener listener, Stopwatch clock)
    {
        string? lost = null;
        var request = new JsonFields
        {
            { "op", "run" },
            { "file", Path.GetFullPath(test.File) },
            { "function", test.Function },
        }.With("setup", _options.Settings.Setup is { } setup ? Path.GetFullPath(setup) : null);
        var output = "";
        var tracer = new Tracer(session, _options.Trace);
        listener.Coverage?.Watch(session.Target);
        var (reply, failure) = Ask(request, Answer, Print);

        // A test may catch any exception, but it does not pass on an app that died or past its time.
        var fatal = _stopped ?? lost ?? _watchdog.Verdict;
        if (fatal is not null)
            failure = new(fatal, failure?.Location, lost is null && _stopped is null ? failure?.Traceback : null);
        if (session.DeferredFailures.Count > 0)
        {
            var messages = session.DeferredFailures.Prepend(failure?.Message).OfType<string>();
            failure = new(
                string.Join('\n', messages),
                failure?.Location ?? reply.String("doubted"),
                failure?.Traceback
            );
        }

        var skipped = failure is null ? reply.String("skipped") : null;
        var result = new TestResult(
            test,
            failure is not null ? Outcome.Failed
                : skipped is not null ? Outcome.Skipped
                : Outcome.Passed
        )
        {
            Reason = failure ?? (skipped is null ? null : new(skipped)),
            Duration = clock.Elapsed,
            TargetTime = session.Elapsed,
            Output = output,
        };
        Watch(session.Target);
        return _watchdog.InTarget(() =>
            Conclude(result, session, tracer, listener, alive: lost is null && _stopped is null)
        );

        JsonFields Answer(JsonElement call)
        {
            if (_watchdog.Verdict is { } verdict)
                return new() { { "error", verdict }, { "kind", "stop" } };
            if (listener.Printed is not null)
                Print(Python.Output.Take(out _));
            var step = tracer.Begin(call);
            var answer = _watchdog.InTarget(() =>
            {
                var given = Dispatcher.Answer(session, call, error =>
                    (step.Error, lost) = (error.Message, lost ?? (error as TargetLostException)?.Message)
                );
                tracer.End(step);
                return given;
            });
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

    /// <summary>Gathers what explains the result, while the target still shows it.</summary>
    private TestResult Conclude(TestResult result, Session session, Tracer tracer, TestListener listener, bool alive)
    {
        if (alive)
            listener.Coverage?.Look(session.Target);
        var failed = result.Outcome == Outcome.Failed;
        if (failed && alive)
            session.AttachFailureScreenshot();
        var logs = session.Logs.All();
        result = result with
        {
            Logs = [.. logs.TakeLast(failed ? KeptLogLines : KeptLogLines / 5)],
            Notes = session.Notes.ToArray(),
            Attachments = session.Attachments.ToArray(),
        };
        if (!failed)
            return result;

        Review.ChangeList.Write(session, result.Test);
        var trace = tracer.Save(result, logs, alive, mayRestart: !_options.NoReset && _stopped is null);
        return result with
        {
            Trace = trace,
            Folder = Directory.Exists(session.Options.ResultsFolder) ? session.Options.ResultsFolder : null,
        };
    }

    private (JsonElement Reply, Failure? Failure) Ask(
        JsonFields request,
        Func<JsonElement, JsonFields> answer,
        Action<string>? onOutput = null
    )
    {
        var python = Python;
        var reusable = false;
        try
        {
            var reply = python.Request(request, answer);
            reusable =
                _watchdog.Verdict is null
                && reply.Bool("spent") != true
                && python.Output.Size < CapturedOutput.FloodBytes / 8;
            if (reply.String("failed") is not { } message)
                return (reply, null);
            return (
                reply,
                new(
                    reply.Bool("interrupted") == true ? _watchdog.Verdict ?? message : message,
                    reply.String("location"),
                    reply.String("traceback")
                )
            );
        }
        catch (PythonGoneException gone)
        {
            var how =
                gone.Status > 128 ? $"was killed by signal {gone.Status - 128}" : $"exited with status {gone.Status}";
            return (default, new(_stopped ?? _watchdog.Verdict ?? $"Python {how} before the test ended"));
        }
        finally
        {
            onOutput?.Invoke(python.Output.Take(out _));
            if (!reusable)
                DropPython();
        }
    }

    private void Watch(ITarget? target) =>
        _watchdog.Start(
            new(
                _options.Settings.Timeout,
                reason => target?.Abort(reason),
                () => WithPython(python => python.Interrupt()),
                () => WithPython(python => python.Kill()),
                () =>
                {
                    lock (_gate)
                        return _python?.Output.Size > CapturedOutput.FloodBytes
                            ? $"the test printed more than {CapturedOutput.FloodBytes >> 20} MB"
                            : null;
                }
            )
        );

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
