using System.Text.RegularExpressions;
using LvvSim.Support;

namespace LvvSim.Tests.Support;

/// <summary>A project whose app shows one text, built from a database or by CMake.</summary>
internal sealed class TinyFirmware : IDisposable
{
    private readonly Workspace _folder = new();
    private readonly bool _byCMake;

    /// <param name="name">Of the project's folder.</param>
    public TinyFirmware(bool byCMake = false, string name = "fw")
    {
        _byCMake = byCMake;
        Root = Directory.CreateDirectory(_folder[name]).FullName;
    }

    public string Root { get; }

    public string this[string path] => Path.GetFullPath(path, Root);

    /// <summary>A source that shows the value of a C expression.</summary>
    public static string Showing(string expression, string before = "") =>
        $$"""
            #include "lvgl.h"
            {{before}}
            lv_obj_t *title;
            void ui_init(void) { lv_label_set_text(title = lv_label_create(lv_screen_active()), {{expression}}); }
            """;

    public TinyFirmware Write(string path, string text)
    {
        _folder.Write(this[path], text);
        return this;
    }

    public string Read(string path) => File.ReadAllText(this[path]);

    /// <summary>Writes compile_commands.json, for a cross compiler.</summary>
    public TinyFirmware Database(string[] sources, params string[] flags)
    {
        Repo.NeedLvgl();
        var commands = sources.Select(source => new JsonFields
        {
            { "directory", Root },
            { "file", source },
            { "arguments", (string[])["arm-none-eabi-gcc", "-mcpu=cortex-m4", .. flags, "-c", source] },
        });
        return Write("compile_commands.json", Json.Text(commands));
    }

    /// <summary>Sets the project up as init would have, for src/main.c and these folders of headers.</summary>
    public TinyFirmware SetUp(params string[] includes)
    {
        Repo.NeedLvgl();
        Write("lvvsim.build.toml", "fakes = []");
        if (!_byCMake)
        {
            Database(["src/main.c"], [.. includes.Select(folder => "-I" + folder)]);
            return Write(
                "lvvsim.toml",
                "[firmware]\ncompile_commands = 'compile_commands.json'\nentry = 'ui_init'\nplatform = 'posix'"
            );
        }

        Write(
            "lvvsim/CMakeLists.txt",
            $$"""
            cmake_minimum_required(VERSION 3.21)
            project(tiny C)
            find_package(LvvSim REQUIRED)
            lvvsim_add_app(tiny ENTRY ui_init PLATFORM posix SOURCES ../src/main.c)
            set_property(SOURCE ../src/main.c PROPERTY INCLUDE_DIRECTORIES {{string.Join(
                ' ',
                includes.Select(folder => $"\"${{CMAKE_SOURCE_DIR}}/../{folder}\"")
            )}})
            """
        );
        return Write("lvvsim.toml", "app = 'build/lvvsim/libtiny.so'\n[firmware]\ncmake = 'lvvsim'");
    }

    public Ran Exec(params string[] command) => Child.Run(Root, command);

    public Ran Lvvsim(params string[] arguments) => Exec([Repo.Launcher, .. arguments]);

    /// <summary>Builds what is stale, and gives the text that the app shows.</summary>
    public string Shown(params string[] arguments)
    {
        var tree = Lvvsim(["tree", .. arguments]).Expect(0).Output;
        return Regex.Match(tree, "label.*?\"(.*)\"").Groups[1].Value;
    }

    public void Dispose() => _folder.Dispose();
}
