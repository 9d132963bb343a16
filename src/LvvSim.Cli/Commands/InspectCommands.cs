using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.DebugInfo;
using LvvSim.Driving;
using LvvSim.Executing;
using LvvSim.Imaging;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Support;
using LvvSim.Symbols;
using LvvSim.Targets;

namespace LvvSim.Cli.Commands;

/// <summary>The commands that take one look at a target.</summary>
internal static class InspectCommands
{
    public static Command Ping()
    {
        var command = new Command("ping", "Check that the target answers");
        command.SetAction(parsed =>
            Look(parsed, target =>
                Terminal.Line($"{target.Description} answers: agent version {target.Info.AgentVersion}, {target.Info}")
            )
        );
        return command;
    }

    public static Command Tree()
    {
        var autoPaths = new Option<bool>("--auto-paths", "-a") { Description = "Show each widget's auto-path" };
        var json = new Option<bool>("--json") { Description = "Print every property, as JSON" };
        var command = new Command("tree", "Print the widget tree") { autoPaths, json };
        command.SetAction(parsed => Look(parsed, target =>
            {
                LetItSettle(target);
                if (parsed.GetValue(json))
                {
                    Console.Out.WriteLine(
                        Json.Text(WidgetTree.Read(target, Detail.Styles, withExtras: true), indented: true)
                    );
                    return;
                }

                foreach (
                    var (node, depth) in WidgetTree
                        .Read(target, Detail.State, withVariables: true, withExtras: true)
                        .Walk()
                )
                    Terminal.Line(new string(' ', 2 * depth) + Describe(node.Widget, parsed.GetValue(autoPaths)));
            }));
        return command;
    }

    public static Command Screenshot()
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "The PNG file to write [screenshot.png]",
            HelpName = "FILE",
        };
        var command = new Command("screenshot", "Save the screen as a PNG") { output };
        command.SetAction(parsed => Look(parsed, target =>
            {
                LetItSettle(target);
                var (frame, path) = (target.Display.Capture(), parsed.GetValue(output) ?? "screenshot.png");
                Png.Save(frame, path);
                Terminal.Line($"Saved {path} ({frame.Width}x{frame.Height})");
            }));
        return command;
    }

    public static Command Symbols()
    {
        var pattern = new Argument<string>("PATTERN")
        {
            Description = "A part of a name, or of a file's name; with * or ?, a whole one",
            DefaultValueFactory = _ => "*",
        };
        var command = new Command("symbols", "List the functions and variables that a test can reach") { pattern };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                using var apps = new Building.BuiltApps(cancellation);
                var source = BuildCommands.BuildFirst(apps, parsed.ReadSettings()).Source;
                var file = source.SymbolFile
                    ?? throw new SetupException("a board's symbols need --elf, the file that was flashed");
                var (app, wanted) = (AppSymbols.Of(file), parsed.GetRequiredValue(pattern));
                var found = SymbolListing.Of(app, wanted);
                found.ForEach(symbol => Terminal.Line($"{symbol}"));
                if (found.Count > 0)
                    return ExitStatus.Passed;
                var nearest = SymbolIndex.Nearest(wanted, SymbolListing.Of(app, "*").Select(symbol => symbol.Name));
                Terminal.Error($"nothing is named like {Words.Quote(wanted)}; the nearest are {Words.List(nearest)}");
                return ExitStatus.Failed;
            })
        );
        return command;
    }

    /// <summary>Starts a target as it is, under the wall-clock limit, and says what it logged if it dies.</summary>
    public static void Use(Settings settings, Action<ITarget> use, CancellationToken cancellation)
    {
        using var target = settings.Source.Create();
        Use(target, settings, use, cancellation);
    }

    public static void Use(ITarget target, Settings settings, Action<ITarget> use, CancellationToken cancellation)
    {
        target.Prepare();
        using var executor = new Executor(target, HangLimit.Of(settings.Timeout));
        using var abort = cancellation.Register(() => target.Abort(Loss.Stopped("interrupted")));
        try
        {
            executor.Guard(() =>
            {
                executor.Begin(new(), fresh: false);
                use(target);
            });
        }
        catch (TargetLostException error)
        {
            cancellation.ThrowIfCancellationRequested();
            string[] lines = [.. error.Message.Split('\n'), .. executor.Logs().TakeLast(10)];
            throw new SetupException(string.Join("\n  ", lines), error);
        }
    }

    private static int Look(ParseResult parsed, Action<ITarget> look) =>
        Lifetime.Run(cancellation =>
        {
            using var apps = new Building.BuiltApps(cancellation);
            var settings = BuildCommands.BuildFirst(apps, parsed.ReadSettings());
            if (WorldDescription.IsGiven(settings))
                settings = WorldDescription.Read(Options(), cancellation).ApplyTo(settings);
            using var started = settings.Source.Create();
            // A board is shown as it is.
            if (settings is { ProfileSetup: not null, Source.HasCopies: true })
                ProfileSetup.Run(Options(), started, cancellation);
            Use(
                started,
                settings,
                target =>
                {
                    if (target.Info.IsStandIn)
                        Console.Error.WriteLine(ConsoleReporter.StandInNotice);
                    look(target);
                },
                cancellation
            );
            return ExitStatus.Passed;

            RunOptions Options() => new(settings) { Project = ProjectFile.Of(parsed.ReadConfig()) };
        });

    /// <summary>A new app may still be sliding its first screen in; a board is shown as it is.</summary>
    private static void LetItSettle(ITarget target)
    {
        if (target.Info.Has(Capabilities.VirtualTime) && !target.Clock.Settle(TimeSpan.FromSeconds(5), out _))
            Console.Error.WriteLine("The screen is still animating after 5 s.");
    }

    private static string Describe(Widget widget, bool autoPath) =>
        WidgetLine.Of(widget) + (autoPath ? $" -> {widget.AutoPath.ReplaceLineEndings("\\n")}" : "");
}
