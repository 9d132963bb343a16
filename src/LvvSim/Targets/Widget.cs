using System.Drawing;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

internal enum Detail
{
    Brief,
    State,
    Styles,
}

/// <summary>What a target can test beside the widgets, so that only matches travel. Unset parts match all.</summary>
/// <param name="Extras">Also the items that <see cref="Widget.IsExtra"/>.</param>
internal readonly record struct WidgetFilter(
    string? Name = null,
    string? Type = null,
    string? Text = null,
    ulong Within = 0,
    ulong Id = 0,
    bool Extras = false
);

/// <summary>A widget as it was when it was queried.</summary>
internal sealed class Widget(JsonElement json) : IJsonWritable
{
    private WidgetState? _state;

    /// <summary>As the agent said it.</summary>
    public JsonElement Json => json;

    public ulong Id { get; } = json.Id("id");

    /// <summary>0 for the screen and the layers.</summary>
    public ulong Parent { get; } = json.Id("parent");

    public string Type { get; } = json.String("type") ?? "";

    public WidgetRole Role => WidgetRoles.Of(Type);

    public string Name { get; } = json.String("name") ?? "";

    /// <summary>The variable that points at it. Only <see cref="Detail.Styles"/> tells.</summary>
    public string Variable { get; } = json.String("variable") ?? "";

    public string Text { get; } = json.String("text") ?? "";

    /// <summary>True for what its parent draws in place of a child, such as a tab of LVGL 8's tab view.</summary>
    public bool IsItem { get; } = json.Bool("item") == true;

    /// <summary>An item that no version of LVGL has as a widget: a cell, a button of a matrix or a label of a scale.</summary>
    public bool IsExtra => IsItem && json.Bool("extra") == true;

    /// <summary>0 for LVGL's default display.</summary>
    public int Display { get; } = json.Int("display") ?? 0;

    public string AutoPath { get; } = json.String("auto_path") ?? "";

    /// <summary>Its text as LVGL stores it, with markup and shaping.</summary>
    public string StoredText => json.String(WidgetTexts.Stored) ?? Text;

    /// <summary>The place among siblings of the same type.</summary>
    public int Index { get; } = json.Int("index") ?? 0;

    /// <summary>"top", "system" or "bottom"; null on the screen.</summary>
    public string? Layer { get; } = json.String("layer");

    /// <summary>On the screen, through every transform.</summary>
    public Rectangle Box { get; } =
        new(json.RequiredInt("x"), json.RequiredInt("y"), json.RequiredInt("width"), json.RequiredInt("height"));

    /// <summary>Where it would be without any transform.</summary>
    public Rectangle LaidOut =>
        json.Int("laid_x") is { } x
            ? new(x, json.RequiredInt("laid_y"), json.RequiredInt("laid_width"), json.RequiredInt("laid_height"))
            : Box;

    public bool IsTransformed => LaidOut != Box;

    /// <summary>With the glyphs, shadows and knobs that reach beyond its box. Needs <see cref="Detail.State"/>.</summary>
    public Rectangle DrawnBox
    {
        get
        {
            var zoom = Math.Max(1, (double)(Box.Width + Box.Height) / Math.Max(1, LaidOut.Width + LaidOut.Height));
            var overhang = (int)Math.Ceiling(State.Overhang * zoom);
            return Rectangle.Inflate(Box, overhang, overhang);
        }
    }

    public bool Visible { get; } = json.Bool("visible") == true;

    /// <summary>It would be visible, but draws no pixel.</summary>
    public bool IsBlank => json.String("unseen") == "blank";

    /// <summary>It would be visible, but a round parent or a round panel cuts it off.</summary>
    public bool IsInCorner => json.String("unseen") == "corner";

    public bool Clickable { get; } = json.Bool("clickable") == true;

    /// <summary>As much of it as the query's <see cref="Detail"/> asked for.</summary>
    public WidgetState State => _state ??= WidgetState.Read(json);

    /// <summary>The fields that users see: the agent's bookkeeping is left out.</summary>
    public IEnumerable<JsonProperty> Properties =>
        json.EnumerateObject()
            .Where(property =>
                property.Name switch
                {
                    "parent" or "index" or "item" or "lvgl_visible" or "children" or "now" => false,
                    "recolor" or "recolor_buttons" or "extra" or "unseen" or "paints" or WidgetTexts.Stored => false,
                    "laid_x" or "laid_y" or "laid_width" or "laid_height" => false,
                    "layer" => Parent == 0,
                    _ => true,
                }
            );

    public static Widget Read(JsonElement json) => new(WidgetTexts.MadeReadable(json));

    /// <summary>Null if it has none of that name. For tests that name a property; LvvSim's own code uses the typed members.</summary>
    public TestValue? Field(string name) => json.TryGetProperty(name, out var field) ? TestValueJson.Read(field) : null;

    /// <summary>Itself, its parent, and so on upwards.</summary>
    /// <param name="find">Gives the widget of an id, or null.</param>
    public IEnumerable<Widget> Ancestry(Func<ulong, Widget?> find)
    {
        // A damaged reply must not make a circle of it.
        var seen = new HashSet<ulong>();
        for (var widget = this; widget is not null && seen.Add(widget.Id); widget = find(widget.Parent))
            yield return widget;
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        WriteFields(writer);
        writer.WriteEndObject();
    }

    public void WriteFields(Utf8JsonWriter writer)
    {
        foreach (var property in Properties)
            property.WriteTo(writer);
    }

    public Widget WithVariable(string name)
    {
        JsonFields fields =
        [
            .. json.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, (object?)field.Value)),
        ];
        return new(Support.Json.Element(fields.With("variable", name)));
    }

    public override string ToString()
    {
        var what =
            Name != "" ? $"{Type} {Words.Quote(Name)}"
            : Parent == 0
                ? Layer is null ? "the screen"
                    : "the backdrop"
            : Words.Shorten(AutoPath, 80);
        if (Layer is not null)
            what += $" on the {Layer} layer";
        return Display == 0 ? what : $"{what} of display {Display}";
    }
}
