using System.Text;
using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Symbols;

/// <summary>Reads and sets the variables of an app or a board.</summary>
internal sealed class Variables(Pointers pointers)
{
    private const int LargestVariable = 64 << 20;

    private IMemory Memory => pointers.Memory;

    public Storage Find(string path) => new PathWalker(pointers).ToStorage(path);

    public TestValue Read(Storage value)
    {
        if (value.Count is { } count)
            return ReadMany(value, count);
        if (value is { IsPointee: true, Type.Name: "char" })
            return new TextValue(
                Encoding.UTF8.GetString(value.BytesOf(Memory.Read(value.Place, Pointers.MaxRead, isText: true)))
            );
        if (value.Type.Kind is NativeKind.Opaque or NativeKind.Void)
        {
            var hint = value.IsPointee ? "; read(count) gives its bytes" : "";
            throw new BadInputException($"{value.Path} is {value.Type.Name}, which a test cannot read{hint}");
        }

        var bytes = ReadBytes(value, value.Size);
        return value.Bits is { } field
            ? ValueReader.ReadField(field, bytes, pointers)
            : ValueReader.Read(value.Type, bytes, pointers);
    }

    /// <summary>The first elements of an array, or of what a pointer points at. What has no type is read as bytes.</summary>
    public ListValue ReadMany(string path, int count)
    {
        var value = Find(path);
        if (value.IsPointee)
            return count > value.Count ? throw TooMany(value, count) : ReadMany(value, count);
        // It throws if there are fewer.
        Find($"{path}[{Math.Max(count - 1, 0)}]");
        return ReadMany(Find($"{path}[0]"), count);
    }

    public void Write(string path, TestValue value)
    {
        var target = Find(path);
        if (target.Type.IsConst)
            throw new BadInputException(
                $"{target.Path} is {target.Type.Name}, which is constant or owns what it points at"
            );
        if (target.Size > LargestVariable)
            throw new BadInputException($"{target.Path} is over {LargestVariable >> 20} MB; name a part of it");
        var datum = Encode(target, value);
        var start = datum.Mask.AsSpan().IndexOfAnyExcept((byte)0);
        if (start < 0)
            return;
        var length = datum.Mask.AsSpan().LastIndexOfAnyExcept((byte)0) + 1 - start;
        // Its mask travels with it.
        if (length > ValueWriter.MaxBytes / 2)
            throw new BadInputException($"{target.Path}: a test sets at most {ValueWriter.MaxBytes / 2} bytes at once");
        if (!Memory.CanRead && (target.Hops.Count > 0 || target.IsPointee))
            throw new BadInputException(
                $"{target.Path} lies behind a pointer, so it cannot be set before the firmware boots"
            );
        if (target.Hops.Count > 0)
            ReadBytes(target, 0);
        Memory.Write(target.Place.Plus(start), datum.Slice(start, length));
    }

    /// <summary>The same value, with the address of each symbol in it, so that it can be compared.</summary>
    public TestValue WithAddresses(TestValue value) =>
        value switch
        {
            PointerValue { Address: null } symbol => symbol with
            {
                Address = Memory.Read(pointers.Locate(symbol, new(NativeKind.Pointer, 0, "")), 0).Address,
            },
            ListValue list => new ListValue([.. list.Items.Select(WithAddresses)]),
            TableValue table => new TableValue([
                .. table.Members.Select(member => member with { Value = WithAddresses(member.Value) }),
            ]),
            _ => value,
        };

    private static BadInputException TooMany(Storage pointee, int count) =>
        new($"the pointer is passed with room for {Words.Count(pointee.Count!.Value, "element")}, not {count}");

    private ListValue ReadMany(Storage first, int count)
    {
        var isBytes = first.Type.IsByte || first.Type.Kind is NativeKind.Void or NativeKind.Opaque;
        var element = isBytes ? NativeType.Byte : first.Type;
        return ValueReader.Items(element, ReadBytes(first, (long)count * element.Size), pointers);
    }

    private byte[] ReadBytes(Storage value, long size) =>
        size is < 0 or > Pointers.MaxRead
            ? throw new BadInputException(
                $"{value.Path}: a test reads from 0 to {Pointers.MaxRead} bytes at once, not {size}; name a part of it"
            )
            : value.BytesOf(Memory.Read(value.Place, (int)size));

    private Datum Encode(Storage target, TestValue value)
    {
        var writer = new ValueWriter(pointers) { EndsTexts = true };
        try
        {
            if (target.IsPointee)
                return EncodePointee(writer, target, value);
            var datum = new Datum(target.Size);
            writer.WriteField(target.Bits ?? new(target.Path, target.Type, 0, 0), value, datum, 0);
            return datum;
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{target.Path}: {error.Message}", error);
        }
    }

    private static Datum EncodePointee(ValueWriter writer, Storage target, TestValue value)
    {
        var datum = writer.Pointee(
            new(NativeKind.Pointer, 0, $"{target.Type.Name} *") { Element = target.Type },
            value
        );
        var elementSize = Math.Max(target.Type.Size, 1);
        var room = (long?)target.Count * elementSize;
        // A text that fills a buffer goes without its zero.
        if (value is TextValue && datum.Bytes.Length == room + 1)
            return datum.Slice(0, datum.Bytes.Length - 1);
        return datum.Bytes.Length > room ? throw TooMany(target, datum.Bytes.Length / elementSize) : datum;
    }
}
