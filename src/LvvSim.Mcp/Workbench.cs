using LvvSim.Building;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Running.Authoring;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Mcp;

/// <summary>The app that an agent drives, and the steps that it has taken. For one call at a time.</summary>
internal sealed class Workbench(Func<RunOptions> readOptions) : IDisposable
{
    private Executor? _executor;
    private bool _hasStarted;
    private CurrentApp? _app;

    /// <summary>Outlives a crash, so that the test which repeats it can be asked for.</summary>
    public Recording Recording { get; private set; } = new();

    /// <summary>The app's sources, or its library, have changed since it was started.</summary>
    public bool IsOutdated => _app?.IsOutdated == true;

    private Executor Executor => _executor ?? throw new InvalidOperationException("the app has not been started");

    /// <summary>Builds what is stale, and starts the app afresh.</summary>
    public void Restart(CancellationToken cancellation)
    {
        var options = readOptions();
        var app = new CurrentApp(options.Settings);
        app.Build(cancellation);
        Close();
        _app = app;
        var settings = WorldDescription
            .Read(options with { Settings = app.Settings }, cancellation)
            .ApplyTo(app.Settings);
        _executor = new(settings.Source.Create(), HangLimit.OfCall(settings.Timeout, settings.Source));
        Executor.Target.Prepare();
        Recording = new();
        Executor.Guard(() =>
        {
            Executor.Begin(options.SessionOptions(settings), fresh: true);
            Rest();
        });
        _hasStarted = true;
    }

    /// <summary>The app is started by the first call that needs it, so that a failed build is that call's error.</summary>
    public T Use<T>(Func<Session, T> work, CancellationToken cancellation)
    {
        if (!_hasStarted)
            Restart(cancellation);
        var session = Executor.Session;
        using var abort = cancellation.Register(() => session.Target.Abort(Loss.Stopped("the call was cancelled")));
        session.ForgetResults();
        return Executor.Guard(() => work(session));
    }

    /// <summary>Takes a step and records it. One that is refused leaves only the time that it took.</summary>
    public object? Take(Step step)
    {
        var session = Executor.Session;
        var began = session.Elapsed;
        var answer = Answer.To(() => Executor.Run(step));
        var wasTaken = answer.Error is null or TargetLostException;
        var tookVirtualTime = session.Elapsed > began && session.Target.Info.Has(Capabilities.VirtualTime);
        if (wasTaken && step.IsReplayed)
            Recording.Add(step);
        else if (tookVirtualTime)
            Recording.Add(new Wait(session.Elapsed - began));
        return answer.Error is { } error ? throw error : answer.Result;
    }

    /// <summary>Lets animations end, so that a snapshot shows where they lead. A replay must wait as long.</summary>
    public void Rest()
    {
        var session = Executor.Session;
        var began = session.Elapsed;
        bool settled;
        try
        {
            settled = session.Target.Clock.Settle(session.Options.WaitTimeout, out _);
        }
        catch (HaltException)
        {
            settled = session.Elapsed == began;
        }
        catch (TargetLostException)
        {
            Recording.Add(new Settle());
            throw;
        }

        if (!settled)
            Recording.Add(new Wait(session.Elapsed - began));
        else if (session.Elapsed > began)
            Recording.Add(new Settle());
    }

    /// <summary>The log that is left after the app has died.</summary>
    public IReadOnlyList<string> LastLogs() => _executor?.Logs() ?? [];

    /// <summary>Tests get apps of their own. There is only one of a board, so it is started afresh after them.</summary>
    public RunResult RunTests(IReadOnlyList<string> paths, string? filter, CancellationToken cancellation)
    {
        using var apps = new BuiltApps(cancellation);
        var options = readOptions().WithTargets(settings => apps.Take(settings).Settings) with
        {
            Paths = paths,
            Filter = filter,
        };
        if (!options.Settings.Source.HasCopies)
            Close();
        return TestRun.Execute(options, new Silence(), cancellation);
    }

    public void Dispose() => Close();

    private void Close()
    {
        _executor?.Dispose();
        _executor?.Target.Dispose();
        _app?.Dispose();
        (_executor, _hasStarted, _app) = (null, false, null);
    }

    private sealed class Silence : IRunObserver
    {
        public void Collected(IReadOnlyList<TestCase> tests) { }

        public void Connected(ITarget target) { }

        public void Warn(string message) { }

        public void Finished(TestResult result, long? id) { }
    }
}
