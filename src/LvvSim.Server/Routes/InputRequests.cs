using System.ComponentModel.DataAnnotations;
using System.Drawing;
using System.Text.Json.Serialization;
using LvvSim.Server.Http;
using LvvSim.Steps;
using LvvSim.Support;

namespace LvvSim.Server.Routes;

/// <summary>A widget by name, or else a point.</summary>
internal sealed record ClickRequest(string? Name = null, double? X = null, double? Y = null);

/// <param name="Received">Only for a click by name.</param>
internal sealed record ClickReply(
    bool Success,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Received = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Error = null
);

internal sealed record LongPressRequest(double X, double Y, [property: Range(0, Limits.MaxMs)] double Duration = 500);

/// <param name="Steps">How many moves a drag makes. A swipe does not use it.</param>
internal sealed record LineRequest(
    double X = 0,
    double Y = 0,
    [property: JsonPropertyName("x_end")] double XEnd = 0,
    [property: JsonPropertyName("y_end")] double YEnd = 0,
    [property: Range(0, Limits.MaxMs)] double Duration = 300,
    int Steps = 10
)
{
    internal Point From => Coordinates.Round(X, Y);

    internal Point To => Coordinates.Round(XEnd, YEnd);

    internal TimeSpan Time => TimeSpan.FromMilliseconds(Duration);
}

internal sealed record TypeRequest(string Text);

internal sealed record KeyRequest(string Key);

internal sealed record KeySequenceRequest(
    IReadOnlyList<string> Keys,
    [property: JsonPropertyName("delay_ms"), Range(0, Limits.MaxMs)] double DelayMs = 0
);

internal sealed record EncoderRequest(
    int Steps = 0,
    [property: JsonPropertyName("press_ms"), Range(0, Limits.MaxMs)] double PressMs = 0
);

[JsonConverter(typeof(WordConverter<TouchPhase>))]
internal enum TouchPhase
{
    Began,
    Moved,
    Ended,
    Cancelled,
}

/// <param name="Delay">In a sequence, the time after it.</param>
/// <param name="DelayMsAfter">SimDeck's name for that.</param>
internal sealed record TouchRequest(
    TouchPhase Phase,
    double X,
    double Y,
    [property: JsonPropertyName("delay_ms")] TimeSpan? Delay = null,
    TimeSpan? DelayMsAfter = null
)
{
    internal TimeSpan Pause => Delay ?? DelayMsAfter ?? TimeSpan.Zero;
}

internal sealed record TouchSequenceRequest(IReadOnlyList<TouchRequest> Events)
{
    /// <summary>SimDeck gives shares of the screen. Whole numbers alone stay pixels.</summary>
    internal bool IsInShares =>
        Events.All(touch => touch is { X: >= 0 and <= 1, Y: >= 0 and <= 1 })
        && Events.Any(touch =>
            touch.DelayMsAfter is not null || !double.IsInteger(touch.X) || !double.IsInteger(touch.Y)
        );

    internal IEnumerable<TouchRequest> InPixels(Size screen) =>
        IsInShares
            ? Events.Select(touch => touch with { X = touch.X * (screen.Width - 1), Y = touch.Y * (screen.Height - 1) })
            : Events;
}
