using LvvSim.Building;
using LvvSim.Configuration;
using LvvSim.Running.Planning;
using LvvSim.Support;

namespace LvvSim.Cli;

/// <summary>Runs the tests again when they, the app or its sources change. It polls, which also works on shared and mounted folders.</summary>
internal sealed class Watcher(Func<RunOptions> read, CancellationToken cancellation)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly List<SourceWatch> _sources = [];

    /// <param name="run">Hands over a watch for each app that it builds.</param>
    public int Run(Func<RunOptions, Action<SourceWatch>, int> run)
    {
        var options = read();
        while (true)
        {
            // Taken first, so that a change during the run is not missed.
            var seen = Fingerprint(options);
            int status;
            _sources.Clear();
            try
            {
                status = run(options = read(), _sources.Add);
            }
            catch (LvvSimException error)
            {
                Terminal.Error(error.Message);
                status = ExitStatus.Unusable;
            }

            Terminal.Line("\nWatching for changes; Ctrl-C ends.", Tone.Faint);
            if (!AwaitChange(options, string.Join(' ', _sources.Select(watch => watch.Built)) + seen))
                return status;
        }
    }

    private static string Fingerprint(RunOptions options)
    {
        string?[] places =
        [
            // An app that is built here changes with each run, so its sources are watched instead.
            .. options.AllTargets.Where(settings => settings.Firmware is null).Select(settings => settings.App),
            .. options.AllTargets.SelectMany(settings => settings.Setups),
            options.Settings.Firmware?.ConfigPath ?? Path.Combine(options.Project.Folder, ConfigFile.FileName),
            options.Project.FlowFolder,
            .. options.Paths.Count > 0 ? options.Paths : options.Settings.TestPaths,
        ];
        var files = places
            .Where(place => !string.IsNullOrEmpty(place))
            .Select(place => place!.Split("::")[0])
            .Distinct()
            .SelectMany(Files);
        return string.Join('\n', files.Select(Describe));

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

        static string Describe(string path) => $"{path} {FileStamp.Of(path)}";
    }

    /// <summary>False if the user ends it first.</summary>
    private bool AwaitChange(RunOptions options, string seen)
    {
        var last = seen;
        while (!cancellation.WaitHandle.WaitOne(Poll))
        {
            // A linker takes a while over a library, so the files must also have stopped changing.
            var now = string.Join(' ', _sources.Select(watch => watch.Current())) + Fingerprint(options);
            if (now != seen && now == last)
                return true;
            last = now;
        }

        return false;
    }
}
