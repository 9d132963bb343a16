using System.CommandLine;
using LvvSim.Building;
using LvvSim.Building.Planning;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Executing;
using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Targets.Remote;

namespace LvvSim.Cli.Commands;

internal static class DoctorCommand
{
    private static readonly (Capabilities Capability, string Without)[] Advice =
    [
        (Capabilities.WidgetState, "this is LVV's agent: tests of values, states and scrolling are skipped"),
        (
            Capabilities.Names,
            "there is no LV_USE_OBJ_NAME (it came with 9.3): only variables and lvvsim_name give names"
        ),
        (Capabilities.Logs, $"there are no logs, and a failed assert shows only as a hang: {LogBook.Needs}"),
        (Capabilities.Memory, "LVGL does not use its own allocator: leak checks are skipped"),
        (Capabilities.Reset, "the board has no reset: tests share state"),
    ];

    public static Command Create()
    {
        var command = new Command("doctor", "Check the set-up, Python, the build and the target");
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                Settings? settings = null;
                var healthy = Check("settings", () =>
                {
                    settings = parsed.ReadSettings();
                    return parsed.ReadConfig().Path ?? $"no {ConfigFile.FileName}; flags and defaults apply";
                });
                if (settings is null)
                    return ExitStatus.Unusable;

                healthy &= Check("Python", () =>
                {
                    using var lane = new Lane(new(settings));
                    lane.Python.Greet();
                    return $"{settings.PythonExe} {lane.Python.Version}";
                });
                ExamineKinds(settings);
                if (settings.Firmware is { } firmware && !CheckBuild(firmware, cancellation))
                    return ExitStatus.Unusable;
                if (settings.Source is SerialSource { Dtr: false, Rts: true })
                    Note(ModemLines.HeldInReset);
                healthy &= Check("target", () =>
                {
                    try
                    {
                        InspectCommands.Use(settings, target => Examine(target, parsed.ReadConfig()), cancellation);
                    }
                    catch (SetupException error)
                        when (error.InnerException is TimeoutException && settings.Kind == TargetKind.Serial)
                    {
                        if (FindBaud(settings, cancellation) is not { } baud)
                            throw;
                        throw new SetupException(
                            $"wrong baud rate: {settings.Serial} answers at {baud}, not {settings.Baud}; give --baud {baud}",
                            error
                        );
                    }

                    return null;
                });
                return healthy ? ExitStatus.Passed : ExitStatus.Unusable;
            })
        );
        return command;
    }

    private static bool CheckBuild(FirmwareSettings firmware, CancellationToken cancellation) =>
        Check("compiler", () =>
            Toolchain.Find(firmware) is var tools ? $"{tools.C}, {tools.Cxx ?? "none for C++"}" : null
        )
        && (firmware.CompileCommands is null || Check("compile commands", () => DescribeCommands(firmware)))
        && Check("build", () =>
        {
            var mends = BuildCommands.WithBuilder(firmware, BuildAndListMends, cancellation);
            var record = BuildRecord.Load(Path.Combine(firmware.Root, BuildRecord.FileName));
            return $"up to date, with {Words.Count(record.Fakes.Count, "fake")} and {record.LeftOut.Count} left out{string.Concat(mends.Select(mend => "\n      skipped " + mend))}";
        });

    /// <summary>Says what 32-bit and sanitized builds lack. A project that needs neither is healthy without them.</summary>
    private static void ExamineKinds(Settings settings)
    {
        var isBoard = settings.TargetChosen && settings.Kind != TargetKind.App;
        if (isBoard || !OperatingSystem.IsLinux())
            return;
        var firmware = settings.Firmware ?? new(Environment.CurrentDirectory);
        try
        {
            var support = new KindSupport(Toolchain.Find(firmware));
            var narrowLack = firmware.CompileCommands is null
                ? support.Lack(AppKind.Narrow, needsCxx: true)
                : support.NarrowLack(new(firmware));
            Tell("32-bit builds", narrowLack);
            var sanitized = new AppKind(firmware.Kind.IsNarrow && narrowLack is null, IsSanitized: true);
            Tell("sanitized builds", support.Lack(sanitized, needsCxx: false));
        }
        catch (LvvSimException)
        {
            // There is no compiler, database or LVGL, which the check of the build reports if it matters.
        }

        static void Tell(string builds, string? lack)
        {
            if (lack is null)
                Good(builds, "the compiler can make them");
            else
                Note($"{builds} need {lack}");
        }
    }

    private static List<string> BuildAndListMends(FirmwareBuilder builder)
    {
        builder.Build();
        return builder.Mends();
    }

    private static string DescribeCommands(FirmwareSettings firmware)
    {
        var sources = new FirmwareSources(firmware);
        var lvgl = sources.LvglFolder is { } folder
            ? $"LVGL {LvglHeaders.RequireSupported(folder)} among them"
            : "LVGL not among them";
        return $"{Words.ShortPath(firmware.CompileCommands!)} gives {Words.Count(sources.All.Count, "file")} to build, {lvgl}";
    }

    private static int? FindBaud(Settings settings, CancellationToken cancellation)
    {
        foreach (
            var baud in ((int[])[115200, 9600, 921600, 460800, 230400, 57600, 38400, 19200, 1000000, 2000000]).Where(
                baud => baud != settings.Baud
            )
        )
        {
            try
            {
                InspectCommands.Use(
                    settings with
                    {
                        Baud = baud,
                        BootTimeout = TimeSpan.FromMilliseconds(400),
                    },
                    _ => { },
                    cancellation
                );
                return baud;
            }
            catch (SetupException)
            {
                // Not at this rate.
            }
        }

        return null;
    }

    private static void Examine(ITarget target, ConfigFile config)
    {
        var info = target.Info;
        Good("target", $"{target.Description} ({info}), agent {info.AgentVersion}");
        if (info.IsStandIn)
            Note(ConsoleReporter.StandInNotice);
        if (info.IsUnwatched)
            Note(ConsoleReporter.UnwatchedNotice);
        if (target is WorkerTarget { IsCopy: true })
            Good("start-up", "runs once, and each test gets a copy");
        if (target is WorkerTarget { CopyObstacle: { } obstacle } && !info.IsStandIn)
            Note($"start-up runs again for each test, because the app {obstacle}");
        var widgets = target.Widgets.Query(default);
        Good("widgets", $"{widgets.Count}, of which {widgets.Count(widget => widget.Name != "")} have names");
        if (target.Widgets.VariableNames.Any())
            Good("variables", $"{target.Widgets.VariableNames.Count()} can name widgets");
        var frame = target.Display.Capture();
        Good("screenshot", $"{frame.Width}x{frame.Height}");
        if (frame.Pixels.AsSpan().IndexOfAnyExcept(frame.Pixels[0]) < 0)
            Note("the screen is one plain colour");
        ExamineTouch(target.World.Find<ITouchPanel>()?.Route());
        if (target.World.Find<IDevices>() is { } devices && !info.IsStandIn)
            ExamineWorld(devices, config);
        Good("capabilities", Words.List(info.CapabilityNames));
        if (info.Actions.Count + info.Subjects.Count > 0)
            Good("hooks", $"actions: {Words.List(info.Actions)}; subjects: {Words.List(info.Subjects)}");
        foreach (var advice in Advice.Where(advice => !info.Has(advice.Capability) && !info.IsStandIn))
        {
            if (
                info.Has(Capabilities.WidgetState)
                || advice.Capability is Capabilities.WidgetState or Capabilities.Reset
            )
                Note(advice.Without);
        }
    }

    private static void ExamineWorld(IDevices devices, ConfigFile config)
    {
        if (devices.Used() is [_, ..] used)
            Good("devices", Words.List(used.Select(device => device.ToString())));
        if (config.Sandbox is null)
            Note(
                $"the firmware can change this computer's files and reach its network; `sandbox = true` in {ConfigFile.FileName} keeps it from that"
            );
        if (config.Firmware is not { CompileCommands: not null, CoreLibraries.Count: 0 } firmware)
            return;
        if (new FirmwareSources(firmware, takesAllOfCore: true).CoreLibraries is [_, ..] names)
            Note(
                $"the SDK's own libraries are fakes, and reach no simulated device; to run them, add to [firmware]: core_libraries = [{string.Join(", ", names.Select(TomlText.Quote))}]"
            );
    }

    private static void ExamineTouch(TouchRoute? route)
    {
        if (route is { Kind: TouchRouteKind.Broken })
            throw new SetupException(route.Warning!);
        if (route is { Kind: TouchRouteKind.Mapped })
            Good("touch", route.Summary);
        if (route?.Warning is { } warning)
            Note(warning);
    }

    private static bool Check(string what, Func<string?> check)
    {
        try
        {
            if (check() is { } finding)
                Good(what, finding);
            return true;
        }
        catch (LvvSimException error)
        {
            Terminal.Line("FAIL  ", Tone.Bad, $"{what}: {error.Message}");
            return false;
        }
    }

    private static void Good(string what, string finding) => Terminal.Line("ok    ", Tone.Good, $"{what}: {finding}");

    private static void Note(string text) => Terminal.Line("note  ", Tone.Warning, text);
}
