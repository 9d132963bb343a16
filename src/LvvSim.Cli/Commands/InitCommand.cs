using System.CommandLine;
using System.Text.RegularExpressions;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Cli.Commands;

internal static partial class InitCommand
{
    public static string CMakeFolder => Path.Combine(AppContext.BaseDirectory, "cmake");

    public static Command CMakeDir()
    {
        var command = new Command("cmake-dir", "Print the folder to give CMake as LvvSim_DIR");
        command.SetAction(_ => Console.Out.WriteLine(CMakeFolder));
        return command;
    }

    public static Command Create()
    {
        var entry = new Option<string>("--entry")
        {
            Description = "The void f(void) that builds the UI [found in the sources]",
            HelpName = "FUNCTION",
        };
        var name = new Option<string>("--name") { Description = "The app library's name [my_ui]", HelpName = "NAME" };
        var sources = new Argument<string[]>("SOURCE")
        {
            Description = "The UI's source files [those beside the entry function]",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new Command("init", "Write the CMake lines, lvvsim.toml and a first test")
        {
            sources,
            entry,
            name,
        };
        command.SetAction(parsed =>
            Scaffold(parsed.GetValue(name) ?? "my_ui", parsed.GetValue(entry), parsed.GetValue(sources) ?? [])
        );
        return command;
    }

    private static void Scaffold(string name, string? entry, string[] given)
    {
        if (Array.Find([name, entry ?? "f"], word => !Identifier().IsMatch(word)) is { } bad)
            throw new SetupException($"{Words.Quote(bad)} is not a C identifier");
        if (Array.Find(given, file => !File.Exists(file)) is { } missing)
            throw new SetupException($"{missing} does not exist");
        var (function, files) = FindUi(entry, given);
        var list = string.Concat(
            files.Select(file =>
                $"\n    \"${{root}}/{CMakeText().Replace(Path.GetRelativePath(".", file).Replace('\\', '/'), "\\$0")}\""
            )
        );

        // A project of its own, because a firmware's CMakeLists.txt is usually tied to a cross compiler.
        Write(
            "lvvsim/CMakeLists.txt",
            $$"""
            # Builds the UI for this computer, so that `lvvsim run` can test it without a board.
            cmake_minimum_required(VERSION 3.18)
            project({{name}}_tests {{(files.Exists(file => Path.GetExtension(file) != ".c") ? "C CXX" : "C")}})

            # LvvSim links to the target `lvgl` if you define one here, else to an installed LVGL (LVGL_ROOT).
            find_package(LvvSim REQUIRED)

            set(root "${CMAKE_CURRENT_SOURCE_DIR}/..")
            lvvsim_add_app({{name}} ENTRY {{function}} SOURCES{{list}})

            """
        );
        Write(
            ConfigFile.FileName,
            $"""
            version = {ConfigFile.Version}
            app = "build/lvvsim/{(OperatingSystem.IsWindows() ? $"{name}.dll" : $"lib{name}.so")}"
            tests = ["tests"]
            ref_images = "tests/ref_images"

            # Match these to your panel.
            [display]
            size = "800x480"
            color_format = "RGB565"

            # The same tests on a board: lvvsim run --target board
            # [targets.board]
            # serial = "/dev/ttyUSB0"

            """
        );
        Write(
            "tests/test_first.py",
            """
            from lvv import expect


            def test_first_screen_looks_the_same(ui):
                # The first run saves the reference. `lvvsim tree` shows what ui.get() can find.
                expect(ui).to_match_screenshot("first_screen")

            """
        );
        Terminal.Line(
            $"""

            The UI is built by {function}() from {Words.Count(files.Count, "source file")}. Next:
              cmake -S lvvsim -B build/lvvsim -DLvvSim_DIR="{CMakeFolder}"
              cmake --build build/lvvsim
              lvvsim run
            Keep .lvvsim/ out of version control, and commit tests/ref_images/.
            """
        );
    }

    private static (string Entry, List<string> Files) FindUi(string? entry, string[] given)
    {
        var candidates = given.Length > 0 ? [.. given] : Sources(".").ToList();
        var found = candidates
            .SelectMany(file =>
                Definition().Matches(File.ReadAllText(file)).Select(match => (File: file, Name: match.Groups[1].Value))
            )
            .Where(item => entry is null ? LikelyEntry().IsMatch(item.Name) : item.Name == entry)
            .OrderBy(item => item.Name != "ui_init")
            .ThenBy(item => item.File.Length)
            .ToList();
        if (found.Count > 0)
            return (
                found[0].Name,
                given.Length > 0
                    ? candidates
                    :
                    [
                        .. Sources(Path.GetDirectoryName(found[0].File)!)
                            .Where(file => file == found[0].File || !HasMain().IsMatch(File.ReadAllText(file))),
                    ]
            );

        Terminal.Line(
            $"No {(entry is null ? "function that builds the UI" : entry + "()")} was found; correct ENTRY and SOURCES in lvvsim/CMakeLists.txt.",
            Tone.Warning
        );
        return (entry ?? "ui_init", given.Length > 0 ? candidates : ["ui.c"]);
    }

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .EnumerateFiles(folder)
            .Where(file => Path.GetExtension(file) is ".c" or ".cc" or ".cpp" or ".cxx")
            .Order(StringComparer.Ordinal)
            .Concat(
                Directory
                    .EnumerateDirectories(folder)
                    .Order(StringComparer.Ordinal)
                    .Where(inner =>
                        !NotOwnCode().IsMatch(Path.GetFileName(inner))
                        && new DirectoryInfo(inner).LinkTarget is null
                        && !File.Exists(Path.Combine(inner, "lvgl.h"))
                    )
                    .SelectMany(Sources)
            );

    private static void Write(string path, string text)
    {
        var exists = Path.Exists(path);
        if (!exists)
            AtomicFile.WriteText(path, text);
        Terminal.Line(exists ? "kept     " : "created  ", exists ? Tone.Warning : Tone.Good, path);
    }

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"^(?:extern\s+""C""\s+)?void\s+(\w+)\s*\(\s*(?:void)?\s*\)\s*\{", RegexOptions.Multiline)]
    private static partial Regex Definition();

    [GeneratedRegex("(^|_)g?ui(_|$)|_create$|^create_")]
    private static partial Regex LikelyEntry();

    [GeneratedRegex(@"\b(main|app_main)\s*\(")]
    private static partial Regex HasMain();

    [GeneratedRegex(@"^(\..*|build.*|managed_components|node_modules|third_party)$")]
    private static partial Regex NotOwnCode();

    [GeneratedRegex(@"[""$;\\]")]
    private static partial Regex CMakeText();
}
