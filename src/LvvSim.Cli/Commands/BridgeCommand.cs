using System.CommandLine;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;

namespace LvvSim.Cli.Commands;

/// <summary>What the pytest plugin starts. Not for people, so it is hidden.</summary>
internal static class BridgeCommand
{
    public static Command Create()
    {
        var update = new Option<bool>("--update");
        var command = new Command("bridge", "Answer the lvv package over standard input and output") { update };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var mode = References.ModeFor(parsed.GetValue(update), References.InCi);
            using var apps = new BuiltApps(CancellationToken.None);
            var options = new RunOptions(BuildCommands.BuildFirst(apps, parsed.ReadSettings()))
            {
                Project = ProjectFile.Of(parsed.ReadConfig()),
                ReferenceMode = mode,
            };
            using var target = options.Settings.Source.Create();
            using var bridge = new PytestBridge(options, target);
            bridge.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
        });
        return command;
    }
}
