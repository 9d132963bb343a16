using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

internal static class JUnitReport
{
    private static readonly string[] MostTellingFirst = ["diff", "actual", "screenshot", "expected"];

    public static void Write(RunResult run, string path)
    {
        var suite = new XStreamingElement(
            "testsuite",
            Totals(run),
            new XAttribute("timestamp", run.Started.ToString("s", CultureInfo.InvariantCulture)),
            new XElement("properties", Properties(run)),
            run.Results.Select(ToElement),
            // A reader of the report alone must not take a run that broke off for a green one.
            run.Problem
                is null
                ? null
                : new XElement(
                    "testcase",
                    new XAttribute("name", "(run)"),
                    new XAttribute("classname", "lvvsim"),
                    new XElement("error", new XAttribute("message", Clean(run.Problem)), Clean(run.Problem))
                )
        );
        AtomicFile.WriteText(path, file =>
        {
            file.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
            using (var xml = XmlWriter.Create(file, new() { OmitXmlDeclaration = true, Indent = true }))
                new XStreamingElement("testsuites", Totals(run), suite).WriteTo(xml);
            file.Write('\n');
        });
    }

    private static IEnumerable<XElement> Properties(RunResult run)
    {
        yield return Property("target", run.Target);
        var known = run.KnownFindings;
        if (known.Count > 0)
            yield return Property("known_findings", known.Count);
        foreach (var finding in known)
            yield return Property($"known_finding.{finding.Name}", finding.Tests);
        var peaks = run.Peaks;
        if (peaks.AreEstimates)
            yield return Property("peaks_are_estimates", true);
        foreach (var peak in peaks.All)
        {
            yield return Property($"peak.{peak.Key}", peak.Bytes);
            if (peak.Size is { } size)
                yield return Property($"size.{peak.Key}", size);
        }
    }

    private static XElement Property(string name, object value) =>
        new(
            "property",
            new XAttribute("name", Clean(name)),
            new XAttribute("value", value is string text ? Clean(text) : value)
        );

    private static XAttribute[] Totals(RunResult run)
    {
        var errors = run.Problem is null ? 0 : 1;
        return
        [
            new("name", "lvvsim"),
            new("tests", run.Results.Count + errors),
            new("failures", run.Count(Outcome.Failed)),
            new("errors", errors),
            new("skipped", run.Count(Outcome.Skipped)),
            Time(run.Duration),
        ];
    }

    private static XElement ToElement(TestResult result)
    {
        var test = result.Test;
        var message = new XAttribute("message", Clean(result.Reason?.Message ?? ""));
        var (printed, logs) = result.ReadTranscript();
        var output =
            printed + string.Concat(result.Notes.Select(note => note + "\n")) + string.Concat(Attachments(result));
        return new(
            "testcase",
            new XAttribute("name", Clean(test.Name)),
            new XAttribute("classname", Clean(Path.ChangeExtension(test.File, null).TrimStart('/').Replace('/', '.'))),
            new XAttribute("file", Clean(test.File)),
            new XAttribute("line", test.Line),
            Time(result.Duration),
            result.Outcome == Outcome.Failed ? new XElement("failure", message, Clean(result.Explanation)) : null,
            result.Outcome == Outcome.Skipped ? new XElement("skipped", message, message.Value) : null,
            result.FlakyAttempt is { } first
                ? new XElement(
                    "flakyFailure",
                    new XAttribute("message", Clean(first.Reason!.Message)),
                    new XElement("stackTrace", Clean(first.Explanation))
                )
                : null,
            output == "" ? null : new XElement("system-out", Clean(output)),
            logs.Count == 0 ? null : new XElement("system-err", Clean(string.Join('\n', logs)))
        );
    }

    /// <summary>GitLab shows only the first.</summary>
    private static IEnumerable<string> Attachments(TestResult result) =>
        result
            .Attachments.OrderBy(picture => Array.IndexOf(MostTellingFirst, picture.Role))
            .Select(picture => $"[[ATTACHMENT|{Checkout.FromWorkspace(picture.Path)}]]\n");

    private static XAttribute Time(TimeSpan time) =>
        new("time", time.TotalSeconds.ToString("0.000", CultureInfo.InvariantCulture));

    /// <summary>XML cannot hold control characters, even escaped.</summary>
    private static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.IsBmp && XmlConvert.IsXmlChar((char)rune.Value))
                clean.Append((char)rune.Value);
            else
                clean.Append(rune.IsBmp ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return clean.ToString();
    }
}
