using LvvSim.Building.Commands;

namespace LvvSim.Building.Planning;

/// <summary>Whose configuration one of LvvSim's own files must see.</summary>
internal enum Sight
{
    Nobody,
    Lvgl,
    Firmware,
    LvglPort,
}

/// <summary>
/// LvvSim's own part of a firmware's library. lvvsim_add_app says the same in CMake's words, and a test compares
/// the two.
/// </summary>
internal sealed class Runtime(StartUp start)
{
    private readonly List<string> _layers =
    [
        .. (
            (string[])
                [
                    "core",
                    "posix",
                    .. start.Platform,
                    .. start.Platform.Contains("esp-idf") ? ["freertos"] : (string[])[],
                ]
        ).Distinct(),
    ];

    /// <summary>The function that the library's entry calls.</summary>
    public string Entry => start.Entry == "main" ? "lvs_call_main" : start.Entry;

    public string? Tick => IsSketch ? "loop" : start.Tick;

    /// <summary>The files that are linked before the firmware's.</summary>
    public static IEnumerable<string> Before => [.. SourcesIn("agent"), .. WithLvgl];

    public IEnumerable<string> After =>
        [
            Native("host/lvs_host.c"),
            Native("host/lvs_crash.c"),
            .. _layers.SelectMany(layer => SourcesIn("platform/" + layer)),
        ];

    /// <summary>A layer's `include` goes before the SDK's headers, and its `fallback` after them.</summary>
    public IEnumerable<string> Folders =>
        _layers.SelectMany(IncludeFolders).Reverse().Append(Native("include")).Where(Directory.Exists);

    public IEnumerable<string> FallbackFolders =>
        _layers.Select(FallbackFolder).Where(Directory.Exists).Except(Folders);

    public static string[] LinkOptions =>
        [
            "-shared",
            .. ToLinker("--version-script=" + Native("host/exports.map")),
            .. ToLinker("--gc-sections", "-z", "now", "-z", "noexecstack", "-T", Native("platform/core/deferred.ld")),
        ];

    /// <summary>The files that the link reads besides objects and libraries.</summary>
    public static string[] LinkInputs =>
        [Native("host/exports.map"), Native("platform/core/deferred.ld"), Native("platform/core/lvs_fake.h")];

    private static string[] WithLvgl => [Native("ports/lvs_lvgl_port.c"), Native("host/lvs_lvgl_host.c")];

    private bool IsSketch => start.Entry == "setup" && _layers.Contains("arduino");

    public static IEnumerable<string> ToLinker(params string[] words) =>
        words.SelectMany(word => (string[])["-Xlinker", word]);

    public static Sight SightOf(string file)
    {
        var folder = Paths.From(Tools.NativeFolder, Path.GetDirectoryName(file)!);
        if (Path.GetFileName(file) == "lvs_esp_lvgl_port.c")
            return Sight.LvglPort;
        if (WithLvgl.Contains(file))
            return Sight.Lvgl;
        return folder.StartsWith("platform/", StringComparison.Ordinal) && !ReplacesLibc(file)
            ? Sight.Firmware
            : Sight.Nobody;
    }

    public static bool ReplacesLibc(string file) =>
        Paths.From(Tools.NativeFolder, Path.GetDirectoryName(file)!) is "platform/core" or "platform/posix";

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
            "LVVSIM_ENABLED=1",
            "LVVSIM_DEBUG=1",
            "LVVSIM_REQUEST_SIZE=262144",
            "LVVSIM_CHUNK_SIZE=16384",
            "LVVSIM_MAX_HOOKS=256",
            "LVVSIM_MAX_NAMES=1024",
            "LVVSIM_FAST_DEPTH=256",
            .. _layers.Select(layer => "LVS_LAYER_" + layer.Replace('-', '_').ToUpperInvariant()),
        ];
        if (start.Entry == "main" || IsSketch || (start.Entry == "app_main" && _layers.Contains("esp-idf")))
            names.Add("LVS_WHOLE_FIRMWARE=1");
        if (IsSketch)
            names.Add("LVS_ENTRY_IS_SETUP");
        if (start.Entry == "main")
            names.Add("LVS_ENTRY_IS_MAIN");
        // No task runs before main starts the scheduler.
        if (start.Entry == "main" && _layers.Contains("freertos"))
            names.Add("LVS_ENTRY_PRIORITY=1000");
        return names.ConvertAll(name => "-D" + name);
    }

    /// <summary>The source that calls the entry and the tick, from the template that CMake fills in too.</summary>
    public string EntrySource(bool isCxx) =>
        File.ReadAllText(Native(isCxx ? "host/lvs_entry.cpp.in" : "host/lvs_entry.c.in"))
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
        Directory.EnumerateFiles(Native(folder)).Where(ProjectFiles.IsSource).Order(StringComparer.Ordinal);

    // Older versions of ESP-IDF and of its Arduino core also find <FreeRTOS.h>.
    private static string FallbackFolder(string layer) =>
        Native(layer == "freertos" ? "platform/freertos/include/freertos" : $"platform/{layer}/fallback");

    // Only ESP-IDF writes <freertos/task.h>.
    private string[] IncludeFolders(string layer) =>
        layer == "freertos" && !_layers.Contains("esp-idf")
            ? [Native("platform/freertos/include"), Native("platform/freertos/include/freertos")]
            : [Native($"platform/{layer}/include")];
}
