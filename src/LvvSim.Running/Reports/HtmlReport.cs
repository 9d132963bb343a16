using System.Globalization;
using System.Net;
using LvvSim.Driving;
using LvvSim.Running.Results;
using LvvSim.Running.Tracing;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>One file with its pictures inside and its traces, so that it can be mailed or kept by CI.</summary>
internal static class HtmlReport
{
    private const long MaxPictureBytes = 64 << 20;

    public const string Style = """
        :root { color-scheme: light dark; --line: #8884; --passed: #1a8f4c; --failed: #e0413f; --skipped: #b58300 }
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 1200px; margin: 2rem auto; padding: 0 1rem }
        h1 { margin-bottom: 0 } header p, time, figcaption { opacity: .7 }
        details { border-top: 1px solid var(--line); padding: .4rem 0 }
        summary { cursor: pointer; display: flex; gap: 1rem; overflow-wrap: anywhere } summary b { flex: 0 0 4.5rem } time { margin-left: auto; white-space: nowrap }
        .passed { color: var(--passed) } .failed { color: var(--failed) } .skipped, .flaky { color: var(--skipped) }
        pre { background: #8881; padding: .7rem; border-radius: 6px; white-space: pre-wrap; overflow-wrap: anywhere }
        section { display: grid; grid-template-columns: repeat(auto-fill, minmax(340px, 1fr)); gap: 1rem }
        figure { margin: 0 } img { max-width: 100%; border: 1px solid var(--line) }
        """;

    public static void Write(RunResult run, string path) => AtomicFile.WriteText(path, page => Write(run, page));

    private static void Write(RunResult run, TextWriter page)
    {
        page.Write(
            $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="{TracePage.Policy}">
            <title>LvvSim: {run.Tally}</title><style>{Style}{TracePage.Style}</style>
            <header><h1 class="{(run.Passed ? "passed" : "failed")}">{run.Tally}</h1>
            <p>{Escape(run.Target)} · {run.Started.ToString(
                "yyyy-MM-dd HH:mm",
                CultureInfo.InvariantCulture
            )} · {Words.Ms(run.Duration)}</p></header>

            """
        );
        if (run.Problem is not null)
            page.Write($"<p class=\"failed\">{Escape(run.Problem)}</p>\n");
        var budget = MaxPictureBytes;
        foreach (
            var final in run
                .Results.OrderBy(result => result.Outcome != Outcome.Failed)
                .ThenBy(result => result.FlakyAttempt is null)
        )
        {
            var (result, outcome) = (
                final.FlakyAttempt ?? final,
                final.FlakyAttempt is null ? final.Outcome.ToString().ToLowerInvariant() : "flaky"
            );
            page.Write(
                $"<details{(result.Outcome == Outcome.Failed ? " open" : "")}><summary><b class=\"{outcome}\">{outcome}</b> "
            );
            page.Write($"{Escape(result.Test.Id)} <time>{Words.Ms(result.Duration)}</time></summary>");
            var (printed, lines) = result.ReadTranscript();
            var logs = result.Reason is null ? string.Join('\n', lines) : "";
            foreach (
                var text in ((string[])[result.Explanation, string.Join('\n', result.Notes), printed, logs]).Where(
                    text => text != ""
                )
            )
            {
                page.Write($"<pre>{Escape(text)}</pre>");
            }

            page.Write("<section>");
            foreach (var picture in result.Attachments)
                page.Write(Figure(picture, ref budget));
            page.Write("</section>");
            if (
                result.Trace is { } trace
                && new FileInfo(trace) is { Exists: true } file
                && (budget -= file.Length) > 0
            )
                page.Write(TracePage.Embed(TraceFile.Read(trace)));
            page.Write("</details>\n");
        }

        if (run.Untouched is { } untouched)
            page.Write(
                $"<h2>Widgets that no test touched</h2><pre>{Escape(string.Join('\n', untouched.DefaultIfEmpty("none")))}</pre>"
            );
        if (run.Results.Any(result => (result.FlakyAttempt ?? result).Trace is not null))
            page.Write(TracePage.Script);
        page.Write("</html>\n");
    }

    private static string Figure(Attachment picture, ref long budget)
    {
        var caption = Escape($"{picture.Role}: {Words.ShortPath(picture.Path)}");
        var file = new FileInfo(picture.Path);
        if (!file.Exists || file.Length > budget)
            return $"<figure><figcaption>{caption} ({(file.Exists ? "left out: the report is full" : "missing")})</figcaption></figure>";
        budget -= file.Length;
        return $"<figure><img alt=\"{caption}\" src=\"data:image/png;base64,{Convert.ToBase64String(File.ReadAllBytes(picture.Path))}\"><figcaption>{caption}</figcaption></figure>";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
