using System.Collections.Concurrent;

namespace LvvSim.Tests.Support;

/// <summary>The apps of tests/apps on one LVGL. Each is built when a test first asks for it.</summary>
internal sealed class TestApps
{
    private const string NoOther = "none";
    private const string Multilib = "gcc-multilib and g++-multilib";

    private static readonly ConcurrentDictionary<Kind, Lazy<TestApps>> Configured = new();

    private readonly ConcurrentDictionary<string, Lazy<Ran>> _built = new();
    private readonly HashSet<string> _targets;
    private readonly Kind _kind;

    private TestApps(Kind kind)
    {
        var listing = Run(kind, "configure").Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        (_kind, Folder, _targets) = (kind, listing[0], [.. listing[1..]]);
    }

    /// <summary>The prefixes of the further versions that LVGL_OTHER_ROOTS lists.</summary>
    public static TheoryData<string> OtherRoots =>
        [
            .. (Environment.GetEnvironmentVariable("LVGL_OTHER_ROOTS") ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty(NoOther),
        ];

    public static TestApps Usual => For(Environment.GetEnvironmentVariable("LVGL_ROOT") ?? "");

    /// <summary>The same apps in 32 bits. Skips the test if they cannot be built.</summary>
    public static TestApps Narrow
    {
        get
        {
            Assert.SkipUnless(Usual.Has("scenes_posix_32"), $"needs {Multilib}");
            Assert.SkipUnless(Usual.Has("wrapping"), "needs a 32-bit LVGL");
            return For(Usual._kind with { Bits = "32" });
        }
    }

    public string Folder { get; }

    public bool HasLvgl => Has("devices");

    public string Includes =>
        File.ReadLines(Path.Combine(Folder, "CMakeCache.txt"))
            .Single(line => line.StartsWith("LVGL_INCLUDE_DIR:", StringComparison.Ordinal))
            .Split('=')[1];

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
        _built.GetOrAdd(target, _ => new(() => Run(_kind, target))).Value.Expect(0);
        return Folder;
    }

    private static TestApps For(string root) =>
        For(new Kind(root, Environment.GetEnvironmentVariable("LVVSIM_BITS") ?? ""));

    private static TestApps For(Kind kind) => Configured.GetOrAdd(kind, _ => new(() => new(kind))).Value;

    private static Ran Run(Kind kind, string target) =>
        Child.Run(
            Repo.Root,
            $"LVGL_ROOT={kind.Root}",
            $"LVVSIM_BITS={kind.Bits}",
            Repo.At("tests", "apps", "build"),
            target
        );

    private string LackFor(string target)
    {
        if (target == "lwip_board")
            return "lwIP";
        if (target.StartsWith("scenes_", StringComparison.Ordinal))
            return Multilib;
        if (!HasLvgl)
            return "LVGL";
        return target.StartsWith("widgets_demo", StringComparison.Ordinal)
            ? "an LVGL built with its widgets demo"
            : "an LVGL with an LV_MEM_SIZE of 4 MB";
    }

    /// <param name="Root">Empty for the LVGL that CMake finds.</param>
    /// <param name="Bits">Empty for each app's own.</param>
    private sealed record Kind(string Root, string Bits);
}
