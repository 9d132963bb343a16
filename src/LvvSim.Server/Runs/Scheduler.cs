using System.Collections.Concurrent;
using Cronos;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.History;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Server.Projects;
using LvvSim.Support;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server.Runs;

/// <param name="LastOutcome">Since the server started.</param>
internal sealed record ScheduleReply(
    string Id,
    string ProjectId,
    string Name,
    string CronExpression,
    string? SuiteId,
    string? TargetId,
    bool Enabled,
    string? NextRunAt,
    string? LastOutcome
);

/// <summary>Runs the project's schedules, in local time, while the server is up. Times that it missed are not made up.</summary>
internal sealed class Scheduler(ServerOptions options, LiveTargets targets, LiveRuns runs, ILogger<Scheduler> logger)
    : BackgroundService
{
    private const string Waiting = "waits for a recording to end";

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
            throw new BadInputException(
                $"{Words.Quote(cron)} is not a cron expression such as \"0 2 * * *\": {error.Message}",
                error
            );
        }
    }

    public ScheduleReply Describe(Schedule schedule)
    {
        var next = Next(schedule, DateTimeOffset.Now) is { } time ? HistoryStore.Timestamp(time) : null;
        var outcome = _outcomes.GetValueOrDefault(schedule.Id);
        return new(
            schedule.Id,
            ProjectStore.Id,
            schedule.Name,
            schedule.Cron,
            schedule.Suite,
            schedule.Target,
            schedule.Enabled,
            next,
            outcome
        );
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        string? complaint = null;
        var checkedUntil = DateTimeOffset.Now;
        while (options.RunSchedules && await timer.WaitForNextTickAsync(stoppingToken))
        {
            var (from, to) = (checkedUntil, DateTimeOffset.Now);
            checkedUntil = to;
            try
            {
                foreach (var schedule in options.Project.Schedules.Where(schedule => Next(schedule, from) <= to))
                    _ = Fire(schedule);
            }
            catch (Exception error)
            {
                // A file that is being edited may be broken for a while; once is enough to say so.
                if (complaint != error.Message)
                    logger.NoSchedules(error.Message);
                complaint = error.Message;
            }
        }
    }

    private DateTimeOffset? Next(Schedule schedule, DateTimeOffset after)
    {
        try
        {
            return schedule.Enabled ? Parse(schedule.Cron).GetNextOccurrence(after, TimeZoneInfo.Local) : null;
        }
        catch (BadInputException error)
        {
            _outcomes[schedule.Id] = error.Message;
            return null;
        }
    }

    private async Task Fire(Schedule schedule)
    {
        try
        {
            var live = targets.Find(schedule.Target) ?? throw HttpError.NotFound("Target");
            if (_outcomes.GetValueOrDefault(schedule.Id) == Waiting)
                return;
            // A recording that nobody watches any more must not hold the schedule up for ever.
            while (live.Describe().Recording && live.Feed.ViewerCount > 0)
            {
                _outcomes[schedule.Id] = Waiting;
                await Task.Delay(TimeSpan.FromSeconds(1));
            }

            var files = schedule.Suite is null ? [] : options.Project.FilesOf(schedule.Suite);
            // Nobody is there to look at a reference that was only just made.
            var strict = runs.OptionsFor(live, files) with
            {
                Label = schedule.Name,
                ReferenceMode = ReferenceMode.Required,
            };
            var run = await runs.Run(live, strict, new(live, null), CancellationToken.None);
            _outcomes[schedule.Id] = run.Problem ?? run.Tally;
        }
        catch (Exception error)
        {
            var isInternal = Errors.StatusOf(error) is null;
            _outcomes[schedule.Id] = $"did not run: {(isInternal ? Errors.Internal : error.Message)}";
            if (isInternal)
                logger.InternalError($"the schedule {Words.Quote(schedule.Name)}", error);
            else
                logger.ScheduleFailed(Words.Quote(schedule.Name), error.Message);
        }
    }
}
