using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <param name="Unfollowed">How many pointers on the way could not be followed.</param>
/// <param name="Bytes">Null if the place was not found, or cannot be read.</param>
internal sealed record Reading(int Unfollowed, ulong Address, byte[]? Bytes);

/// <summary>Where the parts of an app lie in this life of it.</summary>
/// <param name="Stop">A point on the stack of the call that waits for the test's answer, or 0.</param>
internal readonly record struct Regions(ulong Library, ulong LibrarySize, ulong Heap, ulong HeapSize, ulong Stop);

/// <summary>The memory of an app or a board.</summary>
internal interface IMemory
{
    /// <summary>False before the firmware boots.</summary>
    bool CanRead { get; }

    /// <summary>All zero for a board.</summary>
    Regions Regions { get; }

    /// <summary>The <see cref="Regions.Stop"/> of each stop since the app was started afresh.</summary>
    IReadOnlyList<ulong> StopFrames { get; }

    /// <param name="isText">Reads up to a zero, and at most <paramref name="size"/> bytes.</param>
    Reading Read(Place place, int size, bool isText = false);

    /// <summary>Changes only the bits that the value gives.</summary>
    void Write(Place place, Datum value);
}
