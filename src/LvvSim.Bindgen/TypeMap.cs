using ClangSharp;
using ClangSharp.Interop;
using Type = ClangSharp.Type;

namespace LvvSim.Bindgen;

/// <summary>Names C types in C#, and declares each the first time it is named.</summary>
internal sealed class TypeMap(IDictionary<string, string> leftOut)
{
    private readonly Dictionary<Decl, string> _tags = [];
    private readonly HashSet<string> _declared = [];

    public List<string> Declarations { get; } = [];

    /// <summary>Members of the bindings that give a delegate's address.</summary>
    public List<string> CallbackPointers { get; } = [];

    /// <summary>Assertions for the C compiler that it lays structs out as libclang does.</summary>
    public List<string> LayoutChecks { get; } = [];

    /// <summary>A char * that is passed in may be a buffer to fill, unless it is const.</summary>
    public static bool IsText(Type type, bool returned = false) =>
        type.CanonicalType
            is PointerType { PointeeType: { Kind: CXTypeKind.CXType_Char_S or CXTypeKind.CXType_Char_U } letter }
        && (returned || letter.IsLocalConstQualified);

    /// <param name="fallback">The name for a struct that C leaves unnamed.</param>
    public string Name(Type type, string? fallback = null) =>
        type.CanonicalType switch
        {
            PointerType pointer => PointerTo(pointer.PointeeType),
            ConstantArrayType { Size: > 0 } array => InlineArray(array, fallback),
            TagType tag => Tag(tag, fallback),
            { Kind: CXTypeKind.CXType_Bool } => "bool",
            { Kind: CXTypeKind.CXType_Float } => "float",
            { Kind: CXTypeKind.CXType_Double } => "double",
            { Kind: CXTypeKind.CXType_Char_S or CXTypeKind.CXType_Char_U } => "byte",
            {
                Kind: CXTypeKind.CXType_SChar
                    or CXTypeKind.CXType_Short
                    or CXTypeKind.CXType_Int
                    or CXTypeKind.CXType_Long
                    or CXTypeKind.CXType_LongLong
            } number => number.Handle.SizeOf switch
            {
                1 => "sbyte",
                2 => "short",
                4 => "int",
                _ => "long",
            },
            {
                Kind: CXTypeKind.CXType_UChar
                    or CXTypeKind.CXType_UShort
                    or CXTypeKind.CXType_UInt
                    or CXTypeKind.CXType_ULong
                    or CXTypeKind.CXType_ULongLong
            } number => number.Handle.SizeOf switch
            {
                1 => "byte",
                2 => "ushort",
                4 => "uint",
                _ => "ulong",
            },
            _ => throw new UnboundException($"C# has no type for {type.AsString}"),
        };

    public string PointerTo(Type type) =>
        type.CanonicalType is FunctionType or { Kind: CXTypeKind.CXType_Void } ? "nint" : $"LvvSim.Ptr<{Name(type)}>";

    /// <summary>C passes an array or a function as its address.</summary>
    public string Parameter(Type type) =>
        type.AsString.Contains("va_list", StringComparison.Ordinal)
            ? throw new UnboundException("it takes a va_list")
            : type.CanonicalType switch
            {
                ArrayType array => PointerTo(array.ElementType),
                FunctionType => "nint",
                _ => Name(type),
            };

    /// <summary>The delegate for a function pointer that has a typedef; null for any other type.</summary>
    public string? Callback(Type type)
    {
        if (
            type.CanonicalType
            is not PointerType { PointeeType.CanonicalType: FunctionProtoType { IsVariadic: false } function }
        )
            return null;
        if (type.Handle.Declaration is not { Kind: CXCursorKind.CXCursor_TypedefDecl } alias)
            return null;
        var name = alias.Spelling.ToString();
        var parameters = function.ParamTypes.Select(Parameter).ToList();
        var result =
            function.ReturnType.CanonicalType.Kind == CXTypeKind.CXType_Void ? "void" : Name(function.ReturnType);
        if (!_declared.Add(name))
            return name;

        const string OneByte = "MarshalAs(UnmanagedType.U1)";
        var declared = string.Join(
            ", ",
            parameters.Select(
                (parameter, index) => $"{(parameter == "bool" ? $"[{OneByte}] " : "")}{parameter} arg{index}"
            )
        );
        Declarations.Add(
            $"[UnmanagedFunctionPointer(CallingConvention.Cdecl)]{(result == "bool" ? $"[return: {OneByte}]" : "")} public delegate {result} {name}({declared});"
        );
        var arguments = string.Join(", ", parameters.Select((_, index) => $"arg{index}"));
        var (give, giveUp) = result == "void" ? ("", "") : ("return ", " return default;");
        CallbackPointers.Add(
            $"    public nint Pointer({name}? callback) => Pin(callback, inner => ({arguments}) => {{ try {{ {give}inner({arguments}); }} catch (System.Exception error) {{ Defer(error);{giveUp} }} }});"
        );
        return name;
    }

    /// <summary>The enum's values as members of the bindings, so that `using static` gives them their C names.</summary>
    public IEnumerable<string> Constants(EnumDecl choice)
    {
        var type = Name(choice.TypeForDecl);
        return choice.Enumerators.Select(item =>
            OwnName(choice) is null
                ? $"    public const {(item.InitVal is >= int.MinValue and <= int.MaxValue ? "int" : "long")} @{item.Name} = {item.InitVal};"
                : $"    public const {type} @{item.Name} = {type}.@{item.Name};"
        );
    }

    private static string? OwnName(TagDecl tag) =>
        tag.TypedefNameForAnonDecl?.Name ?? (tag.Handle.IsAnonymous || tag.Name == "" ? null : tag.Name);

    private string Tag(TagType type, string? fallback)
    {
        var tag = type.Decl.Definition ?? type.Decl;
        if (_tags.TryGetValue(tag.CanonicalDecl, out var known))
            return known;
        if (tag is EnumDecl plain && OwnName(tag) is null)
            return Name(plain.IntegerType);

        // LVGL's struct _lv_obj_t is known as lv_obj_t.
        var name = OwnName(tag)?.TrimStart('_')
            ?? fallback
            ?? throw new UnboundException("it uses a struct without a name");
        while (!_declared.Add(name))
            name += "_";
        _tags[tag.CanonicalDecl] = name = "@" + name;
        if (tag is EnumDecl choice)
        {
            var values = choice.Enumerators.Select(item =>
                $"    @{item.Name} = unchecked(({Name(choice.IntegerType)})({item.InitVal})),\n"
            );
            Declarations.Add($"public enum {name} : {Name(choice.IntegerType)}\n{{\n{string.Concat(values)}}}");
        }
        else if (type.Handle.SizeOf <= 0)
        {
            Declarations.Add($"public struct {name};");
        }
        else
        {
            var inC = OwnName(tag) is null ? null : type.Handle.UnqualifiedType.Spelling.ToString();
            if (inC is not null)
                LayoutChecks.Add($"_Static_assert(sizeof({inC}) == {type.Handle.SizeOf}, \"the size of {inC}\");");
            var fields = string.Concat(Fields((RecordDecl)tag, name[1..], inC, 0).Select(field => $"    {field}\n"));
            Declarations.Add(
                $"[StructLayout(LayoutKind.Explicit, Size = {type.Handle.SizeOf}, Pack = {type.Handle.AlignOf})]\npublic struct {name}\n{{\n{fields}}}"
            );
        }

        return name;
    }

    private List<string> Fields(RecordDecl record, string owner, string? inC, long start)
    {
        var fields = new List<string>();
        foreach (var field in record.Fields)
        {
            var bit = start + field.Handle.OffsetOfField;
            try
            {
                if (field.IsAnonymousField)
                    fields.AddRange(Fields((RecordDecl)field.Type.CanonicalType.AsTagDecl!, owner, inC, bit));
                else if (field.IsBitField && field.Name != "")
                    fields.AddRange(BitField(field, bit));
                else if (field.Name != "")
                    fields.Add(
                        $"[FieldOffset({bit / 8})] public {Name(field.Type, $"{owner}_{field.Name}")} @{field.Name};"
                    );
                if (inC is not null && !field.IsAnonymousField && !field.IsBitField)
                    LayoutChecks.Add(
                        $"_Static_assert(offsetof({inC}, {field.Name}) == {bit / 8}, \"{inC}.{field.Name}\");"
                    );
            }
            catch (UnboundException error)
            {
                leftOut[$"{owner}.{field.Name}"] = error.Message;
            }
        }

        return fields;
    }

    /// <summary>A property over the bytes that hold the bits, lowest first.</summary>
    private List<string> BitField(FieldDecl field, long bit)
    {
        var (type, width, shift) = (Name(field.Type), field.BitWidthValue, (int)(bit % 8));
        if (shift + width > 64)
            throw new UnboundException("the bit-field spans nine bytes");
        var bytes = Enumerable
            .Range(0, (shift + width + 7) / 8)
            .Select(index => (Name: $"_{field.Name}_{index}", Index: index))
            .ToList();
        var all = $"({string.Join(" | ", bytes.Select(part => $"(ulong){part.Name} << {part.Index * 8}"))})";
        var signed =
            (field.Type.CanonicalType is EnumType choice ? Name(choice.Decl.IntegerType) : type)
            is "sbyte"
                or "short"
                or "int"
                or "long";
        var value = $"({(signed ? "long" : "ulong")})({all} << {64 - shift - width}) >> {64 - width}";
        var mask = ulong.MaxValue >> (64 - width) << shift;
        var stores = string.Concat(bytes.Select(part => $" {part.Name} = (byte)(all >> {part.Index * 8});"));
        return
        [
            .. bytes.Select(part => $"[FieldOffset({bit / 8 + part.Index})] private byte {part.Name};"),
            $"public {type} @{field.Name} {{ readonly get => {(type == "bool" ? $"({value}) != 0" : $"({type})({value})")};"
                + $" set {{ var all = {all} & ~{mask}UL | {(type == "bool" ? "(value ? 1UL : 0)" : "(ulong)value")} << {shift} & {mask}UL;{stores} }} }}",
        ];
    }

    private string InlineArray(ConstantArrayType array, string? fallback)
    {
        var name = $"Array{array.Size}";
        if (_declared.Add(name))
            Declarations.Add(
                $"[System.Runtime.CompilerServices.InlineArray({array.Size})] public struct {name}<T> where T : unmanaged {{ private T _first; }}"
            );
        return $"{name}<{Name(array.ElementType, fallback)}>";
    }
}
