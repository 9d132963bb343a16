using System.CommandLine;
using LvvSim.Running.Pages;
using LvvSim.Running.Reports;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Cli;

/// <summary>The reports that `run` and `merge` both write.</summary>
internal static class ReportOptions
{
    private static readonly Option<string> JUnit = new("--output")
    {
        Description = "Write a JUnit XML report",
        HelpName = "FILE",
    };
    private static readonly Option<string> Html = new("--html")
    {
        Description = "Write an HTML report with its pictures and traces inside",
        HelpName = "FILE",
    };
    private static readonly Option<bool> GitHub = new("--github")
    {
        Description = "Print GitHub Actions annotations, and add to the job summary",
    };

    public static Command AddTo(Command command)
    {
        foreach (var option in (Option[])[JUnit, Html, GitHub])
            command.Add(option);
        return command;
    }

    /// <summary>A report left by an earlier run must not pass for this one's.</summary>
    public static void Clear(ParseResult parsed)
    {
        foreach (var report in ((string?[])[parsed.GetValue(JUnit), parsed.GetValue(Html)]).OfType<string>())
        {
            if (new FileInfo(report) is { Exists: true, LinkTarget: null, Length: > 0 })
                File.Delete(report);
        }
    }

    public static void ClearLineCoverage(string results)
    {
        string[] reports = [LineCoverageReports.LcovIn(results), LineCoverageReports.CoberturaIn(results)];
        foreach (var stale in reports.Where(File.Exists))
            File.Delete(stale);
    }

    /// <summary>Prints the summary, writes the reports and returns the exit status.</summary>
    /// <param name="results">Gets the line coverage, and the results of a shard.</param>
    public static int Finish(ParseResult parsed, RunResult run, string results)
    {
        List<Action> writers = [];
        if (parsed.GetValue(GitHub))
        {
            foreach (var annotation in GitHubReport.Annotations(run))
                Terminal.WorkflowCommand(annotation);
            if (Environment.GetEnvironmentVariable("GITHUB_STEP_SUMMARY") is { Length: > 0 } summary)
                writers.Add(() => File.AppendAllText(summary, GitHubSummary.Text(run, parsed.GetValue(Html))));
        }

        ConsoleReporter.Summarise(run);
        if (parsed.GetValue(JUnit) is { } junit)
            writers.Add(() => JUnitReport.Write(run, junit));
        if (parsed.GetValue(Html) is { } html)
            writers.Add(() => HtmlReport.Write(run, html));
        if (run.Shard is not null)
            writers.Add(() => ShardFile.Write(run, results));
        if (run.Lines is { } lines)
            writers.Add(() => WriteLineCoverage(lines, run.Started, results));
        var unwritten = writers.Count(write => !TryWrite(write));
        if (run.Problem is not null)
            Terminal.Error(run.Problem);
        if (unwritten > 0 || run is { Problem: not null, IsVerdict: false })
            return ExitStatus.Unusable;
        return run.Passed ? ExitStatus.Passed : ExitStatus.Failed;
    }

    private static void WriteLineCoverage(LineCoverage lines, DateTimeOffset time, string results)
    {
        LineCoverageReports.Write(lines, time, results);
        var files = Words.Count(lines.Files.Count, "file");
        var lcov = Words.ShortPath(LineCoverageReports.LcovIn(results));
        var cobertura = Words.ShortPath(LineCoverageReports.CoberturaIn(results));
        Terminal.Line($"\nTests ran {lines} in {files}: {lcov}, {cobertura}");
    }

    /// <summary>One report that cannot be written must not cost the others.</summary>
    private static bool TryWrite(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception error) when (error is LvvSimException or IOException or UnauthorizedAccessException)
        {
            Terminal.Error(error.Message);
            return false;
        }
    }
}
