using System.Globalization;
using System.Numerics;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>The calls of a fake. Only the newest are kept, so there may have been more.</summary>
/// <param name="Kept">The arguments of each, oldest first.</param>
internal sealed record FakeCalls(FakeSignature Fake, long Count, List<ListValue> Kept);

/// <summary>Reads the arguments that a fake recorded, and compares them with what a test expects.</summary>
internal static class ValueReader
{
    /// <summary>As TEXT_LIMIT in lvs_fakes.c.</summary>
    public const int MaxText = 4096;

    public static List<ListValue> Calls(FakeSignature fake, byte[] log)
    {
        var calls = new List<ListValue>();
        var reader = new ByteReader(log);
        while (!reader.AtEnd)
        {
            var call = new ByteReader(reader.Bytes((long)reader.Number(4)), fake.HiddenSize);
            var arguments = new List<TestValue>();
            foreach (var type in fake.Parameters ?? [])
            {
                var isText = type.Kind is NativeKind.Text or NativeKind.StringObject;
                arguments.Add(isText ? Text(ref call) : Read(type, call.Bytes(type.Size)));
            }

            calls.Add(new(arguments));
        }

        return calls;
    }

    /// <summary>Throws <see cref="BadInputException"/> if no argument of the type could ever match.</summary>
    public static void Check(NativeType type, TestValue expected)
    {
        if (expected.IsAny)
            return;
        switch (type.Kind, expected)
        {
            case (NativeKind.Text or NativeKind.StringObject, TextValue or NullValue):
            case (NativeKind.Floating, NumberValue):
                break;
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _)
                when ValueWriter.Whole(type, expected) is not null:
                break;
            case (NativeKind.Array, TextValue) when IsText(type):
                break;
            case (NativeKind.Array, ListValue list) when !IsText(type):
                foreach (var item in list.Items)
                    Check(type.Element!, item);
                break;
            case (NativeKind.Record, TableValue table):
                foreach (var (name, member) in table.Members)
                    Check(ValueWriter.FieldOf(type, name).Type, member);
                break;
            default:
                throw ValueWriter.Unfit(type, expected);
        }
    }

    /// <summary>A record matches in the members that are given.</summary>
    public static bool Matches(NativeType type, TestValue expected, TestValue actual)
    {
        if (expected.IsAny)
            return true;
        switch (type.Kind, expected, actual)
        {
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _, _):
                return ValueWriter.Whole(type, expected) == ValueWriter.Whole(type, actual);
            case (NativeKind.Floating, NumberValue wanted, NumberValue passed):
                return type.Size == sizeof(float)
                    ? (float)wanted.Approximate == (float)passed.Approximate
                    : wanted.Approximate == passed.Approximate;
            case (NativeKind.Array, ListValue wanted, ListValue passed):
                var pairs = wanted.Items.Zip(passed.Items);
                return wanted.Items.Count == passed.Items.Count
                    && pairs.All(pair => Matches(type.Element!, pair.First, pair.Second));
            case (NativeKind.Record, TableValue wanted, TableValue passed):
                return wanted.Members.All(member =>
                    Matches(ValueWriter.FieldOf(type, member.Name).Type, member.Value, passed[member.Name]!)
                );
            default:
                return expected == actual;
        }
    }

    public static TestValue Read(NativeType type, ReadOnlySpan<byte> bytes)
    {
        switch (type.Kind)
        {
            case NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer:
                return Bits(type, bytes, 0, 8 * type.Size);
            case NativeKind.Floating:
                var number =
                    type.Size == sizeof(float) ? Widen(BitConverter.ToSingle(bytes)) : BitConverter.ToDouble(bytes);
                return double.IsFinite(number) ? TestValue.Of(number) : new TextValue($"{number}");
            case NativeKind.Array when IsText(type):
                return new TextValue(Encoding.UTF8.GetString(bytes[..type.Size]).Split('\0')[0]);
            case NativeKind.Array:
                var items = new List<TestValue>();
                for (var at = 0; at < type.Size; at += type.Element!.Size)
                    items.Add(Read(type.Element!, bytes[at..]));
                return new ListValue(items);
            case NativeKind.Record:
                var members = new List<TableMember>();
                foreach (var field in type.Fields!)
                    members.Add(new(field.Name, ReadField(field, bytes)));
                return new TableValue(members);
            default:
                return TestValue.Null;
        }
    }

    /// <summary>Through its text, so that 0.1f reads 0.1.</summary>
    private static double Widen(float number) => double.Parse($"{number}", CultureInfo.InvariantCulture);

    private static TestValue ReadField(NativeField field, ReadOnlySpan<byte> record) =>
        field.Bits == 0
            ? Read(field.Type, record[(field.BitOffset / 8)..])
            : Bits(field.Type, record, field.BitOffset, field.Bits);

    private static bool IsText(NativeType array) => array.Element!.Name == "char";

    private static TestValue Text(ref ByteReader call)
    {
        var length = (int)call.Number(4);
        if (length < 0)
            return TestValue.Null;
        var kept = Encoding.UTF8.GetString(call.Bytes(length)[..Math.Min(length, MaxText)]);
        return new TextValue(length > MaxText ? kept + "… (cut)" : kept);
    }

    private static TestValue Bits(NativeType type, ReadOnlySpan<byte> bytes, int first, int bits)
    {
        var span = BigInteger.One << bits;
        var number =
            (new BigInteger(bytes[(first / 8)..((first + bits + 7) / 8)], isUnsigned: true) >> first % 8) % span;
        return type switch
        {
            { Kind: NativeKind.Bool } => new FlagValue(!number.IsZero),
            { Kind: NativeKind.Pointer } when number.IsZero => TestValue.Null,
            { IsSigned: true } => TestValue.Of((long)(number >= span / 2 ? number - span : number)),
            _ => TestValue.Of((ulong)number),
        };
    }
}
