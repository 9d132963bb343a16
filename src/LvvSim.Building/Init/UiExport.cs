using System.Text.RegularExpressions;

namespace LvvSim.Building.Init;

/// <summary>A function that only builds the UI: that of an editor's export, or one that the user wrote.</summary>
/// <param name="Editor">SquareLine Studio, EEZ Studio or LVGL Pro; null for code of the user's own.</param>
/// <param name="Glue">The source of the entry, where the export has none that takes no arguments.</param>
internal sealed partial record UiExport(StartUp StartUp, string? Editor, string? Glue = null)
{
    public const string GlueEntry = "lvvsim_entry";

    /// <param name="code">Each file with its text, without comments.</param>
    /// <param name="entry">The function that the user has named, if any.</param>
    public static UiExport? Find(IReadOnlyDictionary<string, string> code, string? entry)
    {
        var defined = code.SelectMany(source =>
                SourceText
                    .Functions(source.Value)
                    .Select(function => (File: source.Key, function.Name, function.Parameters))
            )
            .ToList();
        if (
            entry is null
            && !defined.Exists(function => function.Name == "ui_init" && function.Parameters == "")
            && FindPro(code, defined) is { } pro
        )
            return pro;
        var (file, name, _) = defined
            .Where(function =>
                entry is null
                    ? function.Parameters == "" && LooksLikeEntry(function.Name, code[function.File])
                    : function.Name == entry
            )
            .OrderBy(function => function.Name != "ui_init")
            // What another candidate calls is only a part of the UI.
            .ThenBy(function => Regex.Count(code[function.File], $@"\b{function.Name}\s*\(") > 1)
            .ThenBy(function => !StartsUi().IsMatch(function.Name))
            .ThenBy(function => function.File.Length)
            .FirstOrDefault();
        if (file is null)
            return null;
        var tick =
            name == "ui_init" && defined.Exists(function => function is { Name: "ui_tick", Parameters: "" })
                ? "ui_tick"
                : null;
        var editor =
            tick is not null ? "EEZ Studio"
            : SourceText.Read(file).Contains("SquareLine", StringComparison.Ordinal) ? "SquareLine Studio"
            : null;
        return new(new(name, tick, [], file), editor);
    }

    private static bool LooksLikeEntry(string name, string code) =>
        name == "ui_init" || (NamesUi().IsMatch(name) && code.Contains("lv_", StringComparison.Ordinal));

    /// <summary>LVGL Pro writes NAME_init(asset_path) beside NAME_gen.c, and a NAME_create() for each screen.</summary>
    private static UiExport? FindPro(
        IReadOnlyDictionary<string, string> code,
        List<(string File, string Name, string Parameters)> defined
    )
    {
        var generated = defined.Find(function =>
            function.Name.EndsWith("_init_gen", StringComparison.Ordinal)
            && function.Parameters.Contains("char", StringComparison.Ordinal)
        );
        if (generated.File is null)
            return null;
        var init = defined.Find(function => function.Name + "_gen" == generated.Name) is { File: not null } wrapper
            ? wrapper
            : generated;
        var screens = code.Where(source => source.Key.Contains("/screens/", StringComparison.Ordinal))
            .SelectMany(source => ScreenMaker().Matches(source.Value))
            .Select(match => match.Groups[1].Value);
        var screen = screens
            .OrderBy(name => !FirstScreen().IsMatch(name))
            .ThenBy(name => name, StringComparer.Ordinal)
            .FirstOrDefault();
        if (screen is null)
            return null;
        var glue = $$"""
            /* Starts the exported UI for LvvSim. Change the first screen, or the path of the assets, if need be. */
            #include "lvgl.h"

            void {{init.Name}}(const char *asset_path);
            lv_obj_t *{{screen}}(void);

            void {{GlueEntry}}(void)
            {
                {{init.Name}}({{Database.CommandLine.Quote(
                "A:" + Support.Words.ShortPath(Path.GetDirectoryName(init.File)!) + "/"
            )}});
                lv_screen_load({{screen}}());
            }

            """;
        return new(new(GlueEntry, null, [], init.File), "LVGL Pro", glue);
    }

    [GeneratedRegex("(^|_)g?ui(_|$)|_create$|^create_")]
    private static partial Regex NamesUi();

    [GeneratedRegex("init|create|build|start|setup|main")]
    private static partial Regex StartsUi();

    [GeneratedRegex(@"lv_obj_t\s*\*\s*(\w+_create)\s*\(\s*(?:void)?\s*\)\s*\{")]
    private static partial Regex ScreenMaker();

    [GeneratedRegex("main|home|start")]
    private static partial Regex FirstScreen();
}
