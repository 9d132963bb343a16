using System.Numerics;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>What it takes to write pointers.</summary>
internal interface IPointerTargets
{
    /// <summary>Where a pointer of this type is to point.</summary>
    Place Locate(PointerValue value, NativeType pointer);

    /// <summary>All of what it points at; null if that is unknown.</summary>
    NativeType? ElementOf(NativeType pointer);
}

/// <summary>Turns a test's value into the bytes of a C type. What does not fit throws <see cref="BadInputException"/>.</summary>
/// <param name="targets">Null for an app of 0.1.0, which takes no links.</param>
internal sealed class ValueWriter(IPointerTargets? targets = null)
{
    public const int MaxBytes = 100_000;

    /// <summary>An object whose type is unknown is blank for this long.</summary>
    private const int UnknownSize = 4096;

    /// <summary>For a text that the app goes on using, which must have room for its final zero.</summary>
    public bool EndsTexts { get; init; }

    /// <summary>A whole number, true or false, or the name of one of the type's enumerators.</summary>
    public static BigInteger? Whole(NativeType type, TestValue value) =>
        value switch
        {
            FlagValue flag => flag.IsTrue ? 1 : 0,
            NullValue when type.Kind is NativeKind.Pointer or NativeKind.Text => 0,
            NumberValue number => number.Whole,
            PointerValue pointer => pointer.Address,
            TextValue name when type.Enumerators?.TryGetValue(name.Text, out var named) == true => named,
            TextValue { Text: [< '\x80' and var letter] } when type is { Size: 1, Enumerators: null } => letter,
            _ => null,
        };

    public static BadInputException Unfit(NativeType type, TestValue value, string? wanted = null)
    {
        wanted ??= type switch
        {
            { Enumerators: { } names } => $"a number or one of {Words.List(names.Keys)}",
            { Kind: NativeKind.Bool } => "true or false",
            { Kind: NativeKind.Integer } => "a whole number",
            { Kind: NativeKind.Floating } => "a number",
            { Kind: NativeKind.Text or NativeKind.StringObject } => "a text",
            { Kind: NativeKind.Pointer } => "an address or null",
            { Kind: NativeKind.Array } => $"a list of at most {type.Size / Math.Max(type.Element!.Size, 1)}",
            { Kind: NativeKind.Record } => $"a table of {Words.List(type.Fields!.Select(field => field.Name))}",
            { Kind: NativeKind.Vector } => "values only for its elements, by their index",
            _ => "no value from a test",
        };
        return new($"{type.Name} takes {wanted}, not {Words.Shorten(ValueText.Of(value), 80)}");
    }

    public static NativeField FieldOf(NativeType record, string name) =>
        record.Fields!.FirstOrDefault(field => field.Name == name)
        ?? throw new BadInputException(
            $"{record.Name} has no member {Words.Quote(name)}; it has {Words.List(record.Fields!.Select(field => field.Name))}"
        );

    /// <summary>What a fake returns.</summary>
    /// <param name="indirect">The result is a pointer to the bytes.</param>
    public Datum Result(NativeType type, TestValue value, out bool indirect)
    {
        indirect = IsContent(type, value);
        return type.Kind switch
        {
            NativeKind.Void when value is NullValue => new(1),
            NativeKind.Void => throw new BadInputException("it returns nothing"),
            NativeKind.StringObject => Terminated(type, value),
            _ => indirect ? Pointee(type, value) : Plain(type, value),
        };
    }

    /// <summary>What a function is called with. A pointer may be given what it points at.</summary>
    public Datum Argument(NativeType type, TestValue value) =>
        IsContent(type, value) ? PointerTo(Pointee(type, value), type.Size) : Plain(type, value);

    public static Datum PointerTo(Datum copied, int pointerSize)
    {
        var pointer = new Datum(pointerSize);
        pointer.Put(0, new Link(LinkKind.ToCopy, 0, copied), pointerSize);
        return pointer;
    }

    /// <summary>What a pointer should point at: one value, a list of them, or for bytes a text.</summary>
    public Datum Pointee(NativeType pointer, TestValue value)
    {
        if (pointer.Kind == NativeKind.Text && value is not ListValue)
            return Terminated(pointer, value);
        var known = ElementOf(pointer);
        var isUntyped = known is null or { Kind: NativeKind.Void };
        var element = isUntyped ? NativeType.Byte : known!;
        if (value is TextValue && element.IsByte)
            return Terminated(pointer, value);
        if (value is TableValue { Members: [] } && (isUntyped || element.Kind == NativeKind.Opaque))
            return new(Math.Max(element.Size, UnknownSize));
        if (value is not ListValue list)
            return isUntyped ? throw Unfit(pointer, value, "bytes or a text") : Plain(element, value);
        var isOneArray = element.Kind == NativeKind.Array && !list.Items.Any(item => item is ListValue);
        if (isOneArray)
            return Plain(element, value);
        RequireSmall((long)element.Size * list.Items.Count);
        var items = Plain(element.ArrayOf(list.Items.Count) with { Name = pointer.Name }, value);
        // Bytes may be taken for a text.
        return pointer.Kind == NativeKind.Text ? Datum.Of([.. items.Bytes, 0]) : items;
    }

    public Datum Plain(NativeType type, TestValue value)
    {
        var datum = new Datum(type.Size);
        Write(type, value, datum, 0);
        return datum;
    }

    public void WriteField(NativeField field, TestValue value, Datum to, int at)
    {
        if (field.Bits == 0)
            Write(field.Type, value, to, at + field.BitOffset / 8);
        else
            WriteBits(field.Type, value, to, 8 * at + field.BitOffset, field.Bits);
    }

    public static void RequireSmall(long size)
    {
        if (size > MaxBytes)
            throw new BadInputException($"a test gives at most {MaxBytes} bytes at once");
    }

    private static Datum Terminated(NativeType type, TestValue value)
    {
        if (value is not TextValue text)
            throw Unfit(type, value, "a text");
        var bytes = Encoding.UTF8.GetBytes(text.Text + "\0");
        RequireSmall(bytes.Length);
        return Datum.Of(bytes);
    }

    private static void WriteStringObject(NativeType type, TestValue value, Datum to, int at)
    {
        // libstdc++ counts on every string having at least the room that lies inside it.
        const int LeastRoom = 32;
        var text = Terminated(type, value).Bytes;
        var room = new Datum(Math.Max(text.Length, LeastRoom));
        room.Put(0, text);
        var (length, capacity) = (text.Length - 1, room.Bytes.Length - 1);
        var isStandard = TypeReader.IsStdString(type.Source);
        var pointerSize = type.Source?.Unit.AddressSize ?? sizeof(ulong);
        // The length and the capacity follow the pointer: as size_t in one class, and as unsigned in the other.
        var numberSize = isStandard ? pointerSize : sizeof(uint);
        var sizes = new byte[isStandard ? type.Size - pointerSize : 2 * numberSize];
        BitConverter.TryWriteBytes(sizes, length);
        BitConverter.TryWriteBytes(sizes.AsSpan(numberSize), capacity);
        to.Put(at, new Link(isStandard ? LinkKind.StdString : LinkKind.ArduinoString, 0, room), pointerSize);
        to.Put(at + pointerSize, sizes);
    }

    private static void WriteBits(NativeType type, TestValue value, Datum to, int first, int bits)
    {
        var number = Whole(type, value) ?? throw Unfit(type, value);
        var span = BigInteger.One << (type.Kind == NativeKind.Bool ? 1 : bits);
        var lowest = type.IsSigned ? -span / 2 : 0;
        // Whether a plain char is signed differs between compilers, so both readings of a byte are taken.
        var limit = type.Size == 1 && bits == 8 && type.Name == "char" ? span : lowest + span;
        if (number < lowest || number >= limit)
            throw Unfit(type, value, $"a number from {lowest} to {limit - 1}");
        for (var bit = 0; bit < bits; bit++)
            to.PutBit(first + bit, !(number >> bit).IsEven);
    }

    private NativeType? ElementOf(NativeType pointer) => targets?.ElementOf(pointer) ?? pointer.Element;

    /// <summary>True if the value is what a pointer is to point at. A handle points at nothing that a test could describe.</summary>
    private bool IsContent(NativeType type, TestValue value)
    {
        if (type.Kind is not (NativeKind.Pointer or NativeKind.Text) || value is NullValue or PointerValue)
            return false;
        var isHandle = ElementOf(type)?.Kind is null or NativeKind.Void or NativeKind.Opaque;
        return type.Kind == NativeKind.Text || !(isHandle && value is NumberValue);
    }

    private void Write(NativeType type, TestValue value, Datum to, int at)
    {
        var isPointer = type.Kind is NativeKind.Pointer or NativeKind.Text;
        switch (type.Kind, value)
        {
            case (_, PointerValue pointer) when isPointer && targets is not null:
                to.Put(at, Link.To(targets.Locate(pointer, type)), type.Size);
                break;
            case (_, TextValue or ListValue or TableValue) when isPointer && type.Source is not null:
                to.Put(at, new Link(LinkKind.ToCopy, 0, Pointee(type, value)), type.Size);
                break;
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _) or (NativeKind.Text, NullValue):
                WriteBits(type, value, to, 8 * at, 8 * type.Size);
                break;
            case (NativeKind.Floating, NumberValue number) when type.Size == sizeof(float):
                to.Put(at, BitConverter.GetBytes((float)number.Approximate));
                break;
            case (NativeKind.Floating, NumberValue number):
                to.Put(at, BitConverter.GetBytes(number.Approximate));
                break;
            case (NativeKind.StringObject, _):
                WriteStringObject(type, value, to, at);
                break;
            case (NativeKind.Array, TextValue text) when type.Element!.Size == 1:
                WriteLetters(type, text, to, at);
                break;
            case (NativeKind.Array, ListValue list) when (long)list.Items.Count * type.Element!.Size <= type.Size:
                foreach (var (index, item) in list.Items.Index())
                    Write(type.Element, item, to, at + index * type.Element.Size);
                break;
            case (NativeKind.Record, TableValue table):
                foreach (var given in table.Members)
                    WriteField(FieldOf(type, given.Name), given.Value, to, at);
                break;
            default:
                throw Unfit(type, value);
        }
    }

    private void WriteLetters(NativeType array, TextValue text, Datum to, int at)
    {
        var letters = Encoding.UTF8.GetBytes(text.Text);
        var room = EndsTexts && array.Element!.Name == "char" ? array.Size - 1 : array.Size;
        if (letters.Length > room)
            throw Unfit(array, text, $"at most {room} bytes");
        to.Put(at, letters.Length < array.Size ? [.. letters, 0] : letters);
    }
}
