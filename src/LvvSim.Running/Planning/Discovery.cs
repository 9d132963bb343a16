using LvvSim.Configuration;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Planning;

/// <param name="mayBeHelper">Its name does not say that it is a test.</param>
internal delegate List<TestCase> TestsOfFile(string file, bool mayBeHelper);

/// <summary>Turns the paths of a command line into tests.</summary>
internal static class Discovery
{
    /// <param name="progress">Told after each file how many tests the filter has let through so far.</param>
    public static List<TestCase> Collect(
        RunOptions options,
        TestsOfFile collect,
        CancellationToken cancellation,
        Action<int>? progress = null
    )
    {
        var paths = PathsOf(options);
        if (options.Paths.Count == 0 && !paths.Any(Path.Exists) && options.Settings.Tests.Count == 0)
            throw new SetupException("no tests: name a file or a folder, or set tests in lvvsim.toml");
        RequireSetups(options);
        var filter = options.Filter is null ? null : NameFilter.Parse(options.Filter);

        var (tests, wanted) = (new List<TestCase>(), 0);
        var collected = new Dictionary<(string, bool), List<TestCase>>();
        foreach (var argument in paths)
        {
            var parts = argument.Split("::", 2);
            var found = Files(parts[0], options.Settings)
                .SelectMany(file =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    options.Guard?.Invoke(file.Path);
                    if (!collected.TryGetValue(file, out var inFile))
                        collected[file] = inFile = collect(Words.ShortPath(file.Path), file.MayBeHelper);
                    if (parts.Length == 1)
                        progress?.Invoke(wanted += inFile.Count(test => filter is null || filter(test.Id)));
                    return inFile;
                })
                .ToList();
            if (parts is [_, var function])
                found = found.FindAll(test =>
                    test.Problem is not null
                    || test.Function == function
                    || test.Function?.Split('[', ':')[0] == function
                );
            if (found.Count == 0)
                throw new SetupException($"no tests in {argument}");
            tests.AddRange(found);
        }

        // Folders are named before filtering, so that a test's folder does not depend on what runs beside it.
        // A file that cannot be collected may hold tests that the filter wants, so it always stays.
        var all = NameFolders(tests.DistinctBy(test => test.Id));
        var chosen = all.FindAll(test => test.Problem is not null || filter is null || filter(test.Id));
        if (options.Matrix.Count > 0)
            chosen =
            [
                .. options.Matrix.Keys.SelectMany(profile =>
                    chosen.Select(test => test with { Profile = profile, Folder = Path.Combine(profile, test.Folder) })
                ),
            ];
        return chosen.Count > 0
            ? chosen
            : throw new SetupException(
                $"-k {Words.Quote(options.Filter!)} matches none of the {Words.Count(all.Count, "test")}"
            );
    }

    public static void RequireSetups(RunOptions options)
    {
        var scripts = options.AllTargets.SelectMany(settings => settings.Setups);
        if (scripts.FirstOrDefault(script => !File.Exists(script)) is { } missing)
            throw new SetupException($"the setup script {missing} does not exist");
    }

    /// <summary>How many files will give this run tests, as far as their names tell, and up to a limit.</summary>
    public static int ForeseeFiles(RunOptions options, int most)
    {
        if (options.Filter is not null || options.Shard is not null)
            return 0;
        return PathsOf(options)
            .Where(Path.Exists)
            .SelectMany(path => Files(path, options.Settings))
            .Where(file => !file.MayBeHelper)
            .DistinctBy(file => Path.GetFullPath(file.Path))
            .Take(most)
            .Count();
    }

    private static IReadOnlyList<string> PathsOf(RunOptions options) =>
        options.Paths.Count > 0 ? options.Paths : options.Settings.TestPaths;

    public static IEnumerable<(string Path, bool MayBeHelper)> Files(string path, Settings settings)
    {
        if (File.Exists(path))
            return [(path, false)];
        if (!Directory.Exists(path))
            throw new SetupException($"{path} does not exist");
        var scripts = settings.Setups.Concat(settings.AllProfileSetups).Select(Path.GetFullPath).ToHashSet();
        return Below(new(path), []).Where(file => !scripts.Contains(file.Path));
    }

    /// <param name="above">The folders through which this one was reached.</param>
    private static IEnumerable<(string Path, bool MayBeHelper)> Below(DirectoryInfo folder, string[] above)
    {
        string[] way = [.. above, folder.FullName];
        foreach (
            var entry in folder
                .EnumerateFileSystemInfos()
                .OrderBy(entry => entry is DirectoryInfo)
                .ThenBy(entry => entry.Name, StringComparer.Ordinal)
        )
        {
            var name = entry.Name.ToLowerInvariant();
            if (
                name.StartsWith('.')
                || name.StartsWith("__", StringComparison.Ordinal)
                || name is "conftest.py" or "node_modules"
            )
                continue;
            if (entry is DirectoryInfo inner)
            {
                var loops =
                    inner.LinkTarget is not null
                    && Array.Exists(way, passed => Sandbox.Contains(inner.FullName, passed));
                if (loops || File.Exists(Path.Combine(inner.FullName, "pyvenv.cfg")))
                    continue;
                foreach (var file in Below(inner, way))
                    yield return file;
            }
            else if (name.EndsWith(".py", StringComparison.Ordinal))
            {
                // LVV runs every script of the folder it is given, whatever its name.
                var isNamedTest =
                    name.StartsWith("test", StringComparison.Ordinal)
                    || name.EndsWith("_test.py", StringComparison.Ordinal);
                if (isNamedTest || above.Length == 0)
                    yield return (
                        entry.FullName,
                        !name.StartsWith("test_", StringComparison.Ordinal)
                            && !name.EndsWith("_test.py", StringComparison.Ordinal)
                    );
            }
        }
    }

    private static List<TestCase> NameFolders(IEnumerable<TestCase> tests)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var folders = new Dictionary<string, string>();
        return
        [
            .. tests.Select(test =>
            {
                if (!folders.TryGetValue(test.File, out var folder))
                    folders[test.File] = folder = Unique(Words.FileName(test.Stem));
                return test with
                {
                    Folder = test.Function is null
                        ? folder
                        : Unique(Path.Combine(folder, Words.FileName(test.Function))),
                };
            }),
        ];

        string Unique(string name)
        {
            var unique = name;
            for (var copy = 2; !taken.Add(unique); copy++)
                unique = $"{name}.{copy}";
            return unique;
        }
    }
}
