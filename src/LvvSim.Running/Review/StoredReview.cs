using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Running.Review;

[JsonConverter(typeof(WordConverter<ReviewStatus>))]
internal enum ReviewStatus
{
    Pending,
    Approved,
    Rejected,
}

/// <summary>A changes.json.</summary>
internal sealed record StoredChanges(int Version, IReadOnlyList<StoredChange>? Changes = null);

internal sealed record StoredChange(
    string Test,
    string Reference,
    string Actual,
    ReviewStatus Status,
    [property: JsonPropertyName("reference_sha256")] string? ReferenceHash = null,
    string? Diff = null,
    double Percentage = 100
);

/// <summary>A used-references.json.</summary>
internal sealed record UsedReferences(int Version, IReadOnlyList<string> Folders, IReadOnlyList<string> Used);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StoredChanges))]
[JsonSerializable(typeof(UsedReferences))]
internal sealed partial class ReviewJson : JsonSerializerContext
{
    public static ReviewJson Instance { get; } =
        new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower, indented: true));
}
