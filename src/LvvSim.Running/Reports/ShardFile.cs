using System.Globalization;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>The results of one shard, kept in its results folder for `lvvsim merge`. Pictures are named from that folder.</summary>
internal static class ShardFile
{
    private const int Version = 1;
    private const string ScreensFolder = "profile-screens";

    public static string PathIn(string folder, int index, int count) =>
        Path.Combine(folder, $"shard-{index}-of-{count}.json");

    public static void Write(RunResult run, string folder)
    {
        var shard = run.Shard!;
        var copies = new ResultCopies(run.Folder!, folder);
        var stored = new StoredShard(
            Version,
            shard.Index,
            shard.Count,
            run.Target,
            run.Started.ToString("o", CultureInfo.InvariantCulture),
            shard.Suite,
            Math.Ceiling(run.Duration.TotalMilliseconds),
            run.Problem,
            run.Coverage?.Where(item => item.Value).Select(item => item.Key),
            run.Untouched,
            run.Lines?.Files.ToDictionary(file => file.Key, file => file.Value.Lines),
            run.Lines?.Files.ToDictionary(file => file.Key, file => file.Value.Functions),
            run.Lines?.Files.ToDictionary(file => file.Key, file => file.Value.Branches),
            Words.ShortPath(folder),
            [.. run.Screens.Select(screen => Keep(screen, folder))],
            run.Results.Select(result => Store(result, copies))
        );
        TypedJson.Save(PathIn(folder, shard.Index, shard.Count), stored, ShardJson.Instance.StoredShard);
    }

    /// <summary>Refuses unless the shards are of one suite and together ran each of its tests exactly once.</summary>
    public static RunResult Merge(IEnumerable<string> paths)
    {
        var files = paths
            .SelectMany(path =>
                File.Exists(path) ? [path]
                : Directory.Exists(path) ? Directory.GetFiles(path, "shard-*-of-*.json", SearchOption.AllDirectories)
                : throw new SetupException($"{path} does not exist")
            )
            .Select(Path.GetFullPath)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (files.Count == 0)
            throw new SetupException(
                "no shard-I-of-N.json was found; give the results folders of runs made with --shard"
            );
        var spool = new OutputSpool();
        var shards = files.ConvertAll(file => Read(file, spool));
        var (count, suite) = (shards[0].Shard!.Count, shards[0].Shard!.Suite);
        if (
            shards.FindIndex(shard => shard.Shard!.Count != count || !shard.Shard.Suite.SequenceEqual(suite))
            is >= 0
                and var odd
        )
        {
            throw new SetupException(
                $"{Words.ShortPath(files[odd])} and {Words.ShortPath(files[0])} are shards of different suites"
            );
        }

        var given = shards.CountBy(shard => shard.Shard!.Index).ToDictionary();
        if (given.Where(item => item.Value > 1).Select(item => $"{item.Key}/{count}").ToList() is { Count: > 0 } twice)
            throw new SetupException($"shard {Words.List(twice)} is given more than once");
        if (
            Enumerable
                .Range(1, count)
                .Where(index => !given.ContainsKey(index))
                .Select(index => $"{index}/{count}")
                .ToList() is
            { Count: > 0 } missing
        )
            throw new SetupException($"shard {Words.List(missing)} is missing");

        var results = shards.SelectMany(shard => shard.Results).ToLookup(result => result.Test.Id);
        if (suite.FirstOrDefault(id => results[id].Count() != 1) is { } stray)
            throw new SetupException($"{stray} has {Words.Count(results[stray].Count(), "result")} among the shards");
        var counted = shards.Select(shard => shard.Lines).OfType<LineCoverage>().ToList();
        return new(
            [.. suite.Select(id => results[id].Single())],
            string.Join(", ", shards.Select(shard => shard.Target).Where(target => target != "").Distinct()),
            shards.Min(shard => shard.Started),
            shards.Max(shard => shard.Duration),
            shards.Find(shard => shard.Problem is not null)?.Problem
        )
        {
            Lines = counted.Count == shards.Count ? LineCoverage.Sum(counted) : null,
            Screens = ProfileScreen.Merge(shards.SelectMany(shard => shard.Screens)),
            Warnings =
                counted.Count == 0 || counted.Count == shards.Count
                    ? []
                    : ["there is no line coverage, because only some shards ran with --code-coverage"],
            Coverage = shards.Exists(shard => shard.Coverage is null)
                ? null
                : shards
                    .SelectMany(shard => shard.Coverage!)
                    .GroupBy(item => item.Key)
                    .ToDictionary(group => group.Key, group => group.Any(item => item.Value)),
        };
    }

    private static RunResult Read(string path, OutputSpool spool)
    {
        try
        {
            List<TestResult> results = [];
            ShardFolder? folder = null;
            // What the tests printed may be far more than fits in memory.
            var json = JsonStream.Read(path, "results", (head, item) =>
            {
                if (results.Count == 0 && head().Field("version") is not null)
                    head().CheckVersion(Version);
                folder ??= new(path, head().String("folder"));
                var result = TypedJson.Read(item, ShardJson.Instance.StoredResult);
                results.Add(spool.Stow(Restore(result, folder)));
            });
            json.CheckVersion(Version);
            var stored = TypedJson.Read(json, ShardJson.Instance.StoredShard);
            if (stored.Count is < 1 or > 10_000)
                throw new BadInputException("its count is out of range");
            folder ??= new(path, stored.Folder);
            var started = DateTimeOffset.Parse(stored.Started, CultureInfo.InvariantCulture);
            var untouched = (stored.Untouched ?? []).Select(key => (key, false));
            return new(results, stored.Target, started, TimeSpan.FromMilliseconds(stored.DurationMs), stored.Problem)
            {
                Lines = stored.Lines is null ? null : CoverageIn(stored),
                Screens =
                [
                    .. (stored.Screens ?? []).Select(screen => screen with { Picture = folder.Locate(screen.Picture) }),
                ],
                Shard = new(stored.Index, stored.Count, stored.Suite ?? []),
                Coverage = stored.Touched?.Select(key => (key, true)).Concat(untouched).ToDictionary(),
            };
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw new SetupException($"{Words.ShortPath(path)} is not a usable shard: {error.Message}", error);
        }
    }

    private static LineCoverage CoverageIn(StoredShard stored)
    {
        var coverage = new LineCoverage { HasOnlyLines = stored.Functions is null };
        foreach (var (path, lines) in stored.Lines!)
        {
            var file = coverage.Of(path);
            foreach (var (line, count) in lines)
                file.AddLine(line, count);
            foreach (var (name, function) in stored.Functions?.GetValueOrDefault(path) ?? [])
                file.AddFunction(name, function);
            foreach (var (line, counts) in stored.Branches?.GetValueOrDefault(path) ?? [])
                file.AddBranches(line, counts);
        }

        return coverage;
    }

    /// <summary>Copies its picture into the results, because the job that merges them may have no references.</summary>
    private static ProfileScreen Keep(ProfileScreen screen, string folder)
    {
        var relative = $"{ScreensFolder}/{screen.Profile}/{screen.Name}.{Words.Of(screen.State)}.png";
        AtomicFile.Write(Path.Combine(folder, relative), File.ReadAllBytes(screen.Picture));
        return screen with { Picture = relative };
    }

    private static StoredResult Store(TestResult result, ResultCopies copies)
    {
        var (output, logs) = result.ReadTranscript();
        return new(result.Test.File, result.Test.Line, result.Outcome)
        {
            Function = result.Test.Function,
            Profile = result.Test.Profile,
            Message = result.Reason is null ? null : copies.Show(result.Reason.Message),
            Location = result.Reason?.Location,
            Traceback = result.Reason?.Traceback is { } traceback ? copies.Show(traceback) : null,
            DurationMs = Math.Ceiling(result.Duration.TotalMilliseconds),
            TargetMs = Math.Ceiling(result.TargetTime.TotalMilliseconds),
            Output = output,
            Logs = logs,
            Notes = [.. result.Notes.Select(copies.Show)],
            Pictures = [.. result.Attachments.Select(picture => picture with { Path = Relative(picture.Path) })],
            Changes = [.. result.Changes.Select(change => change with { Actual = Relative(change.Actual) })],
            Trace = result.Trace is null ? null : Relative(result.Trace),
            FlakyAttempt = result.FlakyAttempt is null ? null : Store(result.FlakyAttempt, copies),
            KnownFindings = result.KnownFindings,
            Peaks = result.Peaks,
        };

        string Relative(string path) => Path.GetRelativePath(copies.Own, path).Replace('\\', '/');
    }

    private static TestResult Restore(StoredResult stored, ShardFolder folder)
    {
        var traceback = stored.Traceback is null ? null : folder.Show(stored.Traceback);
        return new(new(stored.File, stored.Function, stored.Line) { Profile = stored.Profile }, stored.Outcome)
        {
            Reason = stored.Message is null ? null : new(folder.Show(stored.Message), stored.Location, traceback),
            Duration = TimeSpan.FromMilliseconds(stored.DurationMs),
            TargetTime = TimeSpan.FromMilliseconds(stored.TargetMs),
            Output = stored.Output,
            Logs = stored.Logs ?? [],
            Notes = [.. (stored.Notes ?? []).Select(folder.Show)],
            Attachments =
            [
                .. (stored.Pictures ?? []).Select(picture => picture with { Path = folder.Locate(picture.Path) }),
            ],
            Changes =
            [
                .. (stored.Changes ?? []).Select(change => change with { Actual = folder.Locate(change.Actual) }),
            ],
            Trace = stored.Trace is null ? null : folder.Locate(stored.Trace),
            FlakyAttempt = stored.FlakyAttempt is null ? null : Restore(stored.FlakyAttempt, folder),
            KnownFindings = stored.KnownFindings ?? [],
            Peaks = stored.Peaks ?? [],
        };
    }
}
