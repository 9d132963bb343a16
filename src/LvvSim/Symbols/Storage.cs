using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>What a path leads to.</summary>
/// <param name="Path">As the test wrote it.</param>
internal abstract record Reached(string Path);

/// <summary>A variable, or a part of one.</summary>
/// <param name="Hops">The path of each pointer that the place follows, for when one is null.</param>
internal sealed record Storage(string Path, Place Place, NativeType Type, IReadOnlyList<string> Hops) : Reached(Path)
{
    /// <summary>If it is a bit field: where it lies in the bytes at the place.</summary>
    public NativeField? Bits { get; init; }

    /// <summary>A pointer points at it, so it may be the first of several.</summary>
    public bool IsPointee { get; init; }

    /// <summary>How many there are then, if that is known.</summary>
    public int? Count { get; init; }

    public int Size => Bits is { } part ? (part.BitOffset + part.Bits + 7) / 8 : Type.Size;

    /// <summary>Throws unless the place was found and could be read.</summary>
    public byte[] BytesOf(Reading reading)
    {
        if (reading.Unfollowed > 0)
            throw new NoValueException($"{Hops[^Math.Min(reading.Unfollowed, Hops.Count)]} is null, or cannot be read");
        return reading.Bytes
            ?? throw new NoValueException($"{Path} lies at 0x{reading.Address:x}, which cannot be read");
    }
}

/// <summary>One function that a path can mean.</summary>
/// <param name="This">The object that the path has named for a method.</param>
/// <param name="Function">What describes its code: its definition, or else its declaration or its type.</param>
internal sealed record Overload(Prototype Prototype, Entry Function, Storage Code, Storage? This = null);

internal sealed record Callable(string Path, IReadOnlyList<Overload> Overloads) : Reached(Path);

/// <summary>A path leads nowhere now, though it may later: a pointer on the way is null, or a vector too short.</summary>
internal sealed class NoValueException(string message) : LvvSimException(message);
