using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The kinds of value in NVS, by its own numbers. Preferences keeps the last two as blobs.</summary>
[JsonConverter(typeof(WordConverter<StoredType>))]
internal enum StoredType
{
    U8 = 0x01,
    U16 = 0x02,
    U32 = 0x04,
    U64 = 0x08,
    I8 = 0x11,
    I16 = 0x12,
    I32 = 0x14,
    I64 = 0x18,
    Str = 0x21,
    Blob = 0x42,
    F32 = 0x142,
    F64 = 0x242,
}

/// <summary>Where a value lies in NVS. One with an empty key stands for its namespace.</summary>
internal sealed record StoredKey(string Partition, string Namespace, string Key)
{
    public const string UsualPartition = "nvs";

    /// <summary>Throws a <see cref="BadInputException"/> if NVS would refuse a name.</summary>
    public StoredKey Checked()
    {
        (string What, string Name, int Longest)[] names =
        [
            ("partition", Partition, 16),
            ("namespace", Namespace, 15),
            ("key", Key, 15),
        ];
        foreach (var (what, name, longest) in names)
        {
            if (name == "" || name.Contains('\0') || Encoding.UTF8.GetByteCount(name) > longest)
                throw new BadInputException(
                    $"a {what} of NVS has from 1 to {longest} bytes, unlike {Words.Quote(name)}"
                );
        }

        return this;
    }

    public JsonFields Fields() =>
        new()
        {
            { "partition", Partition },
            { "space", Namespace },
            { "key", Key },
        };
}

/// <summary>A value as NVS holds it.</summary>
/// <param name="IsLoose">It is a whole number that takes the type by which the firmware first reads it.</param>
internal sealed record StoredValue(StoredType Type, byte[] Bytes, bool IsLoose = false)
{
    private const int MaxText = 4000;
    private const int MaxBlob = 100_000;
    private const int SizeBits = 0x0F;
    private const int SignBit = 0x10;

    /// <summary>Throws a <see cref="BadInputException"/> if the value is not of the type.</summary>
    public static StoredValue Of(JsonElement value, StoredType? type)
    {
        var number = value.ValueKind switch
        {
            JsonValueKind.Number => new NumberValue(value.GetRawText()),
            JsonValueKind.True or JsonValueKind.False => new NumberValue(value.GetBoolean() ? "1" : "0"),
            _ => null,
        };
        var isWhole = number?.Whole is not null && !number.Literal.Contains('.');
        var stored = (type, number) switch
        {
            (null, not null) when isWhole => Loose(number.Whole!.Value),
            (null or StoredType.F32, not null) => new(
                StoredType.Blob,
                BitConverter.GetBytes((float)number.Approximate)
            ),
            (StoredType.F64, not null) => new(StoredType.Blob, BitConverter.GetBytes(number.Approximate)),
            (not null, { Whole: { } whole }) when type < StoredType.Str => Whole(type.Value, whole),
            (null or StoredType.Str, null) when value.ValueKind == JsonValueKind.String => OfText(Payload.Read(value)),
            (null or StoredType.Blob, null) => OfBlob(Payload.Read(value)),
            _ => null,
        };
        return stored
            ?? throw Json.Wrong(
                "the value",
                type is null ? "a number of 64 bits" : $"of the type {Words.Of(type)}",
                value
            );
    }

    /// <summary>A number, a text or a <see cref="Payload"/>.</summary>
    /// <param name="wanted">Tells a blob that holds a number with a fraction.</param>
    public object ToTest(StoredType? wanted = null) =>
        (Type, wanted, Bytes.Length) switch
        {
            (StoredType.Blob, StoredType.F32, sizeof(float)) => (double)BitConverter.ToSingle(Bytes),
            (StoredType.Blob, StoredType.F64, sizeof(double)) => BitConverter.ToDouble(Bytes),
            _ when wanted is not null && wanted != Type && !(IsLoose && wanted < StoredType.Str) =>
                throw new UiAssertionException(
                    $"the stored value is of the type {Words.Of(Type)}, not {Words.Of(wanted)}"
                ),
            (StoredType.Blob, _, _) => Payload.Of(Bytes),
            (StoredType.Str, _, _) => Encoding.UTF8.GetString(Bytes.AsSpan().TrimEnd((byte)0)),
            _ when IsSigned(Type) => (long)new BigInteger(Bytes),
            _ => (ulong)new BigInteger(Bytes, isUnsigned: true),
        };

    private static bool IsSigned(StoredType type) => ((int)type & SignBit) != 0;

    private static StoredValue? Loose(BigInteger number) =>
        (Whole(StoredType.I32, number) ?? Whole(StoredType.I64, number) ?? Whole(StoredType.U64, number)) is { } fitted
            ? fitted with
            {
                IsLoose = true,
            }
            : null;

    /// <summary>Null if it does not fit.</summary>
    private static StoredValue? Whole(StoredType type, BigInteger number)
    {
        var bytes = new byte[(int)type & SizeBits];
        Array.Fill(bytes, number < 0 ? byte.MaxValue : (byte)0);
        var fits = (number >= 0 || IsSigned(type)) && number.TryWriteBytes(bytes, out _, isUnsigned: !IsSigned(type));
        return fits ? new(type, bytes) : null;
    }

    private static StoredValue OfText(Payload text) =>
        text.Bytes.Length < MaxText
            ? new(StoredType.Str, [.. text.Bytes, 0])
            : throw new BadInputException($"a text in NVS has fewer than {MaxText} bytes");

    private static StoredValue OfBlob(Payload blob) =>
        blob.Bytes.Length <= MaxBlob
            ? new(StoredType.Blob, blob.Bytes)
            : throw new BadInputException($"a blob in NVS has at most {MaxBlob} bytes");
}
