using LvvSim.Running.History;
using LvvSim.Server.Access;
using LvvSim.Server.Projects;
using LvvSim.Server.Runs;

namespace LvvSim.Server.Routes;

internal sealed record RevisionReply(string Revision);

/// <summary>The project's tests one by one, where the other routes have files.</summary>
internal static class CaseRoutes
{
    public static void Map(RouteGroupBuilder view)
    {
        view.MapGet($"{ProjectRoutes.Project}/cases", List)
            .WithSummary("Every test with its last run. Without the scope run, only those that have run before");
        view.MapGet($"{ProjectRoutes.Project}/revision", (TestCatalog catalog) => new RevisionReply(catalog.Revision()))
            .WithSummary("A text that changes whenever a test, a helper, a flow or an app does");
    }

    // Finding a file's tests imports it, which runs its code.
    private static List<CaseReply> List(HttpRequest request, Gate gate, TestCatalog catalog, HistoryStore history) =>
        gate.ScopeOf(request) == Scope.Run ? catalog.Collect(history) : catalog.Recall(history);
}
