using LvvSim.Configuration;
using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server.Projects;

/// <summary>The one project, which is the working directory: its files, and its suites, schedules and variables.</summary>
internal sealed class ProjectStore(ServerOptions options)
{
    public const string Id = "default";

    private const int MaxName = 100;

    public ProjectFiles Tests { get; } = new(options, flows: false);

    public ProjectFiles Flows { get; } = new(options, flows: true);

    /// <summary>As it is on the disk now.</summary>
    public ProjectFile File => options.Project;

    public static string NewId() => $"{Guid.NewGuid():n}"[..10];

    public Suite SuiteOf(string id) =>
        File.Suites.FirstOrDefault(suite => suite.Id == id) ?? throw HttpError.NotFound("Suite");

    public Schedule ScheduleOf(string id) =>
        File.Schedules.FirstOrDefault(schedule => schedule.Id == id) ?? throw HttpError.NotFound("Schedule");

    /// <summary>The files of these tests, as a suite lists them.</summary>
    public List<string> FilesOf(IEnumerable<string> testIds) =>
        [.. testIds.Select(id => Tests.InProject(Tests.PathOf(id)))];

    /// <summary>Adds it, or replaces the one with its id. Returns it as it was saved.</summary>
    public Suite Put(Suite suite)
    {
        var project = File;
        suite = suite with { Name = Checked(suite.Name) };
        if (project.Suites.Any(other => other.Name == suite.Name && other.Id != suite.Id))
            throw new HttpError(409, $"there is a suite {Words.Quote(suite.Name)} already");
        (project with { Suites = Replace(project.Suites, suite, item => item.Id) }).Save();
        return suite;
    }

    /// <inheritdoc cref="Put(Suite)"/>
    public Schedule Put(Schedule schedule)
    {
        var project = File;
        schedule = schedule with { Name = Checked(schedule.Name) };
        if (schedule.Suite is not null)
            SuiteOf(schedule.Suite);
        if (schedule.Target is not null && !options.Targets.ContainsKey(schedule.Target))
            throw HttpError.NotFound("Target");
        (project with { Schedules = Replace(project.Schedules, schedule, item => item.Id) }).Save();
        return schedule;
    }

    public void Delete(Suite suite)
    {
        var project = File;
        if (project.Schedules.FirstOrDefault(schedule => schedule.Suite == suite.Id) is { } user)
            throw new HttpError(409, $"the schedule {Words.Quote(user.Name)} runs this suite");
        (project with { Suites = [.. project.Suites.Where(other => other.Id != suite.Id)] }).Save();
    }

    public void Delete(Schedule schedule)
    {
        var project = File;
        (project with { Schedules = [.. project.Schedules.Where(other => other.Id != schedule.Id)] }).Save();
    }

    private static string Checked(string name) =>
        name.Trim() is { Length: >= 1 and <= MaxName } trimmed
            ? trimmed
            : throw new BadInputException($"name must have from 1 to {MaxName} characters");

    private static List<T> Replace<T>(IReadOnlyList<T> items, T item, Func<T, string> id) =>
        items.Any(other => id(other) == id(item))
            ? [.. items.Select(other => id(other) == id(item) ? item : other)]
            : [.. items, item];
}
