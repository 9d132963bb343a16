using System.Text.RegularExpressions;
using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>Finds the functions and variables of a firmware and of its SDK layers.</summary>
/// <param name="symbols">The linker's, with their addresses.</param>
internal sealed partial class DefinitionReader(SourceFiles files, Dictionary<string, ulong> symbols)
{
    /// <summary>The POSIX layer stands in for the C library under such names.</summary>
    private const string WrapPrefix = "__wrap_";

    private static readonly AttributeName[] Placed =
    [
        AttributeName.LowAddress,
        AttributeName.Ranges,
        AttributeName.Location,
        AttributeName.Inline,
    ];

    private readonly Dictionary<string, Definition> _found = [];

    /// <summary>The optimizer's copies of a function, such as f.constprop.0, take other arguments than it does.</summary>
    private readonly HashSet<ulong> _clones =
    [
        .. symbols.Where(each => Clone().IsMatch(each.Key)).Select(each => each.Value),
    ];

    public List<Definition> Read(Dwarf dwarf)
    {
        foreach (var unit in dwarf.Units)
        {
            var source = unit.Root?.Name ?? "";
            var isOwn = OwnFiles.Include(source);
            if (isOwn && !OwnFiles.AreOfSdk(source))
                continue;
            foreach (var entry in unit.Find([Tag.Function, Tag.Variable], Placed))
            {
                var isHidden = isOwn && (entry.Tag == Tag.Variable || !entry.Declaration.Has(AttributeName.External));
                if (!isHidden)
                    Add(entry, isOwn);
            }
        }

        return [.. _found.Values];
    }

    /// <summary>The linker leaves these addresses to what it has dropped.</summary>
    private static bool IsDropped(ulong? address) => address is null or < 2 or uint.MaxValue or ulong.MaxValue;

    private static bool IsReserved(string name) =>
        name is "" or ['_', '_' or >= 'A' and <= 'Z', ..] || name.StartsWith("std::", StringComparison.Ordinal);

    private static string QualifiedName(Entry entry, out Entry? owner)
    {
        var declaration = entry.Declaration;
        var scope = declaration.Unit.ScopeOf(declaration);
        owner = scope.LastOrDefault(outer => outer.IsRecord);
        if (entry is { Tag: Tag.Variable, Function: { } function })
            return $"{QualifiedName(function, out _)}::{declaration.Name}";
        return string.Concat(scope.Where(outer => outer.Name is not null).Select(outer => outer.Name + "::"))
            + declaration.Name;
    }

    private void Add(Entry entry, bool isOwn)
    {
        const int Inlined = 1,
            DeclaredAndInlined = 3;
        var address = entry.Tag == Tag.Variable ? entry.Address : AddressOfFunction(entry);
        var isClone = entry.Tag == Tag.Function && _clones.Contains(address ?? 0);
        var isInlined = isClone || entry.Number(AttributeName.Inline) is Inlined or DeclaredAndInlined;
        if ((IsDropped(address) && (isOwn || !isInlined)) || IsNamelessOrOfLibrary(entry))
            return;
        var name = QualifiedName(entry, out var owner);
        if (isOwn && name.StartsWith(WrapPrefix, StringComparison.Ordinal))
            name = name[WrapPrefix.Length..];
        if (IsReserved(name) || (isOwn && name.StartsWith("lvs_", StringComparison.Ordinal)))
            return;

        var key = KeyOf(entry, name, address);
        if (!_found.TryGetValue(key, out var definition))
            _found[key] = definition = new(name, entry, owner);
        // The compiler describes each constructor as the inlined body of its several symbols.
        var isStructor =
            entry.Declaration.Name is ['~', ..]
            || (owner is not null && TypeReader.IsConstructor(entry.Declaration, owner));
        // What a layer does inside itself is no call of the firmware.
        definition.IsInlined |= isInlined && !isStructor && !isOwn;
        if (IsDropped(address) || isClone || definition.Addresses.Contains(address!.Value))
            return;
        if (definition.Addresses.Count == 0)
            (definition.Entry, definition.Owner) = (entry, owner);
        definition.Addresses.Add(address.Value);
    }

    /// <summary>Most functions of a C++ source are those of its library, so they are passed over by their symbols.</summary>
    private static bool IsNamelessOrOfLibrary(Entry entry) =>
        entry.Declaration.Name is null || Unreachable().IsMatch(Definition.SymbolOf(entry));

    private ulong? AddressOfFunction(Entry function)
    {
        var isInPieces = function.Has(AttributeName.Ranges);
        return isInPieces ? symbols.GetValueOrDefault(Definition.SymbolOf(function)) : function.CodeAddress;
    }

    /// <summary>The same for all descriptions of one thing.</summary>
    private string KeyOf(Entry entry, string name, ulong? address)
    {
        if (entry.Tag == Tag.Variable)
            return $"{name} {address}";
        var declaration = entry.Declaration;
        if (declaration.Has(AttributeName.External))
            return Definition.SymbolOf(declaration);
        var (file, line) = files.Of(declaration);
        // Sources may reach one header by different paths.
        var isHeader = Path.GetExtension(file).StartsWith(".h", StringComparison.OrdinalIgnoreCase);
        return $"{name} {(isHeader ? Path.GetFileName(file) : file)}:{line}";
    }

    [GeneratedRegex(@"\.(constprop|isra|part|specialized)\b")]
    private static partial Regex Clone();

    /// <summary>Those of std and __gnu_cxx, and the destructor that also frees its object.</summary>
    [GeneratedRegex(@"^_ZZ?N?K?(S[tsaiod]|9__gnu_cxx)|^_ZN.*D0Ev$")]
    private static partial Regex Unreachable();
}
