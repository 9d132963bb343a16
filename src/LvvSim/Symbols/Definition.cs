using LvvSim.DebugInfo;

namespace LvvSim.Symbols;

/// <summary>A function or a variable that the app has.</summary>
/// <param name="name">With its namespaces and classes, and for a static variable inside a function with that.</param>
/// <param name="owner">The class that it belongs to.</param>
internal sealed class Definition(string name, Entry entry, Entry? owner)
{
    public string Name => name;

    public Entry Entry { get; set; } = entry;

    public Entry? Owner { get; set; } = owner;

    /// <summary>In the file. A static function of a header has one for each source that uses it.</summary>
    public List<ulong> Addresses { get; } = [];

    /// <summary>Some callers have its body in place of a call.</summary>
    public bool IsInlined { get; set; }

    public bool IsFunction => Entry.Tag == Tag.Function;

    /// <summary>The linker knows it by its name, so there is only one of it.</summary>
    public bool IsExternal => Entry.Declaration.Has(AttributeName.External);

    public string Symbol => SymbolOf(Entry);

    /// <summary>Of a variable. Only the definition may have the length of an array.</summary>
    public Entry? Type => Entry.Origins.Select(origin => origin.Type).FirstOrDefault(type => type is not null);

    public static string SymbolOf(Entry entry) =>
        entry.Origins.Select(origin => origin.LinkageName).FirstOrDefault(symbol => symbol is not null)
        ?? entry.Declaration.Name
        ?? "";
}
