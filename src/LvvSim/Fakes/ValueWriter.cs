using System.Numerics;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>Turns a test's value into the bytes of a C type. What does not fit throws <see cref="BadInputException"/>.</summary>
internal static class ValueWriter
{
    private const int MaxBytes = 100_000;

    /// <param name="indirect">The result is a pointer to the bytes.</param>
    public static byte[] Result(NativeType type, TestValue value, out bool indirect)
    {
        var isPointee = type.Kind == NativeKind.Pointer && !IsAddress(type, value);
        indirect = value is not NullValue && (type.Kind == NativeKind.Text || isPointee);
        return type.Kind switch
        {
            NativeKind.Void => throw new BadInputException("it returns nothing"),
            NativeKind.StringObject => Terminated(type, value),
            NativeKind.Text when indirect => Terminated(type, value),
            _ => indirect ? Pointee(type, value) : Plain(type, value),
        };
    }

    /// <summary>What a pointer should point at: one value, a list of them, or for bytes a text.</summary>
    public static byte[] Pointee(NativeType pointer, TestValue value)
    {
        var isUntyped = pointer.Element is null or { Kind: NativeKind.Void };
        var element = isUntyped ? new(NativeKind.Integer, 1, "byte") : pointer.Element!;
        var pointsAtBytes = element is { Kind: NativeKind.Integer, Size: 1, Enumerators: null };
        if (value is TextValue && pointsAtBytes)
            return Terminated(pointer, value);
        if (value is not ListValue list)
            return isUntyped ? throw Unfit(pointer, value, "bytes or a text") : Plain(element, value);
        var isOneArray = element.Kind == NativeKind.Array && !list.Items.Any(item => item is ListValue);
        if (isOneArray)
            return Plain(element, value);
        var size = (int)Math.Min((long)element.Size * list.Items.Count, MaxBytes + element.Size);
        var array = new NativeType(NativeKind.Array, size, pointer.Name) { Element = element };
        return Limited(Plain(array, value));
    }

    /// <summary>A whole number, true or false, or the name of one of the type's enumerators.</summary>
    public static BigInteger? Whole(NativeType type, TestValue value) =>
        value switch
        {
            FlagValue flag => flag.IsTrue ? 1 : 0,
            NullValue when type.Kind is NativeKind.Pointer or NativeKind.Text => 0,
            NumberValue number => number.Whole,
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
            _ => "no value from a test",
        };
        return new($"{type.Name} takes {wanted}, not {Words.Shorten($"{value}", 80)}");
    }

    // A handle points at nothing that a test could describe.
    private static bool IsAddress(NativeType pointer, TestValue value) =>
        value is NumberValue && pointer.Element?.Kind is null or NativeKind.Void or NativeKind.Opaque;

    private static byte[] Terminated(NativeType type, TestValue value) =>
        value is TextValue text
            ? Limited(Encoding.UTF8.GetBytes(text.Text + "\0"))
            : throw Unfit(type, value, "a text");

    private static byte[] Limited(byte[] bytes) =>
        bytes.Length <= MaxBytes ? bytes : throw new BadInputException($"a fake takes at most {MaxBytes} bytes");

    private static byte[] Plain(NativeType type, TestValue value)
    {
        var bytes = new byte[type.Size];
        Write(type, value, bytes);
        return bytes;
    }

    private static void Write(NativeType type, TestValue value, Span<byte> to)
    {
        switch (type.Kind, value)
        {
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _) or (NativeKind.Text, NullValue):
                WriteBits(type, value, to, 0, 8 * type.Size);
                break;
            case (NativeKind.Floating, NumberValue number) when type.Size == sizeof(float):
                BitConverter.TryWriteBytes(to, (float)number.Approximate);
                break;
            case (NativeKind.Floating, NumberValue number):
                BitConverter.TryWriteBytes(to, number.Approximate);
                break;
            case (NativeKind.Array, TextValue text) when type.Element!.Size == 1:
                if (!Encoding.UTF8.GetBytes(text.Text).AsSpan().TryCopyTo(to[..type.Size]))
                    throw Unfit(type, value, $"at most {type.Size} bytes");
                break;
            case (NativeKind.Array, ListValue list) when (long)list.Items.Count * type.Element!.Size <= type.Size:
                foreach (var (index, item) in list.Items.Index())
                    Write(type.Element, item, to[(index * type.Element.Size)..]);
                break;
            case (NativeKind.Record, TableValue table):
                foreach (var given in table.Members)
                    WriteField(FieldOf(type, given.Name), given.Value, to);
                break;
            default:
                throw Unfit(type, value);
        }
    }

    public static NativeField FieldOf(NativeType record, string name) =>
        record.Fields!.FirstOrDefault(field => field.Name == name)
        ?? throw new BadInputException(
            $"{record.Name} has no member {Words.Quote(name)}; it has {Words.List(record.Fields!.Select(field => field.Name))}"
        );

    private static void WriteField(NativeField field, TestValue value, Span<byte> to)
    {
        if (field.Bits == 0)
            Write(field.Type, value, to[(field.BitOffset / 8)..]);
        else
            WriteBits(field.Type, value, to, field.BitOffset, field.Bits);
    }

    private static void WriteBits(NativeType type, TestValue value, Span<byte> to, int first, int bits)
    {
        var number = Whole(type, value) ?? throw Unfit(type, value);
        var span = BigInteger.One << (type.Kind == NativeKind.Bool ? 1 : bits);
        var lowest = type.IsSigned ? -span / 2 : 0;
        // Whether a plain char is signed differs between compilers, so both readings of a byte are taken.
        var limit = type.Size == 1 && bits == 8 && type.Name == "char" ? span : lowest + span;
        if (number < lowest || number >= limit)
            throw Unfit(type, value, $"a number from {lowest} to {limit - 1}");
        for (var bit = 0; bit < bits; bit++)
        {
            var (place, mask) = ((first + bit) / 8, 1 << (first + bit) % 8);
            to[place] = (byte)((number >> bit).IsEven ? to[place] & ~mask : to[place] | mask);
        }
    }
}
