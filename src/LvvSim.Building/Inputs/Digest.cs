using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace LvvSim.Building.Inputs;

/// <summary>A hash of some content. The sum of several stands for all of them, in any order.</summary>
internal readonly record struct Digest(UInt128 Value)
{
    public static Digest operator +(Digest left, Digest right) => new(unchecked(left.Value + right.Value));

    public static Digest Of(ReadOnlySpan<byte> bytes) => new(XxHash128.HashToUInt128(bytes));

    public static Digest Of(string text) => Of(MemoryMarshal.AsBytes(text.AsSpan()));

    public static Digest Of(IEnumerable<string?> words) => Of(string.Join('\0', words));

    /// <summary>Unlike a sum, this tells which came first.</summary>
    public Digest Then(Digest next) => Of(MemoryMarshal.AsBytes<UInt128>([Value, next.Value]));

    /// <summary>Short enough for the name of a file.</summary>
    public override string ToString() => ((ulong)Value).ToString("x16", CultureInfo.InvariantCulture);
}
