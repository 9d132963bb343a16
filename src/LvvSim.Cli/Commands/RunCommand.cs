using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running;
using LvvSim.Running.Reports;

namespace LvvSim.Cli.Commands;

internal static class RunCommand
{
    private static readonly Argument<string[]> Paths = new("FILE-or-DIR") { Description = "Test files, folders or FILE::function [tests]", Arity = ArgumentArity.ZeroOrMore };
    private static readonly Option<string> Filter = new("-k") { Description = "Only tests whose names match: parts of names, with and, or, not", HelpName = "EXPRESSION" };
    private static readonly Option<bool> List = new("--list") { Description = "List the tests without running them" };
    private static readonly Option<bool> Update = new("--update") { Description = "Write references that are missing or differ" };
    private static readonly Option<bool> Ci = new("--ci") { Description = "Fail on a missing reference [on when CI is set]" };
    private static readonly Option<bool> FailFast = new("--fail-fast") { Description = "Stop at the first failure" };
    private static readonly Option<bool> NoReset = new("--no-reset") { Description = "Keep the app running from test to test" };
    private static readonly Option<string> JUnit = new("--output") { Description = "Write a JUnit XML report", HelpName = "FILE" };
    private static readonly Option<string> Html = new("--html") { Description = "Write an HTML report with its pictures inside", HelpName = "FILE" };
    private static readonly Option<bool> Python = new("--python") { Description = "Accepted for LVV's sake; tests always run on CPython", Hidden = true };

    public static Command Create()
    {
        var command = WithRunOptions(new("run", "Run Python tests") { Paths });
        command.SetAction(parsed => Lifetime.Run(cancellation => Execute(parsed, Read(parsed, parsed.ReadSettings(), parsed.GetValue(Paths) ?? []), cancellation)));
        return command;
    }

    public static Command WithRunOptions(Command command)
    {
        foreach (var option in (Option[])[Filter, List, Update, Ci, FailFast, NoReset, JUnit, Html, Python]) command.Add(option);
        return command;
    }

    /// <param name="ciByDefault">False ignores the CI variable.</param>
    public static RunOptions Read(ParseResult parsed, Settings settings, string[] paths, bool ciByDefault = true)
    {
        // The parser would take a misspelt option for a path.
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } unknown) throw new SetupException($"unknown option {unknown}; see lvvsim run --help");
        var ci = parsed.GetResult(Ci) is { Implicit: false }
            ? parsed.GetValue(Ci)
            : ciByDefault && Environment.GetEnvironmentVariable("CI")?.ToLowerInvariant() is not (null or "" or "0" or "false");
        return new(settings)
        {
            Paths = paths,
            Filter = parsed.GetValue(Filter),
            ReferenceMode = parsed.GetValue(Update) ? ReferenceMode.Update : ci ? ReferenceMode.Required : ReferenceMode.CreateMissing,
            FailFast = parsed.GetValue(FailFast),
            NoReset = parsed.GetValue(NoReset),
        };
    }

    public static int Execute(ParseResult parsed, RunOptions options, CancellationToken cancellation)
    {
        using var lane = new Lane(options);
        if (parsed.GetValue(List)) return ListTests(Discovery.Collect(options, lane, cancellation));

        // A report left by an earlier run must not pass for this one's.
        string?[] reports = [parsed.GetValue(JUnit), parsed.GetValue(Html)];
        foreach (var report in reports.Where(report => report is not null && new FileInfo(report) is { Exists: true, LinkTarget: null, Length: > 0 })) File.Delete(report!);

        using var target = TargetFactory.Create(options.Settings);
        var run = Terminal.WithStatus(setStatus => TestRun.Execute(options, lane, target, new ConsoleReporter(options, parsed.GetValue(SettingOptions.Verbose), setStatus), cancellation));
        ConsoleReporter.Summarise(run);
        if (reports[0] is { } junit) JUnitReport.Write(run, junit);
        if (reports[1] is { } html) HtmlReport.Write(run, html);

        if (run.Problem is null) return run.Count(Outcome.Failed) > 0 ? ExitStatus.Failed : ExitStatus.Passed;
        Terminal.Error(run.Problem);
        return cancellation.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Unusable;
    }

    private static int ListTests(List<TestCase> tests)
    {
        foreach (var test in tests)
        {
            if (test.Problem is null) Terminal.Line(test.Id);
            else Terminal.Error($"{test.Problem.Location ?? test.File}  {test.Problem.Message}");
        }

        return tests.Exists(test => test.Problem is not null) ? ExitStatus.Failed : ExitStatus.Passed;
    }
}
