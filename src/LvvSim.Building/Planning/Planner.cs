using LvvSim.Building.Commands;
using LvvSim.Building.Database;
using LvvSim.Building.Inputs;
using LvvSim.Configuration;
using LvvSim.Support;

namespace LvvSim.Building.Planning;

/// <summary>Works out the commands that repeat a firmware's own on this computer.</summary>
internal sealed class Planner
{
    private readonly FirmwareSettings _firmware;
    private readonly FirmwareSources _sources;
    private readonly Toolchain _toolchain;
    private readonly StartUp _start;
    private readonly Runtime _runtime;
    private readonly HostFlags _flags;
    private readonly InstalledLvgl? _installed;
    private readonly bool _isLvglSanitized;
    private readonly CommandFlags _typical;
    private readonly Dictionary<bool, CompilerFacts> _compilers = [];
    private readonly Dictionary<Digest, Recipe> _recipes = [];

    public Planner(FirmwareSettings firmware, FirmwareSources sources, Toolchain toolchain)
    {
        firmware = UserFlags.Located(firmware);
        (_firmware, _sources, _toolchain) = (firmware, sources, toolchain);
        if (sources.LvglFolder is { } lvgl)
            LvglHeaders.RequireSupported(lvgl);
        _start = sources.FindStartUp();
        _installed = sources.LvglFolder is null ? InstalledLvgl.For(firmware.Kind) : null;
        if (_installed is not null)
            LvglHeaders.RequireSupported(_installed.Headers);
        new KindSupport(toolchain).Require(firmware.Kind, sources.HasCxx);
        _isLvglSanitized = firmware.Kind.IsSanitized && (_installed?.IsSanitized() ?? true);
        _runtime = new(_start);
        _flags = new(firmware, toolchain, _runtime.Sdks, sources.LvglFolder);
        // The file that sees most headers stands for the firmware's configuration.
        _typical = sources
            .All.Where(source => source.Origin is { Kind: not OriginKind.Lvgl, IsOfCore: false })
            .OrderBy(source => source.Origin.Kind != OriginKind.Project)
            .ThenByDescending(source => source.Flags.Folders.Count)
            .First()
            .Flags;
    }

    public StartUp Start => _start;

    /// <summary>It holds what the library is linked with besides its objects.</summary>
    public static string LinkFolder(FirmwareSettings firmware) =>
        Path.Combine(firmware.BuildFolder, "firmware" + Faking.LinkStep.WorkSuffix);

    public BuildPlan Plan(BuildRecord record)
    {
        var (unfit, reason) = _sources.Unfit.FirstOrDefault(unfit => !record.LeavesOut(_firmware.Root, unfit.Key));
        if (unfit is not null)
            throw new SetupException(
                $"cannot build {Words.ShortPath(unfit)}: {reason}. Have the database written again, or list the file under [left_out] in {BuildRecord.FileName}"
            );
        var built = _sources.All.FindAll(source => !record.LeavesOut(_firmware.Root, source.File));
        var lvgl = built.FindAll(source => source.Origin.Kind == OriginKind.Lvgl);
        var own = built.FindAll(source => source.Origin.Kind != OriginKind.Lvgl);
        if (own.Count == 0)
            throw new SetupException($"{BuildRecord.FileName} leaves out every file of the firmware");
        own.AddRange(_firmware.Sources.Except(own.Select(source => source.File)).Select(Extra).ToList());

        List<Unit> units =
        [
            .. RuntimeUnits(Runtime.Before, own),
            .. own.Select(UnitOf),
            EntryUnit(isCxx: own.Exists(source => source.Flags.IsCxx)),
            .. RuntimeUnits(_runtime.After, own),
            .. lvgl.Select(UnitOf),
        ];
        string?[] essential = [_runtime.Entry, _runtime.Tick, "main"];
        return new()
        {
            Inputs = [_firmware.CompileCommands!, .. _sources.Inputs, .. _flags.Inputs, .. _runtime.Inputs],
            Units = units,
            Link = Link(isCxx: units.Exists(unit => unit.Recipe.IsCxx)),
            Essential = [.. essential.OfType<string>()],
            EntryFile = _start.File,
            Library = _firmware.Library,
        };
    }

    private static bool IsLibraryItself(FirmwareSource source) =>
        source.Origin.Kind == OriginKind.Lvgl && Paths.IsWithin(source.File, Path.Combine(source.Origin.Folder, "src"));

    private IEnumerable<string> LibraryChoice =>
        _firmware.Flags.Where(flag => flag.StartsWith("-stdlib=", StringComparison.Ordinal));

    private FirmwareSource Extra(string file) =>
        File.Exists(file)
            ? new(file, file, _typical.For(Paths.IsCxx(file)), new(OriginKind.Project, _firmware.Root))
            : throw new SetupException($"{Words.ShortPath(file)}, among the sources of [firmware], does not exist");

    private Unit UnitOf(FirmwareSource source)
    {
        var kind = source.Origin.Kind == OriginKind.Lvgl ? UnitKind.Lvgl : UnitKind.Firmware;
        // Only lines are needed of LVGL itself, which keeps links and the search for variables quick.
        var options = _flags.For(source.Flags, Compiler(source.Flags.IsCxx), IsLibraryItself(source) ? ["-g1"] : []);
        if (_firmware.IsForDebugging && kind == UnitKind.Firmware)
            options = [.. options, "-O0"];
        var ofKind = KindFlagsFor(source.Flags.IsCxx);
        options = [.. options, .. kind == UnitKind.Lvgl ? ofKind.ForLvgl : ofKind.ForFirmware];
        var patching = kind == UnitKind.Firmware ? Patching.All : Patching.None;
        var compiled = source.Origin.IsOfCore ? _flags.Shadowed(source.Compiled) : source.Compiled;
        return NewUnit(compiled, kind, source.Flags.IsCxx, options, patching) with
        {
            File = source.File,
            Package = source.Origin.Kind == OriginKind.Package ? source.Origin.Folder : null,
        };
    }

    private Unit EntryUnit(bool isCxx)
    {
        var source = Path.Combine(_firmware.BuildFolder, "generated", isCxx ? "lvs_entry.cpp" : "lvs_entry.c");
        Tools.WriteIfChanged(source, _runtime.EntrySource(isCxx));
        return NewUnit(source, UnitKind.Runtime, isCxx, [.. isCxx ? LibraryChoice : []], Patching.None);
    }

    private IEnumerable<Unit> RuntimeUnits(IEnumerable<OwnSource> sources, List<FirmwareSource> own)
    {
        // LvvSim reads LVGL's structures, so it must be configured exactly as LVGL is.
        var ofLvgl = _sources.All.Find(source => IsLibraryItself(source) && !source.Flags.IsCxx)?.Flags ?? _typical;
        foreach (var source in sources)
        {
            if (source.Component is { } built && own.Exists(each => Path.GetFileName(each.File) == built + ".c"))
                continue;
            var options = source switch
            {
                { Component: { } name } => _flags.ForOwn(own.Find(each => Sees(each, name + ".h"))?.Flags ?? ofLvgl),
                // An installed LVGL was built without the firmware's flags, and so these objects serve every project.
                { Sight: Sight.Lvgl } => _flags.ForOwn(_installed is null ? ofLvgl : new()),
                { Sight: Sight.Firmware } => _flags.ForOwn(_typical),
                _ => _flags.ForPlain(),
            };
            // The compiler must not turn a replacement of a C function into a call of that function.
            string[] literal = source.IsUnderLibc ? ["-fno-builtin", "-fno-lto"] : [];
            // A debugger reads the tasks by their types, and a test fakes a layer's functions by theirs.
            var isOfLayer = Paths.IsWithin(source.File, SdkFolders.Parent);
            var detail = isOfLayer || Paths.IsWithin(source.File, Runtime.KernelFolder) ? "-g" : "-g1";
            yield return NewUnit(
                source.File,
                UnitKind.Runtime,
                Paths.IsCxx(source.File),
                [.. options, .. literal, detail, .. KindFlagsFor(Paths.IsCxx(source.File)).ForOwn(source.File)],
                isOfLayer ? Patching.Public : Patching.None
            );
        }

        static bool Sees(FirmwareSource source, string header) =>
            source.Flags.Folders.Exists(folder => File.Exists(Path.Combine(folder.Path, header)));
    }

    private Unit NewUnit(string source, UnitKind kind, bool isCxx, string[] options, Patching patching)
    {
        var identity = Digest.Of([$"{kind} {isCxx} {patching}", .. options]);
        if (!_recipes.TryGetValue(identity, out var recipe))
        {
            var compiler = Compiler(isCxx);
            List<string> words = [.. Shared(kind, compiler), .. options];
            words.AddRange(PatchRoom.Options(patching, compiler, words, _firmware.Root));
            _recipes[identity] = recipe = compiler.Recipe(_firmware.Root, words);
        }

        // No odd character of a user's path gets into the name. deferred.ld knows LvvSim's own objects by theirs.
        var letters = Path.GetFileNameWithoutExtension(source)
            .Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
        var name = string.Concat(letters.Take(40));
        var output = Path.Combine(_firmware.BuildFolder, "objects", $"{name}_{Digest.Of(Short(source))}.o");
        return new(source, output, recipe, kind);
    }

    private List<string> Shared(UnitKind kind, CompilerFacts compiler)
    {
        List<string> options = [.. _runtime.Definitions(), .. _installed is null ? [] : InstalledLvgl.Definitions];
        if (_typical.IsBareMetal)
            options.Add("-DLVS_32_BIT_TARGET");
        options.AddRange(KindFlagsFor(compiler.IsCxx).Everywhere);
        if (_isLvglSanitized && kind == UnitKind.Runtime)
            options.Add("-DLVS_SANITIZE_LVGL");
        // An installed LVGL's lv_conf.h must go before the firmware's.
        options.AddRange(_runtime.Folders.Concat(_installed?.Folders ?? []).Select(folder => "-I" + Short(folder)));
        var standalone = _runtime.StandaloneFolders(_typical.Folders.Select(folder => folder.Path));
        options.AddRange(_runtime.FallbackFolders.Concat(standalone).Select(folder => "-idirafter" + Short(folder)));
        options.AddRange(UserFlags.OfEnvironment(compiler.IsCxx ? "CXXFLAGS" : "CFLAGS"));
        options.AddRange(Runtime.CodeOptions(compiler));
        // Zeros would hide a missing initialisation. A fake clears the pattern from what it should have written.
        if (kind == UnitKind.Firmware && compiler.IsAtLeast(gcc: 12, clang: 8))
            options.Add("-ftrivial-auto-var-init=pattern");
        if (_firmware.CountsLines && kind == UnitKind.Firmware)
            options.Add("--coverage");
        if (_firmware.CountsLines && kind == UnitKind.Runtime)
            options.Add("-DLVS_COUNTS_LINES");
        return options;
    }

    private string[] Link(bool isCxx)
    {
        // The shared C++ library would go on using real threads and clocks.
        string[] cxx = isCxx ? [.. LibraryChoice, "-static-libstdc++"] : [];
        string[] lvgl = _installed is null ? [] : [_installed.Library];
        string[] near =
            lvgl is [var shared] && Path.GetExtension(shared) == ".so"
                ? ["-rpath", Path.GetDirectoryName(shared)!]
                : [];
        return
        [
            Compiler(isCxx).Program,
            .. UserFlags.OfEnvironment(isCxx ? "CXXFLAGS" : "CFLAGS"),
            .. UserFlags.OfEnvironment("LDFLAGS"),
            .. KindFlagsFor(isCxx).Everywhere,
            .. Runtime.LinkOptions,
            .. Runtime.ToLinker(near),
            .. cxx,
            .. _firmware.CountsLines ? ["--coverage"] : (string[])[],
            "-ldl",
            .. lvgl,
            "-lm",
            .. _firmware.LinkFlags.SelectMany(UserFlags.LinkWords),
        ];
    }

    private KindFlags KindFlagsFor(bool isCxx) => new(_firmware.Kind, Compiler(isCxx));

    private CompilerFacts Compiler(bool isCxx)
    {
        if (_compilers.TryGetValue(isCxx, out var known))
            return known;
        var program = isCxx ? _toolchain.RequireCxx() : _toolchain.C;
        var facts = CompilerFacts.Ask(
            program,
            isCxx,
            [.. KindFlags.Machine(_firmware.Kind), .. isCxx ? LibraryChoice : []]
        );
        if (!facts.SuitsPlatform)
            throw new SetupException(
                $"the compiler {program} does not build for 64-bit Linux with glibc, which a firmware needs"
            );
        return _compilers[isCxx] = facts;
    }

    private string Short(string path) => Paths.InCommand(_firmware.Root, path);
}
