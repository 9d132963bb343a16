using System.Globalization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Results;

/// <summary>The fullest that one memory was in a run.</summary>
/// <param name="Key">For programs: "lvgl", a key of [memory], or "stack." and a task's name.</param>
/// <param name="Size">What the device has; null if that is not known.</param>
/// <param name="Test">The first that reached it.</param>
internal sealed record RunPeak(string Key, string Label, long Bytes, long? Size, bool IsEstimate, string Test)
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;

    public override string ToString() => $"{Label} {Amount(Bytes)}{(Size is { } size ? $" of {Amount(size)}" : "")}";

    private static string Amount(long bytes)
    {
        var (number, unit) = bytes switch
        {
            < Kilobyte => (bytes, "B"),
            < Megabyte => ((double)bytes / Kilobyte, "KB"),
            _ => ((double)bytes / Megabyte, "MB"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{number:0.#} {unit}");
    }
}

/// <param name="Stacks">The fullest first.</param>
internal sealed record RunPeaks(IReadOnlyList<RunPeak> Pools, IReadOnlyList<RunPeak> Stacks)
{
    private const int ShownStacks = 6;

    public IReadOnlyList<RunPeak> All => [.. Pools, .. Stacks];

    public bool AreEstimates => All.Any(peak => peak.IsEstimate);

    public static RunPeaks Of(IEnumerable<TestResult> results)
    {
        // Sizes may differ between profiles, and between tasks of one name.
        var fullest = results
            .SelectMany(result => result.Peaks, (result, peak) => (result.Test, Peak: peak))
            .GroupBy(met => (met.Peak.Kind, met.Peak.Task))
            .Select(same => same.MaxBy(met => (Share(met.Peak), met.Peak.Bytes)))
            .ToList();
        var hasKinds = fullest.Exists(met => met.Peak.Kind is MemoryKind.Dma or MemoryKind.Psram);
        var pools = fullest.Where(met => met.Peak.Task is null).OrderBy(met => met.Peak.Kind);
        var stacks = fullest.Where(met => met.Peak.Task is not null).OrderByDescending(met => Share(met.Peak));
        return new([.. pools.Select(Named)], [.. stacks.Select(Named)]);

        RunPeak Named((TestCase Test, MemoryPeak Peak) met)
        {
            var peak = met.Peak;
            var key = peak.Kind.ToString().ToLowerInvariant() + (peak.Task is null ? "" : "." + peak.Task);
            return new(key, LabelOf(peak, hasKinds), peak.Bytes, peak.Size, peak.IsEstimate, met.Test.Id);
        }
    }

    /// <summary>For people. None if no test has told of any.</summary>
    public List<string> Lines()
    {
        var estimated = AreEstimates ? ", estimated from a 64-bit build" : "";
        List<string> lines = [];
        if (Pools.Count > 0)
            lines.Add($"Peak memory{estimated}: {string.Join(", ", Pools)}");
        if (Stacks.Count > 0)
            lines.Add($"Peak stacks, estimated: {Words.List(Stacks.Select(stack => stack.ToString()), ShownStacks)}");
        return lines;
    }

    private static double Share(MemoryPeak peak) => peak.Size is > 0 and var size ? (double)peak.Bytes / size : 0;

    private static string LabelOf(MemoryPeak peak, bool hasKinds) =>
        peak.Kind switch
        {
            MemoryKind.Lvgl => peak.Size is null ? "LVGL's blocks" : "LVGL's pool",
            MemoryKind.Internal => hasKinds ? "internal RAM" : "heap",
            MemoryKind.Dma => "DMA memory",
            MemoryKind.Psram => "PSRAM",
            MemoryKind.FreeRtos => "FreeRTOS's heap",
            _ => peak.Task ?? "",
        };
}
