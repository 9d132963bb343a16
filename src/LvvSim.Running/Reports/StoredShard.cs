using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Running.Results;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Reports;

/// <summary>A shard-I-of-N.json.</summary>
/// <param name="Results">Read as it is written, so that a long run's output is never in memory at once.</param>
/// <param name="Touched">Null without --coverage.</param>
/// <param name="Lines">Null without --code-coverage.</param>
/// <param name="Functions">Null also in the files of earlier releases, as are the fields up to the results.</param>
/// <param name="Folder">The results folder, as the texts of the results name it.</param>
internal sealed record StoredShard(
    int Version,
    int Index,
    int Count,
    string Target,
    string Started,
    IReadOnlyList<string>? Suite = null,
    double DurationMs = 0,
    string? Problem = null,
    IEnumerable<string>? Touched = null,
    IEnumerable<string>? Untouched = null,
    IReadOnlyDictionary<string, SortedDictionary<int, long>>? Lines = null,
    IReadOnlyDictionary<string, SortedDictionary<string, FunctionCount>>? Functions = null,
    IReadOnlyDictionary<string, SortedDictionary<int, List<long>>>? Branches = null,
    string? Folder = null,
    IReadOnlyList<ProfileScreen>? Screens = null,
    IEnumerable<StoredResult>? Results = null
);

internal sealed record StoredResult(
    string File,
    int Line,
    [property: JsonConverter(typeof(JsonStringEnumConverter<Outcome>))] Outcome Outcome,
    string? Function = null,
    string? Profile = null,
    string? Message = null,
    string? Location = null,
    string? Traceback = null,
    double DurationMs = 0,
    double TargetMs = 0,
    string Output = "",
    IReadOnlyList<string>? Logs = null,
    IReadOnlyList<string>? Notes = null,
    IReadOnlyList<Attachment>? Pictures = null,
    IReadOnlyList<ChangedReference>? Changes = null,
    string? Trace = null,
    StoredResult? FlakyAttempt = null,
    IReadOnlyList<string>? KnownFindings = null,
    IReadOnlyList<MemoryPeak>? Peaks = null
);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StoredShard))]
internal sealed partial class ShardJson : JsonSerializerContext
{
    public static ShardJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
