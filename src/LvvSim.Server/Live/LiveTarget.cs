using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Server.Http;
using LvvSim.Targets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Live;

/// <summary>The life of a target that the server holds: started, used, lent to tests, lost and started again.</summary>
internal sealed class LiveTarget : IDisposable
{
    private readonly ServerOptions _server;
    private readonly ILogger _logger;
    private readonly LiveClock _clock = new();
    private readonly HangLimit _hangLimit;
    private readonly TestLease _lease;
    private readonly SilenceWatch _silence;
    private readonly TargetThread _thread;
    private volatile Executor? _executor;

    // The same, while its app is running.
    private volatile Executor? _running;
    private volatile LiveRecorder? _input;
    private List<string> _lastLogs = [];

    public LiveTarget(string id, Settings settings, ServerOptions server, ILogger logger)
    {
        (Id, _server, _logger) = (id, server, logger);
        Build = new(id, settings, server, Announce);
        _hangLimit = HangLimit.OfCall(settings.Timeout, settings.Source);
        _lease = new(Announce);
        _silence = new(Announce);
        Recordings = new(settings.ReferenceFolder);
        _thread = new(() => Connected ? LiveClock.Tick : LiveClock.BoardPoll, BetweenCalls);
    }

    public string Id { get; }

    public LiveBuild Build { get; }

    public Settings Settings => Build.Settings;

    public Feed Feed { get; } = new();

    public RecordingShelf Recordings { get; }

    public DistantScript Script { get; } = new();

    /// <summary>Outlives a crash, when a bug report is wanted most. Null until the target has started.</summary>
    public LiveRecorder? Input => _input;

    /// <summary>What the app boots in. Null until it has been read for this build. For the target's thread.</summary>
    public WorldDescription? World { get; private set; }

    public bool Connected => _running is not null;

    public TargetInfo? Info => _running?.Target.Info;

    /// <summary>Why the app is not running, if it did not just get shut down.</summary>
    public string? Error { get; private set; }

    public LiveState State =>
        (_lease.IsTaken, Connected) switch
        {
            (true, _) => LiveState.Testing,
            (_, true) when _silence.IsSilent => LiveState.Unresponsive,
            (_, true) => _clock.Paused ? LiveState.Paused : LiveState.Running,
            _ => Error is null ? LiveState.Stopped : LiveState.Crashed,
        };

    private ITarget? Target => _executor?.Target;

    /// <summary>Gives a route the target that its path names, or else the first.</summary>
    public static ValueTask<LiveTarget?> BindAsync(HttpContext http) =>
        new(
            http.RequestServices.GetRequiredService<LiveTargets>().Of(http)
                ?? throw new HttpError(503, "this server has no target")
        );

    /// <summary>After the app has died, the log as it was then. For the target's thread.</summary>
    public List<string> Logs() => _running?.Session.Logs.Visible() ?? _lastLogs;

    public TargetState Describe() =>
        new(
            Id,
            Settings.Source.Kind,
            State,
            Error,
            Input?.IsOn == true,
            Settings.Source.Place,
            Info is { } info ? TargetFacts.Of(info) : null,
            Connected && Build.IsOutdated
        );

    public void Announce() => Feed.Push(Describe());

    /// <summary>Runs work on the target's thread, whether or not the app is running.</summary>
    public Task<T> Queue<T>(Func<T> work) => _thread.Queue(() => Guarded(work));

    /// <summary>The same for work that needs the app running.</summary>
    public Task<T> Execute<T>(Func<Executor, T> work) => Queue(() => work(_running ?? throw Down()));

    public Task<T> Use<T>(Func<Session, T> work) => Execute(executor => work(executor.Session));

    /// <summary>Like <see cref="Use"/>, for what a user does to the app.</summary>
    /// <param name="action">How the list of interactions names it; null keeps it out of there.</param>
    public Task<T> Interact<T>(string? action, Func<Session, T> work) =>
        Use(session =>
        {
            Drain(session);
            if (action is not null)
                Feed.Begin(action, session.Target.Clock.Now);
            var result = work(session);
            Drain(session);
            if (action is not null && session.Target.Info.Has(Capabilities.VirtualTime) && Feed.Fps == 0)
                Show(session.Target);
            return result;
        });

    public async Task<TargetState> Boot(bool fresh)
    {
        if (fresh)
            EndIfSilent();
        if (fresh || !Connected)
            await Build.Renew();
        return await Change(() =>
        {
            if (Connected && !fresh)
                return;
            TakeNewBuild();
            Attach(fresh);
        });
    }

    public Task<TargetState> Shutdown()
    {
        EndIfSilent();
        return Change(() =>
        {
            Detach(null);
            CloseTarget();
        });
    }

    public Task<TargetState> Pause(bool paused) =>
        Use(session =>
        {
            session.Require(Capabilities.VirtualTime, "a board's clock cannot be paused");
            _clock.Paused = paused;
            Announce();
            return Describe();
        });

    /// <summary>Lends the target to a run of tests, which have time limits of their own.</summary>
    /// <param name="asItIs">The tests go on with the app that is running, so it is not built again.</param>
    public Task<T> Lend<T>(Func<ITarget, T> run, bool asItIs) =>
        _lease.Hold(async () =>
        {
            if (!asItIs)
                await Build.Renew();
            return await _thread.Queue(() => NoticingLoss(() => RunTests(run, asItIs)));
        });

    /// <summary>For the thread that runs a test, between its steps.</summary>
    public void ShowProgress()
    {
        try
        {
            if (Target is { } target && target.Info.Has(Capabilities.VirtualTime) && _clock.TakeFrame(Feed.Fps))
                Show(target);
        }
        catch (LvvSimException)
        {
            // The test itself reports that.
        }
    }

    /// <summary>For the thread that runs a test, while it is held: shows the screen, and gives its widgets.</summary>
    public WidgetTree? ShowHeld()
    {
        try
        {
            Show(Target!);
            return WidgetTree.Read(Target!, Detail.State, withVariables: true).RequireShallow();
        }
        catch (LvvSimException)
        {
            // The test itself reports that.
            return null;
        }
    }

    public Shown Show(ITarget target) => Feed.Show(target.Display.Capture(), target.Clock.Now);

    public void Dispose()
    {
        _thread.Close();
        Target?.Abort(Loss.Stopped("the server is stopping"));
        _thread.Dispose();
        _silence.Dispose();
        CloseTarget();
        Script.Dispose();
        Build.Dispose();
    }

    private HttpError Down() =>
        new(503, Error is null ? "the target is not connected" : $"the target is down: {Error}");

    private Executor OpenTarget() => _executor ??= new(Settings.Source.Create(), _hangLimit);

    private void CloseTarget()
    {
        _executor?.Dispose();
        Target?.Dispose();
        (_executor, World) = (null, null);
    }

    private T RunTests<T>(Func<ITarget, T> run, bool asItIs)
    {
        if (!asItIs)
            TakeNewBuild();
        Announce();
        try
        {
            return run(OpenTarget().Target);
        }
        finally
        {
            Recover();
        }
    }

    private void TakeNewBuild()
    {
        using var old = Build.TakeReplaced();
        if (old is null)
            return;
        _running = null;
        CloseTarget();
    }

    /// <summary>Or the user would wait behind the call that hangs.</summary>
    private void EndIfSilent()
    {
        if (_silence.IsSilent)
            Target?.Abort(new(LossCause.Hang, "the app did not answer, and was ended"));
    }

    private Task<TargetState> Change(Action change) =>
        Queue(() =>
        {
            change();
            return Describe();
        });

    private void BetweenCalls()
    {
        try
        {
            if (_running is { } running && _clock.TickIsDue)
                Guarded(() => KeepTime(running.Session));
        }
        catch (LvvSimException error)
        {
            Feed.StopStreams();
            Feed.Push(new ErrorNews(error.Message));
        }
        catch (Exception error)
        {
            // It would only happen again at the next tick, so the target is let go.
            _logger.InternalError($"the target {Id}", error);
            _running = null;
            Lose(Errors.Internal);
        }
    }

    private Shown? KeepTime(Session session)
    {
        if (_clock.Advance(session.Target))
        {
            _input!.Tell(recorder => recorder.Tick());
            Drain(session);
        }

        return _clock.TakeFrame(Feed.Fps) ? Show(session.Target) : null;
    }

    private void Drain(Session session)
    {
        foreach (var happened in session.Target.Diagnostics.TakeEvents())
            Feed.Event(happened, session.Target.Clock.Now);
        session.Logs.Fetch();
        _input!.Announce();
    }

    private T Guarded<T>(Func<T> work)
    {
        _silence.Await(_running?.Target);
        try
        {
            return _executor is { } executor ? executor.Guard(() => NoticingLoss(work)) : NoticingLoss(work);
        }
        finally
        {
            _silence.Await(null);
        }
    }

    private T NoticingLoss<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is TargetLostException || (error is SetupException && !Connected))
        {
            Detach(error.Message);
            throw;
        }
    }

    private void Attach(bool fresh)
    {
        if (_input is { IsOn: true } recorder)
        {
            recorder.Stop();
            Feed.Push(
                new ErrorNews("The recording has stopped, because the app was restarted or tested. Its steps are kept.")
            );
        }

        _running = null;
        var run = new RunOptions(Settings) { Project = _server.Project };
        // The time that Python takes is not the app's.
        _executor?.Allow(null);
        var world = ReadWorld(run, fresh);
        var executor = OpenTarget();
        var target = executor.Target;
        target.Prepare();
        executor.Allow(_hangLimit);
        var options = run.SessionOptions(Settings) with
        {
            References = new(Settings.ReferenceFolder, _server.ReferenceMode) { Guard = path => _server.Confine(path) },
            ResultsFolder = Path.GetFullPath(Path.Combine(_server.ResultsFolder, "live")),
        };
        Script.Serve(executor);
        var session = executor.Begin(options, fresh, world: world.Moves);
        session.Logs.OnLine = line => Feed.Log(line, target.Clock.Now);
        _clock.Reset();
        Feed.Started = target.Clock.Now;
        (_input, Error, _running) = (new(executor, Feed, Recordings), null, executor);
        Announce();
    }

    /// <summary>A fresh start reads the description again, since the user may have edited it.</summary>
    private WorldDescription ReadWorld(RunOptions run, bool fresh)
    {
        if (fresh)
            World = null;
        return World ??= WorldDescription.Read(run, CancellationToken.None);
    }

    /// <summary>Takes the target back as the last test left it, or says why it cannot be.</summary>
    private void Recover()
    {
        try
        {
            Attach(fresh: false);
        }
        catch (LvvSimException error)
        {
            Detach(error.Message);
        }
    }

    private void Detach(string? error)
    {
        _lastLogs = _running?.Session.Logs.Visible() ?? [.. Target?.Diagnostics.TakeLogs().Lines ?? []];
        if (Connected && error is not null)
            _logger.TargetDown(Id, error);
        _running = null;
        Lose(error);
    }

    private void Lose(string? error)
    {
        Error = error;
        Feed.StopStreams();
        Announce();
    }
}
