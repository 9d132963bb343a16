using LvvSim.Building.Planning;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building.Init;

/// <summary>Works out a CMake project for sources that have no compile commands. It links to an installed LVGL.</summary>
/// <param name="given">The sources that the user has named; none for all that are found.</param>
internal sealed class FromSources(
    string root,
    string name,
    string? entry,
    IReadOnlyList<string> given,
    Action<BuildStep> onProgress,
    CancellationToken cancellation
)
{
    private const int MaxSources = 3000;
    private const string Folder = "lvvsim";

    private static readonly string[] Aside = ["test", "tests", "example", "examples", "tools", "docs", Folder];

    private readonly List<string> _files = [.. ProjectFiles.Code(root)];
    private readonly string _trial = Path.Combine(root, ".lvvsim", "trial");

    /// <summary>The whole firmware if there is one, and then the UI alone. Each is built only when it is asked for.</summary>
    public IEnumerable<Func<Proposal>> Candidates()
    {
        var sources =
            given.Count > 0
                ? [.. given]
                : _files.FindAll(file =>
                    ProjectFiles.IsSource(file) && !Paths.From(root, file).Split('/').SkipLast(1).Intersect(Aside).Any()
                );
        if (sources.Count > MaxSources)
            throw new SetupException(
                $"there are over {MaxSources} sources here; name those of the UI, or have the firmware's build write compile_commands.json"
            );
        var code = sources.ToDictionary(file => file, file => SourceText.Code(SourceText.Read(file)));
        var firmware = StartUp.OfFirmware(code, []);
        var runsLvgl = code.Values.Any(text =>
            text.Contains("lv_init", StringComparison.Ordinal)
            || text.Contains("lvgl_port_init", StringComparison.Ordinal)
        );
        var export =
            entry is "main" or "app_main" or "setup" && firmware?.Entry == entry ? null : UiExport.Find(code, entry);
        var isWhole = firmware is not null && (entry is null ? runsLvgl : entry == firmware.Entry);
        if (isWhole && export is null && !OperatingSystem.IsLinux())
            throw new SetupException(
                "a whole firmware runs only on Linux; on Windows, run LvvSim in WSL, or name the function that builds the UI with --entry"
            );
        if (isWhole && OperatingSystem.IsLinux())
            yield return () => Propose(new(firmware!, null), code);
        else if (export is null)
            throw new SetupException(
                $"{(entry is null ? "nothing that starts an LVGL app" : entry + "()")} was found in {Words.Count(sources.Count, "source file")}, and there is no compile_commands.json; have the firmware's build write one, or name the function that builds the UI with --entry"
            );
        if (export is not null)
            yield return () => Propose(export, code);
    }

    private static string Line(string text) => "\n    " + text;

    private Proposal Propose(UiExport app, Dictionary<string, string> code)
    {
        var near = Path.GetDirectoryName(app.StartUp.File)!;
        var isOtherStart = (string file) =>
            file != app.StartUp.File && StartUp.Entries.Any(start => StartUp.Defines(code[file], start));
        // Of two that define the same thing the first is kept, so the UI's own come first.
        var sources = code
            .Keys.Where(file =>
                (given.Count > 0 || !isOtherStart(file)) && (Sketch.Behind(file) is null || file == app.StartUp.File)
            )
            .OrderBy(file => !Paths.IsWithin(file, near))
            .ToList();
        var everything = sources
            .Concat(_files.Where(ProjectFiles.IsHeader))
            .Distinct()
            .ToDictionary(file => file, file => code.GetValueOrDefault(file) ?? SourceText.Code(SourceText.Read(file)));
        var start = app.StartUp with
        {
            Platform = StartUp.LayersFor(app.StartUp.Entry, sources.ToDictionary(file => file, file => code[file]), []),
        };
        var includes = IncludeFolders(everything);
        var record = new BuildRecord();
        string Project(string from) =>
            CMakeLists(from, start, app, sources.FindAll(file => !record.LeavesOut(root, file)), includes);

        var (library, mends) = TryBuild(app, record, Project);
        var count = sources.Count(file => !record.LeavesOut(root, file));
        var proposal = new Proposal(
            $"The {(start.IsWholeFirmware ? "firmware starts in" : "UI is built by")} {start.Entry}() from {Words.Count(count, "source file")}{(app.Editor is null ? "" : $", an export of {app.Editor}")}{(start.Tick is null ? "" : $"; {start.Tick}() keeps it going")}.",
            $"app = \"build/lvvsim/lib{name}.so\"\n\n[firmware]\ncmake = \"{Folder}\"\n",
            record
        )
        {
            Library = library,
            Panel = PanelSize.Find(root),
            Reach = library is null ? null : Reach.Of(root, sources, [], record),
            Mends = mends,
        };
        proposal.Files[$"{Folder}/CMakeLists.txt"] = Project("${CMAKE_CURRENT_SOURCE_DIR}/..");
        if (app.Glue is not null)
            proposal.Files[$"{Folder}/entry.c"] = app.Glue;
        proposal.Notes.Add(NoteOn(library));
        return proposal;
    }

    private static string NoteOn(string? library)
    {
        if (library is not null)
            return "There is no compile_commands.json, so the installed LVGL and its configuration apply. With one, the firmware's own would.";
        return OperatingSystem.IsLinux()
            ? "No LVGL is installed, so nothing was built or tried. Install one and set LVGL_ROOT, then run `lvvsim build --accept`."
            : "Nothing was built or tried. `lvvsim run` builds it on the LVGL under LVGL_ROOT. Fakes and tasks need Linux, or WSL on Windows.";
    }

    private (string? Library, List<string> Mends) TryBuild(
        UiExport app,
        BuildRecord record,
        Func<string, string> project
    )
    {
        if (!OperatingSystem.IsLinux())
            return (null, []);
        var folder = Path.Combine(_trial, "build");
        var (recordFile, lists) = (Path.Combine(_trial, BuildRecord.FileName), Path.Combine(_trial, "CMakeLists.txt"));
        var cmake = new CMakeFolder(_trial, folder, Toolchain.Find(new(root)), countsLines: false);
        using var turn = FileTurn.AwaitFolder(folder, cancellation);
        var build = new CMakeBuild(root, folder, cmake, onProgress, cancellation)
        {
            KeepsGoing = true,
            Watched = [recordFile, lists],
        };
        Tools.WriteIfChanged(Path.Combine(_trial, "entry.c"), app.Glue ?? "");
        try
        {
            new Sorting(root, app.StartUp.File).Settle(record, () =>
            {
                Tools.WriteIfChanged(recordFile, record.ToString());
                var text = project("${CMAKE_CURRENT_SOURCE_DIR}/../..");
                Tools.WriteIfChanged(
                    lists,
                    text.Replace($"${{root}}/{BuildRecord.FileName}", BuildRecord.FileName, StringComparison.Ordinal)
                );
                return build.Run();
            });
            return (Path.Combine(folder, $"lib{name}.so"), build.Mends());
        }
        catch (NoLvglException)
        {
            return (null, []);
        }
    }

    /// <summary>The folders in which the project's includes are found, where that is not beside the file itself.</summary>
    private List<string> IncludeFolders(Dictionary<string, string> code)
    {
        var headers = _files
            .Where(ProjectFiles.IsHeader)
            .ToLookup(file => Path.GetFileName(file), StringComparer.OrdinalIgnoreCase);
        var folders = new List<string>();
        foreach (var (file, text) in code)
        {
            foreach (var spelt in SourceText.Includes(text).Where(include => Path.GetFileName(include) != "lv_conf.h"))
            {
                var isQuoted = text.Contains($"\"{spelt}\"", StringComparison.Ordinal);
                var include = spelt.Replace('\\', '/');
                if (isQuoted && File.Exists(Paths.InAnyCase(Path.GetDirectoryName(file)!, include)))
                    continue;
                var nearest = headers[Path.GetFileName(include)]
                    .Where(header =>
                        Paths.WithSlashes(header).EndsWith("/" + include, StringComparison.OrdinalIgnoreCase)
                    )
                    .MaxBy(header =>
                        (header.EndsWith(include, StringComparison.Ordinal), header.AsSpan().CommonPrefixLength(file))
                    );
                if (nearest is not null)
                    folders.Add(nearest[..^(include.Length + 1)]);
            }
        }

        return [.. folders.Distinct()];
    }

    private string InProject(string path) =>
        path == root ? "\"${root}\"" : $"\"${{root}}/{Paths.ForCMake(Paths.From(root, path))}\"";

    private string CMakeLists(string from, StartUp start, UiExport app, List<string> sources, List<string> includes)
    {
        var exported = Path.GetDirectoryName(start.File)!;
        // An editor adds files with each export.
        var isGlobbed =
            app.Editor is not null
            && given.Count == 0
            && exported != root
            && _files
                .Where(file => ProjectFiles.IsSource(file) && Paths.IsWithin(file, exported))
                .All(sources.Contains);
        var glob = isGlobbed
            ? $"file(GLOB_RECURSE exported CONFIGURE_DEPENDS {InProject(exported + "/*.c")} {InProject(exported + "/*.cpp")})\n"
            : "";
        var listed = sources
            .Where(file => !isGlobbed || !Paths.IsWithin(file, exported))
            .Select(InProject)
            .Prepend(isGlobbed ? "${exported}" : null)
            .Append(app.Glue is null ? null : "entry.c")
            .OfType<string>();
        // The installed LVGL's lv_conf.h must be found before the firmware's.
        var byConfiguration = includes.ToLookup(folder => File.Exists(Path.Combine(folder, "lv_conf.h")));
        var late = byConfiguration[true].Select(folder => Line("\"-idirafter" + InProject(folder)[1..]));
        var platform = OperatingSystem.IsLinux()
            ? Line($"PLATFORM {string.Join(' ', start.Platform)}")
                + Line($"FAKES_FILE \"${{root}}/{BuildRecord.FileName}\"")
            : "";
        // A project of its own, because a firmware's CMakeLists.txt is usually tied to a cross compiler.
        return $$"""
            # Builds the UI for this computer, so that `lvvsim run` can test it without a board.
            cmake_minimum_required(VERSION 3.21)
            project({{name}}_tests {{(
                sources.Exists(Paths.IsCxx) || start.NeedsCxx ? "C CXX" : "C"
            )}})

            # LvvSim links to the target `lvgl` if you define one here, else to an installed LVGL (LVGL_ROOT).
            find_package(LvvSim REQUIRED)

            set(root "{{from}}")
            {{glob}}lvvsim_add_app({{name}} ENTRY {{start.Entry}}{{(
                start.Tick is null ? "" : " TICK " + start.Tick
            )}}{{platform}}
                SOURCES{{string.Concat(listed.Select(Line))}})
            target_include_directories({{name}} PRIVATE{{string.Concat(
                byConfiguration[false].Select(folder => Line(InProject(folder)))
            )}})
            # Firmware is written for its own compiler, which may only warn of what this one refuses.
            target_compile_options({{name}} PRIVATE -O1
                "$<$<COMPILE_LANGUAGE:C>:-fcommon;-Wno-error=implicit-function-declaration;-Wno-error=implicit-int>"
                "$<$<COMPILE_LANGUAGE:C>:-Wno-error=int-conversion;-Wno-error=incompatible-pointer-types>"
                "$<$<COMPILE_LANGUAGE:CXX>:-fpermissive;-Wno-narrowing>"{{string.Concat(late)}})

            """;
    }
}
