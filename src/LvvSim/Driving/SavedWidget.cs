using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Driving;

/// <summary>A node of a tree snapshot. Only the root has a version, and a file of LVV has none.</summary>
internal sealed record SavedWidget(string Type, string Name, string Text, bool Visible, bool Clickable)
{
    [JsonPropertyOrder(-1)]
    public int? Version { get; init; }

    public int? X { get; init; }

    public int? Y { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    public string? Layer { get; init; }

    public IReadOnlyList<SavedWidget>? Children { get; init; }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SavedWidget))]
internal sealed partial class SnapshotJson : JsonSerializerContext
{
    public static SnapshotJson Instance { get; } =
        new(
            new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower, indented: true))
            {
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            }
        );
}
