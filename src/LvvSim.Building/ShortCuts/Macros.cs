using LvvSim.Building.Inputs;

namespace LvvSim.Building.ShortCuts;

/// <summary>What some text does with the preprocessor, which decides whether it matters what is read before it.</summary>
internal sealed class Macros
{
    /// <summary>By #define or #undef.</summary>
    public HashSet<string> Defined { get; } = [];

    /// <summary>The words in its conditions.</summary>
    public HashSet<string> Tested { get; } = [];

    /// <summary>All its words, but for those in the names of headers.</summary>
    public HashSet<string> Mentioned { get; } = [];

    public bool HasCode { get; private set; }

    /// <summary>It has a pragma that may change how later code is compiled, or includes a header by a macro.</summary>
    public bool HasHiddenEffect { get; private set; }

    public static Macros Of(Outline outline, IEnumerable<Part> parts)
    {
        var macros = new Macros();
        foreach (var part in parts)
            macros.Add(outline, part);
        return macros;
    }

    public void Add(Macros other)
    {
        Defined.UnionWith(other.Defined);
        Tested.UnionWith(other.Tested);
        Mentioned.UnionWith(other.Mentioned);
        HasCode |= other.HasCode;
        HasHiddenEffect |= other.HasHiddenEffect;
    }

    private void Add(Outline outline, Part part)
    {
        if (Include.At(outline, part) is not null || part.Kind is PartKind.OtherDirective or PartKind.LineMarker)
            return;
        var words = outline.Words(part).ToList();
        Mentioned.UnionWith(words);
        if (part.Kind == PartKind.Define)
            Defined.UnionWith(words.Take(1));
        if (part.IsCondition)
            Tested.UnionWith(words);
        HasCode |= part.Kind == PartKind.Code;
        var isHarmless = words is ["once"] or ["GCC" or "clang", "diagnostic" or "system_header", ..];
        HasHiddenEffect |=
            part.Kind is PartKind.Include or PartKind.IncludeNext || (part.Kind == PartKind.Pragma && !isHarmless);
    }
}
