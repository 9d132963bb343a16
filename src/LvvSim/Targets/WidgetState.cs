using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The properties that LvvSim's own code acts on (docs/widgets.md). Null where a widget has none.</summary>
internal sealed class WidgetState
{
    public IReadOnlyList<string> Flags { get; set; } = [];

    public bool? Checked { get; set; }

    public bool Disabled { get; set; }

    public bool Focused { get; set; }

    public int? ScrollX { get; set; }

    public int? ScrollY { get; set; }

    /// <summary>How far it draws beyond its box.</summary>
    public int Overhang { get; set; }

    /// <summary>Read through <see cref="Number"/> or <see cref="ValueText"/>.</summary>
    public JsonElement Value { get; set; }

    public int? Min { get; set; }

    public int? Max { get; set; }

    /// <summary>The first knob of a range slider.</summary>
    public int? StartValue { get; set; }

    /// <summary>What a key adds to a spinbox.</summary>
    public int? Step { get; set; }

    public IReadOnlyList<IReadOnlyList<string>>? Cells { get; set; }

    public int? Cursor { get; set; }

    public string? Placeholder { get; set; }

    /// <summary>The values of each series of a chart, from the left; null for a point that has none.</summary>
    public IReadOnlyList<IReadOnlyList<int?>>? Series { get; set; }

    /// <summary>Only a scatter chart has these.</summary>
    public IReadOnlyList<IReadOnlyList<int?>>? SeriesX { get; set; }

    public IReadOnlyList<string>? Options { get; set; }

    /// <summary>Whether a dropdown shows its list.</summary>
    public bool? Open { get; set; }

    public int? Selected { get; set; }

    public IReadOnlyList<string>? Buttons { get; set; }

    public IReadOnlyList<int> HiddenButtons { get; set; } = [];

    public IReadOnlyList<int> DisabledButtons { get; set; } = [];

    public int? ActiveTab { get; set; }

    public int? ActiveTile { get; set; }

    /// <summary>An image's own zoom, where 256 is none.</summary>
    public int? Scale { get; set; }

    public int? Rotation { get; set; }

    public WidgetStyles Styles { get; set; } = new();

    public bool Truncated { get; set; }

    /// <summary>LVV's idea of visible, which ignores transparency.</summary>
    public bool LvglVisible { get; set; }

    /// <summary>The app has a callback for touches on it. This and the rest need <see cref="Detail.Styles"/>.</summary>
    public bool Listened { get; set; }

    /// <summary>It draws something itself.</summary>
    public bool Paints { get; set; } = true;

    public int ClickMargin { get; set; }

    /// <summary>Code points. Null for a plain object.</summary>
    public IReadOnlyList<int>? MissingGlyphs { get; set; }

    /// <summary>Those of its options, buttons, cells and other texts that do not fit.</summary>
    public IReadOnlyList<string> CutTexts { get; set; } = [];

    /// <summary>The background of a layer above it dims it.</summary>
    public bool Veiled { get; set; }

    public bool Clipped { get; set; }

    public int? TextWidth { get; set; }

    /// <summary>0 is left, 1 the middle and 2 right.</summary>
    public int TextAlign { get; set; }

    internal int? Number =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetInt32(out var number) ? number : null;

    internal string? ValueText =>
        Value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null ? null : Value.PlainText();

    internal bool IsHidden => Flags.Contains("hidden");

    internal bool IsCheckable => Flags.Contains("checkable");

    internal bool IsFloating => Flags.Contains("floating");

    internal bool IsScrollable => Flags.Contains("scrollable");

    internal bool ShowsOverflow => Flags.Contains("overflow_visible");

    public static WidgetState Read(JsonElement json)
    {
        try
        {
            return json.Deserialize(WidgetJson.Default.WidgetState)!;
        }
        catch (JsonException error)
        {
            throw new TargetLostException(Loss.Garbled("the state of a widget", error), error);
        }
    }
}

internal sealed record WidgetStyles(int Radius = 0);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Metadata
)]
[JsonSerializable(typeof(WidgetState))]
internal sealed partial class WidgetJson : JsonSerializerContext;
