using LvvSim.Driving;
using LvvSim.Running.Planning;
using LvvSim.Running.Results;
using LvvSim.Support;

namespace LvvSim.Running.Review;

/// <summary>References that no test named. Only a run of the whole suite in which every test ran to its end can tell.</summary>
internal static class UnusedReferences
{
    private const string FileName = "used-references.json";
    private const int Version = 1;

    /// <returns>Why the note could not be written, or null.</returns>
    public static string? Note(RunOptions options, RunResult run, IEnumerable<References> folders)
    {
        var whole =
            options.Filter is null
            && options.Shard is null
            && run.Problem is null
            && run.Results.All(result => result.Outcome == Outcome.Passed)
            && (
                options.Paths.Count == 0
                || options.Settings.TestPaths.All(tests =>
                    options.Paths.Any(path => Directory.Exists(path) && Sandbox.Contains(path, tests))
                )
            );
        var existing = folders.Where(references => Directory.Exists(references.Folder)).ToList();
        if (!whole || existing.Count == 0)
            return null;
        var used = new UsedReferences(
            Version,
            existing.ConvertAll(references => Words.ShortPath(references.Folder)),
            [.. existing.SelectMany(references => references.Used).Select(Words.ShortPath)]
        );
        try
        {
            TypedJson.Save(Path.Combine(options.ResultsFolder, FileName), used, ReviewJson.Instance.UsedReferences);
            return null;
        }
        catch (LvvSimException error)
        {
            return $"{error.Message.TrimEnd('.')} ({StateFolder.Advice})";
        }
    }

    /// <summary>Null if there has been no such run. Files written since then are not listed.</summary>
    /// <param name="profiles">Their folders belong to runs of their own.</param>
    public static List<string>? List(string resultsFolder, IEnumerable<string> profiles)
    {
        var note = Path.Combine(resultsFolder, FileName);
        if (!File.Exists(note))
            return null;
        var stored = TypedJson.Read(TextFile.ReadJson(note), ReviewJson.Instance.UsedReferences);
        var used = stored.Used.ToHashSet();
        return
        [
            .. stored
                .Folders.Where(Directory.Exists)
                .SelectMany(folder =>
                    Directory
                        .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                        .Where(file =>
                            Path.GetExtension(file).ToLowerInvariant() is ".png" or ".json"
                            && File.GetLastWriteTimeUtc(file) <= File.GetLastWriteTimeUtc(note)
                        )
                        .Where(file =>
                            !profiles.Contains(Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0])
                        )
                )
                .Select(Words.ShortPath)
                .Where(file => !used.Contains(file))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }
}
