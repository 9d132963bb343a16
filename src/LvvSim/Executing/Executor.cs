using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;
using LvvSim.Tracing;

namespace LvvSim.Executing;

/// <summary>
/// Runs steps on a target for every front end. It holds the session, aborts an app that hangs and keeps the trace.
/// Calls come from one thread at a time. The target stays its caller's to dispose.
/// </summary>
/// <param name="limit">Null lets work take as long as it likes.</param>
internal sealed class Executor(ITarget target, HangLimit? limit) : IDisposable
{
    private readonly HangWatch _hangWatch = new(target);
    private HangLimit? _limit = limit;
    private Session? _session;
    private Tracer? _tracer;
    private PendingBoot? _pending;
    private bool _isWorking;

    public ITarget Target => target;

    public Session Session => _session ?? throw NotBegun();

    /// <summary>Why the app died in this session, if it has. A test fails then, whatever it catches.</summary>
    public Loss? Loss { get; private set; }

    /// <summary>False from <see cref="BeginBeforeBoot"/> until the firmware has started. The target is not to be asked then.</summary>
    public bool HasBooted => _pending is null;

    /// <summary>Why <see cref="Boot"/> has failed, if it has. A test fails then, whatever it catches.</summary>
    public Exception? BootFailure => _pending?.Failure;

    /// <summary>What the steps have told the world while the boot waits.</summary>
    public IReadOnlyList<AgentMove> PendingWorld => _pending?.World ?? [];

    /// <summary>Where the trace of a failure will be; null if tracing is off.</summary>
    public string? TracePath => HasBooted ? Tracer.Path : null;

    /// <summary>Asks the test to match its own patterns, in the sessions that begin from now on.</summary>
    public PatternMatcher? Matcher { get; set; }

    /// <summary>Asks the test's functions for the results of fakes, in the sessions that begin from now on.</summary>
    public Asker? Asker { get; set; }

    /// <summary>Asks a test whose calls name no line which line it is at. That is slow, so few steps do.</summary>
    public Func<int?>? FindLine { get; init; }

    private Tracer Tracer => _tracer ?? throw NotBegun();

    /// <summary>Starts the target, and a session on it in place of any earlier one.</summary>
    /// <param name="world">As for <see cref="ITarget.Start"/>.</param>
    public Session Begin(
        SessionOptions options,
        bool fresh,
        TraceMode trace = TraceMode.Off,
        IReadOnlyList<AgentMove>? world = null
    ) =>
        Guard(() =>
        {
            EndSession();
            target.Start(fresh, world);
            OpenSession(options, trace);
            Tracer.Follow(world);
            return Session;
        });

    /// <summary>Begins a session that takes only steps of the world until <see cref="Boot"/>.</summary>
    public void BeginBeforeBoot(SessionOptions options, bool fresh, TraceMode trace = TraceMode.Off)
    {
        EndSession();
        OpenSession(options, trace);
        _pending = new(Session, fresh);
    }

    /// <summary>Starts the firmware in the world that the steps have set up, unless it has started.</summary>
    public void Boot()
    {
        if (_pending is not { } boot)
            return;
        // A step that is taken from within the boot is an ordinary one.
        _pending = null;
        try
        {
            Guard(() =>
                Session.WithAnswers(() =>
                {
                    boot.Boot();
                    return true;
                })
            );
        }
        catch (Exception error)
        {
            _pending = boot;
            Loss ??= (error as TargetLostException)?.Loss;
            throw;
        }

        Guard(() => Tracer.Follow(boot.World));
    }

    /// <summary>Boots if a call of a test in another process needs that. Returns its answer if it is not to be taken.</summary>
    public Answer? Admit(StepCall call)
    {
        if (HasBooted)
            return null;
        var answer = Answer.To(() =>
        {
            if (!call.IsBeforeBoot)
                Boot();
            else if (!PendingBoot.Allows(call.ToStep()))
                throw PendingBoot.Refusal(call.ToStep());
            return null;
        });
        return answer.Error is null ? null : answer;
    }

    /// <summary>Takes a step, and throws if it fails.</summary>
    public object? Run(Step step) =>
        target.Stops.IsStopped
            ? Session.TakeInAnswer(step)
            : Guard(() => Perform(Tracer.Begin(new(step, isBeforeBoot: !HasBooted))));

    public T Read<T>(Query<T> step) => (T)Run(step)!;

    /// <summary>Takes a step for a test in another process, which is told of a failure.</summary>
    public (Answer Answer, TracedStep Step) Take(StepCall call) =>
        Guard(() =>
        {
            var traced = Tracer.Begin(call);
            return (Answer.To(() => Perform(traced)), traced);
        });

    /// <summary>The same for a function of that test which is answering. Its steps are a part of its answer.</summary>
    public Answer TakeInAnswer(StepCall call) => Answer.To(() => Session.TakeInAnswer(call.ToStep()));

    /// <summary>Waits for the test in the middle of work, whose limit that does not use up.</summary>
    public T Paused<T>(Func<T> wait) => _hangWatch.Paused(wait);

    /// <summary>Runs work on the target under the limit. Work inside other work shares the time of that.</summary>
    public T Guard<T>(Func<T> work)
    {
        if (_isWorking)
            return work();
        _isWorking = true;
        _hangWatch.Watch(_limit);
        try
        {
            return work();
        }
        finally
        {
            _isWorking = false;
            _hangWatch.Watch(null);
        }
    }

    public void Guard(Action work) =>
        Guard(() =>
        {
            work();
            return true;
        });

    /// <summary>Replaces the limit. Work that is under way gets the whole of it from now.</summary>
    public void Allow(HangLimit? newLimit)
    {
        _limit = newLimit;
        if (_isWorking)
            _hangWatch.Watch(newLimit);
    }

    /// <summary>Runs work in a session with other options, which goes on with this one's log and clock.</summary>
    public T With<T>(SessionOptions options, Func<T> work)
    {
        var usual = Session;
        _session = new(target, options, usual);
        try
        {
            return work();
        }
        finally
        {
            _session = usual;
        }
    }

    /// <summary>Looks for the app's own faults, once a test has passed.</summary>
    public void CheckApp()
    {
        try
        {
            Guard(Session.CheckApp);
        }
        catch (TargetLostException lost)
        {
            Loss ??= lost.Loss;
            throw;
        }
    }

    /// <summary>What the app has logged, also if it died while starting.</summary>
    public IReadOnlyList<string> Logs()
    {
        // Until the boot is tried, the target's log is that of the test before.
        if (_pending is { Failure: null })
            return [];
        return _session?.Logs.All() ?? target.Diagnostics.TakeLogs().Lines;
    }

    /// <summary>Ends the trace and writes it. Null if tracing is off, or the disk refuses.</summary>
    /// <param name="isAborted">The target was ended on purpose, so it is asked nothing more.</param>
    /// <param name="mayRestart">The test may be replayed on a fresh app for its pictures.</param>
    public string? SaveTrace(FailedTest test, bool isAborted, bool mayRestart)
    {
        if (!HasBooted)
            return null;
        var isAlive = Loss is null && !isAborted;
        string? path = null;
        Guard(() => Session.TryKeep(() => path = Tracer.Save(test, isAlive, mayRestart && !isAborted)));
        return path;
    }

    public void Dispose()
    {
        _tracer?.Dispose();
        _hangWatch.Dispose();
    }

    private static InvalidOperationException NotBegun() => new("no session has begun");

    private void EndSession()
    {
        _tracer?.Dispose();
        (_session, _tracer, _pending, Loss) = (null, null, null, null);
    }

    private void OpenSession(SessionOptions options, TraceMode trace)
    {
        _session = new(target, options) { Matcher = Matcher, Asker = Asker };
        _tracer = new(_session, trace, FindLine);
    }

    private object? Perform(TracedStep traced)
    {
        try
        {
            var step = traced.Call.ToStep();
            return _pending is null ? PerformChecked(step) : _pending.Take(step);
        }
        catch (Exception error)
        {
            traced.Error = error.Message;
            Loss ??= (error as TargetLostException)?.Loss;
            throw;
        }
        finally
        {
            Tracer.End(traced);
        }
    }

    private object? PerformChecked(Step step)
    {
        object? result;
        try
        {
            result = Session.WithAnswers(() => Session.RunAcrossHalts(step));
        }
        catch (LvvSimException error)
        {
            if (Session.WithFindings(error) is { } explained)
                throw explained;
            throw;
        }

        Session.FailOnFindings();
        return result;
    }
}
