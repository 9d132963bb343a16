namespace LvvSim.DebugInfo;

/// <summary>What the large stack frames of a 64-bit build would take where pointers and long have 32 bits.</summary>
internal sealed class NarrowFrames(Dwarf dwarf)
{
    /// <summary>LVS_LARGE_FRAME. The app has scaled the smaller ones already.</summary>
    public const int LargeFrame = 768;

    private const int NarrowWord = 4,
        MaxDepth = 32;

    private readonly List<Entry> _functions =
    [
        .. dwarf
            .AppUnits.Where(unit => unit.HasTypes)
            .SelectMany(unit => unit.Find([Tag.Function], [AttributeName.LowAddress])),
    ];

    /// <summary>A frame whose locals are not described may be all pointers.</summary>
    public long SizeOf(ulong code, long frame)
    {
        if (frame < LargeFrame)
            return frame;
        if (_functions.Find(function => Holds(function, code)) is not { } owner)
            return frame / 2;
        var spared = LocalsOf(owner, 0).Sum(type => type.Size - NarrowSize(type, 0));
        return Math.Max(frame - spared, frame / 2);
    }

    private static bool Holds(Entry function, ulong code) =>
        code - function.CodeAddress < (ulong)(function.Number(AttributeName.HighAddress) ?? 0);

    /// <summary>Their types, also of those in blocks and in functions that were inlined.</summary>
    private static IEnumerable<Entry> LocalsOf(Entry scope, int depth)
    {
        foreach (var child in depth < MaxDepth ? scope.Children : [])
        {
            if (child is { Tag: Tag.Variable, Address: null, Declaration.Type: { } type })
                yield return type;
            foreach (var inner in child.Tag is Tag.Block or Tag.InlinedCall ? LocalsOf(child, depth + 1) : [])
                yield return inner;
        }
    }

    private static long NarrowSize(Entry type, int depth)
    {
        if (type.Underlying is not { } plain || depth == MaxDepth)
            return type.Size;
        if (plain is { Tag: Tag.Array, Type: { Size: > 0 } element })
            return plain.Size / element.Size * NarrowSize(element, depth + 1);
        if (!plain.IsRecord)
            return IsWord(type, plain) ? NarrowWord : plain.Size;
        var members = plain.Members.Select(member => member.Type is { } own ? NarrowSize(own, depth + 1) : 0).ToList();
        return Math.Min(plain.Size, plain.Tag == Tag.Union ? members.DefaultIfEmpty().Max() : members.Sum());
    }

    /// <summary>Here int64_t is a long too.</summary>
    private static bool IsWord(Entry type, Entry plain)
    {
        if (plain.Tag != Tag.Base)
            return plain.Tag is Tag.Pointer or Tag.Reference or Tag.RValueReference;
        var isLong = plain.Name?.Split(' ').Count(word => word == "long") == 1;
        return isLong && !type.Aliases.Any(alias => alias.Name?.Contains("64", StringComparison.Ordinal) == true);
    }
}
