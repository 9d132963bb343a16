using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Configuration;

/// <summary>lvvsim.project.json as people may write it, with most parts left out.</summary>
internal sealed record StoredProject(
    int? Version = null,
    IReadOnlyDictionary<string, string>? Variables = null,
    IReadOnlyList<StoredSuite>? Suites = null,
    IReadOnlyList<StoredSchedule>? Schedules = null,
    IReadOnlyList<string>? Waive = null
);

internal sealed record StoredSuite(
    string Name,
    [property: JsonPropertyOrder(-1)] string? Id = null,
    IReadOnlyList<string>? Files = null
);

internal sealed record StoredSchedule(
    string Name,
    string Cron,
    [property: JsonPropertyOrder(-1)] string? Id = null,
    string? Suite = null,
    string? Target = null,
    bool Enabled = true
);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StoredProject))]
internal sealed partial class ProjectJson : JsonSerializerContext
{
    public static ProjectJson Instance { get; } =
        new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower, indented: true));
}
