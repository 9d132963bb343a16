using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;
using LvvSim.Tracing;

namespace LvvSim.Running.History;

/// <summary>What the history keeps of a step, in the shape of the server's replies.</summary>
/// <param name="Status">passed or failed.</param>
internal sealed record StepSummary(
    string Action,
    int? Line,
    string Status,
    TimeSpan? DurationMs,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Error = null
)
{
    public static StepSummary Of(TracedStep step) =>
        new(step.Title, step.Line, step.Error is null ? "passed" : "failed", step.End - step.Start, step.Error);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(List<StepSummary>))]
internal sealed partial class HistoryJson : JsonSerializerContext
{
    public static HistoryJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.CamelCase));
}
