using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Benchmarks;

/// <summary>What the checks cost, and the builds that find more, on the firmware with tasks.</summary>
internal static class CheckRows
{
    private const string Work = "300 tests of the firmware with tasks";

    private static readonly AppCheck[] OfSanitizers = [AppCheck.Memory, AppCheck.Undefined];

    public static void Default(Bench bench)
    {
        var switches = Enum.GetValues<AppCheck>().Except(OfSanitizers).Select(check => $"{Words.Of(check)} = false");
        bench.Write("checked.toml", "");
        bench.Write("unchecked.toml", $"[checks]\n{string.Join('\n', switches)}");
        var times = Compare(
            bench,
            ("firmware", ["--config", "checked.toml"]),
            ("firmware", ["--config", "unchecked.toml"])
        );
        Table.Share($"{Work} and the default checks", times[0], "without them", times[1], most: 1.1);
    }

    public static void Sanitized(Bench bench)
    {
        var times = Compare(bench, ("firmware_sanitized", ["--sanitize"]), ("firmware", []));
        Table.Share($"{Work}, sanitized", times[0], "the usual build", times[1], most: 3);
    }

    public static void Narrow(Bench bench)
    {
        if (!File.Exists(bench["libfirmware_32.so"]))
        {
            Console.Error.WriteLine("The row of 32 bits is left out: the LVGL that CMake finds has no 32-bit library.");
            return;
        }

        var times = Compare(bench, ("firmware_32", []), ("firmware", []));
        Table.Share($"{Work}, with 32 bits", times[0], "64 bits", times[1], most: 1.3);
    }

    private static Turns[] Compare(Bench bench, params (string App, string[] Flags)[] builds)
    {
        bench.WriteSuite("checks", 300, RunRows.Test.Replace("clicked", "checks", StringComparison.Ordinal));
        bench.Run(["checks/test_0.py"], "firmware");
        return Turns.Take([.. builds.Select(Measure)]);

        Func<double> Measure((string App, string[] Flags) build) =>
            () => bench.Run(["checks", .. build.Flags], build.App);
    }
}
