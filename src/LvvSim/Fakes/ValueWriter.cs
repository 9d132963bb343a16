using System.Numerics;
using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>Turns a test's value into the bytes of a C type. What does not fit throws <see cref="BadInputException"/>.</summary>
internal static class ValueWriter
{
    private const int MaxBytes = 100_000;

    /// <param name="indirect">The result is a pointer to the bytes.</param>
    public static byte[] Result(NativeType type, JsonElement value, out bool indirect)
    {
        var isNull = value.ValueKind == JsonValueKind.Null;
        indirect =
            !isNull && (type.Kind == NativeKind.Text || (type.Kind == NativeKind.Pointer && !IsAddress(type, value)));
        return type.Kind switch
        {
            NativeKind.Void => throw new BadInputException("it returns nothing"),
            NativeKind.StringObject => Terminated(type, value),
            NativeKind.Text when indirect => Terminated(type, value),
            _ => indirect ? Pointee(type, value) : Plain(type, value),
        };
    }

    /// <summary>What a pointer should point at: one value, a list of them, or for bytes a text.</summary>
    public static byte[] Pointee(NativeType pointer, JsonElement value)
    {
        var element = pointer.Element is null or { Kind: NativeKind.Void }
            ? new(NativeKind.Integer, 1, "byte")
            : pointer.Element;
        if (
            value.ValueKind == JsonValueKind.String
            && element is { Kind: NativeKind.Integer, Size: 1, Enumerators: null }
        )
            return Terminated(pointer, value);
        if (value.ValueKind != JsonValueKind.Array)
            return pointer.Element is null or { Kind: NativeKind.Void }
                ? throw Unfit(pointer, value, "bytes or a text")
                : Plain(element, value);
        if (
            element.Kind == NativeKind.Array
            && !value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Array)
        )
            return Plain(element, value);
        return Limited(
            Plain(
                new(
                    NativeKind.Array,
                    (int)Math.Min((long)element.Size * value.GetArrayLength(), MaxBytes + element.Size),
                    pointer.Name
                )
                {
                    Element = element,
                },
                value
            )
        );
    }

    /// <summary>A whole number, true or false, or the name of one of the type's enumerators.</summary>
    public static BigInteger? Whole(NativeType type, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.True => 1,
            JsonValueKind.False => 0,
            JsonValueKind.Null when type.Kind is NativeKind.Pointer or NativeKind.Text => 0,
            JsonValueKind.Number when value.TryGetDecimal(out var number) && decimal.IsInteger(number) =>
                new BigInteger(number),
            JsonValueKind.String when type.Enumerators?.TryGetValue(value.GetString()!, out var named) == true => named,
            JsonValueKind.String
                when type is { Size: 1, Enumerators: null } && value.GetString() is [< '\x80' and var letter] => letter,
            _ => null,
        };

    public static BadInputException Unfit(NativeType type, JsonElement value, string? wanted = null)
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
        return new($"{type.Name} takes {wanted}, not {Words.Shorten(Json.Text(value), 80)}");
    }

    // A handle points at nothing that a test could describe.
    private static bool IsAddress(NativeType pointer, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number
        && pointer.Element?.Kind is null or NativeKind.Void or NativeKind.Opaque;

    private static byte[] Terminated(NativeType type, JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? Limited(Encoding.UTF8.GetBytes(value.GetString() + "\0"))
            : throw Unfit(type, value, "a text");

    private static byte[] Limited(byte[] bytes) =>
        bytes.Length <= MaxBytes ? bytes : throw new BadInputException($"a fake takes at most {MaxBytes} bytes");

    private static byte[] Plain(NativeType type, JsonElement value)
    {
        var bytes = new byte[type.Size];
        Write(type, value, bytes);
        return bytes;
    }

    private static void Write(NativeType type, JsonElement value, Span<byte> to)
    {
        switch (type.Kind, value.ValueKind)
        {
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _)
            or (NativeKind.Text, JsonValueKind.Null):
                WriteBits(type, value, to, 0, 8 * type.Size);
                break;
            case (NativeKind.Floating, JsonValueKind.Number) when type.Size == sizeof(float):
                BitConverter.TryWriteBytes(to, (float)value.GetDouble());
                break;
            case (NativeKind.Floating, JsonValueKind.Number):
                BitConverter.TryWriteBytes(to, value.GetDouble());
                break;
            case (NativeKind.Array, JsonValueKind.String) when type.Element!.Size == 1:
                if (!Encoding.UTF8.GetBytes(value.GetString()!).AsSpan().TryCopyTo(to[..type.Size]))
                    throw Unfit(type, value, $"at most {type.Size} bytes");
                break;
            case (NativeKind.Array, JsonValueKind.Array)
                when (long)value.GetArrayLength() * type.Element!.Size <= type.Size:
                foreach (var (index, item) in value.EnumerateArray().Index())
                    Write(type.Element, item, to[(index * type.Element.Size)..]);
                break;
            case (NativeKind.Record, JsonValueKind.Object):
                foreach (var given in value.EnumerateObject())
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

    private static void WriteField(NativeField field, JsonElement value, Span<byte> to)
    {
        if (field.Bits == 0)
            Write(field.Type, value, to[(field.BitOffset / 8)..]);
        else
            WriteBits(field.Type, value, to, field.BitOffset, field.Bits);
    }

    private static void WriteBits(NativeType type, JsonElement value, Span<byte> to, int first, int bits)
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
