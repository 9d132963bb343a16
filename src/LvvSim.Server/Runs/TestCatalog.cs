using System.Security.Cryptography;
using System.Text;
using LvvSim.Running.Executing;
using LvvSim.Running.History;
using LvvSim.Running.Results;
using LvvSim.Server.Live;
using LvvSim.Server.Projects;
using LvvSim.Support;

namespace LvvSim.Server.Runs;

/// <param name="Id">FILE::function, or FILE for a script.</param>
/// <param name="Problem">Why its file cannot be collected.</param>
internal sealed record CaseReply(
    string Id,
    string FileId,
    string File,
    string? Function,
    int Line,
    string? Problem,
    RunReply? LastRun
);

/// <summary>Finds the test functions of the project's files.</summary>
internal sealed class TestCatalog(ServerOptions options, ProjectStore store, LiveTargets targets)
{
    public List<CaseReply> Collect(HistoryStore history)
    {
        using var lane = new Lane(new(options.Settings) { Project = options.Project });
        return [.. store.Tests.List().SelectMany(file => Describe(TestsOf(lane, file), history.LastRunsIn(file)))];
    }

    /// <summary>As far as the history knows them.</summary>
    public List<CaseReply> Recall(HistoryStore history) =>
        [
            .. store
                .Tests.List()
                .SelectMany(file =>
                {
                    var runs = history.LastRunsIn(file);
                    var tests = runs.ConvertAll(run => new TestCase(
                        file,
                        run.Name.Split("::", 2).ElementAtOrDefault(1),
                        1
                    ));
                    return Describe(tests.DefaultIfEmpty(new(file, null, 1)), runs);
                }),
        ];

    public string Revision()
    {
        string[] roots = [.. options.Settings.TestPaths, options.Project.FlowFolder];
        var sources = roots.SelectMany(root => Directory.Exists(root) ? SourcesIn(root) : [root]);
        var stamps = sources
            .Select(path => $"{path} {FileStamp.Of(path)}")
            .Order(StringComparer.Ordinal)
            .Concat(targets.All.Select(target => target.Build.Revision));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', stamps))))[..16];
    }

    private static IEnumerable<string> SourcesIn(string folder) =>
        Directory.EnumerateFiles(
            folder,
            "*.py",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }
        );

    private static List<TestCase> TestsOf(Lane lane, string file)
    {
        try
        {
            return lane.Collect(file, mayBeHelper: false);
        }
        catch (SetupException error)
        {
            return [new(file, null, 1) { Problem = new(error.Message) }];
        }
    }

    private static IEnumerable<CaseReply> Describe(IEnumerable<TestCase> tests, List<PastRun> runs)
    {
        var last = runs.ToDictionary(run => run.Name, RunReply.Of);
        return tests.Select(test => new CaseReply(
            test.Id,
            ProjectFiles.IdOf(test.File),
            test.File,
            test.Function,
            test.Line,
            test.Problem?.Message,
            last.GetValueOrDefault(test.Id)
        ));
    }
}
