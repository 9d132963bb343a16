using System.CommandLine;
using LvvSim.Building;
using LvvSim.Building.Faking;
using LvvSim.Configuration;
using LvvSim.Support;
using LvvSim.Targets.Native;

namespace LvvSim.Cli.Commands;

internal static class BuildCommands
{
    private const string UncoveredNotice =
        "LVGL is compiled without sanitizers, so of what its own code reads and writes only copies, texts and images are checked. To cover all of it, compile LVGL with the app.";

    public static Command Build()
    {
        var accept = new Option<bool>("--accept")
        {
            Description = $"Make the fakes in {BuildRecord.FileName} those of all that is missing, and no others",
        };
        var command = new Command("build", "Build what is stale of the firmware, for this computer")
        {
            accept,
            SettingOptions.Matrix,
        };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                // All builds share the list of fakes, so only all together can tell which are no longer needed.
                var builds = Builds(parsed, all: parsed.GetValue(accept) || parsed.GetValue(SettingOptions.Matrix));
                foreach (var firmware in builds)
                {
                    if (parsed.GetValue(accept))
                        Accept(firmware, mayDrop: firmware == builds[^1], cancellation);
                    else
                        Build(firmware, cancellation);
                }

                Terminal.Line("The firmware is up to date.", Tone.Good);
                return ExitStatus.Passed;
            })
        );
        return command;
    }

    public static void Build(FirmwareSettings firmware, CancellationToken cancellation) =>
        TellOf(WithBuilder(firmware, builder => builder.Build(), cancellation));

    public static T WithBuilder<T>(
        FirmwareSettings firmware,
        Func<FirmwareBuilder, T> use,
        CancellationToken cancellation
    )
    {
        using var progress = new BuildProgress(firmware.Profile);
        using var builder = new FirmwareBuilder(firmware, progress.Report, cancellation);
        return use(builder);
    }

    /// <summary>Builds the app if lvvsim.toml says how, and gives the settings by which a target runs that very build.</summary>
    public static Settings BuildFirst(BuiltApps apps, Settings settings)
    {
        BuiltApp built;
        using (var progress = new BuildProgress(settings.Firmware?.Profile))
            built = apps.Take(settings, progress.Report);
        TellOf(built.Mends);
        if (built is { IsFirstUse: true, Settings.Source: AppSource app } && AppKind.LeavesLvglOut(app.SymbolFile))
            Console.Error.WriteLine(UncoveredNotice);
        return built.Settings;
    }

    public static Command CMakeDir()
    {
        var command = new Command("cmake-dir", "Print the folder to give CMake as LvvSim_DIR");
        command.SetAction(_ => Console.Out.WriteLine(Tools.CMakeFolder));
        return command;
    }

    /// <summary>What lvvsim_add_app runs in place of the linker.</summary>
    public static Command Link()
    {
        var work = new Option<string>("--work") { Required = true };
        var accepted = new Option<string[]>("--accepted");
        var real = new Option<string>("--real");
        var link = new Argument<string[]>("COMMAND") { Arity = ArgumentArity.OneOrMore };
        var command = new Command("link") { work, accepted, real, link };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var target = new CMakeTarget(parsed.GetRequiredValue(work));
            var result = new LinkStep(
                parsed.GetRequiredValue(work),
                [.. (parsed.GetValue(accepted) ?? []).SelectMany(LinkStep.NamesIn)],
                parsed.GetValue(real)?.Split(',') ?? []
            )
            {
                Kept = target.OwnObjects(),
                UnitsOf = target.UnitsOf,
                OnNote = Console.Error.WriteLine,
            }.Run(parsed.GetRequiredValue(link));
            Console.Error.Write(result.Output);
            return result.Status;
        });
        return command;
    }

    /// <summary>What a CMake build that LvvSim has started runs for a file that fails.</summary>
    public static Command Mend()
    {
        var words = new Argument<string[]>("COMMAND") { Arity = ArgumentArity.OneOrMore };
        var command = new Command(CMakeCompile.Command) { words };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var result = CMakeCompile.Retry(parsed.GetRequiredValue(words));
            Console.Error.Write(result.Output);
            return result.Status;
        });
        return command;
    }

    /// <summary>What lvvsim_add_app runs for an .ino file.</summary>
    public static Command ConvertSketch()
    {
        var (sketch, output) = (new Argument<string>("SKETCH"), new Argument<string>("OUTPUT"));
        var command = new Command("sketch") { sketch, output };
        command.Hidden = true;
        command.SetAction(parsed =>
            AtomicFile.Write(
                parsed.GetRequiredValue(output),
                Sketch.ToCxx(Path.GetFullPath(parsed.GetRequiredValue(sketch)), tab => tab)
            )
        );
        return command;
    }

    /// <param name="all">Those of every profile too, and not only that of the chosen one.</param>
    private static List<FirmwareSettings> Builds(ParseResult parsed, bool all)
    {
        var (config, settings) = (parsed.ReadConfig(), parsed.ReadSettings());
        var chosen = settings.Profile is { } name ? config.Profiles[name].Firmware : null;
        FirmwareSettings?[] wanted = all
            ? [config.Firmware, .. config.Profiles.Values.Select(profile => profile.Firmware)]
            : [chosen ?? config.Firmware];
        var builds = wanted.OfType<FirmwareSettings>().DistinctBy(firmware => firmware.BuildFolder).ToList();
        if (builds.Count > 0)
        {
            var sanitizes = settings.AppOptions.MustBeSanitized;
            return builds.ConvertAll(firmware => firmware.Sanitized(sanitizes) with { StateDir = settings.StateDir });
        }

        var advice = config.Profiles.Values.Any(profile => profile.Firmware is not null)
            ? "give --matrix or --profile for those of its profiles"
            : "`lvvsim init` writes one";
        throw new SetupException($"there is no [firmware] in a {ConfigFile.FileName} here; {advice}");
    }

    private static void Accept(FirmwareSettings firmware, bool mayDrop, CancellationToken cancellation)
    {
        var (added, dropped, mends) = WithBuilder(firmware, builder => builder.Accept(mayDrop), cancellation);
        TellOf(mends);
        if (added.Count > 0)
            Terminal.Line(
                $"Added to the fakes in {BuildRecord.FileName}: {Words.List(added, int.MaxValue)}",
                Tone.Warning
            );
        if (dropped.Count > 0)
            Terminal.Line($"Dropped from the fakes in {BuildRecord.FileName}: {Words.List(dropped, int.MaxValue)}");
    }

    private static void TellOf(IReadOnlyList<string> mends) =>
        BuildProgress.PrintMends(mends, line => Console.Error.WriteLine("skipped  " + Terminal.Harmless(line)));
}
