using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Running.Exploring;
using LvvSim.Running.Planning;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Cli.Commands;

/// <summary>The commands that find faults without a written test.</summary>
internal static class ExploreCommands
{
    private static readonly Option<int> Seed = new("--seed")
    {
        Description = "The same seed takes the same steps [1]",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private static readonly Option<double?> Seconds = new("--seconds")
    {
        Description = "How long to look for more screens [explore: 30; audit: only the first screen]",
        HelpName = "S",
    };
    private static readonly Option<int?> Steps = new("--steps")
    {
        Description = "Stop after this many steps instead, with the same findings on any machine",
        HelpName = "N",
    };
    private static readonly Option<string[]> Waive = new("--waive")
    {
        Description = "Accept findings: rule, rule:selector, *:selector or error-log:TEXT",
        HelpName = "WAIVER",
    };
    private static readonly Option<bool> WithAudit = new("--audit")
    {
        Description = "Also audit each screen that is reached",
    };

    public static Command Explore()
    {
        var command = new Command("explore", "Drive the app with seeded input, and write a test for each fault")
        {
            Seed,
            Seconds,
            Steps,
            WithAudit,
            Waive,
        };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
                Run(parsed, "explore", parsed.GetValue(Seconds) ?? 30, parsed.GetValue(WithAudit), cancellation)
            )
        );
        return command;
    }

    public static Command Audit()
    {
        var command = new Command(
            "audit",
            "Find clipped text, missing glyphs, overlaps, unreachable or small targets and low contrast"
        )
        {
            Seconds,
            Steps,
            Seed,
            Waive,
        };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation => Run(parsed, "audit", parsed.GetValue(Seconds) ?? 0, audit: true, cancellation))
        );
        return command;
    }

    private static int Run(ParseResult parsed, string name, double seconds, bool audit, CancellationToken cancellation)
    {
        if (seconds is not (>= 0 and <= 86_400))
            throw new SetupException("--seconds takes a number from 0 to 86400");
        var steps = parsed.GetValue(Steps);
        if (steps < 1)
            throw new SetupException("--steps takes a number from 1 up");
        if (steps is not null && parsed.GetValue(Seconds) is not null)
            throw new SetupException("give --steps or --seconds, not both");
        var (settings, project) = (parsed.ReadSettings(), ProjectFile.Of(parsed.ReadConfig()));
        var options = new RunOptions(settings)
        {
            Project = project with { Waivers = [.. project.Waivers, .. parsed.GetValue(Waive) ?? []] },
        }.SessionOptions(settings);
        using var apps = new Building.BuiltApps(cancellation);
        settings = BuildCommands.BuildFirst(apps, settings);
        using var target = settings.Source.Create();
        InspectCommands.Use(target, settings, _ => { }, cancellation);
        if ((seconds > 0 || steps is not null) && !target.Info.Has(Capabilities.Reset | Capabilities.WidgetState))
            throw new UnsupportedException("exploring needs LvvSim's agent, and a way to reset the board");
        Terminal.Line($"Looking at {target.Description} ({target.Info})");
        if (target.Info.IsStandIn)
            Terminal.Line(ConsoleReporter.StandInNotice, Tone.Warning);

        var report = new ExplorationReport(settings.State.PathOf(name));
        using var explorer = new Explorer(target, options, parsed.GetValue(Seed), audit, fault =>
        {
            var (test, picture) = report.Add(fault);
            Terminal.Line(
                fault.Label.PadRight(14),
                Tone.Bad,
                fault
                    .Description.Replace(fault.Label + ": ", "", StringComparison.Ordinal)
                    .Replace("\n", "\n              ", StringComparison.Ordinal)
            );
            Terminal.Line(
                $"              {Words.Count(fault.Steps.Count + fault.Cycle.Count, "step")}{(test is null ? ", seen only once, so there is no test" : $": {test}")}{(picture is null ? "" : $", {picture}")}",
                Tone.Faint
            );
        });
        explorer.Run(TimeSpan.FromSeconds(seconds), steps, cancellation);
        Terminal.Line(
            $"{Words.Count(explorer.Faults.Count, "finding")} on {Words.Count(explorer.Screens.Count, "screen")} in {Words.Count(explorer.StepsTaken, "step")}: {report.Finish(explorer.Screens.Values)}",
            explorer.Faults.Count > 0 ? Tone.Bad : Tone.Good
        );
        if (
            name == "explore"
            && explorer is { StepsTaken: 0, Faults.Count: 0 }
            && !cancellation.IsCancellationRequested
        )
            throw new SetupException(
                "no step was taken, so nothing is known; give more --seconds, or check that the app takes input"
            );
        return cancellation.IsCancellationRequested ? ExitStatus.Interrupted
            : explorer.Faults.Count > 0 ? ExitStatus.Failed
            : ExitStatus.Passed;
    }
}
