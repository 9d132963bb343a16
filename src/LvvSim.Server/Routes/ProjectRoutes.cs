using System.Text.Json.Serialization;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using Microsoft.AspNetCore.Mvc;

namespace LvvSim.Server.Routes;

/// <param name="Variables">Only for the scope run, since they may hold secrets.</param>
internal sealed record ProjectReply(
    string Id,
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        IReadOnlyDictionary<string, string>? Variables = null
);

internal sealed record VariablesRequest(IReadOnlyDictionary<string, string> Variables);

/// <summary>The project as a whole: its variables, exports and imports.</summary>
internal static class ProjectRoutes
{
    /// <summary>The part of a route's path that names the project.</summary>
    public const string RouteKey = "project";

    public const string Project = "projects/{" + RouteKey + "}";

    private const int MaxImport = 64 << 20;

    public static void Map(RouteGroupBuilder view, RouteGroupBuilder edit)
    {
        view.MapGet("projects", All).WithSummary("The one project: the working directory");
        view.MapGet(Project, Describe).WithSummary("The project; its variables only with the scope run");
        view.MapGet($"{Project}/export", ExportAll).WithSummary("Every test, with the flows and references");
        view.MapGet("tests/{id}/export", ExportTest).WithSummary("A test, with the flows and its references");
        view.MapGet("suites/{id}/export", ExportSuite).WithSummary("A suite, with the flows and its references");
        edit.MapPut(Project, SetVariables).WithSummary("Replace the variables");
        edit.MapPost($"{Project}/import", (Exports exports, Body<Export> body) => exports.Import(body.Value))
            .WithMetadata(new RequestSizeLimitAttribute(MaxImport))
            .WithSummary("Add the files of an export; refuses to overwrite");
    }

    private static ProjectReply[] All(HttpRequest request, Gate gate, ProjectStore store) =>
        [Describe(request, gate, store)];

    private static ProjectReply Describe(HttpRequest request, Gate gate, ProjectStore store)
    {
        var file = store.File;
        return new(
            ProjectStore.Id,
            Path.GetFileName(file.Folder),
            gate.ScopeOf(request) == Scope.Run ? file.Variables : null
        );
    }

    private static ProjectReply SetVariables(
        HttpRequest request,
        Gate gate,
        ProjectStore store,
        Body<VariablesRequest> body
    )
    {
        (store.File with { Variables = body.Value.Variables }).Save();
        return Describe(request, gate, store);
    }

    private static Export ExportAll(HttpResponse response, Exports exports, ProjectStore store) =>
        Download(response, exports.Pack(store.Tests.List()));

    private static Export ExportTest(HttpResponse response, Exports exports, ProjectStore store, string id) =>
        Download(response, exports.Pack([store.Tests.PathOf(id)]));

    private static Export ExportSuite(HttpResponse response, Exports exports, ProjectStore store, string id) =>
        Download(response, exports.Pack(store.File.FilesOf(store.SuiteOf(id).Id), store.SuiteOf(id).Name));

    private static Export Download(HttpResponse response, Export export)
    {
        response.Headers.ContentDisposition = "attachment; filename=lvvsim-export.json";
        return export;
    }
}
