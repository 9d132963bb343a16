using System.Text.Json.Serialization;
using LvvSim.Running.History;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;

namespace LvvSim.Server.Runs;

/// <summary>One run of one test.</summary>
/// <param name="StepResults">Lists leave this and <paramref name="HasTrace"/> out.</param>
/// <param name="Runs">When a file has just been run: the runs of all its tests.</param>
internal sealed record RunReply(
    string Id,
    string SuiteRunId,
    string TestId,
    string Name,
    string Status,
    bool Flaky,
    long DurationMs,
    string? Error,
    string CreatedAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        IReadOnlyList<StepSummary>? StepResults = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? HasTrace = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<RunReply>? Runs = null
)
{
    public static RunReply Of(PastRun run) =>
        new(
            $"{run.Id}",
            $"{run.SuiteRun}",
            ProjectFiles.IdOf(run.File),
            run.Name,
            run.Status,
            run.Flaky,
            run.DurationMs,
            run.Error,
            run.Created
        );

    public static RunReply WithSteps(HistoryStore history, long id) =>
        Of(history.Run(id) ?? throw HttpError.NotFound("Run")) with
        {
            StepResults = history.StepsOf(id),
            HasTrace = history.TraceOf(id) is not null,
        };
}

/// <summary>A whole run.</summary>
/// <param name="RunIds">Lists leave this and <paramref name="Runs"/> out.</param>
internal sealed record SuiteRunReply(
    string Id,
    string? Label,
    string Target,
    string Status,
    long? DurationMs,
    string? Error,
    string CreatedAt,
    long Passed,
    long Failed,
    long Skipped,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? RunIds = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<RunReply>? Runs = null
)
{
    public static SuiteRunReply Of(PastSuiteRun run) =>
        new(
            $"{run.Id}",
            run.Label,
            run.Target,
            run.Status,
            run.DurationMs,
            run.Error,
            run.Created,
            run.Passed,
            run.Failed,
            run.Skipped
        );
}
