using System.Drawing;
using System.Text.RegularExpressions;
using LvvSim.Targets;

namespace LvvSim.Building.Init;

/// <summary>Finds the panel's size for a UI that does not make its own display.</summary>
internal static partial class PanelSize
{
    /// <summary>The size and the file that gives it, or null.</summary>
    public static (Size Size, string File)? Find(string root)
    {
        var files = ProjectFiles.All(root).ToList();
        var code = files
            .Where(file => ProjectFiles.IsSource(file) || ProjectFiles.IsHeader(file))
            .ToDictionary(file => file, file => SourceText.Code(SourceText.Read(file)));
        var numbers = code
            .Values.SelectMany(text => Constant().Matches(text))
            .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        // The editor's own project knows best, then what the firmware gives LVGL, then what its constants are called.
        (Func<string, bool> Applies, Regex Pattern)[] places =
        [
            (file => file.EndsWith(".eez-project", StringComparison.Ordinal), EezProject()),
            (file => Path.GetExtension(file) is ".sll" or ".spj", SquareLineProject()),
            (file => Path.GetFileName(file) == "project.xml", ProProject()),
            (code.ContainsKey, DisplayCreation()),
            (code.ContainsKey, DisplayDriver()),
            (file => Path.GetFileName(file) == "screens.c", EezScreen()),
            (code.ContainsKey, NamedConstants()),
        ];
        foreach (var (applies, pattern) in places)
        {
            foreach (var file in files.Where(applies))
            {
                var match = pattern.Match(code.GetValueOrDefault(file) ?? Head(file));
                if (
                    match.Success
                    && Parse($"{Value(match.Groups["width"].Value)}x{Value(match.Groups["height"].Value)}") is { } size
                )
                    return (size, file);
            }
        }

        return null;

        // A constant with several values belongs to several boards.
        string Value(string word) => numbers[word].Distinct().ToList() is [var only] ? only : word;
    }

    // Editors put their pictures into the project's file, after its settings.
    private static string Head(string file)
    {
        var text = new char[1 << 18];
        using var reader = File.OpenText(file);
        return new(text, 0, reader.ReadBlock(text));
    }

    private static Size? Parse(string text)
    {
        try
        {
            return DisplayOptions.ParseSize(text);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?:#[ \t]*define[ \t]+|\bconst[ \t\w]*[ \t])(\w+)[ \t=(]+(\d{2,4})\b")]
    private static partial Regex Constant();

    [GeneratedRegex(@"""displayWidth"":\s*(?<width>\d+),\s*""displayHeight"":\s*(?<height>\d+)")]
    private static partial Regex EezProject();

    [GeneratedRegex(@"""width"":\s*(?<width>\d+),\s*""height"":\s*(?<height>\d+)")]
    private static partial Regex SquareLineProject();

    [GeneratedRegex(@"<display\b(?=[^>]*\bwidth=""(?<width>\d+)"")(?=[^>]*\bheight=""(?<height>\d+)"")")]
    private static partial Regex ProProject();

    [GeneratedRegex(@"\blv_(?:display|sdl_window|tft_espi)_create\s*\(\s*(?<width>\w+)\s*,\s*(?<height>\w+)")]
    private static partial Regex DisplayCreation();

    [GeneratedRegex(@"\bhor_res\s*=\s*(?<width>\w+)\s*;[^{}]{0,300}?\bver_res\s*=\s*(?<height>\w+)\s*;")]
    private static partial Regex DisplayDriver();

    [GeneratedRegex(@"lv_obj_create\((?:0|NULL)\);[^{}]{0,300}?lv_obj_set_size\(obj, (?<width>\d+), (?<height>\d+)\)")]
    private static partial Regex EezScreen();

    [GeneratedRegex(
        @"define\s+(?<width>\w*(?:H_RES|HOR_RES|(?:LCD|SCREEN|DISPLAY|TFT)_WIDTH))\b(?s:.{0,300}?)define\s+(?<height>\w*(?:V_RES|VER_RES|_HEIGHT))\b"
    )]
    private static partial Regex NamedConstants();
}
