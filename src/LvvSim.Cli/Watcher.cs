using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Running.Planning;

namespace LvvSim.Cli;

/// <summary>Runs the tests again when they, the app or its sources change. It polls, which also works on shared and mounted folders.</summary>
internal static class Watcher
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public static int Run(Func<RunOptions> read, Func<RunOptions, int> run, CancellationToken cancellation)
    {
        var options = read();
        while (true)
        {
            // Taken first, so that a change during the run is not missed.
            // An app that is built here changes with each run, so its sources are watched instead.
            var sources = options.Settings.Firmware is { } firmware ? FirmwareBuilder.Inputs(firmware) : [];
            var seen = Fingerprint(options, sources);
            int status;
            try
            {
                status = run(options = read());
            }
            catch (LvvSimException error)
            {
                Terminal.Error(error.Message);
                status = ExitStatus.Unusable;
            }

            Terminal.Line("\nWatching for changes; Ctrl-C ends.", Tone.Faint);
            // A linker takes a while over a library, so the files must also have stopped changing.
            for (
                string? last = null, now = seen;
                now == seen || now != last;
                (last, now) = (now, Fingerprint(options, sources))
            )
            {
                if (cancellation.WaitHandle.WaitOne(Poll))
                    return status;
            }
        }
    }

    private static string Fingerprint(RunOptions options, List<string> sources)
    {
        string?[] places =
        [
            options.Settings.Firmware is null ? options.Settings.App : null,
            .. sources,
            options.Settings.Setup,
            Path.Combine(options.Project.Folder, ConfigFile.FileName),
            options.Project.FlowFolder,
            .. options.Paths.Count > 0 ? options.Paths : options.Settings.TestPaths,
        ];
        return string.Join(
            '\n',
            places
                .Where(place => !string.IsNullOrEmpty(place))
                .Select(place => place!.Split("::")[0])
                .SelectMany(Files)
                .Select(Describe)
        );

        static IEnumerable<string> Files(string place) =>
            Directory.Exists(place)
                ? Directory
                    .EnumerateFiles(
                        place,
                        "*.py",
                        new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 20 }
                    )
                    .Order(StringComparer.Ordinal)
                : [place];

        static string Describe(string path) =>
            new FileInfo(path) is { Exists: true } file
                ? $"{path} {File.GetLastWriteTimeUtc(file.ResolveLinkTarget(true)?.FullName ?? path).Ticks} {file.Length}"
                : "";
    }
}
