using System.IO.Enumeration;
using LvvSim.DebugInfo;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

internal enum SymbolKind
{
    Variable,
    Function,

    /// <summary>A function that the build lacks.</summary>
    Fake,

    /// <summary>A function whose body stands in its callers, so that it cannot be a fake.</summary>
    Inlined,
}

/// <param name="Name">As ui.symbol and ui.fake take it.</param>
/// <param name="Source">Its file and line; null for a fake.</param>
internal sealed record ListedSymbol(string Name, SymbolKind Kind, string Declaration, string? Source)
{
    public override string ToString() => $"{Words.Of(Kind).PadRight(8)}  {Declaration}  {Source}".TrimEnd();
}

/// <summary>Lists what a test can reach.</summary>
internal static class SymbolListing
{
    /// <param name="pattern">A part of a name or of a file's name, in any case; or with * and ? a whole one.</param>
    public static List<ListedSymbol> Of(AppSymbols app, string pattern)
    {
        var index = app.Index
            ?? throw new LvvSimException(
                $"the app's functions and variables are unknown: {app.Problem ?? "a board needs --elf"}"
            );
        var isWhole = pattern.AsSpan().ContainsAny('*', '?');
        bool Fits(string name) => FileSystemName.MatchesSimpleExpression(isWhole ? pattern : $"*{pattern}*", name);
        var isFile = pattern.Contains('.', StringComparison.Ordinal);
        bool IsWanted(Definition each) =>
            each.Addresses.Count > 0
            && each.Entry.Unit.HasTypes
            && Fits(isFile ? Path.GetFileName(index.SourceOf(each.Entry).File) : each.Name)
            && CanBeNamed(each);
        var own = index.All.Where(IsWanted).Select(each => Describe(index, each));
        var fakes = app.Fakes.Where(fake => Fits(fake.Name)).Select(Describe);
        return [.. own.Concat(fakes).OrderBy(each => each.Name, StringComparer.Ordinal)];
    }

    /// <summary>An operator of a class is no path, but ui.fake takes its name. That of a lambda has no name to take.</summary>
    private static bool CanBeNamed(Definition definition)
    {
        var isOperator = definition.Entry.Declaration.Name?.StartsWith("operator", StringComparison.Ordinal) == true;
        var isOfNamedClass = definition.Owner?.Name is [not '<', ..];
        return (isOperator && isOfNamedClass) || SymbolPath.TryParse(definition.Name) is { Steps: [] };
    }

    private static ListedSymbol Describe(FakeSignature fake)
    {
        var parameters = string.Join(", ", fake.Parameters?.Select(type => type.Name) ?? ["..."]);
        return new(fake.Name, SymbolKind.Fake, $"{Prototype.Join(fake.Result.Name, fake.Name)}({parameters})", null);
    }

    private static ListedSymbol Describe(SymbolIndex index, Definition definition)
    {
        var name = index.UniqueName(definition);
        var (file, line) = index.SourceOf(definition.Entry);
        var source = $"{(Path.IsPathRooted(file) ? Words.ShortPath(file) : file)}:{line}";
        if (definition.IsFunction)
        {
            var kind = definition.IsInlined ? SymbolKind.Inlined : SymbolKind.Function;
            return new(name, kind, Prototype.Of(definition.Entry).Declare(name), source);
        }

        var lengths = definition.Type?.Tag == Tag.Array ? definition.Type.Dimensions : [];
        var declared = name + string.Concat(lengths.Select(length => $"[{length}]"));
        return new(name, SymbolKind.Variable, Prototype.Join(TypeReader.NameOf(definition.Type), declared), source);
    }
}
