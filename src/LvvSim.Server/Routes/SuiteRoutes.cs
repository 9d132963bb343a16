using LvvSim.Configuration;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using LvvSim.Server.Runs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LvvSim.Server.Routes;

internal sealed record SuiteReply(string Id, string ProjectId, string Name, IReadOnlyList<string> TestIds);

internal sealed record CreateSuiteRequest(string Name, IReadOnlyList<string> TestIds);

internal sealed record UpdateSuiteRequest(string? Name = null, IReadOnlyList<string>? TestIds = null);

internal sealed record CreateScheduleRequest(
    string Name,
    string CronExpression,
    string? SuiteId = null,
    string? TargetId = null,
    bool Enabled = true
);

/// <summary>A field that is missing stays as it is. A null or empty id means every test, or the first target.</summary>
internal sealed record UpdateScheduleRequest(
    string? Name = null,
    string? CronExpression = null,
    string? SuiteId = null,
    string? TargetId = null,
    bool? Enabled = null
);

/// <summary>The project's suites and schedules.</summary>
internal static class SuiteRoutes
{
    public static void Map(RouteGroupBuilder view, RouteGroupBuilder edit)
    {
        view.MapGet($"{ProjectRoutes.Project}/suites", Suites).WithSummary("The suites");
        edit.MapPost("suites", CreateSuite).WithSummary("Create a suite");
        edit.MapPut("suites/{id}", UpdateSuite).WithSummary("Change a suite");
        edit.MapDelete("suites/{id}", DeleteSuite).WithSummary("Delete a suite");

        view.MapGet($"{ProjectRoutes.Project}/schedules", Schedules).WithSummary("The schedules");
        edit.MapPost("schedules", CreateSchedule).WithSummary("Run tests at set times");
        edit.MapPut("schedules/{id}", UpdateSchedule).WithSummary("Change a schedule");
        edit.MapDelete("schedules/{id}", DeleteSchedule).WithSummary("Delete a schedule");
    }

    private static SuiteReply Describe(ProjectStore store, Suite suite)
    {
        var folder = store.File.Folder;
        return new(
            suite.Id,
            ProjectStore.Id,
            suite.Name,
            [.. suite.Files.Select(file => ProjectFiles.IdOf(Path.Combine(folder, file)))]
        );
    }

    private static List<SuiteReply> Suites(ProjectStore store) =>
        [.. store.File.Suites.Select(suite => Describe(store, suite))];

    private static Created<SuiteReply> CreateSuite(ProjectStore store, Body<CreateSuiteRequest> body)
    {
        var suite = new Suite(ProjectStore.NewId(), body.Value.Name, store.FilesOf(body.Value.TestIds));
        return FileRoutes.Created(Describe(store, store.Put(suite)));
    }

    private static SuiteReply UpdateSuite(ProjectStore store, string id, Body<UpdateSuiteRequest> body)
    {
        var (suite, request) = (store.SuiteOf(id), body.Value);
        suite = new(
            id,
            request.Name ?? suite.Name,
            request.TestIds is null ? suite.Files : store.FilesOf(request.TestIds)
        );
        return Describe(store, store.Put(suite));
    }

    private static Done DeleteSuite(ProjectStore store, string id)
    {
        store.Delete(store.SuiteOf(id));
        return Done.Reply;
    }

    private static List<ScheduleReply> Schedules(ProjectStore store, Scheduler scheduler) =>
        [.. store.File.Schedules.Select(scheduler.Describe)];

    private static Created<ScheduleReply> CreateSchedule(
        ProjectStore store,
        Scheduler scheduler,
        Body<CreateScheduleRequest> body
    )
    {
        var (name, cron, suite, target, enabled) = body.Value;
        return FileRoutes.Created(
            Save(store, scheduler, new(ProjectStore.NewId(), name, cron, IdOrNull(suite), IdOrNull(target), enabled))
        );
    }

    private static ScheduleReply UpdateSchedule(
        ProjectStore store,
        Scheduler scheduler,
        string id,
        Body<UpdateScheduleRequest> body
    )
    {
        var (old, request) = (store.ScheduleOf(id), body.Value);
        var schedule = new Schedule(
            id,
            request.Name ?? old.Name,
            request.CronExpression ?? old.Cron,
            body.Has("suiteId") ? IdOrNull(request.SuiteId) : old.Suite,
            body.Has("targetId") ? IdOrNull(request.TargetId) : old.Target,
            request.Enabled ?? old.Enabled
        );
        return Save(store, scheduler, schedule);
    }

    private static Done DeleteSchedule(ProjectStore store, string id)
    {
        store.Delete(store.ScheduleOf(id));
        return Done.Reply;
    }

    private static ScheduleReply Save(ProjectStore store, Scheduler scheduler, Schedule schedule)
    {
        Scheduler.Parse(schedule.Cron);
        return scheduler.Describe(store.Put(schedule));
    }

    private static string? IdOrNull(string? id) => id == "" ? null : id;
}
