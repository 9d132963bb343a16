using System.Text;

namespace LvvSim.Building.Inputs;

internal enum IncludeKind : byte
{
    Quoted,
    Angled,

    /// <summary>#include_next, which may find any header of the name.</summary>
    Next,

    /// <summary>__has_include, which only asks.</summary>
    Probe,
}

/// <summary>A header as a source spells it.</summary>
internal readonly record struct Include(string Name, IncludeKind Kind)
{
    /// <summary>All that a source may include or ask for, whatever its conditions come to.</summary>
    public static Include[] AllIn(Outline outline)
    {
        var found = new List<Include>();
        foreach (var part in outline.Parts.Where(part => part.Kind != PartKind.Code))
        {
            if (At(outline, part) is { } include)
                found.Add(include);
            else
                AddProbes(outline.TextOf(part), found);
        }

        return [.. found.Distinct()];
    }

    /// <summary>Null if the part is no #include, or a macro gives the name.</summary>
    public static Include? At(Outline outline, Part part)
    {
        var text = outline.TextOf(part);
        if (part.Kind is not (PartKind.Include or PartKind.IncludeNext) || NameAtStart(text) is not { } name)
            return null;
        if (part.Kind == PartKind.IncludeNext)
            return new(name, IncludeKind.Next);
        return new(name, text[0] == '"' ? IncludeKind.Quoted : IncludeKind.Angled);
    }

    private static void AddProbes(ReadOnlySpan<byte> text, List<Include> found)
    {
        var keyword = "__has_include"u8;
        while (text.IndexOf(keyword) is >= 0 and var at)
        {
            text = text[(at + keyword.Length)..].TrimStart("_next( \t"u8);
            if (NameAtStart(text) is { } name)
                found.Add(new(name, IncludeKind.Probe));
        }
    }

    private static string? NameAtStart(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'"' or (byte)'<', ..])
            return null;
        var length = text[1..].IndexOf(text[0] == '<' ? (byte)'>' : (byte)'"');
        var isName = length > 0 && !text.Slice(1, length).Contains((byte)0);
        return isName ? Encoding.UTF8.GetString(text.Slice(1, length)) : null;
    }
}
