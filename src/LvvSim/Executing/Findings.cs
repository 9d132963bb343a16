using LvvSim.Driving;
using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>Fails the step in which a check has found something new.</summary>
internal static class Findings
{
    public static void FailOnFindings(this Session session)
    {
        if (session.NewFindings() is { Count: > 0 } found)
            throw new UiAssertionException(string.Join('\n', found));
    }

    /// <summary>What to throw in place of an error that may follow from a finding, or null.</summary>
    public static LvvSimException? WithFindings(this Session session, LvvSimException error)
    {
        if (session.NewFindings() is not { Count: > 0 } found)
            return null;
        return error is TargetLostException lost
            ? new TargetLostException(lost.Loss with { Findings = found }, lost)
            : new UiAssertionException($"{string.Join('\n', found)}\nafter that, {error.Message}");
    }

    private static List<AppFinding> NewFindings(this Session session)
    {
        if (!session.Options.FailsOnFindings || !session.Target.Findings.CanFind)
            return [];
        session.Logs.Fetch();
        return session.Target.Findings.TakeNew();
    }
}
