using System.Numerics;
using System.Text;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>The calls of a fake. Only the newest are kept, so there may have been more.</summary>
/// <param name="Kept">The arguments of each, oldest first.</param>
internal sealed record FakeCalls(FakeSignature Fake, long Count, List<JsonElement> Kept);

/// <summary>Reads the arguments that a fake recorded, and compares them with what a test expects.</summary>
internal static class ValueReader
{
    /// <summary>In expected arguments, an object with this key matches anything.</summary>
    public const string AnyKey = "$any";

    /// <summary>As TEXT_LIMIT in lvs_fakes.c.</summary>
    public const int MaxText = 4096;

    public static List<JsonElement> Calls(FakeSignature fake, byte[] log)
    {
        var calls = new List<JsonElement>();
        var reader = new ByteReader(log);
        while (!reader.AtEnd)
        {
            var call = new ByteReader(reader.Bytes((long)reader.Number(4)), fake.HiddenSize);
            var arguments = new List<object?>();
            foreach (var type in fake.Parameters ?? [])
                arguments.Add(
                    type.Kind is NativeKind.Text or NativeKind.StringObject
                        ? Text(ref call)
                        : Read(type, call.Bytes(type.Size))
                );
            calls.Add(Json.Element(arguments));
        }

        return calls;
    }

    /// <summary>Throws <see cref="BadInputException"/> if no argument of the type could ever match.</summary>
    public static void Check(NativeType type, JsonElement expected)
    {
        if (expected.Field(AnyKey) is not null)
            return;
        switch (type.Kind, expected.ValueKind)
        {
            case (NativeKind.Text or NativeKind.StringObject, JsonValueKind.String or JsonValueKind.Null):
            case (NativeKind.Floating, JsonValueKind.Number):
                break;
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _)
                when ValueWriter.Whole(type, expected) is not null:
                break;
            case (NativeKind.Array, JsonValueKind.String) when IsText(type):
                break;
            case (NativeKind.Array, JsonValueKind.Array) when !IsText(type):
                foreach (var item in expected.EnumerateArray())
                    Check(type.Element!, item);
                break;
            case (NativeKind.Record, JsonValueKind.Object):
                foreach (var member in expected.EnumerateObject())
                    Check(ValueWriter.FieldOf(type, member.Name).Type, member.Value);
                break;
            default:
                throw ValueWriter.Unfit(type, expected);
        }
    }

    /// <summary>A record matches in the members that are given.</summary>
    public static bool Matches(NativeType type, JsonElement expected, JsonElement actual) =>
        expected.Field(AnyKey) is not null
        || (type.Kind, expected.ValueKind) switch
        {
            (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _) => ValueWriter.Whole(type, expected)
                == ValueWriter.Whole(type, actual),
            (NativeKind.Floating, _) when actual.ValueKind != JsonValueKind.Number => false,
            (NativeKind.Floating, _) when type.Size == sizeof(float) => (float)expected.GetDouble()
                == (float)actual.GetDouble(),
            (NativeKind.Floating, _) => expected.GetDouble() == actual.GetDouble(),
            (NativeKind.Array, JsonValueKind.Array) => expected.GetArrayLength() == actual.GetArrayLength()
                && expected
                    .EnumerateArray()
                    .Zip(actual.EnumerateArray())
                    .All(pair => Matches(type.Element!, pair.First, pair.Second)),
            (NativeKind.Record, _) => expected
                .EnumerateObject()
                .All(member =>
                    Matches(ValueWriter.FieldOf(type, member.Name).Type, member.Value, actual.GetProperty(member.Name))
                ),
            _ => JsonElement.DeepEquals(expected, actual),
        };

    public static object? Read(NativeType type, ReadOnlySpan<byte> bytes)
    {
        switch (type.Kind)
        {
            case NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer:
                return Bits(type, bytes, 0, 8 * type.Size);
            case NativeKind.Floating:
                // Through its text, so that 0.1f reads 0.1.
                var number =
                    type.Size == sizeof(float)
                        ? double.Parse(
                            $"{BitConverter.ToSingle(bytes)}",
                            System.Globalization.CultureInfo.InvariantCulture
                        )
                        : BitConverter.ToDouble(bytes);
                return double.IsFinite(number) ? number : $"{number}";
            case NativeKind.Array when IsText(type):
                return Encoding.UTF8.GetString(bytes[..type.Size]).Split('\0')[0];
            case NativeKind.Array:
                var items = new List<object?>();
                for (var at = 0; at < type.Size; at += type.Element!.Size)
                    items.Add(Read(type.Element!, bytes[at..]));
                return items;
            case NativeKind.Record:
                var members = new JsonFields();
                foreach (var field in type.Fields!)
                    members.Add(
                        field.Name,
                        field.Bits == 0
                            ? Read(field.Type, bytes[(field.BitOffset / 8)..])
                            : Bits(field.Type, bytes, field.BitOffset, field.Bits)
                    );
                return members;
            default:
                return null;
        }
    }

    private static bool IsText(NativeType array) => array.Element!.Name == "char";

    private static string? Text(ref ByteReader call)
    {
        var length = (int)call.Number(4);
        if (length < 0)
            return null;
        return Encoding.UTF8.GetString(call.Bytes(length)[..Math.Min(length, MaxText)])
            + (length > MaxText ? "… (cut)" : "");
    }

    private static object? Bits(NativeType type, ReadOnlySpan<byte> bytes, int first, int bits)
    {
        var span = BigInteger.One << bits;
        var number =
            (new BigInteger(bytes[(first / 8)..((first + bits + 7) / 8)], isUnsigned: true) >> first % 8) % span;
        return type switch
        {
            { Kind: NativeKind.Bool } => !number.IsZero,
            { Kind: NativeKind.Pointer } when number.IsZero => null,
            { IsSigned: true } => (long)(number >= span / 2 ? number - span : number),
            _ => (ulong)number,
        };
    }
}
