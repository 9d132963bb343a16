using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using LvvSim.Configuration;
using LvvSim.Running.Planning;
using LvvSim.Support;

namespace LvvSim.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var command = RunCommand.WithRunOptions(new("demo", "Build the sample app and run its tests"));
        command.SetAction(parsed =>
            Lifetime.Run(cancellation =>
            {
                var sample = Path.Combine(AppContext.BaseDirectory, "samples", "thermostat");
                var flags = parsed.Flags();
                var state = flags.Find(flag => flag.Key.Key == "state_dir")?.Text ?? StateFolder.DefaultName;
                var app = Build(sample, new(state), cancellation);
                // Pixels depend on the LVGL that was found and on the display, so each build records its own references.
                var settings = SettingsResolver.Resolve(
                    new(),
                    flags.Exists(flag => flag.Key.Chooses is not null)
                        ? flags
                        : [new(SettingKey.Named("app"), app, "demo"), .. flags],
                    _ => null
                );
                if (!flags.Exists(flag => flag.Key.Key == "ref_images"))
                {
                    settings = settings with
                    {
                        RefImages = Path.Combine(
                            Path.GetDirectoryName(app)!,
                            "references",
                            Hash([.. File.ReadAllBytes(app), .. Encoding.UTF8.GetBytes(settings.Display.ToString())])
                        ),
                    };
                }

                var status = RunCommand.Execute(
                    parsed,
                    RunCommand.Read(parsed, settings, [Path.Combine(sample, "tests")], ciByDefault: false) with
                    {
                        KeepHistory = false,
                    },
                    cancellation
                );
                if (status == ExitStatus.Passed)
                    Console.Error.WriteLine($"\nLook around with: lvvsim tree --app {app}");
                return status;
            })
        );
        return command;
    }

    private static string Build(string sample, StateFolder state, CancellationToken cancellation)
    {
        var folder = Path.Combine(
            state.Root,
            "demo",
            Hash(Encoding.UTF8.GetBytes($"{sample} {Environment.GetEnvironmentVariable("LVGL_ROOT")}"))
        );
        Console.Error.WriteLine("Building the sample app...");
        CMake(
            ["-S", sample, "-B", folder, $"-DLvvSim_DIR={Building.Tools.CMakeFolder}", "-DCMAKE_BUILD_TYPE=Release"],
            cancellation
        );
        CMake(["--build", folder, "--config", "Release", "--parallel", $"{Environment.ProcessorCount}"], cancellation);
        return Directory
            .EnumerateFiles(folder, "*thermostat.*", SearchOption.AllDirectories)
            .First(file => Path.GetExtension(file) is ".so" or ".dll");
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..8];

    private static void CMake(string[] arguments, CancellationToken cancellation)
    {
        try
        {
            var result = ChildProcess.Run(CliWrap.Cli.Wrap("cmake").WithArguments(arguments), null, cancellation);
            if (!result.Succeeded)
                throw new SetupException(
                    $"the sample app did not build (LVGL_ROOT=none builds the stand-in instead):\n{result.Output.Trim()}"
                );
        }
        catch (CannotStartException error)
        {
            throw new SetupException("the demo needs CMake 3.18 or later and a C compiler", error);
        }
    }
}
