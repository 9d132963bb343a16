using LvvSim.Running.History;
using LvvSim.Running.Review;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using LvvSim.Support;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

/// <summary>A changed screen, or a changed tree snapshot.</summary>
internal sealed record DiffReply(
    string Id,
    string TestName,
    string BaselinePath,
    string ActualPath,
    string? DiffPath,
    bool IsNew,
    double MismatchPercentage,
    ReviewStatus Status,
    bool IsTree
)
{
    public static DiffReply Of(PendingChange change) =>
        new(
            change.Id,
            change.Test,
            Words.ShortPath(change.Reference),
            Words.ShortPath(change.Actual),
            change.Diff is null ? null : Words.ShortPath(change.Diff),
            change.ReferenceHash is null,
            change.Percentage,
            change.Status,
            change.IsTree
        );
}

/// <param name="Unused">Null until a run of the whole suite has passed.</param>
internal sealed record DiffsReply(IReadOnlyList<DiffReply> Diffs, IReadOnlyList<string>? Unused);

internal sealed record DecisionReply(bool Success, ReviewStatus Status);

internal sealed record BaselineReply(string Id, string TestId, string ScreenshotPath, string CreatedAt);

/// <summary>Changed screens, and the references that they would replace.</summary>
internal static class ReviewRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var view = api.Needing(Scope.View);
        view.MapGet("diffs", Latest)
            .WithSummary("The changed screens of the latest results, and the unused references");
        view.MapGet("runs/{id}/diffs", DiffsOfRun).WithSummary("The changed screens of one run");
        view.MapGet("diffs/{id}/{picture}", DiffPicture)
            .GivesFile(Files.Png)
            .WithSummary("Its expected, actual or diff picture; of a tree, the expected or actual JSON");
        view.MapGet("tests/{id}/baselines", BaselinesOfTest).WithSummary("The references that a test names");
        view.MapGet("baselines/{id}", BaselinePicture).GivesFile(Files.Png).WithSummary("A reference picture");

        var decide = api.Needing(Scope.Run).OneAtATime();
        decide.MapPost("diffs/{id}/approve", Approve).WithSummary("Replace the reference; 409 if it has changed since");
        decide.MapPost("diffs/{id}/reject", Reject).WithSummary("Keep the reference");
        decide.MapDelete("baselines/{id}", DeleteBaseline).WithSummary("Move a reference to .lvvsim/trash");
        decide
            .MapPost("tests/{id}/baselines/from-run/{run}", ApproveRun)
            .WithSummary("Approve every changed screen of a run");
    }

    private static DiffsReply Latest(ServerOptions options) =>
        new(
            ChangeList.Find(options.ResultsFolder).ConvertAll(DiffReply.Of),
            UnusedReferences.List(options.ResultsFolder, options.Config.Profiles.Keys)
        );

    private static List<DiffReply> DiffsOfRun(HistoryStore history, string id) =>
        ChangesOf(history, id).ConvertAll(DiffReply.Of);

    private static FileContentHttpResult DiffPicture(ServerOptions options, string id, string picture)
    {
        var change = Find(options, id);
        var path = picture switch
        {
            "expected" => change.Expected,
            "actual" => change.Actual,
            "diff" => change.Diff,
            _ => null,
        };
        return Picture(path, change.IsTree ? "application/json" : Files.Png);
    }

    private static List<BaselineReply> BaselinesOfTest(Baselines baselines, ProjectStore store, string id) =>
        baselines
            .NamedIn([store.Tests.PathOf(id)])
            .ConvertAll(path => new BaselineReply(
                ProjectFiles.IdOf(path),
                id,
                Words.ShortPath(path),
                HistoryStore.Timestamp(File.GetLastWriteTimeUtc(path))
            ));

    private static FileContentHttpResult BaselinePicture(Baselines baselines, string id)
    {
        var path = baselines.PathOf(id);
        return Picture(path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) ? path : null);
    }

    private static DecisionReply Approve(ServerOptions options, string id)
    {
        ChangeList.Approve(Find(options, id), options.Settings.RefImages);
        return new(true, ReviewStatus.Approved);
    }

    private static DecisionReply Reject(ServerOptions options, string id)
    {
        ChangeList.Reject(Find(options, id));
        return new(true, ReviewStatus.Rejected);
    }

    private static Done DeleteBaseline(Baselines baselines, ProjectStore store, string id)
    {
        store.Tests.Trash(baselines.PathOf(id));
        return Done.Reply;
    }

    private static Done ApproveRun(
        ServerOptions options,
        ProjectStore store,
        HistoryStore history,
        string id,
        string run
    )
    {
        var test = store.Tests.PathOf(id);
        var changes = ChangesOf(history, run).FindAll(change => change.Test.StartsWith(test, StringComparison.Ordinal));
        if (changes.Count == 0)
            throw new BadInputException("that run of this test has no changed screens");
        changes.ForEach(change => ChangeList.Approve(change, options.Settings.RefImages));
        return Done.Reply;
    }

    private static List<PendingChange> ChangesOf(HistoryStore history, string id)
    {
        var run = history.Run(HistoryRoutes.NumberOf(id)) ?? throw HttpError.NotFound("Run");
        return ChangeList.Find(history.FolderOf(run.Id));
    }

    private static PendingChange Find(ServerOptions options, string id)
    {
        string[] folders = [options.ResultsFolder, options.Settings.State.PathOf("history")];
        return folders.SelectMany(ChangeList.Find).FirstOrDefault(change => change.Id == id)
            ?? throw HttpError.NotFound("Diff");
    }

    private static FileContentHttpResult Picture(string? path, string type = Files.Png) =>
        File.Exists(path) ? TypedResults.File(File.ReadAllBytes(path), type) : throw HttpError.NotFound("Picture");
}
