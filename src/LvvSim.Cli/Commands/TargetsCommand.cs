using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Targets.Remote;

namespace LvvSim.Cli.Commands;

internal static class TargetsCommand
{
    public static Command Create()
    {
        var command = new Command("targets", "List the configured targets and this computer's serial ports");
        command.SetAction(parsed =>
        {
            var config = parsed.ReadConfig();
            Terminal.Line($"Targets ({config.Path ?? "no " + ConfigFile.FileName}):");
            Terminal.Line($"  {"(default)".PadRight(16)} {Describe(parsed.ReadSettings())}");
            foreach (var name in config.Targets.Keys)
                Terminal.Line($"  {name.PadRight(16)} {Describe(SettingsResolver.Named(config, name))}");

            Terminal.Line("Serial ports:");
            foreach (var port in SerialPorts.List().DefaultIfEmpty("none"))
                Terminal.Line("  " + port);
        });
        return command;
    }

    private static string Describe(Settings settings) => $"{settings.Source.Kind.PadRight(8)}{settings.Source}";
}
