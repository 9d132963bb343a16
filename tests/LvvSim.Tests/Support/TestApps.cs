using System.Collections.Concurrent;

namespace LvvSim.Tests.Support;

/// <summary>The apps of tests/apps on one LVGL. Each is built when a test first asks for it.</summary>
internal sealed class TestApps
{
    private const string NoOther = "none";

    private static readonly ConcurrentDictionary<string, Lazy<TestApps>> Configured = new();

    private readonly ConcurrentDictionary<string, Lazy<Ran>> _built = new();
    private readonly HashSet<string> _targets;

    /// <param name="root">Empty for the LVGL that CMake finds.</param>
    private TestApps(string root)
    {
        var listing = Run(root, "configure").Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        (Root, Folder, _targets) = (root, listing[0], [.. listing[1..]]);
    }

    /// <summary>The prefixes of the further versions that LVGL_OTHER_ROOTS lists.</summary>
    public static TheoryData<string> OtherRoots =>
        [
            .. (Environment.GetEnvironmentVariable("LVGL_OTHER_ROOTS") ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty(NoOther),
        ];

    public static TestApps Usual => For(Environment.GetEnvironmentVariable("LVGL_ROOT") ?? "");

    public string Folder { get; }

    public bool HasLvgl => Has("devices");

    public string Includes =>
        File.ReadLines(Path.Combine(Folder, "CMakeCache.txt"))
            .Single(line => line.StartsWith("LVGL_INCLUDE_DIR:", StringComparison.Ordinal))
            .Split('=')[1];

    private string Root { get; }

    public static TestApps Other(string root)
    {
        Assert.SkipWhen(root == NoOther, "needs more versions of LVGL, listed in LVGL_OTHER_ROOTS");
        return For(root);
    }

    public bool Has(string target) => _targets.Contains(target);

    public string App(string name) => Path.Combine(Build(name), $"lib{name}.so");

    public string Board(string name) => Path.Combine(Build(name + "_board"), name + "_board");

    /// <summary>Returns the build folder. Skips the test if the target needs what this computer lacks.</summary>
    public string Build(string target)
    {
        Assert.SkipUnless(Has(target), $"needs {LackFor(target)}");
        _built.GetOrAdd(target, _ => new(() => Run(Root, target))).Value.Expect(0);
        return Folder;
    }

    private static TestApps For(string root) => Configured.GetOrAdd(root, _ => new(() => new(root))).Value;

    private static Ran Run(string root, string target) =>
        Child.Run(Repo.Root, $"LVGL_ROOT={root}", Repo.At("tests", "apps", "build"), target);

    private string LackFor(string target)
    {
        if (target == "lwip_board")
            return "lwIP";
        if (!HasLvgl)
            return "LVGL";
        return target.StartsWith("widgets_demo", StringComparison.Ordinal)
            ? "an LVGL built with its widgets demo"
            : "an LVGL with an LV_MEM_SIZE of 4 MB";
    }
}
