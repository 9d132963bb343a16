using System.Runtime.CompilerServices;

namespace LvvSim.Tests.Support;

/// <summary>The checkout, and the test apps built from it on whichever LVGL is found.</summary>
internal static class Repo
{
    public static readonly string Root = FindRoot();

    private static readonly Lazy<string> FoundPython = new(() =>
        Child.Run(Root, At("run-tests"), "python").Expect(0).Output.Trim()
    );

    /// <summary>An interpreter that has pytest.</summary>
    public static string Python => FoundPython.Value;

    public static string Launcher => At("lvvsim");

    public static string SampleTests => At("samples", "thermostat", "tests");

    public static bool HasLvgl => TestApps.Usual.HasLvgl;

    public static string At(params string[] parts) => Path.Combine([Root, .. parts]);

    public static void NeedLvgl() =>
        Assert.SkipUnless(
            TestApps.Usual.Has("gallery"),
            HasLvgl ? "needs an LVGL with an LV_MEM_SIZE of 4 MB" : "needs LVGL"
        );

    public static void NeedTool(string name) =>
        Assert.SkipUnless(Child.Run(Root, "sh", "-c", $"command -v {name}").Status == 0, $"needs {name}");

    public static string App(string name) => TestApps.Usual.App(name);

    public static string Board(string name) => TestApps.Usual.Board(name);

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(source, "..", "..", "..", ".."));
}
