using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Running.Results;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Transcript))]
internal sealed partial class ResultsJson : JsonSerializerContext
{
    public static ResultsJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
