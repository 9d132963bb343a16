using LvvSim.Running;
using LvvSim.Running.History;
using LvvSim.Running.Review;
using LvvSim.Server.Access;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>Changed screens, and the references that they would replace.</summary>
internal static class ReviewRoutes
{
    private static readonly Lock Deciding = new();

    public static void AddTo(RouteTable routes)
    {
        routes.Add(
            "GET diffs",
            Scope.View,
            "The changed screens of the latest results, and the unused references",
            "",
            call => new JsonFields
            {
                { "diffs", ChangeList.Find(call.Site.Options.ResultsFolder).ConvertAll(Describe) },
                {
                    "unused",
                    UnusedReferences.List(call.Site.Options.ResultsFolder, call.Site.Options.Config.Profiles.Keys)
                },
            }
        );
        routes.Add("GET runs/{id}/diffs", Scope.View, "The changed screens of one run", "", call =>
            OfRun(HistoryRoutes.NumberOf(call)).ConvertAll(Describe)
        );
        routes.Add("GET diffs/{id}/{picture}", Scope.View, "Its expected, actual or diff picture", "", call =>
        {
            var change = Find(call);
            return Picture(
                call["picture"] switch
                {
                    "expected" => change.Expected,
                    "actual" => change.Actual,
                    "diff" => change.Diff,
                    _ => null,
                }
            );
        });
        Decide(routes, "POST diffs/{id}/approve", "Replace the reference; 409 if it has changed since", call =>
        {
            ChangeList.Approve(Find(call), call.Site.Options.Settings.RefImages);
            return new JsonFields { { "success", true }, { "status", "approved" } };
        });
        Decide(routes, "POST diffs/{id}/reject", "Keep the reference", call =>
        {
            ChangeList.Reject(Find(call));
            return new JsonFields { { "success", true }, { "status", "rejected" } };
        });

        routes.Add("GET tests/{id}/baselines", Scope.View, "The references that a test names", "", call => Bundle
                .ReferencesOf(call.Site.Options, [ProjectRoutes.Tests(call).PathOf(call["id"])])
                .ConvertAll(path => new JsonFields
                {
                    { "id", ProjectFiles.IdOf(path) },
                    { "testId", call["id"] },
                    { "screenshotPath", Words.ShortPath(path) },
                    { "createdAt", HistoryStore.Timestamp(File.GetLastWriteTimeUtc(path)) },
                }));
        routes.Add("GET baselines/{id}", Scope.View, "A reference picture", "", call =>
            Picture(
                Baseline(call) is var path && path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) ? path : null
            )
        );
        Decide(routes, "DELETE baselines/{id}", "Move a reference to .lvvsim/trash", call =>
            ProjectRoutes.Done(() => ProjectFiles.Trash(Baseline(call)))
        );
        Decide(routes, "POST tests/{id}/baselines/from-run/{run}", "Approve every changed screen of a run", call =>
        {
            var changes = OfRun(HistoryRoutes.NumberOf(call, "run"))
                .FindAll(change =>
                    change.Test.StartsWith(ProjectRoutes.Tests(call).PathOf(call["id"]), StringComparison.Ordinal)
                );
            if (changes.Count == 0)
                throw new ArgumentException("that run of this test has no changed screens");
            changes.ForEach(change => ChangeList.Approve(change, call.Site.Options.Settings.RefImages));
            return null;
        });
    }

    private static void Decide(RouteTable routes, string route, string summary, Func<Call, object?> decide) =>
        routes.Add(route, Scope.Run, summary, "", call =>
        {
            lock (Deciding)
                return decide(call);
        });

    private static List<PendingChange> OfRun(long id)
    {
        using var store = new HistoryStore();
        HistoryRoutes.RunOf(store, id);
        return ChangeList.Find(store.FolderOf(id));
    }

    private static PendingChange Find(Call call) =>
        ((string[])[call.Site.Options.ResultsFolder, Path.Combine(RunOptions.OutputFolder, "history")])
            .SelectMany(ChangeList.Find)
            .FirstOrDefault(change => change.Id == call["id"])
        ?? throw HttpError.NotFound("Diff");

    private static string Baseline(Call call) =>
        call.Site.Options.Settings.RefImages is var folder
        && Directory.Exists(folder)
        && Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .FirstOrDefault(file =>
                ProjectFiles.IdOf(file) == call["id"]
                && Path.GetExtension(file) is ".png" or ".json"
                && Sandbox.Contains(folder, file)
            )
            is { } path
            ? path
            : throw HttpError.NotFound("Baseline");

    private static Reply Picture(string? path) =>
        File.Exists(path) ? new(File.ReadAllBytes(path), "image/png") : throw HttpError.NotFound("Picture");

    private static JsonFields Describe(PendingChange change) =>
        new()
        {
            { "id", change.Id },
            { "testName", change.Test },
            { "baselinePath", Words.ShortPath(change.Reference) },
            { "actualPath", Words.ShortPath(change.Actual) },
            { "diffPath", change.Diff is null ? null : Words.ShortPath(change.Diff) },
            { "isNew", change.ReferenceHash is null },
            { "mismatchPercentage", change.Percentage },
            { "status", change.Status },
        };
}
