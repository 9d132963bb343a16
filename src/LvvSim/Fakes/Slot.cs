using LvvSim.DebugInfo;

namespace LvvSim.Fakes;

/// <summary>The roles of lvs_fake.h, in its order.</summary>
internal enum Role
{
    Plain,
    Text,
    HandleOut,
    Object,
    NewObject,
    NewPolymorphic,
    StdString,
    ArduinoString,
    StringIn,
    Never,
}

/// <summary>A fake's result or one of its parameters.</summary>
/// <param name="CType">A type that travels as the real one does, and needs none of the firmware's headers.</param>
internal sealed record Slot(NativeType Type, string CType, Role Role = Role.Plain, long ObjectSize = 0)
{
    private const int SmallestHandle = 1024,
        MaxDepth = 8,
        LargestKept = 4096;

    /// <summary>For "this": the links of lvs_fake.h.</summary>
    public IReadOnlyList<long> Links { get; init; } = [];

    /// <summary>The class of the blank object that it gives, if that has virtual functions.</summary>
    public Entry? BlankClass { get; init; }

    /// <summary>For a function that the debug information does not describe.</summary>
    public static Slot UnknownResult { get; } =
        new(new(NativeKind.Integer, 8, "its unknown result") { IsSigned = true }, "long long");

    public static Slot Result(Prototype function)
    {
        var type = function.Result;
        var known = TypeReader.Read(type);
        if (function.NeverReturns)
            return new(TypeReader.Read(null), "void", Role.Never);
        if (TypeReader.IsPassedByReference(type))
        {
            var role =
                TypeReader.IsStdString(type) ? Role.StdString
                : TypeReader.IsArduinoString(type) ? Role.ArduinoString
                : Role.Plain;
            return new(
                role == Role.Plain ? known : known with { Kind = NativeKind.StringObject },
                $"lvs_uncopied<{known.Size}>",
                role
            );
        }

        var target = type?.Underlying?.Type?.Underlying;
        var mayNotBeNull = type?.Underlying?.Tag switch
        {
            Tag.Reference or Tag.RValueReference => true,
            // C++ libraries hand out objects, and their users call them without a check.
            Tag.Pointer => target?.Tag == Tag.Class || TypeReader.IsPolymorphic(target),
            _ => false,
        };
        if (!mayNotBeNull)
            return new(known, TravelsAs(type, known));
        return TypeReader.IsPolymorphic(target)
            ? new(known, "void *", Role.Object) { BlankClass = target }
            : new(known, "void *", Role.Object, target?.Size ?? 0);
    }

    public static Slot This(Entry method, Entry? owner)
    {
        var isConstructor = owner is not null && TypeReader.IsConstructor(method.Declaration, owner);
        var role = Role.Plain;
        if (isConstructor)
            role = TypeReader.IsPolymorphic(owner) ? Role.NewPolymorphic : Role.NewObject;
        return new(new(NativeKind.Pointer, method.Unit.AddressSize, "this"), "void *", role, owner?.Size ?? 0)
        {
            Links = [.. LinksIn(owner, 0)],
            BlankClass = role == Role.NewPolymorphic ? owner : null,
        };
    }

    /// <summary>The same, with what a pointer points at being kept.</summary>
    /// <param name="next">The parameter after it, which may say how many elements there are.</param>
    public Slot Keeping(Parameter? next)
    {
        if (Role != Role.Plain || (Type.Kind != NativeKind.Pointer && Type.Target is null))
            return this;
        var element = TypeReader.Outline(Type.Target);
        var isBytes = element.Kind == NativeKind.Void || element.IsByte;
        var isNumbers = element.Kind is NativeKind.Integer or NativeKind.Floating;
        var isCounted = next is not null && (isBytes ? next.MayBeCount : isNumbers && next.IsCount);
        // One letter of a text would only mislead.
        var isUnknown = !isCounted && (element.Kind == NativeKind.Void || element.Name == "char");
        var size = isBytes ? 1 : element.Size;
        return isUnknown || size > LargestKept
            ? this
            : this with
            {
                Type = Type with { KeptSize = size, IsCounted = isCounted },
            };
    }

    public static Slot Parameter(Entry? type)
    {
        var known = TypeReader.Read(type);
        var target = known.Kind == NativeKind.Pointer ? type!.Underlying!.Type : null;
        var text = type?.Underlying?.Tag is Tag.Reference or Tag.RValueReference ? target : type;
        if (TypeReader.IsStdString(text) || TypeReader.IsArduinoString(text))
            return new(new(NativeKind.StringObject, type!.Unit.AddressSize, known.Name), "void *", Role.StringIn);
        if (TypeReader.IsPassedByReference(type))
            return new(known with { Size = type!.Unit.AddressSize, Target = type }, "void *");
        var receivesHandle =
            target?.Underlying?.Tag == Tag.Pointer
            && !TypeReader.IsConst(target)
            && target.Aliases.Any(alias =>
                alias.Name?.EndsWith("handle_t", StringComparison.OrdinalIgnoreCase) == true
            );
        if (receivesHandle)
            return new(known, "void *", Role.HandleOut, Math.Max(target!.Underlying!.Type?.Size ?? 0, SmallestHandle));
        var mayBeWritten = known.Kind == NativeKind.Pointer && !TypeReader.IsConst(target);
        var writable = mayBeWritten ? Math.Max(TypeReader.Outline(target).Size, 1) : 0;
        return new(known, TravelsAs(type, known), known.Kind == NativeKind.Text ? Role.Text : Role.Plain, writable);
    }

    private static IEnumerable<long> LinksIn(Entry? type, int depth) =>
        type?.Underlying switch
        {
            { Tag: Tag.Pointer, Type.Underlying.Tag: Tag.FunctionType } => [1],
            { Tag: Tag.Pointer } pointer when TypeReader.IsPolymorphic(pointer.Type) => [2],
            // The insides of the standard library's types, whose names are reserved, are left alone.
            { Tag: Tag.Class or Tag.Structure } record when depth < MaxDepth => record
                .Members.Where(member =>
                    member.MemberOffset % record.Unit.AddressSize == 0 && member.Name is not ['_', '_' or 'M', ..]
                )
                .SelectMany(member =>
                    LinksIn(member.Type, depth + 1).Select(inner => member.MemberOffset!.Value + inner)
                ),
            _ => [],
        };

    private static string TravelsAs(Entry? type, NativeType known) =>
        (known.Kind, known.Size) switch
        {
            (NativeKind.Void, _) => "void",
            (NativeKind.Pointer or NativeKind.Text, _) => "void *",
            (NativeKind.Floating, var size) => size == 4 ? "float" : "double",
            (NativeKind.Bool or NativeKind.Integer, var size) => $"__{(known.IsSigned ? "" : "U")}INT{8 * size}_TYPE__",
            _ when type?.Underlying?.Name == "long double" => "long double",
            _ => $"struct {{ {Members(known)} }}",
        };

    /// <summary>Calling conventions put a small struct in registers by which of its words are floating.</summary>
    private static string Members(NativeType record)
    {
        const int LargestInRegisters = 32;
        var leaves = record.Size <= LargestInRegisters ? Leaves(record, 0).ToList() : [];
        if (TypeReader.TakesNoRoom(record))
            return "";
        if (leaves.Count > 0 && leaves.TrueForAll(leaf => leaf.Type is { Kind: NativeKind.Floating, Size: 8 }))
            return $"double all[{record.Size / 8}];";
        if (record.Size % 4 != 0 || !leaves.Exists(leaf => leaf.Type.Kind == NativeKind.Floating))
            return $"char all[{record.Size}];";
        return string.Join(
            ' ',
            Enumerable
                .Range(0, record.Size / 4)
                .Select(word => $"{(HoldsInteger(4 * word) ? "int" : "float")} word{word};")
        );

        bool HoldsInteger(int at) =>
            leaves.Exists(leaf =>
                leaf.Type.Kind != NativeKind.Floating && leaf.At < at + 4 && at < leaf.At + leaf.Type.Size
            );
    }

    private static IEnumerable<(int At, NativeType Type)> Leaves(NativeType type, int at) =>
        type.Kind switch
        {
            NativeKind.Record => type.Fields!.SelectMany(field =>
                Leaves(field.Bits == 0 ? field.Type : field.Type with { Size = 1 }, at + field.BitOffset / 8)
            ),
            NativeKind.Array => Enumerable
                .Range(0, type.Size / Math.Max(type.Element!.Size, 1))
                .SelectMany(index => Leaves(type.Element, at + index * type.Element.Size)),
            _ => [(at, type)],
        };
}
