using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Running.Executing;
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

    /// <param name="Name">That of the command.</param>
    /// <param name="Steps">If given, the limit in place of the time.</param>
    private sealed record Search(string Name, TimeSpan Time, int? Steps, int Seed, bool Audits);

    public static Command Explore()
    {
        var command = new Command("explore", "Drive the app with seeded input, and write a test for each fault")
        {
            Seed,
            Seconds,
            Steps,
            WithAudit,
            Waive,
            SettingOptions.Matrix,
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
            SettingOptions.Matrix,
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
        var search = new Search(name, TimeSpan.FromSeconds(seconds), steps, parsed.GetValue(Seed), audit);
        var isMatrix = parsed.GetValue(SettingOptions.Matrix);
        List<Settings> variants = isMatrix ? [.. parsed.ReadMatrix().Values] : [parsed.ReadSettings()];
        var project = ProjectFile.Of(parsed.ReadConfig());
        project = project with { Waivers = [.. project.Waivers, .. parsed.GetValue(Waive) ?? []] };
        using var apps = new Building.BuiltApps(cancellation);
        List<string?> faulty = [];
        foreach (var settings in variants.ConvertAll(variant => BuildCommands.BuildFirst(apps, variant)))
        {
            var folder = Path.Combine(settings.State.PathOf(name), isMatrix ? settings.Profile! : "");
            if (Explore(search, new(settings) { Project = project }, folder, cancellation) > 0)
                faulty.Add(settings.Profile);
            if (cancellation.IsCancellationRequested)
                return ExitStatus.Interrupted;
        }

        if (isMatrix && faulty.Count > 0)
            Terminal.Line(
                $"Findings in {faulty.Count} of {Words.Count(variants.Count, "profile")}: {string.Join(", ", faulty)}",
                Tone.Bad
            );
        return faulty.Count > 0 ? ExitStatus.Failed : ExitStatus.Passed;
    }

    /// <returns>How many faults it has found.</returns>
    private static int Explore(Search search, RunOptions options, string folder, CancellationToken cancellation)
    {
        var world = WorldDescription.Read(options, cancellation);
        var settings = world.ApplyTo(options.Settings);
        using var target = settings.Source.Create();
        InspectCommands.Use(target, settings, _ => { }, cancellation);
        var moves = search.Time > TimeSpan.Zero || search.Steps is not null;
        if (moves && !target.Info.Has(Capabilities.Reset | Capabilities.WidgetState))
            throw new UnsupportedException("exploring needs LvvSim's agent, and a way to reset the board");
        var variant = settings.Profile is null ? "" : $" [{settings.Profile}]";
        Terminal.Line($"Looking at {target.Description} ({target.Info}){variant}");
        if (settings.ProfileWarning is { } warning)
            Terminal.Line(warning, Tone.Warning);
        if (target.Info.IsStandIn)
            Terminal.Line(ConsoleReporter.StandInNotice, Tone.Warning);

        var setup = ProfileSetup.Run(options, target, cancellation);
        var report = new ExplorationReport(folder) { World = world.Steps };
        var session = options.SessionOptions(settings);
        using var explorer = new Explorer(target, session, setup, search.Seed, search.Audits, fault =>
            Tell(fault, report)
        );
        explorer.Run(search.Time, search.Steps, cancellation);
        var found = explorer.Faults.Count;
        Terminal.Line(
            $"{Words.Count(found, "finding")} on {Words.Count(explorer.Screens.Count, "screen")} in {Words.Count(explorer.StepsTaken, "step")}: {report.Finish(explorer.Screens.Values)}",
            found > 0 ? Tone.Bad : Tone.Good
        );
        if (found > 0 && settings.Profile is { } profile)
            Terminal.Line($"Run its tests with --profile {profile}.", Tone.Faint);
        var knowsNothing = search.Name == "explore" && explorer.StepsTaken == 0 && found == 0;
        if (knowsNothing && !cancellation.IsCancellationRequested)
            throw new SetupException(
                "no step was taken, so nothing is known; give more --seconds, or check that the app takes input"
            );
        return found;
    }

    private static void Tell(Fault fault, ExplorationReport report)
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
    }
}
