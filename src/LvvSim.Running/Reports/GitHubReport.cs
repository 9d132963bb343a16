using System.Net;
using System.Text;
using LvvSim.Running.Results;

namespace LvvSim.Running.Reports;

/// <summary>Annotations and a job summary for GitHub Actions.</summary>
internal static class GitHubReport
{
    // GitHub drops a summary over 1 MiB.
    private const int MaxListed = 50;

    public static IEnumerable<string> Annotations(RunResult run) =>
        from final in run.Results
        let result = final.FlakyAttempt ?? final
        where result.Outcome == Outcome.Failed
        let place = result.Reason!.Location ?? $"{result.Test.File}:{result.Test.Line}"
        let colon = place.LastIndexOf(':')
        select $"::{(final.FlakyAttempt is null ? "error" : "warning")} file={Property(Checkout.FromRepository(place[..colon]))},line={Property(place[(colon + 1)..])},title={Property(result.Test.Name)}::{Data(run.Shown(result.Reason!.Message))}";

    public static string Summary(RunResult run)
    {
        var summary = new StringBuilder(
            $"### LvvSim: {run.Tally}{(run.Flaky > 0 ? $" ({run.Flaky} flaky)" : "")}\n\n<p>{Html(run.Target)}</p>\n"
        );
        if (run.Problem is not null)
            summary.Append("<p><b>").Append(Html(run.Problem)).Append("</b></p>\n");
        foreach (
            var result in run
                .Results.Select(result => result.FlakyAttempt ?? result)
                .Where(result => result.Outcome == Outcome.Failed)
                .Take(MaxListed)
        )
        {
            summary
                .Append("<details><summary>")
                .Append(Html(result.Test.Id))
                .Append("</summary><pre>")
                .Append(Html(Support.Words.Shorten(run.Shown(result.Explanation), 4000)))
                .Append("</pre></details>\n");
        }

        return summary.ToString();
    }

    // On one line, because after a blank one GitHub would read Markdown again.
    private static string Html(string text) => WebUtility.HtmlEncode(text).ReplaceLineEndings("&#10;");

    private static string Data(string text) =>
        text.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Property(string text) =>
        Data(text).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
}
