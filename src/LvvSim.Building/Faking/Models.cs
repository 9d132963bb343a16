using System.Text;
using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Building.Faking;

/// <summary>A type or a member as the firmware has it, or an enumerator, whose value is the offset.</summary>
/// <param name="Path">A typedef and then members, between dots.</param>
internal sealed record Layout(string Path, long Offset, long Size)
{
    public int FirstBit { get; init; }

    /// <summary>The width of a bit field, or 0.</summary>
    public int BitCount { get; init; }

    public bool IsSigned { get; init; }
}

/// <summary>What the SDK layers in a library have put behind fakes, as lvs_models.h describes it.</summary>
internal static class Models
{
    /// <summary>Stands before a function's symbol in that of its model.</summary>
    public const string Prefix = "lvs_model_";

    private const int MaxDepth = 8;

    public static List<Missing> Mark(ElfImage image, List<Missing> missing)
    {
        var modelled = NamesIn(image, ".lvs_models");
        // Without its declaration a fake does not know the arguments, and cannot pass them on.
        return missing.ConvertAll(each =>
            each with
            {
                IsModelled = each.Entry?.Tag == Tag.Function && modelled.Contains(each.Symbol),
            }
        );
    }

    /// <summary>Those of the types that the models name and the firmware uses, in the order of their paths.</summary>
    public static List<Layout> LayoutsIn(ElfImage image)
    {
        var wanted = NamesIn(image, ".lvs_types");
        SortedDictionary<string, Layout> layouts = new(StringComparer.Ordinal);
        foreach (var unit in new Dwarf(image.Section).AppUnits.TakeWhile(_ => wanted.Count > 0))
        {
            foreach (var type in unit.Find(Tag.Typedef, Tag.Structure, Tag.Union, Tag.Enumeration))
            {
                // A file may know no more of a struct than its name.
                if (type.Name is { } name && wanted.Contains(name) && type.Size > 0)
                {
                    wanted.Remove(name);
                    Add(layouts, new(name, TypeReader.Read(type), 0, 0), depth: 0);
                }
                else if (type.Tag == Tag.Enumeration)
                {
                    AddEnumeratorsIfWanted(layouts, type, wanted);
                }
            }
        }

        return [.. layouts.Values];
    }

    private static HashSet<string> NamesIn(ElfImage image, string section) =>
        [.. Encoding.UTF8.GetString(image.Section(section)).Split(['\0', ' '], StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>A file that uses only the constants of an enum has no typedef for it, so one of them is listed.</summary>
    private static void AddEnumeratorsIfWanted(IDictionary<string, Layout> layouts, Entry type, HashSet<string> wanted)
    {
        if (type.Children.Any(child => child.Name is { } name && wanted.Remove(name)))
            AddEnumerators(layouts, TypeReader.Read(type));
    }

    private static void AddEnumerators(IDictionary<string, Layout> layouts, NativeType type)
    {
        foreach (var (name, value) in type.Enumerators ?? new Dictionary<string, long>())
            layouts.TryAdd(name, new(name, value, 0));
    }

    /// <param name="field">Its name is its path, and its offset counts from the start of that.</param>
    private static void Add(IDictionary<string, Layout> layouts, NativeField field, int depth)
    {
        var (type, firstBit) = (field.Type, field.BitOffset % 8);
        var size = field.Bits == 0 ? type.Size : (firstBit + field.Bits + 7) / 8;
        layouts[field.Name] = new(field.Name, field.BitOffset / 8, size)
        {
            FirstBit = firstBit,
            BitCount = field.Bits,
            // An enum is read as signed for a test's sake, which a bit field of it is not.
            IsSigned = type.IsSigned && (field.Bits == 0 || type.Enumerators is null),
        };
        AddEnumerators(layouts, type);
        if (type.Source?.Underlying is not { IsRecord: true } record || depth == MaxDepth)
            return;
        foreach (var member in TypeReader.FieldsOf(record, entry => TypeReader.Read(entry)))
        {
            var placed = member with
            {
                Name = $"{field.Name}.{member.Name}",
                BitOffset = field.BitOffset + member.BitOffset,
            };
            Add(layouts, placed, depth + 1);
        }
    }
}
