using System.Net;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>The job summary for GitHub Actions. It can hold no pictures, so it leads to the report that does.</summary>
internal static class GitHubSummary
{
    // GitHub drops a summary over 1 MiB.
    private const int MaxListed = 50;

    private static string? RunId => Variable("GITHUB_RUN_ID");

    /// <param name="report">The HTML report, if one is written.</param>
    public static string Text(RunResult run, string? report)
    {
        string[] lines =
        [
            $"### LvvSim: {run.Tally}{(run.Flaky > 0 ? $" ({run.Flaky} flaky)" : "")}",
            "",
            $"<p>{Html(run.Target)}</p>",
            .. run.Problem is null ? [] : (string[])[$"<p><b>{Html(run.Problem)}</b></p>"],
            WayToReport(report),
            .. Coverage(run),
            .. run.Peaks.Lines().Select(line => $"<p>{Html(line)}</p>"),
            .. KnownFindings(run),
            .. Changes(run),
            .. Failures(run),
        ];
        // The blank line ends the HTML, for whatever the job adds next.
        return string.Join('\n', lines) + "\n\n";
    }

    private static string WayToReport(string? report)
    {
        if (report is null)
            return "<p>For pictures and traces, add <code>--html report.html</code> and upload that file.</p>";
        var artifacts = "this run's artifacts";
        var (server, repository) = (Variable("GITHUB_SERVER_URL"), Variable("GITHUB_REPOSITORY"));
        if (server is not null && repository is not null && RunId is not null)
            artifacts = $"<a href=\"{Html($"{server}/{repository}/actions/runs/{RunId}#artifacts")}\">{artifacts}</a>";
        return $"<p>The pictures and traces are in <code>{Html(Path.GetFileName(report))}</code>, among {artifacts}.</p>";
    }

    private static IEnumerable<string> Coverage(RunResult run)
    {
        if (run.Lines is { } lines)
            yield return $"<p>Tests ran {lines}.</p>";
        if (run.Coverage is { } widgets)
            yield return $"<p>Tests touched {widgets.Count(item => item.Value)} of the {Words.Count(widgets.Count, "interactive widget")} that they saw.</p>";
    }

    private static List<string> KnownFindings(RunResult run)
    {
        var items = run.KnownFindings.ConvertAll(finding => $"<li>{Html(finding.ToString())}</li>");
        return items.Count == 0
            ? []
            : ["<h4>Known findings</h4>", $"<ul>{string.Concat(items.Take(MaxListed))}</ul>", .. Rest(items.Count)];
    }

    private static List<string> Changes(RunResult run)
    {
        var rows = run
            .Results.SelectMany(result => result.Changes, (result, change) => (result.Test, Change: change))
            .DistinctBy(item => item.Change.Reference)
            .Select(item => Row("td", item.Change.Reference, Describe(item.Change), item.Test.Id))
            .ToList();
        if (rows.Count == 0)
            return [];
        var id = RunId ?? "RUN";
        var folder = $"{StateFolder.DefaultName}/ci-{id}";
        var commands = $"""
            gh run download {id} --dir {folder}
            lvvsim review {folder}    # look at each; or take them unseen:
            lvvsim approve --all --from {folder}
            """;
        return
        [
            $"<h4>{Words.Count(rows.Count, "reference")} to approve</h4>",
            $"<table>{Row("th", "Reference", "Change", "Test")}{string.Concat(rows.Take(MaxListed))}</table>",
            .. Rest(rows.Count),
            "<p>If they are intended, run this on the branch, in the folder where the tests ran, and commit the references:</p>",
            $"<pre>{Html(commands)}</pre>",
        ];
    }

    private static string Describe(ChangedReference change) =>
        change switch
        {
            { IsNew: true } => "new",
            { Percentage: null } => "the tree differs",
            { Percentage: < 0.01 } => "under 0.01% of its pixels",
            _ => FormattableString.Invariant($"{change.Percentage:0.##}% of its pixels"),
        };

    private static List<string> Failures(RunResult run)
    {
        var attempts = run.Results.Select(result => result.FlakyAttempt ?? result);
        var failed = attempts.Where(result => result.Outcome == Outcome.Failed).ToList();
        return failed.Count == 0
            ? []
            : ["<h4>Failures</h4>", .. failed.Take(MaxListed).Select(Details), .. Rest(failed.Count)];

        string Details(TestResult result)
        {
            var explanation = Words.Shorten(run.Shown(result.Explanation), 4000);
            return $"<details><summary>{Html(result.Test.Id)}</summary><pre>{Html(explanation)}</pre></details>";
        }
    }

    private static string[] Rest(int count) => count > MaxListed ? [$"<p>And {count - MaxListed} more.</p>"] : [];

    private static string Row(string tag, params string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Html(cell)}</{tag}>"))}</tr>";

    // On one line, because after a blank one GitHub would read Markdown again.
    private static string Html(string text) => WebUtility.HtmlEncode(text).ReplaceLineEndings("&#10;");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;
}
