using LvvSim.DebugInfo;
using LvvSim.Fakes;

namespace LvvSim.Building.Faking;

/// <summary>One virtual function of a class whose objects are blank.</summary>
/// <param name="Place">In the class's table.</param>
/// <param name="HasBody">The app or a layer defines it, so it is no fake.</param>
/// <param name="IsOfLayer">It is inherited from a class of an SDK layer, such as Arduino's Stream.</param>
internal sealed record VirtualMethod(int Place, Missing Method, bool HasBody, bool IsOfLayer);

/// <summary>Finds the virtual functions of classes that the build lacks, so that tests can steer them too.</summary>
/// <param name="defined">The symbols that the linked library has, other than as fakes.</param>
internal sealed class VirtualTables(HashSet<string> defined, SourceFiles files)
{
    /// <summary>A table is this long whatever its class, and the rest of it returns zero.</summary>
    public const int Length = 512;

    private const int MaxBases = 32;

    /// <summary>Of each method, the class's own or else the nearest that it inherits.</summary>
    public List<VirtualMethod> Of(Entry polymorphic)
    {
        var methods = new List<VirtualMethod>();
        // It has the unit learn the classes and namespaces around its entries.
        polymorphic.Unit.Find();
        var record = polymorphic.Underlying;
        for (var depth = 0; record is not null && depth < MaxBases; depth++, record = FirstBaseOf(record))
        {
            var isOfLayer = OwnFiles.AreOfSdk(files.Of(record).File);
            foreach (var entry in record.Children)
            {
                var isNew = entry.VirtualSlot < Length && !methods.Exists(known => known.Place == entry.VirtualSlot);
                if (!isNew || entry is not { Name: [not '~', ..], LinkageName: { } symbol })
                    continue;
                if (Declarations.Declared(symbol, entry) is { } method)
                    methods.Add(
                        new(entry.VirtualSlot!.Value, method, isOfLayer || defined.Contains(symbol), isOfLayer)
                    );
            }
        }

        return methods;
    }

    /// <summary>The base that shares the class's table.</summary>
    private static Entry? FirstBaseOf(Entry record) =>
        record
            .Members.Where(member => member is { Tag: Tag.Inheritance, MemberOffset: 0 })
            .Select(member => member.Type?.Underlying)
            .FirstOrDefault(TypeReader.IsPolymorphic);
}
