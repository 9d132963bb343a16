using LvvSim.Building.Commands;
using LvvSim.Configuration;

namespace LvvSim.Building.Planning;

/// <summary>
/// LvvSim's own part of a firmware's library. lvvsim_add_app says the same in CMake's words, and a test compares
/// the two.
/// </summary>
internal sealed class Runtime(StartUp start)
{
    private const string Main = "main";

    private static readonly string[] PlatformFolders = ["base", "kernel", "world", "app/platform"];

    public List<Sdk> Sdks { get; } = Sdk.Completed(start.Platform);

    /// <summary>The function that the library's entry calls.</summary>
    public string Entry => start.Entry == Main ? "lvs_call_main" : start.Entry;

    public string? Tick => Starter?.Loop ?? start.Tick;

    public static string KernelFolder => Native("kernel");

    public static string WorldFolder => Native("world");

    /// <summary>The header that the generated fakes are written against.</summary>
    public static string FakeHeader => Native("world/fakes/lvs_fake.h");

    /// <summary>Gives a firmware what the C library of its cross compiler has.</summary>
    public static string NewlibHeader => Native("sdk/posix/lvs_newlib.h");

    /// <summary>Gives a file the headers that its SDK would have brought in.</summary>
    public static string UsualHeader => Native("sdk/posix/lvs_usual.h");

    /// <summary>These two include every file that sees LVGL.</summary>
    public static string[] WithLvgl => [Native("ports/lvs_lvgl_port.c"), Native("app/lvs_lvgl_host.c")];

    /// <summary>The files that are linked before the firmware's.</summary>
    public static IEnumerable<OwnSource> Before =>
        [
            .. SourcesIn("agent").Select(file => new OwnSource(file, Sight.Nobody)),
            .. WithLvgl.Select(file => new OwnSource(file, Sight.Lvgl)),
        ];

    public IEnumerable<OwnSource> After =>
        [
            new(Native("app/lvs_host.c"), Sight.Nobody),
            new(Native("app/lvs_channel.c"), Sight.Nobody),
            new(Native("app/lvs_crash.c"), Sight.Nobody),
            .. PlatformFolders.SelectMany(SourcesIn).Select(UnderLibc),
            .. Sdks.SelectMany(SourcesOf),
        ];

    /// <summary>What says which files those are.</summary>
    public IEnumerable<string> Inputs =>
        [
            WorldFolder,
            .. Directory.EnumerateDirectories(WorldFolder),
            KindFlags.File,
            SdkFolders.Parent,
            .. Sdks.Select(sdk => sdk.Folder),
            .. Sdks.Select(sdk => sdk.Manifest),
        ];

    /// <summary>These go before the real SDKs' headers.</summary>
    public IEnumerable<string> Folders =>
        Sdks.SelectMany(IncludeFolders).Reverse().Append(Native("include")).Where(Directory.Exists);

    /// <summary>These go after them.</summary>
    public IEnumerable<string> FallbackFolders => Sdks.SelectMany(FallbacksOf).Where(Directory.Exists);

    /// <summary>And these after those. A library that asks whether it has a header must not find one that its SDK lacks.</summary>
    /// <param name="folders">The firmware's own, which show whether it has the real SDKs.</param>
    public IEnumerable<string> StandaloneFolders(IEnumerable<string> folders) =>
        Sdks.Where(sdk => !folders.Any(sdk.HasRealHeaderIn))
            .Select(sdk => Path.Combine(sdk.Folder, "standalone"))
            .Where(Directory.Exists);

    public static string[] LinkOptions =>
        [
            "-shared",
            .. ToLinker("--version-script=" + Native("app/exports.map")),
            .. ToLinker("--gc-sections", "-z", "now", "-z", "noexecstack", "-T", Native("app/platform/deferred.ld")),
        ];

    /// <summary>The files that the link reads besides objects and libraries.</summary>
    public static string[] LinkInputs => [Native("app/exports.map"), Native("app/platform/deferred.ld"), FakeHeader];

    /// <summary>The SDK whose own entry the firmware starts in, if any.</summary>
    private Sdk? Starter => Sdks.FindLast(sdk => sdk.Entry == start.Entry);

    public static IEnumerable<string> ToLinker(params string[] words) =>
        words.SelectMany(word => (string[])["-Xlinker", word]);

    /// <summary>For every file of the library.</summary>
    public static List<string> CodeOptions(CompilerFacts compiler)
    {
        List<string> options =
        [
            "-fPIC",
            "-fvisibility=hidden",
            "-g",
            "-gno-record-gcc-switches",
            "-fno-optimize-sibling-calls",
        ];
        // Only what is really called needs a fake, and its types come from the debug information.
        options.AddRange(["-ffunction-sections", "-fdata-sections"]);
        if (compiler.IsCxx)
            options.Add(compiler.IsClang ? "-fstandalone-debug" : "-femit-class-debug-always");
        // An optimizer drops a static variable that is set and never read, as many that hold widgets are.
        if (compiler.IsAtLeast(gcc: 9, clang: 17))
            options.Add(compiler.IsClang ? "-fkeep-persistent-storage-variables" : "-fno-ipa-reference-addressable");
        return options;
    }

    public List<string> Definitions()
    {
        List<string> names =
        [
            "LVS_IN_PROCESS",
            "LVS_PLATFORM",
            "LVS_ENTRY_ON_TASK=1",
            "LVS_WRAP",
            "LVS_HAS_FAKES",
            "LVVSIM_ENABLED=1",
            "LVVSIM_DEBUG=1",
            "LVVSIM_REQUEST_SIZE=262144",
            "LVVSIM_CHUNK_SIZE=16384",
            "LVVSIM_MAX_HOOKS=256",
            "LVVSIM_MAX_NAMES=1024",
            "LVVSIM_FAST_DEPTH=256",
            .. Sdks.Select(sdk => "LVS_LAYER_" + sdk.Name.Replace('-', '_').ToUpperInvariant()),
        ];
        if (start.Entry == Main || Starter is not null)
            names.Add("LVS_WHOLE_FIRMWARE=1");
        if (Starter?.Loop is not null)
            names.Add("LVS_ENTRY_LOOPS");
        if (start.Entry == Main)
            names.Add("LVS_ENTRY_IS_MAIN");
        return names.ConvertAll(name => "-D" + name);
    }

    /// <summary>The source that calls the entry and the tick, from the template that CMake fills in too.</summary>
    public string EntrySource(bool isCxx) =>
        File.ReadAllText(Native(isCxx ? "app/lvs_entry.cpp.in" : "app/lvs_entry.c.in"))
            .Replace("#cmakedefine01 LVS_HAS_ENTRY", "#define LVS_HAS_ENTRY 1", StringComparison.Ordinal)
            .Replace(
                "#cmakedefine01 LVS_HAS_TICK",
                $"#define LVS_HAS_TICK {(Tick is null ? 0 : 1)}",
                StringComparison.Ordinal
            )
            .Replace("@entry@", Entry, StringComparison.Ordinal)
            .Replace("@tick@", Tick, StringComparison.Ordinal);

    private static string Native(string path) => Path.Combine(Tools.NativeFolder, path);

    private static IEnumerable<string> SourcesIn(string folder) =>
        ProjectFiles.SourcesIn(Native(folder), SearchOption.AllDirectories);

    private static OwnSource UnderLibc(string file) => new(file, Sight.Nobody) { IsUnderLibc = true };

    private static IEnumerable<OwnSource> SourcesOf(Sdk sdk)
    {
        foreach (var file in sdk.Sources())
        {
            var component = sdk.Components.FirstOrDefault(name => Path.GetFileName(file) == $"lvs_{name}.c");
            yield return sdk.ReplacesLibc ? UnderLibc(file) : new(file, Sight.Firmware) { Component = component };
        }
    }

    private bool IsNeeded(Sdk sdk) => Sdks.Exists(other => other.Needs.Contains(sdk.Name));

    private IEnumerable<string> IncludeFolders(Sdk sdk)
    {
        yield return Path.Combine(sdk.Folder, "include");
        if (sdk.IncludeAlone is { } alone && !IsNeeded(sdk))
            yield return Path.Combine(sdk.Folder, alone);
    }

    private IEnumerable<string> FallbacksOf(Sdk sdk)
    {
        if (sdk.IncludeAlone is { } alone && IsNeeded(sdk))
            yield return Path.Combine(sdk.Folder, alone);
        yield return Path.Combine(sdk.Folder, "fallback");
    }
}
