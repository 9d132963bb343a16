using LvvSim.Driving;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>The rules for a step during which the app restarts or sleeps, as its test allows.</summary>
internal static class Halting
{
    /// <summary>A step that has given its input is over, since the halt may be its effect. Any other begins again.</summary>
    public static object? RunAcrossHalts(this Session session, Step step)
    {
        var (hasActed, halts) = (false, session.Target.Halts);
        void Note(Move move) => hasActed |= IsInput(move) && session.Target.Slumber is null;
        session.Target.Moving += Note;
        try
        {
            while (true)
            {
                try
                {
                    return step.Run(session);
                }
                catch (HaltException) when (hasActed)
                {
                    return null;
                }
                catch (LvvSimException error)
                    when (hasActed && error.Kind == ErrorKind.Refused && session.Target.Halts > halts)
                {
                    // The new life knows nothing of the step's input.
                    return null;
                }
                catch (HaltException)
                {
                    AwaitWaking(session, (step as WaitingCommand)?.Timeout);
                }
            }
        }
        finally
        {
            session.Target.Moving -= Note;
        }
    }

    private static bool IsInput(Move move) =>
        move is not (SyncMove or WaitMove or SkipMove or SettleMove or SteeringMove or DeviceMove);

    private static void AwaitWaking(Session session, TimeSpan? timeout)
    {
        if (!session.Retry(timeout, () => session.Target.Slumber is null))
            throw new UiAssertionException($"{session.Target.Slumber} {session.Waited(timeout)}", ErrorKind.Timeout);
    }
}
