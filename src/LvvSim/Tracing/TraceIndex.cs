using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Tracing;

/// <summary>The trace.json of a trace. Steps name snapshots by number, and those name frames and trees.</summary>
internal sealed record TraceIndex(int Version)
{
    public string? Test { get; set; }

    public string? File { get; set; }

    /// <summary>The text of the test's file, unless that is too long.</summary>
    public string? Source { get; set; }

    public string? Target { get; set; }

    public string? Error { get; set; }

    /// <summary>What a reader must know about the pictures.</summary>
    public string? Note { get; set; }

    /// <summary>The snapshot of the screen as the test left it.</summary>
    public int? Last { get; set; }

    public IReadOnlyList<string> Logs { get; set; } = [];

    public IReadOnlyList<Snapshot> Snapshots { get; set; } = [];

    public IReadOnlyList<StoredStep> Steps { get; set; } = [];
}

/// <param name="Moving">An animation or a redraw was under way, so the tree may be ahead of the frame.</param>
internal sealed record Snapshot(int Frame, int Tree, bool Moving = false);

/// <summary>A frame of the animation that a step started.</summary>
/// <param name="Time">In milliseconds after the step's end.</param>
internal sealed record FilmFrame(double Time, int Frame);

internal sealed record TracePoint(int X, int Y);

internal sealed record TraceBox(int X, int Y, int Width, int Height);

/// <param name="Call">As Python sent it, so that a later release can read it as its own step.</param>
/// <param name="Start">In milliseconds of the target's clock.</param>
/// <param name="Source">The text of the test's line.</param>
internal sealed record StoredStep(
    string Title,
    JsonElement Call,
    int? Line,
    string? Source,
    double Start,
    double? End,
    string? Error,
    int? Before,
    int? After,
    IReadOnlyList<string> Events,
    IReadOnlyList<string> Logs
)
{
    /// <summary>The snapshot from just before its finger landed.</summary>
    public int? Action { get; set; }

    public TracePoint? Point { get; set; }

    /// <summary>The widget that it was about, as the finger landed, or else when it ended.</summary>
    public TraceBox? Target { get; set; }

    public IReadOnlyList<FilmFrame> Film { get; set; } = [];

    public IReadOnlyList<FakeUse> Fakes { get; set; } = [];

    public static StoredStep Of(TracedStep step, string? source) =>
        new(
            step.Title,
            step.Call.ToMessage(),
            step.Line,
            source,
            step.Start.TotalMilliseconds,
            step.End?.TotalMilliseconds,
            step.Error,
            step.Before,
            step.After,
            step.Events,
            step.Logs
        )
        {
            Action = step.Action,
            Point = step.Point,
            Target = step.Target,
            Film = step.Film,
            Fakes = step.Fakes,
        };
}

/// <summary>A trace as it was read: its index, and the frames and trees that the index numbers.</summary>
internal sealed record Trace(TraceIndex Index, IReadOnlyList<byte[]> Frames, IReadOnlyList<JsonElement> Trees);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Trace))]
internal sealed partial class TraceJson : JsonSerializerContext
{
    public static TraceJson Instance { get; } = new(TypedJson.Options(JsonNamingPolicy.SnakeCaseLower));
}
