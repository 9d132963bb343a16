using System.CommandLine;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Mcp;
using LvvSim.Running.Planning;
using LvvSim.Support;

namespace LvvSim.Cli.Commands;

internal static class McpCommand
{
    public static Command Create()
    {
        var command = new Command("mcp", "Let a coding agent see and drive the UI, over standard input and output");
        command.SetAction(Installation.IsNative ? ManagedTool.TakeOver : Serve);
        return command;
    }

    private static void Serve(ParseResult parsed)
    {
        // A wrong flag or file is told now, where the person who set the server up will see it.
        Read(parsed);
        McpHost.Run(() => Read(parsed)).GetAwaiter().GetResult();
    }

    private static RunOptions Read(ParseResult parsed) =>
        new(parsed.ReadSettings())
        {
            Project = ProjectFile.Of(parsed.ReadConfig()),
            ReferenceMode = References.ModeFor(false, References.InCi),
            KeepHistory = true,
        };
}
