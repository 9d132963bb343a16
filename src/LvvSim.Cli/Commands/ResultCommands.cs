using System.CommandLine;
using LvvSim.Running.Pages;
using LvvSim.Running.Reports;
using LvvSim.Running.Review;
using LvvSim.Support;
using LvvSim.Tracing;

namespace LvvSim.Cli.Commands;

/// <summary>The commands that work on what a run left, with no target.</summary>
internal static class ResultCommands
{
    public static string ResultsFolder(ParseResult parsed, string? given) =>
        given is null ? parsed.ReadSettings().State.Results
        : Directory.Exists(given) ? given
        : throw new SetupException($"{given} is not a folder{(File.Exists(given) ? "; unpack it first" : "")}");

    public static Command Merge()
    {
        var shards = new Argument<string[]>("RESULTS")
        {
            Description = "The results folders of the shards, or a folder that holds them",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = ReportOptions.AddTo(new("merge", "Make one report from the shards of a run") { shards });
        command.SetAction(parsed =>
        {
            ReportOptions.Clear(parsed);
            var settings = parsed.ReadSettings();
            var run = ShardFile.Merge(parsed.GetValue(shards)!).Judged(settings.Strict);
            ReportOptions.ClearLineCoverage(settings.State.Results);
            return ReportOptions.Finish(parsed, run, settings.State.Results);
        });
        return command;
    }

    public static Command Trace()
    {
        var file = new Argument<string>("FILE") { Description = $"A {TraceFile.Extension} file" };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The page to write [beside the trace]",
            HelpName = "FILE",
        };
        var report = new Option<string>("--bug-report")
        {
            Description = "Write a zip with the steps, logs, a GIF and a test instead",
            HelpName = "FILE",
        };
        var command = new Command("trace", "Open a failed test's trace as a timeline")
        {
            file,
            output,
            report,
            Browser.NoOpen,
        };
        command.SetAction(parsed =>
        {
            var trace = TraceFile.Read(parsed.GetValue(file)!);
            var path = parsed.GetValue(report) ?? parsed.GetValue(output) ?? parsed.GetValue(file) + ".html";
            if (parsed.GetValue(report) is not null)
                AtomicFile.Write(path, BugReport.Of(trace).ToZip());
            else
                AtomicFile.WriteText(path, TracePage.Text(trace));
            Terminal.Line($"Wrote {path}");
            if (parsed.GetValue(report) is null)
                Browser.Offer(parsed, Path.GetFullPath(path));
        });
        return command;
    }

    public static Command Approve()
    {
        var names = new Argument<string[]>("REFERENCE")
        {
            Description = "The references to replace, by name or path; none lists them",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var all = new Option<bool>("--all") { Description = "Approve every pending change" };
        var from = new Option<string>("--from")
        {
            Description = "A results folder, such as one downloaded from CI [.lvvsim/results]",
            HelpName = "DIR",
        };
        var command = new Command(
            "approve",
            "List changed screens, changed trees and unused references, or make changes the new references"
        )
        {
            names,
            all,
            from,
        };
        command.SetAction(parsed =>
        {
            var (folder, wanted) = (ResultsFolder(parsed, parsed.GetValue(from)), parsed.GetValue(names) ?? []);
            var pending = ChangeList.Find(folder).FindAll(change => change.Status == ReviewStatus.Pending);
            if (wanted.Length == 0 && !parsed.GetValue(all))
                return ListChanges(pending, UnusedReferences.List(folder, parsed.ReadConfig().Profiles.Keys));
            if (Array.Find(wanted, name => !pending.Exists(change => IsNamed(change, name))) is { } unknown)
                throw new SetupException($"no pending change is called {unknown}; `lvvsim approve` lists them");

            var status = ExitStatus.Passed;
            foreach (
                var change in pending.Where(change => wanted.Length == 0 || wanted.Any(name => IsNamed(change, name)))
            )
            {
                try
                {
                    ChangeList.Approve(change, parsed.ReadSettings().RefImages);
                    Terminal.Line("approved  ", Tone.Good, Words.ShortPath(change.Reference));
                }
                catch (LvvSimException error)
                {
                    Terminal.Line("refused   ", Tone.Bad, error.Message);
                    status = ExitStatus.Failed;
                }
            }

            if (pending.Count == 0)
                Terminal.Line("No screen has changed.");
            return status;
        });
        return command;
    }

    private static bool IsNamed(PendingChange change, string name) =>
        ((string[])[name, name + ".png", name + ".json"]).Any(form =>
            change.Reference.Replace('\\', '/').EndsWith("/" + form, StringComparison.Ordinal)
            || change.Reference == Path.GetFullPath(form)
        );

    private static int ListChanges(List<PendingChange> pending, List<string>? unused)
    {
        foreach (var change in pending)
        {
            var how = change.IsTree ? "tree" : FormattableString.Invariant($"{change.Percentage:0.###}%");
            Terminal.Line(
                change.ReferenceHash is null ? "new      " : "changed  ",
                Tone.Warning,
                $"{Words.ShortPath(change.Reference)}  ({how}, {change.Test})"
            );
        }

        foreach (var file in unused ?? [])
            Terminal.Line("unused   ", Tone.Faint, file);
        Terminal.Line(
            pending.Count == 0
                ? "No screen has changed."
                : "Approve them by name or with --all, or look first with `lvvsim review`."
        );
        if (unused is null)
            Terminal.Line(
                "Unused references are known after a run of the whole suite in which every test passes.",
                Tone.Faint
            );
        return ExitStatus.Passed;
    }
}
