using System.Text.RegularExpressions;
using LvvSim.DebugInfo;

namespace LvvSim.Fakes;

/// <summary>A symbol that the app uses and the build lacks.</summary>
/// <param name="Name">As the source writes it, such as Sensor::read.</param>
/// <param name="Entry">Its declaration, if the debug information has one.</param>
/// <param name="Owner">The class that it belongs to.</param>
internal sealed record Missing(string Symbol, string Name, Entry? Entry = null, Entry? Owner = null)
{
    /// <summary>A table or a stub that C++ makes for a class, and that no source names.</summary>
    public bool IsImplicit => Symbol.StartsWith("_ZT", StringComparison.Ordinal);

    /// <summary>A layer has a model of it, which its fake runs until it is told otherwise.</summary>
    public bool IsModelled { get; init; }

    /// <summary>It becomes a fake without being accepted.</summary>
    public bool IsGranted => IsImplicit || IsModelled;

    /// <summary>The table of a class's virtual functions. Its class is the owner.</summary>
    public bool IsVirtualTable => Symbol.StartsWith("_ZTV", StringComparison.Ordinal);

    public bool IsData => Entry is { Tag: not Tag.Function } || (IsImplicit && Symbol[3] is not ('h' or 'v' or 'c'));
}

/// <summary>Finds the declarations of missing symbols, which the compiler has described from the app's headers.</summary>
internal static partial class Declarations
{
    public static List<Missing> Find(Dwarf dwarf, IReadOnlyCollection<string> symbols)
    {
        var found = symbols.ToDictionary(symbol => symbol, symbol => new Missing(symbol, symbol));
        var wanted = symbols
            .Where(symbol => !found[symbol].IsImplicit)
            .SelectMany(symbol => Spellings(symbol).Select(spelling => (spelling, symbol)))
            .ToLookup(pair => pair.spelling, pair => pair.symbol);
        var tables = found.Values.Where(missing => missing.IsVirtualTable).ToList();
        bool IsDone() =>
            tables.Count == 0 && found.Values.All(missing => missing.Entry is not null || missing.IsImplicit);
        foreach (var unit in dwarf.AppUnits.TakeWhile(_ => !IsDone()))
        {
            foreach (var entry in unit.Find(Tag.Function, Tag.Variable))
            {
                var spelling = entry.Has(AttributeName.External) ? entry.LinkageName ?? entry.Name : null;
                foreach (var symbol in spelling is null ? [] : wanted[spelling])
                {
                    if (found[symbol].Entry is null && Declared(symbol, entry) is { } declared)
                        found[symbol] = declared;
                }

                if (entry.Has(AttributeName.Virtuality) && tables.Find(table => IsOfClass(table, entry)) is { } own)
                {
                    found[own.Symbol] = own with { Owner = unit.ScopeOf(entry).LastOrDefault() };
                    tables.Remove(own);
                }
            }
        }

        return [.. found.Values.OrderBy(missing => missing.Symbol, StringComparer.Ordinal)];
    }

    /// <summary>Null for a member without a mangled name, which only happens to share a C symbol's name.</summary>
    /// <param name="entry">One that its unit has just found.</param>
    public static Missing? Declared(string symbol, Entry entry)
    {
        var scope = entry.Unit.ScopeOf(entry);
        if (entry.LinkageName is null)
            return scope.Exists(outer => outer.IsRecord) ? null : new(symbol, entry.Name ?? "", entry);
        var prefix = string.Concat(scope.Select(outer => outer.Name + "::"));
        return new(symbol, prefix + entry.Name, entry, scope.LastOrDefault(outer => outer.IsRecord));
    }

    /// <summary>The symbols of a table and of a method both spell the class.</summary>
    private static bool IsOfClass(Missing table, Entry method)
    {
        var spelled = table.Symbol["_ZTV".Length..];
        if (spelled is ['N', .. var nested, 'E'])
            spelled = nested;
        var name = method.Name is ['~', ..] ? "D" : $"{method.Name?.Length}{method.Name}";
        return method.LinkageName is { } symbol
            && (
                symbol.StartsWith($"_ZN{spelled}{name}", StringComparison.Ordinal)
                || symbol.StartsWith($"_ZNK{spelled}{name}", StringComparison.Ordinal)
            );
    }

    /// <summary>GCC describes the several symbols of a constructor or a destructor as one, numbered 4.</summary>
    private static IEnumerable<string> Spellings(string symbol) =>
        Structor()
            .Matches(symbol)
            .Select(match => $"{symbol[..(match.Index + 1)]}4{symbol[(match.Index + 2)..]}")
            .Prepend(symbol);

    [GeneratedRegex("(?<=^_ZN.*)(C[12]|D[012])(?=[EIB])")]
    private static partial Regex Structor();
}
