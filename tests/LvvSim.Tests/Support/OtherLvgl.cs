using System.Collections.Concurrent;

namespace LvvSim.Tests.Support;

/// <summary>The test apps on one of the installed LVGLs whose prefixes LVGL_OTHER_ROOTS lists.</summary>
internal sealed class OtherLvgl
{
    private const string None = "none";

    private static readonly ConcurrentDictionary<string, Lazy<OtherLvgl>> Configured = new();

    private readonly string _folder;

    private OtherLvgl(string root)
    {
        _folder = Repo.At("artifacts", "test-apps", "other-" + Path.GetFileName(root.TrimEnd('/')));
        Child.Run(Repo.Root, "cmake", "-S", "tests/apps", "-B", _folder, $"-DLVGL_ROOT={root}").Expect(0);
    }

    public static TheoryData<string> Roots =>
        [
            .. (Environment.GetEnvironmentVariable("LVGL_OTHER_ROOTS") ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty(None),
        ];

    public string Includes => Repo.LvglIncludes(_folder);

    public static OtherLvgl At(string root)
    {
        Assert.SkipWhen(root == None, "needs more versions of LVGL, listed in LVGL_OTHER_ROOTS");
        return Configured.GetOrAdd(root, _ => new(() => new(root))).Value;
    }

    public string App(string name) => Build(name, $"lib{name}.so");

    public string Board(string name) => Build(name + "_board", name + "_board");

    private string Build(string target, string file)
    {
        Child.Run(_folder, "cmake", "--build", ".", "--target", target, "--parallel", "2").Expect(0);
        return Path.Combine(_folder, file);
    }
}
