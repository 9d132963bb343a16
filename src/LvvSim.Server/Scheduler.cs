using System.Collections.Concurrent;
using Cronos;
using LvvSim.Driving;
using LvvSim.Running;
using LvvSim.Running.History;
using LvvSim.Server.Routes;
using LvvSim.Support;

namespace LvvSim.Server;

/// <summary>Runs the project's schedules, in local time, while the server is up. Times that it missed are not made up.</summary>
internal sealed class Scheduler(Site site)
{
    private readonly ConcurrentDictionary<string, string> _outcomes = new();

    public static CronExpression Parse(string cron)
    {
        try
        {
            return CronExpression.Parse(
                cron,
                cron.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6
                    ? CronFormat.IncludeSeconds
                    : CronFormat.Standard
            );
        }
        catch (Exception error) when (error is CronFormatException or ArgumentException or MissingSeedException)
        {
            throw new ArgumentException(
                $"{Words.Quote(cron)} is not a cron expression such as \"0 2 * * *\": {error.Message}",
                error
            );
        }
    }

    public JsonFields Describe(Schedule schedule) =>
        new()
        {
            { "id", schedule.Id },
            { "projectId", "default" },
            { "name", schedule.Name },
            { "cronExpression", schedule.Cron },
            { "suiteId", schedule.Suite },
            { "targetId", schedule.Target },
            { "enabled", schedule.Enabled },
            { "nextRunAt", Next(schedule, DateTimeOffset.Now) is { } next ? HistoryStore.Timestamp(next) : null },
            { "lastOutcome", _outcomes.GetValueOrDefault(schedule.Id) },
        };

    public async Task Run()
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        string? complaint = null;
        var checkedUntil = DateTimeOffset.Now;
        while (await timer.WaitForNextTickAsync(site.Stopping))
        {
            var (from, to) = (checkedUntil, checkedUntil = DateTimeOffset.Now);
            try
            {
                foreach (var schedule in site.Options.Project.Schedules.Where(schedule => Next(schedule, from) <= to))
                    _ = Fire(schedule);
            }
            catch (LvvSimException error)
            {
                if (complaint != error.Message)
                    await Console.Error.WriteLineAsync($"lvvsim: no schedule runs: {complaint = error.Message}");
            }
        }
    }

    private DateTimeOffset? Next(Schedule schedule, DateTimeOffset after)
    {
        try
        {
            return schedule.Enabled ? Parse(schedule.Cron).GetNextOccurrence(after, TimeZoneInfo.Local) : null;
        }
        catch (ArgumentException error)
        {
            _outcomes[schedule.Id] = error.Message;
            return null;
        }
    }

    private async Task Fire(Schedule schedule)
    {
        try
        {
            var live = site.Find(schedule.Target) ?? throw HttpError.NotFound("Target");
            // Nobody is there to look at a reference that was only just made.
            var options = TestRoutes.OptionsFor(
                live,
                site,
                schedule.Suite is null ? [] : site.Options.Project.FilesOf(schedule.Suite)
            ) with
            {
                Label = schedule.Name,
                ReferenceMode = ReferenceMode.Required,
            };
            var run = await TestRoutes.Run(live, site, options, new(live, null), CancellationToken.None);
            _outcomes[schedule.Id] = run.Problem ?? run.Tally;
        }
        catch (Exception error) when (Errors.StatusOf(error) is not null)
        {
            _outcomes[schedule.Id] = $"did not run: {error.Message}";
            await Console.Error.WriteLineAsync(
                $"lvvsim: the schedule {Words.Quote(schedule.Name)} {_outcomes[schedule.Id]}"
            );
        }
    }
}
