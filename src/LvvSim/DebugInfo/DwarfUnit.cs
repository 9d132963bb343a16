using LvvSim.Support;

namespace LvvSim.DebugInfo;

/// <summary>An attribute as it is stored. For a block or an inline string, the number is where its bytes start.</summary>
internal readonly record struct AttributeValue(AttributeName Name, Form Form, ulong Number, int Size = 0);

/// <summary>The debug information of one source file.</summary>
internal sealed class DwarfUnit
{
    private const int MaxDepth = 1000;

    private readonly int _firstEntry;
    private readonly int _version;
    private readonly ulong _abbreviationsAt;
    private readonly List<(int Start, int End)> _scopes = [];
    private Dictionary<ulong, Shape>? _shapes;
    private Entry? _root;

    public DwarfUnit(Dwarf dwarf, int start)
    {
        (Dwarf, Start) = (dwarf, start);
        var reader = new ByteReader(dwarf.Info, start);
        var length = reader.Number(4);
        OffsetSize = length == uint.MaxValue ? 8 : 4;
        if (OffsetSize == 8)
            length = reader.Number(8);
        if (length > (ulong)(dwarf.Info.Length - reader.Position))
            throw new InvalidDataException("its debug information is cut short");
        End = reader.Position + (int)length;
        _version = length < 7 ? 0 : (int)reader.Number(2);
        var isPlain = _version is >= 2 and <= 4;
        if (isPlain)
        {
            _abbreviationsAt = reader.Number(OffsetSize);
            AddressSize = reader.Byte();
        }
        else if (_version == 5)
        {
            const int Full = 1,
                Partial = 3;
            isPlain = reader.Byte() is Full or Partial;
            AddressSize = reader.Byte();
            _abbreviationsAt = reader.Number(OffsetSize);
        }

        // Units of other kinds and versions are passed over.
        _firstEntry = isPlain && AddressSize is 2 or 4 or 8 ? reader.Position : End;
    }

    public Dwarf Dwarf { get; }

    public int Start { get; }

    public int End { get; }

    public int OffsetSize { get; }

    public int AddressSize { get; }

    public Entry? Root => _root ??= Read(_firstEntry);

    /// <summary>False if it only names its functions, as with -g1.</summary>
    public bool HasTypes =>
        (_shapes ??= ReadShapes()).Values.Any(shape => shape.HasAny([AttributeName.Type, AttributeName.Prototyped]));

    public bool IsOfClang => Root?.Producer?.Contains("clang", StringComparison.Ordinal) == true;

    /// <summary>The first expression in a list of locations, as GCC writes them. Empty if there is none.</summary>
    public ReadOnlySpan<byte> FirstLocation(ulong list)
    {
        const byte OffsetPair = 4,
            BaseAddress = 6,
            StartAndEnd = 7,
            StartAndLength = 8;
        var lists = _version < 5 ? Dwarf.OldLocationLists : Dwarf.LocationLists;
        var reader = new ByteReader(lists, (int)Math.Min(list, int.MaxValue));
        if (reader.AtEnd)
            return [];
        if (_version < 5)
        {
            reader.Skip(2 * AddressSize);
            return reader.AtEnd ? [] : reader.Bytes((long)reader.Number(2));
        }

        var kind = reader.Byte();
        if (kind == BaseAddress)
        {
            reader.Skip(AddressSize);
            kind = reader.Byte();
        }

        if (kind is not (OffsetPair or StartAndEnd or StartAndLength))
            return [];
        _ = kind == OffsetPair ? reader.Variable() : reader.Number(AddressSize);
        _ = kind == StartAndEnd ? reader.Number(AddressSize) : reader.Variable();
        return reader.Bytes((long)reader.Variable());
    }

    public bool Holds(int offset) => offset >= _firstEntry && offset < End;

    /// <summary>Null at the end of a list of children.</summary>
    public Entry? Read(int offset)
    {
        if (!Holds(offset))
            return null;
        var reader = new ByteReader(Dwarf.Info.AsSpan(0, End), offset);
        if (NextShape(ref reader) is not { } shape)
            return null;
        var values = new AttributeValue[shape.Attributes.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = ReadValue(ref reader, shape.Attributes[i]);
        return new(this, offset, shape.Tag, values, reader.Position, shape.HasChildren);
    }

    /// <summary>The entries of the given kinds, at any depth. Afterwards <see cref="ScopeOf"/> works.</summary>
    public List<Entry> Find(params ReadOnlySpan<Tag> tags) => Find(tags, having: []);

    /// <summary>The same, for entries that have one of these attributes.</summary>
    public List<Entry> Find(ReadOnlySpan<Tag> tags, ReadOnlySpan<AttributeName> having)
    {
        var found = new List<Entry>();
        var open = new Stack<(int Start, Tag Tag)>();
        var reader = new ByteReader(Dwarf.Info.AsSpan(0, End), _firstEntry);
        _scopes.Clear();
        while (!reader.AtEnd)
        {
            var start = reader.Position;
            if (SkipEntry(ref reader) is not { } shape)
            {
                if (open.TryPop(out var closed) && closed.Tag is Tag.Namespace or Tag.Class or Tag.Structure)
                    _scopes.Add((closed.Start, start));
                continue;
            }

            if (tags.Contains(shape.Tag) && (having.IsEmpty || shape.HasAny(having)))
            {
                found.Add(Read(start)!);
                if (!having.IsEmpty)
                    found[^1].Function = Read(open.FirstOrDefault(outer => outer.Tag == Tag.Function).Start);
            }

            if (shape.HasChildren)
                open.Push((start, shape.Tag));
            if (open.Count > MaxDepth)
                throw new InvalidDataException($"its debug information is nested over {MaxDepth} deep");
        }

        return found;
    }

    /// <summary>The namespaces and classes around an entry, outermost first.</summary>
    public List<Entry> ScopeOf(Entry entry) =>
        [
            .. _scopes
                .Where(scope => scope.Start < entry.Offset && entry.Offset < scope.End)
                .Reverse()
                .Select(scope => Read(scope.Start)!),
        ];

    /// <summary>Where the entry after this one and all below it starts.</summary>
    public int After(Entry entry)
    {
        var reader = new ByteReader(Dwarf.Info.AsSpan(0, End), entry.End);
        for (var depth = entry.HasChildren ? 1 : 0; depth > 0 && !reader.AtEnd; depth += Change(SkipEntry(ref reader)))
            continue;
        return reader.Position;

        static int Change(Shape? shape) =>
            shape is null ? -1
            : shape.HasChildren ? 1
            : 0;
    }

    private Shape? SkipEntry(ref ByteReader reader)
    {
        var shape = NextShape(ref reader);
        if (shape?.Size is { } size)
        {
            reader.Skip(size);
            return shape;
        }

        foreach (var attribute in shape?.Attributes ?? [])
            ReadValue(ref reader, attribute);
        return shape;
    }

    private Shape? NextShape(ref ByteReader reader)
    {
        var code = reader.Variable();
        if (code == 0)
            return null;
        return (_shapes ??= ReadShapes()).GetValueOrDefault(code)
            ?? throw new InvalidDataException("its debug information uses an abbreviation that it lacks");
    }

    private Dictionary<ulong, Shape> ReadShapes()
    {
        var shapes = new Dictionary<ulong, Shape>();
        var attributes = new List<AttributeValue>();
        var reader = new ByteReader(Dwarf.Abbreviations, (int)Math.Min(_abbreviationsAt, int.MaxValue));
        while (reader.Variable() is not 0 and var code)
        {
            var (tag, hasChildren) = ((Tag)reader.Variable(), reader.Byte() != 0);
            attributes.Clear();
            while (((AttributeName)reader.Variable(), (Form)reader.Variable()) is not (0, 0) and var (name, form))
                attributes.Add(new(name, form, form == Form.ImplicitConstant ? reader.Variable(signed: true) : 0));
            shapes[code] = new(tag, hasChildren, [.. attributes], SizeOf(attributes));
        }

        return shapes;
    }

    private int? SizeOf(List<AttributeValue> attributes)
    {
        int? size = 0;
        foreach (var attribute in attributes)
            size += SizeOf(attribute.Form);
        return size;
    }

    /// <summary>Null if it differs from one value to the next.</summary>
    private int? SizeOf(Form form) =>
        form switch
        {
            Form.ImplicitConstant or Form.FlagPresent => 0,
            Form.Data1 or Form.Flag or Form.Reference1 or Form.StringIndex1 or Form.AddressIndex1 => 1,
            Form.Data2 or Form.Reference2 or Form.StringIndex2 or Form.AddressIndex2 => 2,
            Form.StringIndex3 or Form.AddressIndex3 => 3,
            Form.Data4 or Form.Reference4 or Form.StringIndex4 or Form.AddressIndex4 or Form.SupplementReference4 => 4,
            Form.Data8 or Form.Reference8 or Form.Signature or Form.SupplementReference8 => 8,
            Form.Address => AddressSize,
            Form.GlobalReference => _version == 2 ? AddressSize : OffsetSize,
            Form.StringOffset
            or Form.LineStringOffset
            or Form.SectionOffset
            or Form.SupplementString
            or Form.GnuAlternateReference
            or Form.GnuAlternateString => OffsetSize,
            _ => null,
        };

    private AttributeValue ReadValue(ref ByteReader reader, AttributeValue declared)
    {
        var form = declared.Form == Form.Indirect ? (Form)reader.Variable() : declared.Form;
        if (form == Form.String)
            return new(declared.Name, form, (ulong)reader.Position, reader.Terminated().Length);
        var number = form switch
        {
            Form.ImplicitConstant => declared.Number,
            Form.FlagPresent => 1UL,
            Form.Data16 => 16UL,
            Form.Block1 => reader.Byte(),
            Form.Block2 => reader.Number(2),
            Form.Block4 => reader.Number(4),
            Form.Signed => reader.Variable(signed: true),
            Form.Unsigned
            or Form.Reference
            or Form.Block
            or Form.Expression
            or Form.StringIndex
            or Form.AddressIndex
            or Form.LocationListIndex
            or Form.RangeListIndex
            or Form.GnuAddressIndex
            or Form.GnuStringIndex => reader.Variable(),
            _ when SizeOf(form) is { } size => reader.Number(size),
            _ => throw new InvalidDataException($"its debug information has the unknown form {(int)form}"),
        };
        if (form is not (Form.Block or Form.Block1 or Form.Block2 or Form.Block4 or Form.Expression or Form.Data16))
            return new(declared.Name, form, number);
        return new(declared.Name, Form.Block, (ulong)reader.Position, reader.Bytes((long)number).Length);
    }

    /// <param name="Size">That of all its attributes, if every entry of this shape has the same.</param>
    private sealed record Shape(Tag Tag, bool HasChildren, AttributeValue[] Attributes, int? Size)
    {
        public bool HasAny(ReadOnlySpan<AttributeName> names)
        {
            foreach (var attribute in Attributes)
            {
                if (names.Contains(attribute.Name))
                    return true;
            }

            return false;
        }
    }
}
