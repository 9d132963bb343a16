using System.CommandLine;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Running.Reports;
using LvvSim.Running.Results;

namespace LvvSim.Cli.Commands;

internal static class RunCommand
{
    private static readonly Argument<string[]> Paths = new("FILE-or-DIR")
    {
        Description = "Test files, folders or FILE::function [tests]",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private static readonly Option<string> Filter = new("-k")
    {
        Description = "Only tests whose names match: parts of names, with and, or, not",
        HelpName = "EXPRESSION",
    };
    private static readonly Option<bool> List = new("--list") { Description = "List the tests without running them" };
    private static readonly Option<bool> Update = new("--update")
    {
        Description = "Write references that are missing or differ",
    };
    private static readonly Option<bool> Ci = new("--ci")
    {
        Description = "Fail on a missing reference [on when CI is set]",
    };
    private static readonly Option<bool> FailFast = new("--fail-fast") { Description = "Stop at the first failure" };
    private static readonly Option<bool> NoReset = new("--no-reset")
    {
        Description = "Keep the app running from test to test",
    };
    private static readonly Option<string> Suite = new("--suite")
    {
        Description = $"Run a suite of {ProjectFile.FileName}",
        HelpName = "NAME",
    };
    private static readonly Option<int> Retries = new("--retries")
    {
        Description = "Try a failed test again; one that then passes is reported as flaky",
        HelpName = "N",
    };
    private static readonly Option<string> Shard = new("--shard")
    {
        Description = "Run only part I of N, for `lvvsim merge`",
        HelpName = "I/N",
    };
    private static readonly Option<bool> Watch = new("--watch")
    {
        Description = "Run again whenever a test, the app or its sources change",
    };
    private static readonly Option<bool> WithCoverage = new("--coverage")
    {
        Description = "List the interactive widgets that no test touched",
    };
    private static readonly Option<bool> CodeCoverage = new("--code-coverage")
    {
        Description =
            "Write the coverage of the app's own lines, functions and branches as lcov and Cobertura; needs gcovr",
    };
    private static readonly Option<bool> NoHistory = new("--no-history")
    {
        Description = "Keep this run out of .lvvsim/history.db",
    };
    private static readonly Option<bool> Pdb = new("--pdb")
    {
        Description = "Open Python's debugger at a failure or a breakpoint(), on one worker and without a timeout",
    };
    private static readonly Option<bool> Python = new("--python")
    {
        Description = "Accepted for LVV's sake; tests always run on CPython",
        Hidden = true,
    };

    public static Command Create()
    {
        var command = WithRunOptions(
            new("run", "Run Python tests") { Paths, Suite, SettingOptions.Matrix, Watch, CodeCoverage }
        );
        Array.ForEach(Gdb.Options, command.Add);
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
                parsed.GetValue(Watch)
                    ? new Watcher(() => Read(parsed), cancellation).Run(
                        (options, onWatch) => Execute(parsed, options, cancellation, onWatch)
                    )
                    : Execute(parsed, Read(parsed), cancellation)
            )
        );
        return command;
    }

    public static Command WithRunOptions(Command command)
    {
        foreach (
            var option in (Option[])
                [Filter, List, Update, Ci, FailFast, NoReset, Retries, Shard, WithCoverage, NoHistory, Pdb, Python]
        )
            command.Add(option);
        return ReportOptions.AddTo(command);
    }

    /// <param name="ciByDefault">False ignores the CI variable.</param>
    public static RunOptions Read(
        ParseResult parsed,
        Settings settings,
        IReadOnlyList<string> paths,
        bool ciByDefault = true
    )
    {
        // The parser would take a misspelt option for a path.
        if (paths.FirstOrDefault(path => path.StartsWith('-') && !Path.Exists(path)) is { } unknown)
            throw new SetupException($"unknown option {unknown}; see lvvsim run --help");
        var ci = parsed.GetResult(Ci) is { Implicit: false } ? parsed.GetValue(Ci) : ciByDefault && References.InCi;
        var debugs = parsed.GetValue(Pdb);
        return new(debugs ? settings with { Timeout = TimeSpan.FromDays(1) } : settings)
        {
            Debugger = debugs ? new(Terminal.Prompt, Console.ReadLine) : null,
            Paths = paths,
            Filter = parsed.GetValue(Filter),
            ReferenceMode = References.ModeFor(parsed.GetValue(Update), ci),
            FailFast = parsed.GetValue(FailFast),
            NoReset = parsed.GetValue(NoReset),
            Retries = parsed.GetValue(Retries) is >= 0 and <= 100 and var retries
                ? retries
                : throw new SetupException("--retries takes a number from 0 to 100"),
            Shard = parsed.GetValue(Shard) is { } shard ? ParseShard(shard) : null,
            Coverage = parsed.GetValue(WithCoverage),
            KeepHistory = !parsed.GetValue(NoHistory),
        };
    }

    /// <param name="onWatch">Gets a watch on the sources of each app that is built.</param>
    public static int Execute(
        ParseResult parsed,
        RunOptions options,
        CancellationToken cancellation,
        Action<SourceWatch>? onWatch = null
    )
    {
        if (parsed.GetValue(List))
            return ListTests(options, cancellation);
        ReportOptions.Clear(parsed);
        if (Gdb.IsAsked(parsed))
            return Gdb.Run(parsed, options, cancellation);
        if (
            options.Shard is var (index, count)
            && ShardFile.PathIn(options.ResultsFolder, index, count) is var stale
            && File.Exists(stale)
        )
            File.Delete(stale);
        var targets = options.AllTargets.ToList();
        if (options.CountsLines)
        {
            targets.ForEach(LineCounter.RequirePossible);
            ReportOptions.ClearLineCoverage(options.ResultsFolder);
        }

        using var apps = new BuiltApps(cancellation) { OnWatch = onWatch };
        options = options.WithTargets(settings =>
            BuildCommands.BuildFirst(apps, options.CountsLines ? settings.CountingLines() : settings)
        );
        using var counter = options.CountsLines
            ? new LineCounter([.. options.AllTargets], options.Project.Folder)
            : null;
        // A spinner would draw over the debugger's prompt.
        var run = options.Debugger is null ? Terminal.WithStatus(RunAll) : RunAll(_ => { });
        if (counter is not null && !cancellation.IsCancellationRequested)
            run = WithLines(run, counter);
        var status = ReportOptions.Finish(parsed, run, options.ResultsFolder);
        return cancellation.IsCancellationRequested ? ExitStatus.Interrupted : status;

        RunResult RunAll(Action<string> setStatus) =>
            TestRun.Execute(
                options,
                new ConsoleReporter(options, parsed.GetValue(SettingOptions.Verbose), setStatus),
                cancellation
            );
    }

    /// <summary>The tests' own results are reported whatever becomes of the counts.</summary>
    private static RunResult WithLines(RunResult run, LineCounter counter)
    {
        try
        {
            return run with { Lines = counter.Collect() };
        }
        catch (SetupException error)
        {
            return run.Problem is null ? run with { Problem = error.Message } : run;
        }
    }

    private static RunOptions Read(ParseResult parsed)
    {
        var config = parsed.ReadConfig();
        var project = ProjectFile.Of(config);
        var matrix = parsed.GetValue(SettingOptions.Matrix) ? parsed.ReadMatrix() : [];
        var pool =
            matrix.Count > 0
                ? [matrix.GetAt(0).Value]
                : SettingsResolver.ResolvePool(config, parsed.Flags(), Environment.GetEnvironmentVariable);
        List<string> paths =
        [
            .. parsed.GetValue(Paths) ?? [],
            .. parsed.GetValue(Suite) is { } suite ? project.FilesOf(suite) : [],
        ];
        return Read(parsed, pool[0], paths) with
        {
            Project = project,
            Pool = pool,
            Matrix = matrix,
            Label = parsed.GetValue(Suite),
            CountsLines = parsed.GetValue(CodeCoverage),
        };
    }

    private static (int, int) ParseShard(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, out var index)
        && int.TryParse(second, out var count)
        && index >= 1
        && index <= count
        && count <= 10_000
            ? (index, count)
            : throw new SetupException($"--shard takes I/N with I from 1 to N, not {text}");

    private static int ListTests(RunOptions options, CancellationToken cancellation)
    {
        using var lane = new Lane(options);
        var tests = options.ShardOf(Discovery.Collect(options, lane.Collect, cancellation));
        foreach (var test in tests)
        {
            if (test.Problem is null)
                Terminal.Line(test.Id);
            else
                Terminal.Error($"{test.Problem.Location ?? test.File}  {test.Problem.Message}");
        }

        return tests.Exists(test => test.Problem is not null) ? ExitStatus.Failed : ExitStatus.Passed;
    }
}
