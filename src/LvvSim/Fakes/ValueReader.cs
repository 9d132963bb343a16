using System.Globalization;
using System.Numerics;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>Reads the values that lead elsewhere in the app's memory.</summary>
internal interface IReferents
{
    /// <summary>The value of a pointer, a text, a string object or a vector.</summary>
    TestValue Follow(NativeType type, ReadOnlySpan<byte> bytes);

    /// <summary>An argument that points at something.</summary>
    /// <param name="count">How many elements it points at, if the call tells.</param>
    PointerValue Argument(NativeType type, ulong address, long? count);

    /// <summary>The elements in a copy of what an argument pointed at.</summary>
    ListValue Kept(NativeType pointer, ReadOnlySpan<byte> bytes);
}

/// <summary>Turns the bytes of a C type into a test's value.</summary>
internal static class ValueReader
{
    /// <param name="referents">Without it, a pointer is only its address.</param>
    public static TestValue Read(NativeType type, ReadOnlySpan<byte> bytes, IReferents? referents = null)
    {
        switch (type.Kind)
        {
            case NativeKind.Pointer
            or NativeKind.Text
            or NativeKind.StringObject
            or NativeKind.Vector when referents is not null:
                return referents.Follow(type, bytes);
            case NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer:
                return Bits(type, bytes, 0, 8 * type.Size);
            case NativeKind.Floating:
                return Of(
                    type.Size == sizeof(float) ? Widen(BitConverter.ToSingle(bytes)) : BitConverter.ToDouble(bytes)
                );
            case NativeKind.Array when IsText(type):
                return new TextValue(Encoding.UTF8.GetString(bytes[..type.Size]).Split('\0')[0]);
            case NativeKind.Array:
                return Items(type.Element!, bytes[..type.Size], referents);
            case NativeKind.Record:
                var members = new List<TableMember>();
                foreach (var field in type.Fields!)
                    members.Add(new(field.Name, ReadField(field, bytes, referents)));
                return new TableValue(members);
            default:
                return TestValue.Null;
        }
    }

    public static ListValue Items(NativeType element, ReadOnlySpan<byte> bytes, IReferents? referents)
    {
        var items = new List<TestValue>();
        for (var at = 0; at < bytes.Length && element.Size > 0; at += element.Size)
            items.Add(Read(element, bytes[at..], referents));
        return new(items);
    }

    public static TestValue ReadField(NativeField field, ReadOnlySpan<byte> record, IReferents? referents) =>
        field.Bits == 0
            ? Read(field.Type, record[(field.BitOffset / 8)..], referents)
            : Bits(field.Type, record, field.BitOffset, field.Bits);

    public static bool IsText(NativeType type) => type is { Kind: NativeKind.Array, Element.Name: "char" };

    /// <summary>JSON has no number for what is not finite.</summary>
    public static TestValue Of(double number) =>
        double.IsFinite(number) ? TestValue.Of(number) : new TextValue($"{number}");

    /// <summary>Through its text, so that 0.1f reads 0.1.</summary>
    private static double Widen(float number) => double.Parse($"{number}", CultureInfo.InvariantCulture);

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
