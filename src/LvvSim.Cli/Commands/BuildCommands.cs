using System.CommandLine;
using LvvSim.Building;
using LvvSim.Building.Faking;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Cli.Commands;

internal static class BuildCommands
{
    public static Command Build()
    {
        var accept = new Option<bool>("--accept")
        {
            Description = $"Make fakes of all that is missing, and list them in {BuildRecord.FileName}",
        };
        var command = new Command("build", "Build what is stale of the firmware, for this computer") { accept };
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                var firmware = parsed.ReadConfig().Firmware
                    ?? throw new SetupException(
                        $"there is no [firmware] in a {ConfigFile.FileName} here; `lvvsim init` writes one"
                    );
                firmware = firmware with { StateDir = parsed.ReadSettings().StateDir };
                var accepted = BuildProgress.Show(progress =>
                    new FirmwareBuilder(firmware, progress, cancellation).Build(parsed.GetValue(accept))
                );
                if (accepted.Count > 0)
                    Terminal.Line(
                        $"Added to the fakes in {BuildRecord.FileName}: {Words.List(accepted, int.MaxValue)}",
                        Tone.Warning
                    );
                Terminal.Line("The firmware is up to date.", Tone.Good);
                return ExitStatus.Passed;
            })
        );
        return command;
    }

    /// <summary>Builds the apps among <paramref name="targets"/> that lvvsim.toml says how to build.</summary>
    public static void BuildFirst(
        IEnumerable<Settings> targets,
        CancellationToken cancellation,
        bool countsLines = false
    )
    {
        if (targets.Select(settings => settings.Firmware).FirstOrDefault(firmware => firmware is not null) is { } stale)
            BuildProgress.Show(progress =>
                new FirmwareBuilder(stale with { CountsLines = countsLines }, progress, cancellation).Build()
            );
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
            var result = new LinkStep(
                parsed.GetRequiredValue(work),
                parsed.GetValue(accepted) ?? [],
                parsed.GetValue(real)?.Split(',') ?? []
            ).Run(parsed.GetRequiredValue(link));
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
            AtomicFile.WriteText(
                parsed.GetRequiredValue(output),
                Sketch.ToCxx(Path.GetFullPath(parsed.GetRequiredValue(sketch)))
            )
        );
        return command;
    }
}
