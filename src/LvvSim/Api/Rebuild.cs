using System.Collections.Concurrent;
using CliWrap;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Keeps C# tests from passing on a stale firmware. Building is the lvvsim tool's work.</summary>
internal static class Rebuild
{
    private static readonly ConcurrentDictionary<string, Lazy<string?>> Problems = new();

    /// <summary>Builds what is stale, once in this process.</summary>
    public static void Once(FirmwareSettings firmware, string config)
    {
        if (
            Problems.GetOrAdd(firmware.BuildFolder, _ => new(() => Build(firmware, Path.GetFullPath(config)))).Value is
            { } problem
        )
            throw new SetupException(problem);
    }

    private static string? Build(FirmwareSettings firmware, string config)
    {
        var tool = File.Exists(firmware.ToolFile) ? File.ReadAllLines(firmware.ToolFile) : [];
        if (tool.Length == 0 || !Array.TrueForAll(tool, File.Exists))
            tool = ["lvvsim"];
        try
        {
            var build = ChildProcess.Run(Cli.Wrap(tool[0]).WithArguments([.. tool[1..], "build", "--config", config]));
            return build.Succeeded ? null : build.Output.Trim();
        }
        catch (CannotStartException)
        {
            return "the firmware is built by the lvvsim tool, which is not on the PATH; run `lvvsim build` once";
        }
    }
}
