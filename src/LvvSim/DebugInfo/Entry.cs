using LvvSim.Support;

namespace LvvSim.DebugInfo;

/// <summary>One thing that the debug information describes: a variable, a function, a type or a part of one.</summary>
internal sealed class Entry(DwarfUnit unit, int offset, Tag tag, AttributeValue[] values, int end, bool hasChildren)
{
    private const int MaxLinks = 64;

    public DwarfUnit Unit => unit;

    public int Offset => offset;

    public Tag Tag => tag;

    /// <summary>Where its attributes end and its children begin.</summary>
    public int End => end;

    public bool HasChildren => hasChildren;

    public string? Name => Text(AttributeName.Name);

    public string? LinkageName => Text(AttributeName.LinkageName) ?? Text(AttributeName.MipsLinkageName);

    /// <summary>For the root of a unit: its compiler.</summary>
    public string? Producer => Text(AttributeName.Producer);

    /// <summary>Null for void.</summary>
    public Entry? Type => Link(AttributeName.Type);

    public bool IsRecord => tag is Tag.Structure or Tag.Class or Tag.Union;

    /// <summary>The entry that has the name and the type, if this one only completes it.</summary>
    public Entry Declaration => Origins.Last();

    /// <summary>This entry and those that it completes, as far as its <see cref="Declaration"/>.</summary>
    public IEnumerable<Entry> Origins =>
        Chain(entry => entry.Link(AttributeName.Specification) ?? entry.Link(AttributeName.AbstractOrigin));

    /// <summary>The function that it lies in, if it was found by its attributes.</summary>
    public Entry? Function { get; set; }

    /// <summary>Those of a function, hidden ones such as "this" included.</summary>
    public IEnumerable<Entry> Parameters =>
        Children
            .SelectMany(child => child.Tag == Tag.ParameterPack ? child.Children : [child])
            .Where(child => child.Tag == Tag.Parameter);

    /// <summary>Where a function's code begins, if it is all in one piece.</summary>
    public ulong? CodeAddress =>
        Value(AttributeName.LowAddress) switch
        {
            null => null,
            { Form: Form.Address } value => value.Number,
            { } index => Indirect(unit.Dwarf.Addresses, AttributeName.AddressBase, index.Number, unit.AddressSize),
        };

    /// <summary>A virtual method's place in the table of its class.</summary>
    public int? VirtualSlot
    {
        get
        {
            const byte Constant = 0x10;
            var code = new ByteReader(Block(AttributeName.VirtualSlot));
            return !code.AtEnd && code.Byte() == Constant ? (int)code.Variable() : null;
        }
    }

    /// <summary>This type and those that it stands for, through typedefs and qualifiers.</summary>
    public IEnumerable<Entry> Aliases => Chain(entry => entry.IsAlias ? entry.Type : null);

    /// <summary>The type without typedefs and qualifiers. Null for void.</summary>
    public Entry? Underlying => Aliases.Last() is { IsAlias: false } plain ? plain : null;

    public IEnumerable<Entry> Children
    {
        get
        {
            for (
                var child = hasChildren ? unit.Read(end) : null;
                child is not null;
                child = unit.Read(unit.After(child))
            )
                yield return child;
        }
    }

    /// <summary>The members that take room in a record, base classes included.</summary>
    public IEnumerable<Entry> Members =>
        Children.Where(child => child.Tag is Tag.Member or Tag.Inheritance && !child.Has(AttributeName.Declaration));

    /// <summary>The lengths of an array, outermost first; 0 where none is given.</summary>
    public List<long> Dimensions =>
        [
            .. Children
                .Where(child => child.Tag == Tag.Subrange)
                .Select(range =>
                    Math.Clamp(
                        range.Number(AttributeName.Count) ?? range.Number(AttributeName.UpperBound) + 1 ?? 0,
                        0,
                        int.MaxValue
                    )
                ),
        ];

    /// <summary>A type's size in bytes; 0 if it is unknown.</summary>
    public long Size
    {
        get
        {
            var count = 1L;
            foreach (var type in Chain(entry => entry.IsAlias || entry.Tag == Tag.Array ? entry.Type : null))
            {
                if (type.Tag == Tag.Array)
                    count = type.Dimensions.Aggregate(count, (total, length) => Math.Min(total * length, int.MaxValue));
                else if (!type.IsAlias)
                    return count * Math.Clamp(type.Number(AttributeName.ByteSize) ?? type.ImpliedSize, 0, int.MaxValue);
            }

            return 0;
        }
    }

    /// <summary>Where a variable lies, if that is one fixed place.</summary>
    public ulong? Address
    {
        get
        {
            const byte Direct = 0x03,
                Indexed = 0xa1,
                PlusConstant = 0x23;
            var code = new ByteReader(Block(AttributeName.Location));
            ulong? address = (code.AtEnd ? 0 : code.Byte()) switch
            {
                Direct => code.Number(unit.AddressSize),
                Indexed => Indirect(unit.Dwarf.Addresses, AttributeName.AddressBase, code.Variable(), unit.AddressSize),
                _ => null,
            };
            // Compilers gather small variables behind one address.
            if (address is not null && !code.AtEnd)
                address = code.Byte() == PlusConstant && address != 0 ? address + code.Variable() : null;
            return code.AtEnd ? address : null;
        }
    }

    /// <summary>True for a parameter that is in a register when its function begins, or may be.</summary>
    public bool ArrivesInRegister
    {
        get
        {
            const byte FirstRegister = 0x50,
                LastRegister = 0x6f;
            var location = Value(AttributeName.Location);
            var code = location is { Form: Form.SectionOffset or Form.Data4, Number: var list }
                ? unit.FirstLocation(list)
                : Block(AttributeName.Location);
            return location?.Form == Form.LocationListIndex || code is [>= FirstRegister and <= LastRegister, ..];
        }
    }

    /// <summary>Where a member lies in its record. Null for a virtual base class.</summary>
    public long? MemberOffset
    {
        get
        {
            const byte PlusConstant = 0x23;
            var code = new ByteReader(Block(AttributeName.MemberLocation));
            if (code.AtEnd)
                return Number(AttributeName.MemberLocation) ?? 0;
            return code.Byte() == PlusConstant ? (long)code.Variable() : null;
        }
    }

    private bool IsAlias => tag is Tag.Typedef or Tag.Const or Tag.Volatile or Tag.Restrict or Tag.Atomic;

    private int ImpliedSize =>
        tag switch
        {
            Tag.Pointer or Tag.Reference or Tag.RValueReference or Tag.Unspecified => unit.AddressSize,
            Tag.MemberPointer => Type?.Tag == Tag.FunctionType ? 2 * unit.AddressSize : unit.AddressSize,
            _ => 0,
        };

    public bool Has(AttributeName name) => Value(name) is not null;

    public long? Number(AttributeName name) =>
        Value(name) is { } value && IsConstant(value.Form) ? (long)value.Number : null;

    private static bool IsConstant(Form form) =>
        form
            is Form.Data1
                or Form.Data2
                or Form.Data4
                or Form.Data8
                or Form.Signed
                or Form.Unsigned
                or Form.ImplicitConstant
                or Form.SectionOffset;

    private AttributeValue? Value(AttributeName name)
    {
        foreach (var value in values)
        {
            if (value.Name == name)
                return value;
        }

        return null;
    }

    private ReadOnlySpan<byte> Block(AttributeName name) =>
        Value(name) is { Form: Form.Block } value ? unit.Dwarf.Info.AsSpan((int)value.Number, value.Size) : [];

    private string? Text(AttributeName name) =>
        Value(name) switch
        {
            { Form: Form.String } value => Dwarf.TextAt(unit.Dwarf.Info, value.Number),
            { Form: Form.StringOffset } value => unit.Dwarf.StringAt(value.Number),
            { Form: Form.LineStringOffset } value => Dwarf.TextAt(unit.Dwarf.LineStrings, value.Number),
            { Form: Form.StringIndex or >= Form.StringIndex1 and <= Form.StringIndex4 } value => unit.Dwarf.StringAt(
                Indirect(unit.Dwarf.StringOffsets, AttributeName.StringOffsetsBase, value.Number, unit.OffsetSize)
            ),
            _ => null,
        };

    private Entry? Link(AttributeName name) =>
        Value(name) switch
        {
            { Form: >= Form.Reference1 and <= Form.Reference } value => unit.Read(unit.Start + (int)value.Number),
            { Form: Form.GlobalReference } value => unit.Dwarf.EntryAt((int)value.Number, unit),
            _ => null,
        };

    private ulong Indirect(byte[] table, AttributeName tableBase, ulong index, int size)
    {
        var reader = new ByteReader(table);
        reader.Skip((unit.Root?.Number(tableBase) ?? 0) + (long)index * size);
        return reader.Number(size);
    }

    private IEnumerable<Entry> Chain(Func<Entry, Entry?> next)
    {
        var links = 0;
        for (var entry = this; entry is not null; entry = next(entry))
        {
            if (++links > MaxLinks)
                throw new InvalidDataException("its debug information refers to itself in a circle");
            yield return entry;
        }
    }
}
