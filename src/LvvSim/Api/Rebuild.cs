using System.Collections.Concurrent;
using CliWrap;
using LvvSim.Configuration;
using LvvSim.Support;
using LvvSim.Targets.Native;

namespace LvvSim;

/// <summary>Keeps C# tests from passing on a stale firmware. Building is the lvvsim tool's work.</summary>
internal static class Rebuild
{
    private static readonly ConcurrentDictionary<string, Lazy<PinnedApp?>> Built = new();

    /// <summary>Builds what is stale, once in this process, and gives the settings by which a target runs that build.</summary>
    public static Settings Once(Settings settings)
    {
        if (settings.Firmware is not { } firmware)
            return settings;
        var app = Path.GetFullPath(settings.App);
        var pin = Built.GetOrAdd(app, _ => new(() => BuildAndPin(firmware, settings.Profile, app))).Value;
        return settings with { AppOptions = settings.AppOptions with { Pin = pin } };
    }

    private static PinnedApp? BuildAndPin(FirmwareSettings firmware, string? profile, string app)
    {
        if (Build(firmware, profile) is { } problem)
            throw new SetupException(problem);
        using var turn = firmware.AwaitTurn(default);
        var pin = PinnedApp.Of(app);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => pin?.Dispose();
        return pin;
    }

    private static string? Build(FirmwareSettings firmware, string? profile)
    {
        var plain = firmware.Sanitized(false);
        string[] notes = [firmware.ToolFile, plain.ToolFile, (plain with { Profile = null }).ToolFile];
        List<string> choice = profile is null ? [] : [$"--profile={profile}"];
        if (firmware.Kind.IsSanitized)
            choice.Add("--sanitize");
        var tool = Array.Find(notes, File.Exists) is { } note ? File.ReadAllLines(note) : [];
        if (tool.Length == 0 || !Array.TrueForAll(tool, File.Exists))
            tool = ["lvvsim"];
        try
        {
            var build = ChildProcess.Run(
                Cli.Wrap(tool[0]).WithArguments([.. tool[1..], "build", "--config", firmware.ConfigPath, .. choice])
            );
            return build.Succeeded ? null : build.Output.Trim();
        }
        catch (CannotStartException)
        {
            return "the firmware is built by the lvvsim tool, which is not on the PATH; run `lvvsim build` once";
        }
    }
}
