using System.Collections.Concurrent;
using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Symbols;

/// <summary>Reads types as they lie in memory: of any size, with classes, strings and the library's wrappers.</summary>
/// <param name="complete">Gives the members of a record that is only declared.</param>
internal sealed class WholeTypes(Func<Entry, Entry> complete)
{
    private const int MaxDepth = 32;

    private readonly ConcurrentDictionary<int, NativeType> _known = new();

    public NativeType Of(Entry? type) => Read(type, 0);

    /// <summary>The record that a type stands for, with its members and methods. Null if it is none.</summary>
    public Entry? RecordOf(Entry? type) => type?.Underlying is { IsRecord: true } record ? complete(record) : null;

    /// <summary>A class and all its bases, each with where it lies in that class. Virtual bases are left out.</summary>
    public IEnumerable<(Entry Class, long Offset)> Lineage(Entry record, long offset = 0, int depth = 0)
    {
        yield return (record, offset);
        foreach (var member in record.Members.Where(member => member.Tag == Tag.Inheritance && depth < MaxDepth))
        {
            if (member.MemberOffset is not { } at || RecordOf(member.Type) is not { } parent)
                continue;
            foreach (var ancestor in Lineage(parent, offset + at, depth + 1))
                yield return ancestor;
        }
    }

    private static bool IsTemplate(Entry record, params ReadOnlySpan<string> names) =>
        record.Name?.IndexOf('<', StringComparison.Ordinal) is > 0 and var end && names.Contains(record.Name[..end]);

    /// <summary>The standard library's members have reserved names.</summary>
    private static bool IsOfLibrary(NativeField field) => field.Name is ['_', 'M', '_', ..] or ['_', '_', ..];

    private static NativeType OfLibrary(Entry record, NativeType outline, List<NativeField> fields)
    {
        var argument = record.Children.FirstOrDefault(child => child.Tag == Tag.TemplateType)?.Type;
        var pointerSize = record.Unit.AddressSize;
        var isPlainOwner = IsTemplate(record, "unique_ptr") && record.Size == pointerSize;
        // Setting one would go behind the back of what owns the object.
        if (isPlainOwner || IsTemplate(record, "shared_ptr"))
            return outline with { Kind = NativeKind.Pointer, Size = pointerSize, Target = argument, IsConst = true };
        if (IsTemplate(record, "vector") && record.Size == 3 * pointerSize)
            return outline with { Kind = NativeKind.Vector, Target = argument };
        var isWrapper = IsTemplate(record, "array", "atomic", "__atomic_base", "duration");
        return isWrapper && fields is [var only] ? only.Type : outline;
    }

    private NativeType Read(Entry? type, int depth)
    {
        if (type is null)
            return TypeReader.Outline(null);
        return _known.TryGetValue(type.Offset, out var known) ? known : _known[type.Offset] = ReadNew(type, depth);
    }

    private NativeType ReadNew(Entry type, int depth)
    {
        var outline = TypeReader.Outline(type);
        return type.Underlying switch
        {
            { Tag: Tag.Pointer, Type.Underlying.Name: "char" } => outline with { Kind = NativeKind.Text },
            _ when depth >= MaxDepth => outline,
            { Tag: Tag.Array } array => TypeReader.ArrayOf(Read(array.Type, depth + 1), array, outline),
            { IsRecord: true } record => ReadRecord(complete(record), outline, depth),
            _ => outline,
        };
    }

    private NativeType ReadRecord(Entry record, NativeType outline, int depth)
    {
        outline = outline with { Size = (int)record.Size };
        if (TypeReader.IsStdString(record) || TypeReader.IsArduinoString(record))
            return outline with { Kind = NativeKind.StringObject, Source = record };
        if (record.Has(AttributeName.Declaration))
            return outline;
        // A member hides one of the same name in a base.
        var all = TypeReader.FieldsOf(record, member => Read(member, depth + 1));
        var fields = all.Reverse().DistinctBy(field => field.Name).Reverse().ToList();
        var isOfLibrary =
            record.Name?.Contains('<', StringComparison.Ordinal) == true
            && fields.Count > 0
            && fields.TrueForAll(IsOfLibrary);
        return isOfLibrary
            ? OfLibrary(record, outline, fields)
            : outline with
            {
                Kind = NativeKind.Record,
                Fields = fields,
            };
    }
}
