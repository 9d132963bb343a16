using System.Globalization;

namespace LvvSim.Benchmarks;

/// <summary>Tells a disturbed run from a sound one: on a virtual machine, other guests take the processors away.</summary>
internal static class StolenTime
{
    /// <summary>Does the work, and returns the percentage of its processor time that was stolen. Null if the system does not say.</summary>
    public static double? During(Action work)
    {
        var before = Ticks();
        work();
        return (before, Ticks()) is ({ } first, { } last)
            ? 100.0 * (last.Stolen - first.Stolen) / Math.Max(1, last.Wanted - first.Wanted)
            : null;
    }

    private static (long Stolen, long Wanted)? Ticks()
    {
        const int Idle = 3,
            WaitingForDisk = 4,
            Stolen = 7;
        if (!File.Exists("/proc/stat"))
            return null;
        var ticks = Array.ConvertAll(
            File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..(Stolen + 2)],
            field => long.Parse(field, CultureInfo.InvariantCulture)
        );
        return (ticks[Stolen], ticks.Sum() - ticks[Idle] - ticks[WaitingForDisk]);
    }
}
