using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Live;

[JsonConverter(typeof(WordConverter<LiveState>))]
internal enum LiveState
{
    Stopped,
    Crashed,
    Running,
    Paused,
    Testing,

    /// <summary>It has been silent in one call for a while, and is ended when that call times out.</summary>
    Unresponsive,
}

/// <summary>What a target said of itself when it started.</summary>
internal sealed record TargetFacts(
    string Toolkit,
    [property: JsonPropertyName("toolkit_version")] string ToolkitVersion,
    int Width,
    int Height,
    [property: JsonPropertyName("color_format")] string ColorFormat,
    IReadOnlyList<string> Capabilities,
    IReadOnlyList<string> Actions,
    IReadOnlyList<string> Subjects
)
{
    public static TargetFacts Of(TargetInfo info) =>
        new(
            info.Toolkit,
            info.ToolkitVersion,
            info.Size.Width,
            info.Size.Height,
            info.ColorFormat,
            [.. info.CapabilityNames],
            info.Actions,
            info.Subjects
        );
}

/// <summary>What a WebSocket that has subscribed is told.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(TargetState), "state")]
[JsonDerivedType(typeof(InteractionNews), "interaction")]
[JsonDerivedType(typeof(EventNews), "event")]
[JsonDerivedType(typeof(LogNews), "log")]
[JsonDerivedType(typeof(RecordingNews), "recording")]
[JsonDerivedType(typeof(ErrorNews), "error")]
internal abstract record News
{
    public byte[] ToMessage() => JsonSerializer.SerializeToUtf8Bytes(this, NewsJson.Instance.News);
}

/// <param name="Error">Why it is down, if it was not just shut down.</param>
/// <param name="Outdated">The app's sources, or its library, have changed since it was started.</param>
internal sealed record TargetState(
    string Id,
    string Kind,
    LiveState State,
    string? Error,
    bool Recording,
    string Description,
    TargetFacts? Info,
    bool Outdated
) : News;

internal sealed record InteractionNews(string Action, [property: JsonPropertyName("time_ms")] TimeSpan Time) : News;

internal sealed record EventNews(string Text, [property: JsonPropertyName("time_ms")] TimeSpan Time) : News;

internal sealed record LogNews(string Text, [property: JsonPropertyName("time_ms")] TimeSpan Time) : News;

/// <param name="Id">Tells one recording from another.</param>
/// <param name="Name">Of the test's function, without test_.</param>
internal sealed record RecordingNews(string Code, string Id, string Name, int Revision) : News;

internal sealed record ErrorNews(string Error) : News;

/// <summary>What a WebSocket sends.</summary>
/// <param name="Format">For start_stream: png for exact frames.</param>
internal sealed record ViewerMessage(string Type, string? Format = null, double Fps = 10);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(News))]
[JsonSerializable(typeof(ViewerMessage))]
internal sealed partial class NewsJson : JsonSerializerContext
{
    public static NewsJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.CamelCase));
}
