using System.CommandLine;
using System.Runtime.InteropServices;
using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Running.Executing;
using LvvSim.Running.Planning;
using LvvSim.Support;
using LvvSim.Targets.Native;

namespace LvvSim.Cli.Commands;

/// <summary>Runs tests under a debugger of C. The debugger starts this command, which then holds the app itself.</summary>
internal static class Gdb
{
    public static readonly Option<bool> Start = new("--gdb")
    {
        Description = "Run under gdb, which stops at the first failure and at your breakpoints",
    };

    public static readonly Option<bool> Inside = new("--in-debugger")
    {
        Description = "For an editor's debugger, which starts this command: load the app here, and stop at a failure",
    };

    private static readonly Option<string[]> Commands = new("--gdb-command")
    {
        Description = "What gdb does before the run starts, such as \"break on_click\"; may be repeated",
        HelpName = "COMMAND",
    };

    public static Option[] Options => [Start, Commands, Inside];

    /// <summary>Sets gdb up for .NET's signals, and adds the command `tasks`.</summary>
    public static string Script => Path.Combine(AppContext.BaseDirectory, "python", "debugger", "lvvsim_gdb.py");

    private static string[] OwnCommand => [.. Tools.Self, .. Environment.GetCommandLineArgs()[1..]];

    public static bool IsAsked(ParseResult parsed) =>
        parsed.GetValue(Start) || parsed.GetValue(Inside) || parsed.GetValue(Commands) is [_, ..];

    public static int Run(ParseResult parsed, RunOptions options, CancellationToken cancellation)
    {
        if (!OperatingSystem.IsLinux())
            throw new SetupException("debugging with gdb needs Linux or WSL");
        if (options.Settings.Kind != TargetKind.App || options.Pool.Count > 1)
            throw new SetupException("--gdb needs one app on this computer; debug a board through its own probe");
        if (options.Matrix.Count > 0 || options.CountsLines || options.Retries > 0)
            throw new SetupException("--gdb goes with none of --matrix, --code-coverage and --retries");
        if (!parsed.GetValue(Inside))
            BecomeGdb(parsed.GetValue(Commands) ?? [], options.Settings.AppOptions.Folder);
        return RunHere(parsed, options, cancellation);
    }

    private static void BecomeGdb(string[] commands, string project)
    {
        var gdb = Tools.Find("gdb") ?? throw new SetupException("--gdb needs gdb, which is not on the PATH");
        Become([
            gdb,
            "--quiet",
            $"--directory={project}",
            $"--command={Script}",
            .. commands.Append("run").Select(command => $"--eval-command={command}"),
            "--args",
            .. OwnCommand,
            Inside.Name,
        ]);
    }

    /// <summary>Replaces this process. It returns only by throwing.</summary>
    private static void Become(string[] command)
    {
        Posix.Execute(command[0], [.. command, null]);
        throw new SetupException($"cannot start {command[0]}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    /// <summary>Null if no debugger is there.</summary>
    private static HostedTarget? Debugged(AppSource source, BuiltApps apps)
    {
        if (DebuggedWorker.IsWaiting)
            return new WorkerTarget(source.Place, source.Display, source.Options, isDebugged: true);
        if (!IsTraced())
            return null;
        var kind = AppKind.Of(source.SymbolFile);
        if (!kind.HasOwnWorker)
            return new DebuggedTarget(source);
        // The runner that the worker starts makes a pin of its own.
        apps.Dispose();
        Become([kind.WorkerOf(source.Place), DebuggedWorker.Flag, .. OwnCommand]);
        return null;
    }

    private static int RunHere(ParseResult parsed, RunOptions options, CancellationToken cancellation)
    {
        using var apps = new BuiltApps(cancellation);
        // A trace's replay would meet each breakpoint again, and leave another life of the app to look at.
        var settings = Build(apps, options.Settings) with { Timeout = TimeSpan.FromDays(1), Trace = TraceMode.Off };
        options = options with { Settings = settings, Pool = [settings], FailFast = true, KeepHistory = false };
        var source = (AppSource)settings.Source;
        using var target = Debugged(source, apps);
        var reporter = new ConsoleReporter(options, parsed.GetValue(SettingOptions.Verbose), _ => { });
        var run = TestRun.Execute(options, reporter, cancellation, target);
        var status = ReportOptions.Finish(parsed, run, options.ResultsFolder);
        if (status == ExitStatus.Failed)
            target?.Break();
        return status;
    }

    private static Settings Build(BuiltApps apps, Settings settings)
    {
        if (settings.Firmware is not { } firmware)
            return BuildCommands.BuildFirst(apps, settings);
        try
        {
            var plain = firmware with { IsForDebugging = true };
            return BuildCommands.BuildFirst(apps, settings with { Firmware = plain, App = plain.Built(settings.App)! });
        }
        catch (SetupException error)
        {
            // An inline function of C that is defined nowhere else needs the optimizer.
            var usual = BuildCommands.BuildFirst(apps, settings);
            Terminal.Line($"This is the optimized build, since the other fails: {error.Message}", Tone.Warning);
            return usual;
        }
    }

    /// <summary>An editor can also start its configuration without a debugger.</summary>
    private static bool IsTraced() => !File.ReadLines("/proc/self/status").Contains("TracerPid:\t0");
}
