using LvvSim.Building;
using LvvSim.Driving;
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
    private readonly HangWatch _hangWatch = new();
    private HangLimit _limit = null!;
    private volatile ITarget? _target;
    private Session? _session;
    private CurrentApp? _app;

    /// <summary>Outlives a crash, so that the test which repeats it can be asked for.</summary>
    public Recording Recording { get; private set; } = new();

    /// <summary>The app's sources, or its library, have changed since it was started.</summary>
    public bool IsOutdated => _app?.IsOutdated == true;

    /// <summary>Builds what is stale, and starts the app afresh.</summary>
    public Session Restart(CancellationToken cancellation)
    {
        var options = readOptions();
        var app = new CurrentApp(options.Settings);
        app.Build(cancellation);
        Close();
        _app = app;
        var settings = app.Settings;
        var target = _target = settings.Source.Create();
        _limit = HangLimit.OfCall(settings.Timeout, settings.Source);
        target.Prepare();
        Recording = new();
        return _session = _hangWatch.Guard(target, _limit, () =>
        {
            target.Start(fresh: true);
            var session = new Session(target, options.SessionOptions(settings));
            Rest(session);
            return session;
        });
    }

    /// <summary>The app is started by the first call that needs it, so that a failed build is that call's error.</summary>
    public T Use<T>(Func<Session, T> work, CancellationToken cancellation)
    {
        var session = _session ?? Restart(cancellation);
        using var abort = cancellation.Register(() => session.Target.Abort(Loss.Stopped("the call was cancelled")));
        session.ForgetResults();
        return _hangWatch.Guard(session.Target, _limit, () => work(session));
    }

    /// <summary>Takes a step and records it. One that is refused leaves only the time that it took.</summary>
    public object? Take(Session session, Step step)
    {
        var began = session.Elapsed;
        var answer = Answer.To(() => step.Run(session));
        if (answer.Error is null or TargetLostException && step.IsReplayed)
            Recording.Add(step);
        else if (session.Elapsed > began && session.Target.Info.Has(Capabilities.VirtualTime))
            Recording.Add(new Wait(session.Elapsed - began));
        return answer.Error is { } error ? throw error : answer.Result;
    }

    /// <summary>Lets animations end, so that a snapshot shows where they lead. A replay must wait as long.</summary>
    public void Rest(Session session)
    {
        var began = session.Elapsed;
        bool settled;
        try
        {
            settled = session.Target.Clock.Settle(session.Options.WaitTimeout, out _);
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
    public IReadOnlyList<string> LastLogs() => _session?.Logs.All() ?? _target?.Diagnostics.TakeLogs().Lines ?? [];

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

    public void Dispose()
    {
        _hangWatch.Dispose();
        Close();
    }

    private void Close()
    {
        _target?.Dispose();
        _app?.Dispose();
        (_target, _session, _app) = (null, null, null);
    }

    private sealed class Silence : IRunObserver
    {
        public void Collected(IReadOnlyList<TestCase> tests) { }

        public void Connected(ITarget target) { }

        public void Warn(string message) { }

        public void Finished(TestResult result, long? id) { }
    }
}
