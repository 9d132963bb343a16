using ClangSharp;
using ClangSharp.Interop;

namespace LvvSim.Bindgen;

internal static class HeaderParser
{
    /// <summary>Parses a C header, refusing one with errors: clang would go on with wrong types.</summary>
    public static TranslationUnit Parse(string header, string[] arguments, CXTranslationUnit_Flags flags = default)
    {
        var status = CXTranslationUnit.TryParse(
            CXIndex.Create(),
            header,
            ["-x", "c", .. arguments],
            [],
            flags,
            out var unit
        );
        if (status != CXErrorCode.CXError_Success)
            throw new InvalidDataException($"cannot parse {header}: {status}");

        var errors = Enumerable
            .Range(0, (int)unit.NumDiagnostics)
            .Select(index => unit.GetDiagnostic((uint)index))
            .Where(diagnostic => diagnostic.Severity >= CXDiagnosticSeverity.CXDiagnostic_Error)
            .Select(diagnostic => diagnostic.Format(CXDiagnostic.DefaultDisplayOptions).ToString())
            .ToList();
        return errors.Count == 0
            ? TranslationUnit.GetOrCreate(unit)
            : throw new InvalidDataException(string.Join('\n', errors));
    }
}
