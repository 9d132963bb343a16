using System.Runtime.CompilerServices;

namespace LvvSim.Tests.Support;

/// <summary>The checkout, and the test apps built from it on whichever LVGL is found.</summary>
internal static class Repo
{
    public static readonly string Root = FindRoot();

    private static readonly Lazy<string> Built = new(() =>
    {
        var folder = At(
            "artifacts",
            "test-apps",
            Path.GetFileName(Environment.GetEnvironmentVariable("LVGL_ROOT")?.TrimEnd('/')) is { Length: > 0 } root
                ? root
                : "found"
        );
        Child.Run(Root, "cmake", "-S", "tests/apps", "-B", folder).Expect(0);
        Child.Run(Root, "cmake", "--build", folder, "--parallel", $"{Environment.ProcessorCount}").Expect(0);
        return folder;
    });

    private static readonly Lazy<string> FoundPython = new(() =>
        Child.Run(Root, At("run-tests"), "python").Expect(0).Output.Trim()
    );

    public static string Apps => Built.Value;

    /// <summary>An interpreter that has pytest.</summary>
    public static string Python => FoundPython.Value;

    public static string Launcher => At("lvvsim");

    public static string SampleTests => At("samples", "thermostat", "tests");

    public static bool HasLvgl =>
        File.ReadAllText(Path.Combine(Apps, "compile_commands.json"))
            .Contains("lvs_host_lvgl.c", StringComparison.Ordinal);

    public static string At(params string[] parts) => Path.Combine([Root, .. parts]);

    public static void NeedLvgl() =>
        Assert.SkipUnless(
            File.Exists(Path.Combine(Apps, "libgallery.so")),
            HasLvgl ? "needs an LVGL with an LV_MEM_SIZE of 4 MB" : "needs LVGL"
        );

    public static void NeedTool(string name) =>
        Assert.SkipUnless(Child.Run(Root, "sh", "-c", $"command -v {name}").Status == 0, $"needs {name}");

    public static string App(string name) => Product(name, $"lib{name}.so");

    public static string Board(string name) => Product(name, name + "_board");

    public static string LvglIncludes(string? build = null) =>
        File.ReadLines(Path.Combine(build ?? Apps, "CMakeCache.txt"))
            .Single(line => line.StartsWith("LVGL_INCLUDE_DIR:", StringComparison.Ordinal))
            .Split('=')[1];

    private static string Product(string name, string file)
    {
        if (
            name
            is "gallery"
                or "widgets_demo"
                or "planted"
                or "sound"
                or "devices"
                or "two_panels"
                or "paged"
                or "bare"
                or "lean"
                or "threads"
                or "unwired"
                or "kernel"
                or "sketch"
                or "starting"
                or "owner"
                or "plain_owner"
        )
            NeedLvgl();
        var path = Path.Combine(Apps, file);
        Assert.SkipWhen(name == "widgets_demo" && !File.Exists(path), "needs an LVGL built with its widgets demo");
        return path;
    }

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "..", "..", "..", ".."));
}
