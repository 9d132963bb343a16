using System.Collections.Concurrent;
using System.Diagnostics;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running;
using LvvSim.Running.Authoring;
using LvvSim.Running.Bridge;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

/// <summary>A target and the one thread that uses it. Between calls that thread keeps virtual time up with the wall clock.</summary>
internal sealed class LiveTarget : IDisposable
{
    private const int MaxWaiting = 1000;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(15),
        MaxCatchUp = TimeSpan.FromMilliseconds(100),
        BoardPoll = TimeSpan.FromMilliseconds(250);

    private readonly BlockingCollection<Action> _work = new(MaxWaiting);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ServerOptions _server;
    private readonly Timer _hangWatch;
    private readonly Thread _thread;
    private volatile ITarget? _target;
    private volatile Session? _session;
    private TimeSpan _lastTick,
        _lastFrame,
        _lastPoll;
    private int _testing,
        _recorded;
    private List<string> _lastLogs = [];

    public LiveTarget(string id, Settings settings, ServerOptions server)
    {
        (Id, Settings, _server) = (id, settings, server);
        _hangWatch = new(_ =>
            _target?.Abort(
                FormattableString.Invariant($"the app hung: no answer in {settings.Timeout.TotalSeconds} s (--timeout)")
            )
        );
        _thread = new(Serve) { IsBackground = true };
        _thread.Start();
    }

    public string Id { get; }

    public Settings Settings { get; }

    public Feed Feed { get; } = new();

    /// <summary>Has followed all input since the app started. For the target's thread.</summary>
    public Recorder Recorder { get; private set; } = null!;

    public bool Connected => _session is not null;

    public TargetInfo? Info => _session?.Target.Info;

    public bool Paused { get; private set; }

    public bool Recording { get; set; }

    /// <summary>Why the app is not running, if it did not just get shut down.</summary>
    public string? Error { get; private set; }

    public string State =>
        _testing != 0 ? "testing"
        : !Connected
            ? Error is null ? "stopped"
                : "crashed"
        : Paused ? "paused"
        : "running";

    /// <summary>After the app has died, the log as it was then. For the target's thread.</summary>
    public List<string> Logs() => _session?.Logs.Visible() ?? _lastLogs;

    public JsonFields Describe() =>
        new()
        {
            { "id", Id },
            { "kind", Settings.Kind.ToString().ToLowerInvariant() },
            { "state", State },
            { "error", Error },
            { "recording", Recording },
            {
                "description",
                Settings.Kind switch
                {
                    TargetKind.App => Settings.App,
                    TargetKind.Serial => Settings.Serial,
                    _ => $"{Settings.Host}:{Settings.Port}",
                }
            },
            { "info", Info is { } info ? UiCalls.Describe(info) : null },
        };

    public void Announce() => Feed.Push("state", Describe());

    /// <summary>Runs work on the target's thread, after all that was asked before.</summary>
    public Task<T> Queue<T>(Func<T> work)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (_work.IsAddingCompleted)
            throw new HttpError(503, "the server is stopping");
        return _work.TryAdd(() =>
        {
            try
            {
                done.SetResult(Guarded(work));
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        })
            ? done.Task
            : throw new HttpError(429, $"{MaxWaiting} calls wait for this target already");
    }

    public Task<T> Use<T>(Func<Session, T> work) =>
        Queue(() =>
            work(
                _session
                    ?? throw new HttpError(
                        503,
                        Error is null ? "the target is not connected" : $"the target is down: {Error}"
                    )
            )
        );

    /// <summary>Like <see cref="Use"/>, for what a user does to the app.</summary>
    public Task<T> Interact<T>(string? action, Func<Session, T> work) =>
        Use(session =>
        {
            Drain(session);
            if (action is not null)
                Feed.Begin(action, session.Target.Now);
            var result = work(session);
            Drain(session);
            if (action is not null && session.Target.Info.Has(Capabilities.VirtualTime) && Feed.Fps == 0)
                Show(session);
            return result;
        });

    public Task<bool> Boot(bool fresh) =>
        Queue(() =>
        {
            if (_session is null || fresh)
                Attach(fresh);
            return true;
        });

    public Task<bool> Shutdown() =>
        Queue(() =>
        {
            Detach(null);
            _target?.Dispose();
            _target = null;
            return true;
        });

    public Task<bool> Pause(bool paused) =>
        Use(session =>
        {
            session.Require(Capabilities.VirtualTime, "a board's clock cannot be paused");
            Paused = paused;
            Announce();
            return true;
        });

    /// <summary>Lends the target to a run of tests; answers 409 while another has it.</summary>
    public async Task<RunResult> Test(Func<ITarget, RunResult> run)
    {
        if (Interlocked.Exchange(ref _testing, 1) != 0)
            throw new HttpError(409, "a test is running on this target");
        try
        {
            return await Queue(() =>
            {
                // Each test has a watchdog of its own.
                _hangWatch.Change(Timeout.Infinite, 0);
                Announce();
                try
                {
                    return run(_target ??= TargetFactory.Create(Settings));
                }
                finally
                {
                    _hangWatch.Change(Settings.Timeout, Timeout.InfiniteTimeSpan);
                    Recover();
                }
            });
        }
        finally
        {
            _testing = 0;
            Announce();
        }
    }

    /// <summary>For the thread that runs a test, between its steps.</summary>
    public void ShowProgress()
    {
        try
        {
            if (_target is { } target && Feed.Fps > 0 && target.Info.Has(Capabilities.VirtualTime) && FrameIsDue())
                Feed.Show(target.Capture(), target.Now);
        }
        catch (LvvSimException)
        {
            // The test itself reports that.
        }
    }

    public Shown Show(Session session) => Feed.Show(session.Target.Capture(), session.Target.Now);

    /// <summary>Lets the recorder see input; what it cannot make sense of must not keep that input from the app.</summary>
    public void Record(Action<Recorder> note)
    {
        try
        {
            note(Recorder);
        }
        catch (LvvSimException error) when (error is not TargetLostException)
        {
            if (Recording)
                Feed.Push("error", new() { { "error", $"a step was not recorded: {error.Message}" } });
        }
    }

    /// <summary>Records a step unless it was refused. One that kills the app is the one that a bug report needs.</summary>
    public void Perform(JsonFields step, Action act, Func<bool>? tookEffect = null)
    {
        Record(recorder => recorder.Flush());
        try
        {
            act();
        }
        catch (TargetLostException)
        {
            Recorder.Note(step);
            throw;
        }

        if (tookEffect?.Invoke() != false)
            Recorder.Note(step);
    }

    public void Dispose()
    {
        _work.CompleteAdding();
        _target?.Abort("the server is stopping");
        _thread.Join(TimeSpan.FromSeconds(5));
        _hangWatch.Dispose();
        _target?.Dispose();
    }

    private void Serve()
    {
        while (!_work.IsCompleted)
        {
            if (_work.TryTake(out var work, Connected ? Tick : BoardPoll))
                work();
            try
            {
                if (_session is { } session && _clock.Elapsed - _lastTick >= Tick)
                    Guarded(() => KeepTime(session));
            }
            catch (LvvSimException error)
            {
                Feed.StopStreams();
                Feed.Push("error", new() { { "error", error.Message } });
            }
        }
    }

    private bool KeepTime(Session session)
    {
        var (target, passed) = (session.Target, _clock.Elapsed - _lastTick);
        var isVirtual = target.Info.Has(Capabilities.VirtualTime);
        // Whole milliseconds, with the rest left for the next tick.
        var step = TimeSpan.FromMilliseconds(
            Math.Floor(Math.Min(passed.TotalMilliseconds, MaxCatchUp.TotalMilliseconds))
        );
        _lastTick = passed > MaxCatchUp ? _clock.Elapsed : _lastTick + step;
        if (isVirtual && !Paused)
            target.Wait(step);
        if (isVirtual || _clock.Elapsed - _lastPoll >= BoardPoll)
        {
            _lastPoll = _clock.Elapsed;
            Record(recorder => recorder.Tick());
            Drain(session);
        }

        if (FrameIsDue())
            Show(session);
        return true;
    }

    private bool FrameIsDue()
    {
        if (Feed.Fps is not (> 0 and var fps) || (_clock.Elapsed - _lastFrame + Tick / 2).TotalSeconds * fps < 1)
            return false;
        _lastFrame = _clock.Elapsed;
        return true;
    }

    private void Drain(Session session)
    {
        foreach (var happened in session.Target.TakeEvents())
            Feed.Effect("event", happened, session.Target.Now);
        session.Logs.Fetch();
        if (Recording && _recorded != Recorder.Revision)
            Feed.Push("recording", new() { { "code", Recorder.Code("recorded") } });
        _recorded = Recorder.Revision;
    }

    private T Guarded<T>(Func<T> work)
    {
        // A call may ask for a minute of waiting, which a board takes in real time.
        _hangWatch.Change(
            Settings.Timeout + (Settings.Kind == TargetKind.App ? TimeSpan.Zero : TimeSpan.FromMinutes(1)),
            Timeout.InfiniteTimeSpan
        );
        try
        {
            return work();
        }
        catch (Exception error) when (error is TargetLostException || (error is SetupException && _session is null))
        {
            Detach(error.Message);
            throw;
        }
        finally
        {
            _hangWatch.Change(Timeout.Infinite, 0);
        }
    }

    private void Attach(bool fresh)
    {
        _session = null;
        var target = _target ??= TargetFactory.Create(Settings);
        target.Start(fresh);
        var session = new Session(
            target,
            new RunOptions(Settings) { Project = _server.Project }.SessionOptions(Settings) with
            {
                References = new(Settings.ReferenceFolder, ReferenceMode.CreateMissing)
                {
                    Guard = path => _server.Confine(path),
                },
                ResultsFolder = Path.GetFullPath(Path.Combine(_server.ResultsFolder, "live")),
            }
        );
        session.Logs.OnLine = line => Feed.Effect("log", line, target.Now);
        (Recorder, Recording, Error, _session, _lastTick) = (new(session), false, null, session, _clock.Elapsed);
        Announce();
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
        _lastLogs = _session?.Logs.Visible() ?? [.. _target?.TakeLogs().Lines ?? []];
        (_session, Error) = (null, error);
        Feed.StopStreams();
        Announce();
    }
}
