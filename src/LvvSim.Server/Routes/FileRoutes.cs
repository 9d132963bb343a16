using LvvSim.Running.History;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

internal sealed record CreateFileRequest(string Name, string Code);

/// <param name="Revision">If given, the file must still be as it was when that was read.</param>
internal sealed record UpdateFileRequest(string? Name = null, string? Code = null, string? Revision = null);

/// <summary>The project's tests and flows.</summary>
internal static class FileRoutes
{
    public static void Map(RouteGroupBuilder view, RouteGroupBuilder edit)
    {
        view.MapGet($"{ProjectRoutes.Project}/tests", Tests).WithSummary("The tests");
        view.MapGet($"{ProjectRoutes.Project}/flows", Flows).WithSummary("The flows");
        MapKind(view.MapGroup("tests"), edit.MapGroup("tests"), store => store.Tests);
        MapKind(view.MapGroup("flows"), edit.MapGroup("flows"), store => store.Flows);
        edit.MapPost("tests/{id}/clone", (ProjectStore store, string id) => Created(store.Tests.Clone(id)))
            .WithSummary("Copy a test");
    }

    public static Created<T> Created<T>(T value) => TypedResults.Created((string?)null, value);

    private static void MapKind(RouteGroupBuilder view, RouteGroupBuilder edit, Func<ProjectStore, ProjectFiles> files)
    {
        view.MapGet("{id}", Read).WithSummary("One with its code");
        edit.MapPost("", Create).WithSummary("Create one");
        edit.MapPut("{id}", Update).WithSummary("Change its name or code");
        edit.MapDelete("{id}", Delete).WithSummary("Move it to .lvvsim/trash");

        SourceCode Read(ProjectStore store, string id) => ProjectFiles.Read(files(store).PathOf(id));

        Created<SourceCode> Create(ProjectStore store, Body<CreateFileRequest> body) =>
            Created(files(store).Create(body.Value.Name, body.Value.Code));

        SourceCode Update(ProjectStore store, string id, Body<UpdateFileRequest> body) =>
            files(store).Update(id, body.Value.Name, body.Value.Code, body.Value.Revision);

        Done Delete(ProjectStore store, string id)
        {
            files(store).Delete(id);
            return Done.Reply;
        }
    }

    private static List<TestFile> Tests(ProjectStore store, HistoryStore history) =>
        store.Tests.List().ConvertAll(path => ProjectFiles.WithLastRun(path, history));

    private static List<SourceFile> Flows(ProjectStore store) => store.Flows.List().ConvertAll(ProjectFiles.Describe);
}
