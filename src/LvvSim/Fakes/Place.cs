using System.Runtime.InteropServices;

namespace LvvSim.Fakes;

/// <summary>What a place is counted from. lvs_places.h has the same.</summary>
internal enum Origin : byte
{
    Zero,
    Library,
    Heap,

    /// <summary>A point on the stack of the call that waits for the test's answer.</summary>
    Stop,
}

/// <summary>A place in the app's memory that means the same in each life of the app, unless it is counted from zero.</summary>
/// <param name="Distances">The first is from the origin. Each other is from where the pointer so far points.</param>
internal sealed record Place(Origin Origin, IReadOnlyList<long> Distances)
{
    public static Place At(Origin origin, ulong distance) => new(origin, [(long)distance]);

    public Place Plus(long distance) => this with { Distances = [.. Distances.SkipLast(1), Distances[^1] + distance] };

    /// <summary>Where the pointer at this place points.</summary>
    public Place Followed() => this with { Distances = [.. Distances, 0] };

    public byte[] ToBytes() => [(byte)Origin, .. MemoryMarshal.AsBytes<long>([.. Distances])];
}
