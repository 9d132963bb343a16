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
internal sealed record AppVariables(List<Variable> Variables, List<string> Classes);

/// <summary>Finds the variables that hold widgets and subjects, also inside records and arrays.</summary>
internal sealed partial class VariableReader
{
    public const int MaxVariables = 20_000;
    private const int MaxDepth = 12;

    private readonly Dictionary<int, List<Place>> _placesByType = [];

    public static AppVariables Read(Dwarf dwarf, ulong anchor)
    {
        var reader = new VariableReader();
        var found = new List<Variable>();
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

    /// <summary>The first that points at a widget is shown as its name, and large arrays give way to plain variables.</summary>
    private static List<Variable> PlainestFirst(List<Variable> found) =>
        [
            .. found
                .Distinct()
                .OrderBy(variable => variable.Name.Contains('[', StringComparison.Ordinal))
                .ThenBy(variable => Passing().IsMatch(variable.Name))
                .ThenBy(variable => variable.Name.Count(letter => letter == '.'))
                .Take(MaxVariables),
        ];

    private List<Variable> VariablesIn(DwarfUnit unit, Entry declaration, Entry? type, ulong offset)
    {
        if (declaration.Name is not { } name || PlacesIn(type, 0) is not [_, ..] places)
            return [];
        var scope = string.Concat(
            unit.ScopeOf(declaration).Where(outer => outer.Name is not null).Select(outer => outer.Name + "::")
        );
        return places.ConvertAll(place => new Variable(
            scope + name + place.Path,
            (int)(offset + (ulong)place.Offset),
            place.IsSubject
        ));
    }

    private List<Place> PlacesIn(Entry? type, int depth)
    {
        if (type is null || depth > MaxDepth)
            return [];
        if (_placesByType.TryGetValue(type.Offset, out var known))
            return known;
        // Until it is known, a damaged type that holds itself holds nothing.
        _placesByType[type.Offset] = [];
        return _placesByType[type.Offset] = [.. Search(type, depth).Take(MaxVariables)];
    }

    private IEnumerable<Place> Search(Entry type, int depth)
    {
        if (type.Aliases.Any(alias => alias.Name is "lv_subject_t"))
            return [new("", 0, IsSubject: true)];
        return type.Underlying switch
        {
            { Tag: Tag.Pointer } pointer when pointer.Type?.Underlying?.Name is "_lv_obj_t" or "lv_obj_t" =>
            [
                new("", 0, IsSubject: false),
            ],
            { Tag: Tag.Array } array => InArray(array, depth),
            { IsRecord: true } record => record.Members.SelectMany(member => InMember(member, depth)),
            _ => [],
        };
    }

    private IEnumerable<Place> InMember(Entry member, int depth)
    {
        // Base classes, anonymous members and the inside of std::array have no name in the source.
        var name = member.Name is null or "_M_elems" or "__elems_" ? "" : "." + member.Name;
        return member.MemberOffset is { } offset
            ? PlacesIn(member.Type, depth + 1).Select(place => place.Under(name, offset))
            : [];
    }

    private List<Place> InArray(Entry array, int depth)
    {
        var places = PlacesIn(array.Type, depth + 1);
        var stride = places.Count == 0 ? 0 : array.Type!.Size;
        foreach (var length in Enumerable.Reverse(array.Dimensions))
        {
            var inner = places;
            places =
            [
                .. Enumerable
                    .Range(0, inner.Count == 0 ? 0 : (int)length)
                    .SelectMany(index => inner.Select(place => place.Under($"[{index}]", index * stride)))
                    .Take(MaxVariables),
            ];
            stride *= length;
        }

        return places;
    }

    /// <summary>Words in the names of variables that point now at one widget and now at another.</summary>
    [GeneratedRegex("cur(r|_)|act(ive|_)|last|prev|selected|focus|te?mp_|old_", RegexOptions.IgnoreCase)]
    private static partial Regex Passing();

    private sealed record Place(string Path, long Offset, bool IsSubject)
    {
        public Place Under(string step, long offset) => new(step + Path, offset + Offset, IsSubject);
    }
}
