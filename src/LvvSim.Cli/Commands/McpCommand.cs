using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Mcp;
using LvvSim.Running.Planning;

namespace LvvSim.Cli.Commands;

internal static class McpCommand
{
    public static Command Create()
    {
        var command = new Command("mcp", "Let a coding agent see and drive the UI, over standard input and output");
        command.SetAction(parsed =>
        {
            // A wrong flag or file is told now, where the person who set the server up will see it.
            Read(parsed);
            McpHost.Run(() => Read(parsed)).GetAwaiter().GetResult();
        });
        return command;
    }

    private static RunOptions Read(ParseResult parsed) =>
        new(parsed.ReadSettings())
        {
            Project = ProjectFile.Of(parsed.ReadConfig()),
            ReferenceMode = References.ModeFor(false, References.InCi),
            KeepHistory = true,
        };
}
