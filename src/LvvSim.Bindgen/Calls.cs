using ClangSharp;
using ClangSharp.Interop;
using Type = ClangSharp.Type;

namespace LvvSim.Bindgen;

/// <summary>
/// Functions and variables. Each goes through a C shim that takes the addresses of the result and the arguments:
/// that reaches static inline functions, leaves passing structs to the C compiler, and catches failed asserts.
/// </summary>
internal sealed class Calls(TypeMap types)
{
    private readonly HashSet<string> _seen = [];
    private readonly List<string> _shims = [],
        _table = [];

    public List<string> Members { get; } = [];

    public void Add(FunctionDecl function)
    {
        if (!_seen.Add(function.Name))
            return;
        if (function.IsVariadic)
            throw new UnboundException("it takes a variable number of arguments");
        if (function.StorageClass == CX_StorageClass.CX_SC_Static && !function.IsDefined)
            throw new UnboundException("it is static, without a body");

        var parameters = function
            .Parameters.Select(
                (parameter, index) =>
                    Pass(parameter.Name == "" ? $"arg{index}" : "@" + parameter.Name, parameter.Type, index)
            )
            .ToList();
        var returned = function.ReturnType;
        var isVoid = returned.CanonicalType.Kind == CXTypeKind.CXType_Void;
        var (result, slot) =
            isVoid ? ("void", "int")
            : TypeMap.IsText(returned, returned: true) ? ("string?", "nint")
            : (types.Name(returned), types.Name(returned));
        var ending =
            isVoid ? ""
            : TypeMap.IsText(returned, returned: true) ? " return Marshal.PtrToStringUTF8(_r);"
            : " return _r;";
        var call =
            $"({function.Name})({string.Join(", ", function.Parameters.Select((parameter, index) => $"*({InC(parameter.Type)} *)slots[{index + 1}]"))})";
        Members.Add(
            $"    public {result} @{function.Name}({string.Join(", ", parameters.Select(parameter => parameter.Declaration))}) {{ {slot} _r = default;"
                + $"{string.Concat(parameters.Select(parameter => parameter.Conversion))} void** _s = stackalloc void*[] {{ &_r{string.Concat(parameters.Select((_, index) => $", &_{index}"))} }};"
                + $" Invoke({_table.Count}, \"{function.Name}\", _s);{ending} }}"
        );
        AddShim(
            function,
            function.StorageClass,
            isVoid ? call : $"*({InC(returned)} *)slots[0] = {(InC(returned) == "void *" ? "(void *)" : "")}{call}"
        );
    }

    public void Add(VarDecl variable)
    {
        if (!_seen.Add(variable.Name))
            return;
        var type = types.PointerTo(variable.Type.CanonicalType is ArrayType array ? array.ElementType : variable.Type);
        Members.Add(
            $"    public {type} @{variable.Name} {{ get {{ {type} _r = default; void* _s = &_r; Invoke({_table.Count}, \"{variable.Name}\", &_s); return _r; }} }}"
        );
        AddShim(variable, variable.StorageClass, $"*(void **)slots[0] = (void *)&{variable.Name}");
    }

    public string Shim(string fingerprint) =>
        $$"""
            #include "lvvsim_host.h"
            lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument);

            {{string.Join('\n', _shims)}}

            static const struct { void (*work)(void *); const void *defined; } table[] = {
            {{string.Join('\n', _table)}}
            };

            LVVSIM_EXPORT lvvsim_host_status lvvsim_host_bound_{{fingerprint}}(int index, void **slots)
            {
                return table[index].defined ? lvs_host_guard(table[index].work, slots) : LVVSIM_HOST_REFUSED;
            }

            """;

    private void AddShim(NamedDecl declaration, CX_StorageClass storage, string statement)
    {
        var name = declaration.Name;
        var weak = storage == CX_StorageClass.CX_SC_Static ? "" : $"#pragma weak {name}\n";
        _shims.Add($"#undef {name}\n{weak}static void call_{name}(void *all) {{ void **slots = all; {statement}; }}");
        _table.Add($"    {{call_{name}, (const void *)&{name}}},");
    }

    private (string Declaration, string Conversion) Pass(string name, Type type, int index)
    {
        var (declared, value) =
            TypeMap.IsText(type) ? ("string?", $"Text({name})")
            : types.Callback(type) is { } callback ? (callback + "?", $"Pointer({name})")
            : (types.Parameter(type), name);
        return ($"{declared} {name}", $" var _{index} = {value};");
    }

    private static string InC(Type type) =>
        type.CanonicalType is PointerType or ArrayType or FunctionType
            ? "void *"
            : type.CanonicalType.Handle.UnqualifiedType.Spelling.ToString();
}
