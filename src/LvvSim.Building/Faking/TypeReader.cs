using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Building.Faking;

/// <summary>Reads from the debug information what tests need to know of a type.</summary>
internal static class TypeReader
{
    private const int MaxDepth = 5,
        MaxRecordBytes = 16_384;

    public static NativeType Read(Entry? type, int depth = 0)
    {
        var plain = type?.Underlying;
        var opaque = new NativeType(NativeKind.Opaque, (int)Math.Min(type?.Size ?? 0, int.MaxValue), NameOf(type))
        {
            IsConst = IsConst(type),
        };
        return plain switch
        {
            null => opaque with { Kind = NativeKind.Void },
            { Tag: Tag.Base } => Number(plain, opaque),
            { Tag: Tag.Enumeration } => Enumeration(plain, opaque),
            { Tag: Tag.Pointer or Tag.Reference or Tag.RValueReference } => Pointer(plain, opaque, depth),
            _ when depth >= MaxDepth || opaque.Size is 0 or > MaxRecordBytes => opaque,
            { Tag: Tag.Array } => Array(plain, opaque, depth),
            { IsRecord: true } when !IsPassedByReference(plain) => opaque with
            {
                Kind = NativeKind.Record,
                Fields = [.. Fields(plain, 0, depth)],
            },
            _ => opaque,
        };
    }

    public static bool IsStdString(Entry? type) =>
        type?.Underlying is { IsRecord: true, Size: 32, Name: { } name }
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
        if (depth > 0)
            return opaque with { Kind = NativeKind.Pointer };
        if (IsConst(target) && target?.Underlying?.Name == "char" && type.Tag == Tag.Pointer)
            return opaque with { Kind = NativeKind.Text };
        return opaque with { Kind = NativeKind.Pointer, Element = Read(target, depth + 1) };
    }

    private static NativeType Array(Entry type, NativeType opaque, int depth)
    {
        var element = Read(type.Type, depth + 1);
        foreach (var length in Enumerable.Reverse(type.Dimensions))
            element = new(NativeKind.Array, element.Size * (int)length, $"{element.Name}[{length}]")
            {
                Element = element,
            };
        return element with { IsConst = opaque.IsConst || IsConst(type.Type) };
    }

    private static IEnumerable<NativeField> Fields(Entry record, int firstBit, int depth)
    {
        foreach (var member in record.Members)
        {
            var bits = (int)(member.Number(AttributeName.BitSize) ?? 0);
            var at = firstBit + (int)(member.Number(AttributeName.DataBitOffset) ?? 8 * (member.MemberOffset ?? 0));
            // Before DWARF 4, a bit field is counted from the top of the word that holds it.
            if (member.Number(AttributeName.BitOffset) is { } fromTop)
                at += (int)(8 * (member.Number(AttributeName.ByteSize) ?? member.Type?.Size ?? 0) - fromTop - bits);
            if (member.Name is { } name)
            {
                yield return new(name, Read(member.Type, depth + 1), at, bits);
            }
            else if (member.Type?.Underlying is { IsRecord: true } inner && depth < MaxDepth)
            {
                foreach (var field in Fields(inner, at, depth + 1))
                    yield return field;
            }
        }
    }

    private static string NameOf(Entry? type, int depth = 0) =>
        type switch
        {
            null => "void",
            { Name: { } name } => name,
            _ when depth > MaxDepth => "…",
            { Tag: Tag.Pointer } => (IsConst(type.Type) ? "const " : "") + NameOf(type.Type, depth + 1) + " *",
            { Tag: Tag.Reference or Tag.RValueReference } => (IsConst(type.Type) ? "const " : "")
                + NameOf(type.Type, depth + 1)
                + " &",
            { Tag: Tag.FunctionType } => "a function",
            { Tag: Tag.Enumeration } => "an enum",
            { IsRecord: true } => "a struct",
            _ => NameOf(type.Type, depth + 1),
        };
}
