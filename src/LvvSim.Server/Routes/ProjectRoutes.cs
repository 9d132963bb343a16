using LvvSim.Running;
using LvvSim.Server.Access;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>What is kept in files of the project: tests, flows, suites, variables and schedules.</summary>
internal static class ProjectRoutes
{
    public const string Project = "projects/{project}";

    // Each edit reads a file, changes it and writes it back.
    private static readonly Lock Editing = new();

    public static void AddTo(RouteTable routes)
    {
        routes.Add("GET projects", Scope.View, "The one project: the working directory", "", call =>
            (JsonFields[])[Describe(call)]
        );
        routes.Add($"GET {Project}", Scope.View, "The project; its variables only with the scope run", "", Describe);
        Edit(routes, $"PUT {Project}", "Replace the variables", "variables:object!", call =>
        {
            (call.Site.Options.Project with { Variables = ProjectFile.ReadVariables(call.Args) }).Save();
            return Describe(call);
        });
        routes.Add($"GET {Project}/export", Scope.View, "Every test, with the flows and references", "", call =>
            Bundle.Export(call.Site, Tests(call).List(), null)
        );
        routes.Add("GET tests/{id}/export", Scope.View, "A test, with the flows and its references", "", call =>
            Bundle.Export(call.Site, [Tests(call).PathOf(call["id"])], null)
        );
        routes.Add("GET suites/{id}/export", Scope.View, "A suite, with the flows and its references", "", call =>
            Bundle.Export(call.Site, call.Site.Options.Project.FilesOf(SuiteOf(call).Id), SuiteOf(call).Name)
        );
        Edit(
            routes,
            $"POST {Project}/import",
            "Add the files of an export; refuses to overwrite",
            "version:int! tests:list!",
            call => Bundle.Import(call.Site, call.Args)
        );

        foreach (var kind in (string[])["tests", "flows"])
        {
            ProjectFiles Files(Call call) => new(call.Site.Options, kind == "flows");
            routes.Add($"GET {Project}/{kind}", Scope.View, $"The {kind}", "", call =>
                kind == "flows"
                    ? Files(call).List().ConvertAll(ProjectFiles.Describe)
                    : HistoryRoutes.WithLastRuns(Files(call).List())
            );
            routes.Add($"GET {kind}/{{id}}", Scope.View, "One with its code", "", call =>
                ProjectFiles.Read(Files(call).PathOf(call["id"]))
            );
            Edit(routes, $"POST {kind}", "Create one", "name:string! code:string!", call => new Reply(
                Files(call).Create(call["name"], call["code"]),
                Status: 201
            ));
            Edit(
                routes,
                $"PUT {kind}/{{id}}",
                "Change its name or code",
                "name:string code:string revision:string",
                call =>
                    Files(call)
                        .Update(
                            call["id"],
                            call.Args.String("name"),
                            call.Args.String("code"),
                            call.Args.String("revision")
                        )
            );
            Edit(routes, $"DELETE {kind}/{{id}}", "Move it to .lvvsim/trash", "", call =>
                Done(() => Files(call).Delete(call["id"]))
            );
        }

        Edit(routes, "POST tests/{id}/clone", "Copy a test", "", call =>
        {
            var path = Tests(call).PathOf(call["id"]);
            var name = Enumerable
                .Range(1, 1000)
                .Select(copy => $"{Path.GetFileNameWithoutExtension(path)}_copy{(copy == 1 ? "" : copy)}")
                .First(free => !File.Exists(Path.Combine(Path.GetDirectoryName(path)!, free + ".py")));
            return new Reply(Tests(call).Create(name, TextFile.Read(path), Path.GetDirectoryName(path)), Status: 201);
        });

        routes.Add($"GET {Project}/suites", Scope.View, "The suites", "", call =>
            call.Site.Options.Project.Suites.Select(suite => Describe(call, suite))
        );
        Edit(routes, "POST suites", "Create a suite", "name:string! testIds:list!", call => new Reply(
            SaveSuite(call, new(NewId(), "", [])),
            Status: 201
        ));
        Edit(routes, "PUT suites/{id}", "Change a suite", "name:string testIds:list", call =>
            SaveSuite(call, SuiteOf(call))
        );
        Edit(routes, "DELETE suites/{id}", "Delete a suite", "", call =>
        {
            var (project, id) = (call.Site.Options.Project, SuiteOf(call).Id);
            if (project.Schedules.FirstOrDefault(schedule => schedule.Suite == id) is { } user)
                throw new HttpError(409, $"the schedule {Words.Quote(user.Name)} runs this suite");
            return Done((project with { Suites = [.. project.Suites.Where(suite => suite.Id != id)] }).Save);
        });

        routes.Add($"GET {Project}/schedules", Scope.View, "The schedules", "", call =>
            call.Site.Options.Project.Schedules.Select(call.Site.Scheduler.Describe)
        );
        const string ScheduleFields = "suiteId:string targetId:string enabled:bool";
        Edit(
            routes,
            "POST schedules",
            "Run tests at set times",
            $"name:string! cronExpression:string! {ScheduleFields}",
            call => new Reply(SaveSchedule(call, new(NewId(), "", "", null, null, true)), Status: 201)
        );
        Edit(
            routes,
            "PUT schedules/{id}",
            "Change a schedule",
            $"name:string cronExpression:string {ScheduleFields}",
            call => SaveSchedule(call, ScheduleOf(call))
        );
        Edit(routes, "DELETE schedules/{id}", "Delete a schedule", "", call =>
        {
            var (project, id) = (call.Site.Options.Project, ScheduleOf(call).Id);
            return Done(
                (project with { Schedules = [.. project.Schedules.Where(schedule => schedule.Id != id)] }).Save
            );
        });
    }

    public static ProjectFiles Tests(Call call) => new(call.Site.Options, flows: false);

    public static Suite SuiteOf(Call call) =>
        call.Site.Options.Project.Suites.FirstOrDefault(suite => suite.Id == call["id"])
        ?? throw HttpError.NotFound("Suite");

    public static string NewId() => $"{Guid.NewGuid():n}"[..10];

    public static object? Done(Action work)
    {
        work();
        return null;
    }

    private static Schedule ScheduleOf(Call call) =>
        call.Site.Options.Project.Schedules.FirstOrDefault(schedule => schedule.Id == call["id"])
        ?? throw HttpError.NotFound("Schedule");

    /// <summary>Whoever may write a test or its variables may run code, so every edit needs that scope.</summary>
    private static void Edit(
        RouteTable routes,
        string route,
        string summary,
        string fields,
        Func<Call, object?> edit
    ) => routes.Add(route, Scope.Run, summary, fields, call =>
        {
            lock (Editing)
                return edit(call);
        });

    private static JsonFields Describe(Call call) =>
        new JsonFields { { "id", "default" }, { "name", Path.GetFileName(call.Site.Options.Project.Folder) } }.With(
            "variables",
            call.Site.Gate.ScopeOf(call.Http.Request) == Scope.Run ? call.Site.Options.Project.VariablesJson() : null
        );

    private static JsonFields Describe(Call call, Suite suite) =>
        new()
        {
            { "id", suite.Id },
            { "projectId", "default" },
            { "name", suite.Name },
            {
                "testIds",
                suite
                    .Files.Select(file => ProjectFiles.IdOf(Path.Combine(call.Site.Options.Project.Folder, file)))
                    .ToList()
            },
        };

    private static string NameFrom(Call call, string old) =>
        (call.Args.String("name") ?? old).Trim() is { Length: >= 1 and <= 100 } name
            ? name
            : throw new ArgumentException("name must have from 1 to 100 characters");

    private static List<T> Put<T>(IReadOnlyList<T> items, T item, Func<T, string> id) =>
        items.Any(other => id(other) == id(item))
            ? [.. items.Select(other => id(other) == id(item) ? item : other)]
            : [.. items, item];

    private static JsonFields SaveSuite(Call call, Suite suite)
    {
        var (project, tests) = (call.Site.Options.Project, Tests(call));
        suite = suite with
        {
            Name = NameFrom(call, suite.Name),
            Files = call.Args.Field("testIds") is null
                ? suite.Files
                : call.Args.Strings("testIds").ConvertAll(id => tests.InProject(tests.PathOf(id))),
        };
        if (project.Suites.Any(other => other.Name == suite.Name && other.Id != suite.Id))
            throw new HttpError(409, $"there is a suite {Words.Quote(suite.Name)} already");
        (project with { Suites = Put(project.Suites, suite, item => item.Id) }).Save();
        return Describe(call, suite);
    }

    private static JsonFields SaveSchedule(Call call, Schedule schedule)
    {
        var (project, args) = (call.Site.Options.Project, call.Args);
        schedule = new(
            schedule.Id,
            NameFrom(call, schedule.Name),
            args.String("cronExpression") ?? schedule.Cron,
            Given("suiteId", schedule.Suite),
            Given("targetId", schedule.Target),
            args.Bool("enabled") ?? schedule.Enabled
        );
        Scheduler.Parse(schedule.Cron);
        if (schedule.Suite is not null && project.Suites.All(suite => suite.Id != schedule.Suite))
            throw HttpError.NotFound("Suite");
        if (schedule.Target is not null && !call.Site.Targets.ContainsKey(schedule.Target))
            throw HttpError.NotFound("Target");
        (project with { Schedules = Put(project.Schedules, schedule, item => item.Id) }).Save();
        return call.Site.Scheduler.Describe(schedule);

        string? Given(string key, string? old) =>
            !args.TryGetProperty(key, out _) ? old
            : args.String(key) is { Length: > 0 } id ? id
            : null;
    }
}
