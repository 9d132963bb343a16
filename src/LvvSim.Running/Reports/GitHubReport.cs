using LvvSim.Running.Results;

namespace LvvSim.Running.Reports;

/// <summary>Annotations for GitHub Actions.</summary>
internal static class GitHubReport
{
    public static IEnumerable<string> Annotations(RunResult run) =>
        from final in run.Results
        let result = final.FlakyAttempt ?? final
        where result.Outcome == Outcome.Failed
        let place = result.Reason!.Location ?? $"{result.Test.File}:{result.Test.Line}"
        let colon = place.LastIndexOf(':')
        select $"::{(final.FlakyAttempt is null ? "error" : "warning")} file={Property(Checkout.FromRepository(place[..colon]))},line={Property(place[(colon + 1)..])},title={Property(result.Test.Name)}::{Data(run.Shown(result.Reason!.Message))}";

    private static string Data(string text) =>
        text.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Property(string text) =>
        Data(text).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
}
