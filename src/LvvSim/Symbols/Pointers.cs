using System.Globalization;
using System.Text;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>Between the addresses of a running app and the pointers that tests hold. It serves one step.</summary>
internal sealed class Pointers(Func<SymbolIndex> readIndex, IMemory memory) : IReferents, IPointerTargets
{
    public const int MaxRead = 1 << 20;

    private const string OfStop = "stop";

    /// <summary>What lies within this distance above a stop is taken to be on its stack.</summary>
    private const ulong StackReach = 1 << 16;

    private Regions? _regions;
    private int _depth;

    public SymbolIndex Index => readIndex();

    public IMemory Memory => memory;

    /// <summary>It reads copies from earlier, whose texts may have changed since.</summary>
    private bool IsPast { get; init; }

    private Regions Regions => _regions ??= memory.CanRead ? memory.Regions : default;

    /// <summary>The same for the arguments of calls that are over.</summary>
    public Pointers OfThePast() => new(readIndex, memory) { IsPast = true, _regions = _regions };

    public NativeType? ElementOf(NativeType pointer) => pointer.Source is null ? null : Index.Types.Of(pointer.Target);

    public Place Locate(PointerValue value, NativeType pointer) => new PathWalker(this).AddressFor(value.Path, pointer);

    public Place PlaceOf(PointerName name)
    {
        if (name.Build != Index.Build)
            throw new BadInputException($"the pointer {name} comes from another build of the app");
        if (!name.Region.StartsWith(OfStop, StringComparison.Ordinal))
        {
            var origin = name.Region switch
            {
                "app" => Origin.Library,
                "heap" => Origin.Heap,
                _ => Origin.Zero,
            };
            return Place.At(origin, name.Distance);
        }

        var number = int.Parse(name.Region[OfStop.Length..], CultureInfo.InvariantCulture);
        if (number >= memory.StopFrames.Count)
            throw new BadInputException($"the pointer {name} comes from a call that has not been made");
        var isCurrent = number == memory.StopFrames.Count - 1 && Regions.Stop != 0;
        return isCurrent
            ? Place.At(Origin.Stop, name.Distance)
            : Place.At(Origin.Zero, memory.StopFrames[number] + name.Distance);
    }

    public PointerValue Argument(NativeType type, ulong address, long? count)
    {
        var (region, start) = RegionOf(address);
        var element = TypeReader.Outline(type.Target);
        return new(
            $"{new PointerName(region, address - start, type.Target?.Offset ?? 0, (int?)count, Index.Build)}",
            address
        )
        {
            IsBytes = element.IsByte || element.Kind == NativeKind.Void,
            IsCounted = count is not null,
        };
    }

    public ListValue Kept(NativeType pointer, ReadOnlySpan<byte> bytes) =>
        ValueReader.Items(
            pointer.KeptSize == 1 && ElementOf(pointer) is { IsByte: true } or { Kind: NativeKind.Void }
                ? NativeType.Byte
                : ElementOf(pointer)!,
            bytes,
            this
        );

    public TestValue Follow(NativeType type, ReadOnlySpan<byte> bytes)
    {
        var words = new ByteReader(bytes);
        var wordSize = type.Source?.Unit.AddressSize ?? Index.PointerSize;
        var address = words.Number(wordSize);
        return type.Kind switch
        {
            NativeKind.Vector => IsPast ? TestValue.Null : ReadElements(type, address, words.Number(wordSize)),
            // Both classes begin with a pointer to their text and its length.
            NativeKind.StringObject => ReadString(type, address, (int)words.Number(sizeof(int))),
            _ when address == 0 => TestValue.Null,
            NativeKind.Text when ReadText(address) is { } text => text,
            _ => Argument(type, address, null),
        };
    }

    private (string Name, ulong Start) RegionOf(ulong address)
    {
        if (address - Regions.Library < Regions.LibrarySize)
            return ("app", Regions.Library);
        if (Regions.Stop != 0 && address - Regions.Stop < StackReach)
            return ($"{OfStop}{memory.StopFrames.Count - 1}", Regions.Stop);
        return address - Regions.Heap < Regions.HeapSize ? ("heap", Regions.Heap) : ("zero", 0);
    }

    /// <summary>Null if it cannot be read, or may have changed.</summary>
    private TextValue? ReadText(ulong address)
    {
        if (IsPast && !Index.IsConstant(address - Regions.Library))
            return null;
        var bytes = memory.Read(Place.At(Origin.Zero, address), MaxRead, isText: true).Bytes;
        return bytes is null ? null : new(Encoding.UTF8.GetString(bytes));
    }

    private TestValue ReadString(NativeType type, ulong address, int length)
    {
        if (address == 0 || length == 0)
            return new TextValue("");
        var bytes =
            IsPast || length is < 0 or > MaxRead ? null : memory.Read(Place.At(Origin.Zero, address), length).Bytes;
        return bytes is null ? Argument(type, address, null) : new TextValue(Encoding.UTF8.GetString(bytes));
    }

    private ListValue ReadElements(NativeType vector, ulong start, ulong end)
    {
        const int MaxDepth = 32;
        if (start == end)
            return new([]);
        var bytes = end - start > MaxRead ? null : memory.Read(Place.At(Origin.Zero, start), (int)(end - start)).Bytes;
        var element = ElementOf(vector)!;
        if (bytes is null || bytes.Length % Math.Max(element.Size, 1) != 0 || ++_depth > MaxDepth)
            throw new LvvSimException(
                $"a {vector.Name} is over {MaxRead} bytes, nested over {MaxDepth} deep, or damaged"
            );
        var items = ValueReader.Items(element, bytes, this);
        _depth--;
        return items;
    }
}
