using LvvSim.DebugInfo;

namespace LvvSim.Fakes;

/// <summary>Reads from the debug information what tests need to know of a type.</summary>
internal static class TypeReader
{
    private const int MaxDepth = 5,
        MaxRecordBytes = 16_384,
        MaxBases = 32;

    /// <summary>What follows the pointer and the length in libstdc++'s string: a short text, or the capacity.</summary>
    private const int StdStringRoom = 16;

    /// <summary>A type without its members, its elements or its target.</summary>
    public static NativeType Outline(Entry? type) => Read(type, MaxDepth);

    public static NativeType Read(Entry? type, int depth = 0)
    {
        var plain = type?.Underlying;
        var opaque = new NativeType(NativeKind.Opaque, (int)Math.Min(type?.Size ?? 0, int.MaxValue), NameOf(type))
        {
            IsConst = IsConst(type),
            Source = type,
        };
        return plain switch
        {
            null => opaque with { Kind = NativeKind.Void },
            { Tag: Tag.Base } => Number(plain, opaque),
            { Tag: Tag.Enumeration } => Enumeration(plain, opaque),
            { Tag: Tag.Pointer or Tag.Reference or Tag.RValueReference } => Pointer(plain, opaque, depth),
            _ when depth >= MaxDepth || opaque.Size is 0 or > MaxRecordBytes => opaque,
            { Tag: Tag.Array } => ArrayOf(Read(plain.Type, depth + 1), plain, opaque),
            { IsRecord: true } when !IsPassedByReference(plain) => opaque with
            {
                Kind = NativeKind.Record,
                Fields = [.. FieldsOf(plain, member => Read(member, depth + 1))],
            },
            _ => opaque,
        };
    }

    public static bool IsStdString(Entry? type) =>
        type?.Underlying is { IsRecord: true, Name: { } name } text
        && text.Size == 2 * text.Unit.AddressSize + StdStringRoom
        && name.StartsWith("basic_string<char,", StringComparison.Ordinal);

    public static bool IsArduinoString(Entry? type) =>
        type?.Underlying is { IsRecord: true, Name: "String" } text && text.Members.FirstOrDefault()?.Name == "text_";

    public static bool IsConst(Entry? type) => type?.Aliases.Any(alias => alias.Tag == Tag.Const) == true;

    public static bool IsPolymorphic(Entry? type) => type?.Underlying?.Has(AttributeName.ContainingType) == true;

    /// <summary>True for a C++ class that cannot simply be copied, and so never travels in registers.</summary>
    public static bool IsPassedByReference(Entry? type, int depth = 0)
    {
        const int ByReference = 4,
            DefaultedInClass = 1;
        if (type?.Underlying is { Tag: Tag.Array } array && depth < 32)
            return IsPassedByReference(array.Type, depth + 1);
        if (type?.Underlying is not { IsRecord: true } record || depth >= 32)
            return false;
        if (record.Number(AttributeName.CallingConvention) is { } convention)
            return convention == ByReference;
        return IsPolymorphic(record)
            || record.Members.Any(member => IsPassedByReference(member.Type, depth + 1))
            || record.Children.Any(method =>
                method.Tag == Tag.Function
                && !method.Has(AttributeName.Artificial)
                && method.Number(AttributeName.Defaulted) != DefaultedInClass
                && (method.Name?.StartsWith('~') == true || IsCopyConstructor(method, record))
            );
    }

    /// <summary>True for an empty class as an argument. Only GCC for 32 bits gives one of C++ a word.</summary>
    public static bool TakesNoRoom(NativeType type)
    {
        var getsWord = type is { Size: 1, Source.Unit: { AddressSize: sizeof(uint), IsOfClang: false } };
        return type is { Size: <= 1, Fields: [] } && !getsWord;
    }

    public static bool IsConstructor(Entry method, Entry record) =>
        method.Name is not null && method.Name == record.Name?.Split('<')[0];

    private static bool IsCopyConstructor(Entry method, Entry record) =>
        IsConstructor(method, record)
        && method.Children.Where(child => child.Tag == Tag.Parameter).ToList() is [_, var source]
        && source.Type?.Underlying is { Tag: Tag.Reference or Tag.RValueReference } reference
        && reference.Type?.Underlying?.Offset == record.Offset;

    private static NativeType Number(Entry type, NativeType opaque)
    {
        const int Boolean = 2,
            Floating = 4,
            Signed = 5,
            SignedChar = 6,
            Complex = 3;
        return (type.Number(AttributeName.Encoding), opaque.Size) switch
        {
            (_, > 8) or (Complex, _) or (Floating, < 4) => opaque,
            (Boolean, _) => opaque with { Kind = NativeKind.Bool },
            (Floating, _) => opaque with { Kind = NativeKind.Floating },
            var (encoding, _) => opaque with { Kind = NativeKind.Integer, IsSigned = encoding is Signed or SignedChar },
        };
    }

    private static NativeType Enumeration(Entry type, NativeType opaque)
    {
        var values = type
            .Children.Where(child => child is { Tag: Tag.Enumerator, Name: not null })
            .DistinctBy(child => child.Name)
            .ToDictionary(child => child.Name!, child => child.Number(AttributeName.ConstValue) ?? 0);
        // C takes any int for an enum, and firmware does return -1 for one.
        var isSigned =
            type.Type is null
            || Read(type.Type, MaxDepth).IsSigned
            || (opaque.Size == 4 && values.Values.All(value => value <= int.MaxValue));
        return opaque with { Kind = NativeKind.Integer, IsSigned = isSigned, Enumerators = values };
    }

    private static NativeType Pointer(Entry type, NativeType opaque, int depth)
    {
        var target = type.Type;
        var pointer = opaque with { Kind = NativeKind.Pointer, Target = target };
        if (depth > 0)
            return pointer;
        if (IsConst(target) && target?.Underlying?.Name == "char" && type.Tag == Tag.Pointer)
            return pointer with { Kind = NativeKind.Text };
        return pointer with { Element = Read(target, depth + 1) };
    }

    public static NativeType ArrayOf(NativeType element, Entry array, NativeType outline)
    {
        foreach (var length in Enumerable.Reverse(array.Dimensions))
            element = element.ArrayOf((int)length);
        return element with { IsConst = outline.IsConst || IsConst(array.Type), Source = outline.Source };
    }

    /// <summary>The members of a record, with those of its bases and its anonymous members among them.</summary>
    public static IEnumerable<NativeField> FieldsOf(Entry record, Func<Entry?, NativeType> read) =>
        Fields(record, read, firstBit: 0, depth: 0);

    private static IEnumerable<NativeField> Fields(Entry record, Func<Entry?, NativeType> read, int firstBit, int depth)
    {
        // A virtual base has no fixed place, and the pointer to the virtual functions is no member to a user.
        var placed = record.Members.Where(member =>
            member.MemberOffset is not null && !member.Has(AttributeName.Artificial)
        );
        foreach (var member in placed)
        {
            var bits = (int)(member.Number(AttributeName.BitSize) ?? 0);
            var at = firstBit + (int)(member.Number(AttributeName.DataBitOffset) ?? 8 * (member.MemberOffset ?? 0));
            // Before DWARF 4, a bit field is counted from the top of the word that holds it.
            if (member.Number(AttributeName.BitOffset) is { } fromTop)
                at += (int)(8 * (member.Number(AttributeName.ByteSize) ?? member.Type?.Size ?? 0) - fromTop - bits);
            if (member.Name is { } name)
            {
                yield return new(name, read(member.Type), at, bits);
            }
            else if (member.Type?.Underlying is { IsRecord: true } inner && depth < MaxBases)
            {
                foreach (var field in Fields(inner, read, at, depth + 1))
                    yield return field;
            }
        }
    }

    public static string NameOf(Entry? type, int depth = 0) =>
        type switch
        {
            null => "void",
            { Name: { } name } => name,
            _ when depth > MaxDepth => "…",
            { Tag: Tag.Pointer } => NameOfTarget(type.Type, depth + 1) + " *",
            { Tag: Tag.Reference or Tag.RValueReference } => NameOfTarget(type.Type, depth + 1) + " &",
            { Tag: Tag.FunctionType } => "a function",
            { Tag: Tag.Enumeration } => "an enum",
            { IsRecord: true } => "a struct",
            _ => NameOf(type.Type, depth + 1),
        };

    /// <summary>A constant pointer has its const after the star.</summary>
    private static string NameOfTarget(Entry? target, int depth)
    {
        var name = NameOf(target, depth);
        if (!IsConst(target))
            return name;
        return name.EndsWith('*') ? $"{name}const" : $"const {name}";
    }
}
