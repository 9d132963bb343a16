using System.Runtime.ExceptionServices;
using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>A boot that waits while a test sets up the world. It is tried once.</summary>
internal sealed class PendingBoot(Session session, bool fresh)
{
    private readonly List<AgentMove> _world = [];
    private ExceptionDispatchInfo? _failure;

    /// <summary>What the steps so far have told the world.</summary>
    public IReadOnlyList<AgentMove> World => _world;

    /// <summary>Why the firmware did not start, if it was tried.</summary>
    public Exception? Failure => _failure?.SourceException;

    /// <summary>False for a step that must wait for the boot.</summary>
    public static bool Allows(Step step) => step.IsOfWorld || step is ReadProfile;

    public static LvvSimException Refusal(Step step) =>
        new($"{step.ToPython()?.ToString() ?? StepCatalog.NameOf(step)} needs a firmware that has booted")
        {
            Kind = ErrorKind.NotBooted,
        };

    public object? Take(Step step)
    {
        _failure?.Throw();
        if (!Allows(step))
            throw Refusal(step);
        if (!step.IsOfWorld)
            return step.Run(session);
        object? result = null;
        _world.AddRange(session.Target.QueueMoves(() => result = step.Run(session)));
        return result;
    }

    public void Boot()
    {
        _failure?.Throw();
        try
        {
            // An app that goes on from the test before may have read another world.
            session.Target.Start(fresh || !session.Target.HasBootedIn(_world), _world);
            session.StartClock();
            // The executor throws it.
            if (session.Target.Stops.Failure is { } failed)
                _failure = ExceptionDispatchInfo.Capture(failed);
        }
        catch (TargetLostException lost)
        {
            var loss = lost.Loss with { Summary = $"while starting, {lost.Loss.Summary}" };
            Fail(new TargetLostException(loss, lost));
        }
        catch (LvvSimException error)
        {
            Fail(error);
        }
    }

    private void Fail(LvvSimException error)
    {
        _failure = ExceptionDispatchInfo.Capture(error);
        _failure.Throw();
    }
}
