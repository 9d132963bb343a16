using System.Globalization;
using ClangSharp;
using ClangSharp.Interop;

namespace LvvSim.Bindgen;

/// <summary>Turns macros into constants by letting clang initialise a variable with each.</summary>
internal static class Macros
{
    private const string Prefix = "lvvsim_macro_";

    public static List<string> Evaluate(
        IEnumerable<MacroDefinitionRecord> macros,
        string probe,
        string includes,
        string[] flags,
        IDictionary<string, string> leftOut
    )
    {
        var wanted = new List<string>();
        foreach (var macro in macros)
        {
            var tokens = macro
                .TranslationUnit.Handle.Tokenize(macro.Extent)
                .ToArray()
                .Select(token => token.GetSpelling(macro.TranslationUnit.Handle).ToString())
                .ToList();
            if (tokens.Count < 2)
                continue;
            leftOut[macro.Name] = macro.IsFunctionLike
                ? "a macro with parameters"
                : "a macro that is no number or text";
            // These would derail the parser for the lines after them.
            if (!macro.IsFunctionLike && !tokens.Exists(token => token is "{" or ";" or "_Pragma"))
                wanted.Add(macro.Name);
        }

        File.WriteAllText(
            probe,
            includes
                + string.Concat(
                    wanted.Select(name => $"#ifdef {name}\nstatic __auto_type {Prefix}{name} = {name};\n#endif\n")
                )
        );
        CXTranslationUnit.TryParse(
            CXIndex.Create(),
            probe,
            ["-x", "c", "-ferror-limit=0", .. flags],
            [],
            default,
            out var handle
        );
        using var unit = TranslationUnit.GetOrCreate(handle);
        var constants = new List<string>();
        foreach (
            var variable in unit
                .TranslationUnitDecl.Decls.OfType<VarDecl>()
                .Where(variable =>
                    variable.Name.StartsWith(Prefix, StringComparison.Ordinal) && !variable.IsInvalidDecl
                )
        )
        {
            if (Constant(variable) is not var (type, literal))
                continue;
            var name = variable.Name[Prefix.Length..];
            constants.Add($"    public const {type} @{name} = {literal};");
            leftOut.Remove(name);
        }

        return constants;
    }

    private static (string, string)? Constant(VarDecl variable)
    {
        using var value = variable.Handle.Evaluate;
        return value.Kind switch
        {
            CXEvalResultKind.CXEval_Int when value.IsUnsignedInt && value.AsUnsigned > int.MaxValue => (
                value.AsUnsigned > uint.MaxValue ? "ulong" : "uint",
                $"{value.AsUnsigned}"
            ),
            CXEvalResultKind.CXEval_Int => (
                value.AsLongLong is >= int.MinValue and <= int.MaxValue ? "int" : "long",
                $"{value.AsLongLong}"
            ),
            CXEvalResultKind.CXEval_Float when double.IsFinite(value.AsDouble) => (
                "double",
                value.AsDouble.ToString("R", CultureInfo.InvariantCulture) + "d"
            ),
            CXEvalResultKind.CXEval_StrLiteral => (
                "string",
                $"\"{string.Concat(value.AsStr.Select(letter => letter is >= ' ' and <= '~' and not ('"' or '\\') ? $"{letter}" : $"\\u{(int)letter:x4}"))}\""
            ),
            _ => null,
        };
    }
}
