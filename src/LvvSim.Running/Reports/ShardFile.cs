using System.Globalization;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Running.Reports;

/// <summary>The results of one shard, kept in its results folder for `lvvsim merge`. Pictures are named from that folder.</summary>
internal static class ShardFile
{
    private const int Version = 1;

    // A shard holds what its tests printed, so it may outgrow any file that people write.
    private const int MaxBytes = 512 << 20;

    public static string PathIn(string folder, int index, int count) =>
        Path.Combine(folder, $"shard-{index}-of-{count}.json");

    public static void Write(RunResult run, string folder) =>
        AtomicFile.Write(PathIn(folder, run.Shard!.Index, run.Shard.Count), stream => Json.Write(
                stream,
                new JsonFields
                {
                    { "version", Version },
                    { "index", run.Shard.Index },
                    { "count", run.Shard.Count },
                    { "suite", run.Shard.Suite },
                    { "target", run.Target },
                    { "started", run.Started.ToString("o", CultureInfo.InvariantCulture) },
                    { "duration_ms", run.Duration },
                    { "problem", run.Problem },
                    { "touched", run.Coverage?.Where(item => item.Value).Select(item => item.Key) },
                    { "untouched", run.Coverage is null ? null : Coverage.Untouched(run.Coverage) },
                    { "results", run.Results.Select(result => ToJson(result, folder)) },
                }
            ));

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
        return new(
            [.. suite.Select(id => results[id].Single())],
            string.Join(", ", shards.Select(shard => shard.Target).Where(target => target != "").Distinct()),
            shards.Min(shard => shard.Started),
            shards.Max(shard => shard.Duration),
            shards.Find(shard => shard.Problem is not null)?.Problem
        )
        {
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
        var json = TextFile.ReadJsonUpTo(MaxBytes, path);
        try
        {
            json.CheckVersion(Version);
            if (json.RequiredInt("count") is < 1 or > 10_000)
                throw new ArgumentException("its count is out of range");
            return new(
                json.Items("results").ConvertAll(result => spool.Stow(FromJson(result, Path.GetDirectoryName(path)!))),
                json.RequiredString("target"),
                DateTimeOffset.Parse(json.RequiredString("started"), CultureInfo.InvariantCulture),
                json.Milliseconds("duration_ms") ?? default,
                json.String("problem")
            )
            {
                Shard = new(json.RequiredInt("index"), json.RequiredInt("count"), json.Strings("suite")),
                Coverage = json.Field("touched") is null
                    ? null
                    : json.Strings("touched")
                        .Select(key => (key, true))
                        .Concat(json.Strings("untouched").Select(key => (key, false)))
                        .ToDictionary(),
            };
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw new SetupException($"{Words.ShortPath(path)} is not a usable shard: {error.Message}", error);
        }
    }

    private static JsonFields ToJson(TestResult result, string folder)
    {
        var (output, logs) = result.ReadTranscript();
        return new()
        {
            { "file", result.Test.File },
            { "function", result.Test.Function },
            { "profile", result.Test.Profile },
            { "line", result.Test.Line },
            { "outcome", result.Outcome.ToString() },
            { "message", result.Reason?.Message },
            { "location", result.Reason?.Location },
            { "traceback", result.Reason?.Traceback },
            { "duration_ms", result.Duration },
            { "target_ms", result.TargetTime },
            { "output", output },
            { "logs", logs },
            { "notes", result.Notes },
            {
                "pictures",
                result.Attachments.Select(picture => new JsonFields
                {
                    { "role", picture.Role },
                    { "path", Path.GetRelativePath(folder, picture.Path).Replace('\\', '/') },
                })
            },
            { "trace", result.Trace is null ? null : Path.GetRelativePath(folder, result.Trace).Replace('\\', '/') },
            { "flaky_attempt", result.FlakyAttempt is null ? null : ToJson(result.FlakyAttempt, folder) },
        };
    }

    private static TestResult FromJson(JsonElement json, string folder)
    {
        return new(
            new(json.RequiredString("file"), json.String("function"), json.RequiredInt("line"))
            {
                Profile = json.String("profile"),
            },
            Enum.Parse<Outcome>(json.RequiredString("outcome"))
        )
        {
            Reason = json.String("message") is { } message
                ? new(message, json.String("location"), json.String("traceback"))
                : null,
            Duration = json.Milliseconds("duration_ms") ?? default,
            TargetTime = json.Milliseconds("target_ms") ?? default,
            Output = json.String("output") ?? "",
            Logs = json.Strings("logs"),
            Notes = json.Strings("notes"),
            Attachments = json.Items("pictures")
                .ConvertAll(picture => new Driving.Attachment(
                    picture.RequiredString("role"),
                    Inside(picture.RequiredString("path"))
                )),
            Trace = json.String("trace") is { } trace ? Inside(trace) : null,
            FlakyAttempt = json.Field("flaky_attempt") is { } first ? FromJson(first, folder) : null,
        };

        // Whatever these name ends up inside the merged report.
        string Inside(string relative) =>
            Path.Combine(folder, relative) is var path && Sandbox.Contains(folder, path)
                ? path
                : throw new ArgumentException($"{relative} leads out of its folder");
    }
}
