using System.Text.RegularExpressions;

namespace LvvSim.DebugInfo;

/// <summary>A global or static place that holds an lv_obj_t pointer or an lv_subject_t.</summary>
/// <param name="Name">As C writes it, such as objects.speed or rows[2].</param>
/// <param name="Offset">Its distance from the agent's lvs_anchor.</param>
internal sealed record Variable(string Name, int Offset, bool IsSubject)
{
    /// <summary>True for the whole name, and for its end after a dot or a scope.</summary>
    public bool EndsWith(string name) =>
        Name.EndsWith(name, StringComparison.Ordinal)
        && (Name.Length == name.Length || Name[^(name.Length + 1)] is '.' or ':');
}

/// <param name="Classes">The names of the lv_obj_class_t variables.</param>
internal sealed record AppVariables(List<VariableFamily> Families, List<string> Classes);

/// <summary>Finds the variables that hold widgets and subjects, also inside records and arrays.</summary>
internal sealed partial class VariableReader
{
    // Far beyond any program, so that only damaged data reaches them.
    private const int MaxFamilies = 1_000_000;
    private const int MaxDepth = 200;

    private readonly Dictionary<int, List<VariableFamily>> _placesByType = [];

    public static AppVariables Read(Dwarf dwarf, ulong anchor)
    {
        var reader = new VariableReader();
        var found = new List<VariableFamily>();
        var classes = new List<string>();
        foreach (var unit in dwarf.AppUnits)
        {
            foreach (var entry in unit.Find(Tag.Variable))
            {
                if (entry.Address is not { } address)
                    continue;
                var type = entry.Type ?? entry.Declaration.Type;
                if (type?.Underlying?.Name is "_lv_obj_class_t")
                    classes.Add(entry.Declaration.Name ?? "");
                // The linker leaves these addresses to variables that it has dropped.
                if (address is not (< 2 or uint.MaxValue or ulong.MaxValue))
                    found.AddRange(reader.VariablesIn(unit, entry.Declaration, type, address - anchor));
            }
        }

        return new(PlainestFirst(found), classes);
    }

    /// <summary>The first that points at a widget is shown as its name, and arrays give way to plain variables.</summary>
    private static List<VariableFamily> PlainestFirst(List<VariableFamily> found) =>
        [
            .. found
                .DistinctBy(family => (family.Shape, family.Offset))
                .OrderBy(family => family.Axes.Count > 0)
                .ThenBy(family => Passing().IsMatch(family.Shape))
                .ThenBy(family => family.Shape.Count(letter => letter == '.')),
        ];

    private List<VariableFamily> VariablesIn(DwarfUnit unit, Entry declaration, Entry? type, ulong offset)
    {
        if (declaration.Name is not { } name || PlacesIn(type, 0) is not [_, ..] places)
            return [];
        var scope = string.Concat(
            unit.ScopeOf(declaration).Where(outer => outer.Name is not null).Select(outer => outer.Name + "::")
        );
        return places.ConvertAll(place => place.Under(scope + name, (long)offset));
    }

    private List<VariableFamily> PlacesIn(Entry? type, int depth)
    {
        if (type is null)
            return [];
        if (_placesByType.TryGetValue(type.Offset, out var known))
            return known;
        if (depth > MaxDepth)
            throw new InvalidDataException($"one of its types is nested over {MaxDepth} deep");
        // Until it is known, a damaged type that holds itself holds nothing.
        _placesByType[type.Offset] = [];
        var places = Search(type, depth).Take(MaxFamilies + 1).ToList();
        if (places.Count > MaxFamilies)
            throw new InvalidDataException($"one of its types has over {MaxFamilies} members that hold widgets");
        return _placesByType[type.Offset] = places;
    }

    private IEnumerable<VariableFamily> Search(Entry type, int depth)
    {
        if (type.Aliases.Any(alias => alias.Name is "lv_subject_t"))
            return [new("", 0, IsSubject: true, [])];
        return type.Underlying switch
        {
            { Tag: Tag.Pointer } pointer when pointer.Type?.Underlying?.Name is "_lv_obj_t" or "lv_obj_t" =>
            [
                new("", 0, IsSubject: false, []),
            ],
            { Tag: Tag.Array } array => InArray(array, depth),
            { IsRecord: true } record => record.Members.SelectMany(member => InMember(member, depth)),
            _ => [],
        };
    }

    private IEnumerable<VariableFamily> InMember(Entry member, int depth)
    {
        // Base classes, anonymous members and the inside of std::array have no name in the source.
        var name = member.Name is null or "_M_elems" or "__elems_" ? "" : "." + member.Name;
        return member.MemberOffset is { } offset
            ? PlacesIn(member.Type, depth + 1).Select(place => place.Under(name, offset))
            : [];
    }

    private List<VariableFamily> InArray(Entry array, int depth)
    {
        var places = PlacesIn(array.Type, depth + 1);
        if (places.Count == 0 || array.Dimensions.Contains(0))
            return [];
        var stride = array.Type!.Size;
        foreach (var length in Enumerable.Reverse(array.Dimensions))
        {
            places = places.ConvertAll(place => place.Repeated(length, stride));
            stride *= length;
        }

        return places;
    }

    /// <summary>Words in the names of variables that point now at one widget and now at another.</summary>
    [GeneratedRegex("cur(r|_)|act(ive|_)|last|prev|selected|focus|te?mp_|old_", RegexOptions.IgnoreCase)]
    private static partial Regex Passing();
}
