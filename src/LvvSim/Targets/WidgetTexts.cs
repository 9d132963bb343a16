using System.Runtime.InteropServices;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>Turns the texts of an agent's widget, which are as LVGL stores them, into what a user reads. Also makes the
/// auto-paths that the agent leaves to its host.</summary>
internal static class WidgetTexts
{
    /// <summary>The field that keeps the widget's own text as it came, for tree snapshots of version 1.</summary>
    public const string Stored = "stored_text";

    /// <summary>The first byte of any combining letter in UTF-8 is at least this.</summary>
    private const byte FirstUnusual = 0xcc;

    public static JsonElement MadeReadable(JsonElement widget)
    {
        var hasMarkup = widget.Bool("recolor") == true;
        var recoloured = widget.Field("recolor_buttons")?.EnumerateArray().Select(index => index.GetInt32()).ToList()
            ?? [];
        var isPlain = !JsonMarshal.GetRawUtf8Value(widget).ContainsAnyInRange(FirstUnusual, byte.MaxValue);
        var isItem = widget.Bool("item") == true;
        var isOtherScreen =
            widget.Int("display") > 0 && widget.String("auto_path") == "obj" && widget.Field("layer") is null;
        if (isPlain && !hasMarkup && recoloured.Count == 0 && !isItem && !isOtherScreen)
            return widget;

        var stored = widget.String("text") ?? "";
        var text = Read(stored, hasMarkup);
        var fields = new JsonFields { { Stored, stored } };
        foreach (var field in widget.EnumerateObject())
            fields.Add(field.Name, Readable(field));
        if (isItem)
            fields.Add("auto_path", $"{widget.String("type")}[{text}]");
        return Json.Element(fields);

        object? Readable(JsonProperty field) =>
            field.Name switch
            {
                "text" => text,
                "auto_path" when isOtherScreen => $"screen[{widget.Int("display")}]",
                "auto_path" => field.Value.GetString()?.Replace($"[{stored}]", $"[{text}]", StringComparison.Ordinal),
                "buttons" => widget
                    .Strings("buttons")
                    .Select((button, index) => Read(button, recoloured.Contains(index)))
                    .ToList(),
                "value" or "options" or "cells" or "tabs" or "placeholder" => ReadableText.Of(
                    TestValueJson.Read(field.Value)
                ),
                _ => field.Value,
            };
    }

    private static string Read(string text, bool hasMarkup) =>
        ReadableText.Of(hasMarkup ? ReadableText.WithoutMarkup(text) : text);
}
