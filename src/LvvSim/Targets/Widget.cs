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
internal readonly record struct WidgetFilter(
    string? Name = null,
    string? Type = null,
    string? Text = null,
    ulong Within = 0,
    ulong Id = 0
);

/// <summary>A widget as it was when it was queried.</summary>
internal sealed class Widget(JsonElement json)
{
    public JsonElement Json => json;

    public ulong Id { get; } = json.Id("id");

    public ulong Parent => json.Id("parent");

    public string Type => json.String("type") ?? "";

    public string Name => json.String("name") ?? "";

    /// <summary>The variable that points at it. Only <see cref="Detail.Styles"/> tells.</summary>
    public string Variable => json.String("variable") ?? "";

    public string Text => json.String("text") ?? "";

    public string AutoPath => json.String("auto_path") ?? "";

    /// <summary>The place among siblings of the same type.</summary>
    public int Index => json.Int("index") ?? 0;

    /// <summary>"top", "system" or "bottom"; null on the screen.</summary>
    public string? Layer => json.String("layer");

    public Rectangle Box =>
        new(json.RequiredInt("x"), json.RequiredInt("y"), json.RequiredInt("width"), json.RequiredInt("height"));

    public bool Visible => json.Bool("visible") == true;

    public bool Clickable => json.Bool("clickable") == true;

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
        return Layer is null ? what : $"{what} on the {Layer} layer";
    }
}
