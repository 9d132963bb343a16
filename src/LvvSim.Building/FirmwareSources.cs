using LvvSim.Building.Compiling;
using LvvSim.Building.Database;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building;

/// <param name="File">The user's file, by which it is left out.</param>
/// <param name="Compiled">What the compiler is given, which differs for a sketch and for an embedded file.</param>
internal sealed record FirmwareSource(string File, string Compiled, CommandFlags Flags, Origin Origin);

/// <summary>The files of a compile database that are built on this computer.</summary>
internal sealed class FirmwareSources
{
    private readonly FirmwareSettings _firmware;

    /// <param name="takesAllOfCore">Builds every core library that the firmware can use, whichever are named.</param>
    public FirmwareSources(FirmwareSettings firmware, bool takesAllOfCore = false)
    {
        _firmware = firmware;
        Dictionary<string, (CompileCommand Command, string Folder)> ofSdks = [];
        var origins = new Origins(firmware.Root, firmware.Folders);
        foreach (
            var command in CompileDatabase.Load(firmware.CompileCommands!, firmware.Root, file => Inputs.Add(file))
        )
        {
            var origin = origins.Of(command.File);
            if (origin.Kind == OriginKind.Sdk)
                ofSdks[command.File] = (command, origin.Folder);
            else
                Add(command, origin);
        }

        if (!All.Exists(source => source.Origin.Kind != OriginKind.Lvgl))
            throw new SetupException(
                $"{Words.ShortPath(firmware.CompileCommands!)} compiles no C or C++ file that is in {firmware.Root}"
            );
        AddCoreLibraries(takesAllOfCore, file => ofSdks.Remove(file, out var listed) ? listed.Command : null);
        SdkFiles = ofSdks.Values.CountBy(file => file.Folder).ToDictionary();
        LvglFolder = All.Where(source => source.Origin.Kind == OriginKind.Lvgl)
            .CountBy(source => source.Origin.Folder)
            .OrderByDescending(count => count.Value)
            .FirstOrDefault()
            .Key;
    }

    public List<FirmwareSource> All { get; } = [];

    public bool HasCxx => All.Exists(source => source.Flags.IsCxx);

    /// <summary>Whether they are compiled for a chip with 32-bit pointers and no operating system.</summary>
    public bool AreForMicrocontroller => All.Exists(source => source.Flags.IsNarrow);

    /// <summary>Files that no compiler of this computer could take, with the reason.</summary>
    public Dictionary<string, string> Unfit { get; } = [];

    /// <summary>How many files are not built, by the folder that holds them.</summary>
    public Dictionary<string, int> SdkFiles { get; }

    /// <summary>The names of those that are built.</summary>
    public List<string> CoreLibraries { get; } = [];

    /// <summary>Null if the commands do not compile LVGL.</summary>
    public string? LvglFolder { get; }

    /// <summary>The files besides the database on which this list depends, such as response files and embedded files.</summary>
    public HashSet<string> Inputs { get; } = [];

    /// <summary>What lvvsim.toml says, completed from the sources.</summary>
    public StartUp FindStartUp()
    {
        if (_firmware is { Entry: { } given, Platform.Count: > 0 })
            return new(given, _firmware.Tick, _firmware.Platform);
        var own = All.FindAll(source => source.Origin.Kind == OriginKind.Project);
        Inputs.UnionWith(own.Select(source => source.File));
        var code = own.ToDictionary(source => source.File, source => SourceText.Code(SourceText.Read(source.Compiled)));
        var commands = own.ConvertAll(source => source.Flags);

        var found = _firmware.Entry is null ? StartUp.OfFirmware(code, commands) : null;
        found ??= Init.UiExport.Find(code, _firmware.Entry)?.StartUp;
        var entry = _firmware.Entry
            ?? found?.Entry
            ?? throw new SetupException(
                $"none of the project's files in {Words.ShortPath(_firmware.CompileCommands!)} defines main, app_main, setup or ui_init; name the function that starts the app with --entry"
            );
        return new(
            entry,
            _firmware.Tick ?? found?.Tick,
            _firmware.Platform.Count > 0 ? _firmware.Platform : StartUp.LayersFor(entry, code, commands),
            found?.File
        );
    }

    private void Add(CompileCommand command, Origin origin)
    {
        var file = command.File;
        var generated = Path.Combine(_firmware.BuildFolder, "generated");
        if (Sketch.Behind(file) is { } sketch && File.Exists(sketch))
        {
            var compiled = Path.Combine(generated, Path.GetFileName(sketch) + ".cpp");
            var flags = CommandFlags.Read(command);
            flags.Folders.Insert(0, new("-iquote", Path.GetDirectoryName(sketch)!));
            Tools.WriteIfChanged(compiled, Sketch.ToCxx(sketch, tab => Paths.InCommand(_firmware.Root, tab)));
            All.Add(new(sketch, compiled, flags, origin));
        }
        else if (Path.GetExtension(file) is ".c" || Paths.IsCxx(file))
        {
            if (File.Exists(file))
                All.Add(new(file, file, CommandFlags.Read(command), origin));
            else
                AddUnfit(file, "it does not exist; if the firmware's build generates it, run that build once");
        }
        else if (EmbeddedFile.Behind(command, _firmware.Root) is { } embedded)
        {
            var compiled = Path.Combine(generated, Path.GetFileName(embedded.File) + ".c");
            Tools.WriteIfChanged(compiled, embedded.ToC(_firmware.Root));
            Inputs.Add(embedded.File);
            All.Add(new(embedded.File, compiled, new(), origin));
        }
        else
        {
            var reason = EmbeddedFile.IsWrapper(command, _firmware.Root)
                ? $"it embeds {Path.GetFileNameWithoutExtension(file)}, which does not exist; if the firmware's build generates it, run that build once"
                : "it is assembly for the target, or another language than C and C++";
            AddUnfit(file, reason);
        }
    }

    /// <param name="takeCommand">A database may lack what its build has taken from a cache.</param>
    private void AddCoreLibraries(bool takesAll, Func<string, CompileCommand?> takeCommand)
    {
        CoreLibrary.RequireKnown(_firmware.CoreLibraries);
        if (!takesAll && _firmware.CoreLibraries.Count == 0)
            return;
        var own = All.FindAll(source => source.Origin.Kind != OriginKind.Lvgl);
        var widest = own.MaxBy(source => source.Flags.Folders.Count)!.Flags;
        var folders = own.SelectMany(source => source.Flags.Folders).Select(folder => folder.Path);
        foreach (var library in CoreLibrary.Among(folders))
        {
            var isWanted = takesAll || _firmware.CoreLibraries.Contains(library.Name);
            // The project may have a copy of its own.
            var isBuilt = library.Files.All(file =>
                own.Exists(source => Path.GetFileName(source.File) == Path.GetFileName(file))
            );
            if (!isWanted || isBuilt)
                continue;
            CoreLibraries.Add(library.Name);
            var origin = new Origin(OriginKind.Package, library.Place) { IsOfCore = true };
            foreach (var file in library.Files)
            {
                var flags = takeCommand(file) is { } given ? CommandFlags.Read(given) : widest.For(Paths.IsCxx(file));
                All.Add(new(file, file, flags, origin));
            }
        }
    }

    private void AddUnfit(string file, string reason)
    {
        Unfit[file] = reason;
        Inputs.Add(file);
    }
}
