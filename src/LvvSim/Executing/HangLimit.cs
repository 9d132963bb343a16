using LvvSim.Targets;

namespace LvvSim.Executing;

/// <summary>How long work on a target may take before the app counts as hung.</summary>
/// <param name="Explanation">Says so to the user.</param>
internal sealed record HangLimit(TimeSpan Wall, string Explanation)
{
    /// <summary>A limit of the app's own processor time, which a busy machine does not use up.</summary>
    public TimeSpan? Processor { get; init; }

    /// <summary>Each reply starts the limit afresh, so that long work on a live app is no hang.</summary>
    public bool IsPerRequest { get; init; }

    /// <summary>The limit that the timeout setting gives.</summary>
    public static HangLimit Of(TimeSpan timeout) =>
        new(timeout, FormattableString.Invariant($"the app hung: no answer in {timeout.TotalSeconds} s (--timeout)"));

    /// <summary>The same for one call of a front end, which may itself ask for a minute of waiting.</summary>
    public static HangLimit OfCall(TimeSpan timeout, TargetSource source) =>
        Of(timeout) with
        {
            Wall = timeout + (source.WaitsInRealTime ? TimeSpan.FromMinutes(1) : TimeSpan.Zero),
        };
}
