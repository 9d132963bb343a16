using System.Text.Json.Serialization;

namespace LvvSim.Targets;

[JsonConverter(typeof(JsonStringEnumConverter<MemoryKind>))]
internal enum MemoryKind
{
    Lvgl,
    Internal,
    Dma,
    Psram,
    FreeRtos,
    Stack,
}

/// <summary>The most bytes that were ever in use of one memory.</summary>
/// <param name="Size">What the device has; null if that is not known.</param>
/// <param name="Task">Whose stack it is.</param>
/// <param name="IsEstimate">The build has 64-bit pointers.</param>
internal sealed record MemoryPeak(
    MemoryKind Kind,
    long Bytes,
    long? Size = null,
    string? Task = null,
    bool IsEstimate = false
);

/// <param name="Used">What is in use now.</param>
/// <param name="Limit">Past this an allocation fails here; null if there is none.</param>
internal sealed record MemoryPool(MemoryPeak Peak, long Used, long? Limit);

/// <summary>What an in-process app uses of each memory.</summary>
/// <param name="Tasks">How many are alive.</param>
/// <param name="HasOwnHeap">False if it shares the system's, of which nothing is counted.</param>
internal sealed record MemoryUsage(
    IReadOnlyList<MemoryPool> Pools,
    IReadOnlyList<MemoryPeak> Stacks,
    int Tasks,
    int MaxTasks,
    bool HasOwnHeap
)
{
    public List<MemoryPeak> Peaks => [.. Pools.Select(pool => pool.Peak), .. Stacks];
}

/// <summary>Some living blocks, whose bytes include an allocator's headers.</summary>
internal readonly record struct Blocks(long Count, long Bytes)
{
    public static Blocks operator -(Blocks left, Blocks right) =>
        new(left.Count - right.Count, left.Bytes - right.Bytes);

    public static Blocks operator +(Blocks left, Blocks right) =>
        new(left.Count + right.Count, left.Bytes + right.Bytes);
}

/// <summary>What lives of all that was allocated since a leak check began.</summary>
/// <param name="BySite">A site is one stack that allocates, and has a number.</param>
/// <param name="FreedBytes">Of the blocks from before.</param>
internal sealed record BlockCensus(IReadOnlyDictionary<int, Blocks> BySite, long FreedBytes)
{
    public long Growth => BySite.Values.Sum(blocks => blocks.Bytes) - FreedBytes;

    /// <summary>Without what each site has gained since <paramref name="earlier"/>.</summary>
    public BlockCensus AtMost(BlockCensus earlier)
    {
        var lasting = BySite.Where(site => earlier.BySite.ContainsKey(site.Key));
        return this with
        {
            BySite = lasting.ToDictionary(site => site.Key, site => Less(site.Value, earlier.BySite[site.Key])),
        };

        static Blocks Less(Blocks one, Blocks other) => one.Bytes < other.Bytes ? one : other;
    }
}

/// <param name="Call">Such as malloc or xTaskCreate, if it is known.</param>
/// <param name="Stack">Innermost first.</param>
internal sealed record AllocationSite(string? Call, bool IsLvgls, IReadOnlyList<StackEntry> Stack);
