using System.Text.RegularExpressions;
using LvvSim.DebugInfo;

namespace LvvSim.Building.Faking;

/// <summary>A symbol that the app uses and the build lacks.</summary>
/// <param name="Name">As the source writes it, such as Sensor::read.</param>
/// <param name="Entry">Its declaration, if the debug information has one.</param>
/// <param name="Owner">The class that it belongs to.</param>
internal sealed record Missing(string Symbol, string Name, Entry? Entry = null, Entry? Owner = null)
{
    /// <summary>A table or a stub that C++ makes for a class, and that no source names.</summary>
    public bool IsImplicit => Symbol.StartsWith("_ZT", StringComparison.Ordinal);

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
        foreach (
            var unit in dwarf.AppUnits.TakeWhile(_ =>
                found.Values.Any(missing => missing is { Entry: null, IsImplicit: false })
            )
        )
        {
            foreach (var entry in unit.Find(Tag.Function, Tag.Variable))
            {
                var spelling = entry.Has(AttributeName.External) ? entry.LinkageName ?? entry.Name : null;
                foreach (
                    var symbol in spelling is null ? [] : wanted[spelling].Where(symbol => found[symbol].Entry is null)
                )
                {
                    var scope = unit.ScopeOf(entry);
                    // A member without a mangled name only happens to share a C symbol's name.
                    if (entry.LinkageName is null && scope.Exists(outer => outer.IsRecord))
                        continue;
                    var prefix = entry.LinkageName is null
                        ? ""
                        : string.Concat(scope.Select(outer => outer.Name + "::"));
                    found[symbol] = new(
                        symbol,
                        prefix + entry.Name,
                        entry,
                        scope.LastOrDefault(outer => outer.IsRecord)
                    );
                }
            }
        }

        return [.. found.Values.OrderBy(missing => missing.Symbol, StringComparer.Ordinal)];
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
