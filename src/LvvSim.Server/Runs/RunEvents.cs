using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Running.History;
using LvvSim.Server.Live;
using LvvSim.Support;

namespace LvvSim.Server.Runs;

/// <summary>A server-sent event of a run.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(TestStarted), "test-start")]
[JsonDerivedType(typeof(StepEnded), "step-result")]
[JsonDerivedType(typeof(StepHeld), "step-held")]
[JsonDerivedType(typeof(Printed), "output")]
[JsonDerivedType(typeof(TestEnded), "test-complete")]
[JsonDerivedType(typeof(SuiteEnded), "suite-complete")]
[JsonDerivedType(typeof(Completed), "complete")]
[JsonDerivedType(typeof(RunBroke), "error")]
internal abstract record RunEvent;

internal sealed record TestStarted(string TestId, string TestName, int Index) : RunEvent;

internal sealed record StepEnded(StepSummary StepResult, int StepIndex) : RunEvent;

/// <summary>A run that is stepped through waits before this action.</summary>
internal sealed record StepHeld(string Action, int? Line, WidgetReply? Tree) : RunEvent;

internal sealed record Printed(string Text) : RunEvent;

internal sealed record TestEnded(
    string TestId,
    string TestName,
    int Index,
    string Status,
    TimeSpan DurationMs,
    string? Error,
    string? RunId
) : RunEvent;

internal sealed record SuiteEnded(
    string? SuiteRunId,
    string Status,
    int Passed,
    int Failed,
    int Skipped,
    TimeSpan DurationMs,
    string? Error
) : RunEvent;

/// <summary>
/// The last event of one file's run, and LVV's reply about code (success and output) or about files (passed, the counts
/// and tests).
/// </summary>
/// <param name="Duration">In seconds.</param>
internal sealed record Completed(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] RunReply? Run = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Success = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Output = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Passed = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Total = null,
    [property: JsonPropertyName("pass_count")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        int? PassCount = null,
    [property: JsonPropertyName("fail_count")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        int? FailCount = null,
    [property: JsonPropertyName("skip_count")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        int? SkipCount = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Duration = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<LvvTestResult>? Tests = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Error = null
) : RunEvent;

/// <param name="Status">pass, fail or skip.</param>
internal sealed record LvvTestResult(string Name, string Status, double Duration, string Message, string Output);

internal sealed record RunBroke(string Error) : RunEvent;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunEvent))]
internal sealed partial class RunJson : JsonSerializerContext
{
    public static RunJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.CamelCase));
}
