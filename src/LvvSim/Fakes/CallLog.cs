using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>The calls of a fake. Only the newest are kept, so there may have been more.</summary>
/// <param name="Kept">The arguments of each, oldest first.</param>
internal sealed record FakeCalls(FakeSignature Fake, long Count, List<ListValue> Kept);

/// <summary>Reads the calls that lvs_records.c has recorded.</summary>
/// <param name="referents">Without it, a pointer is only its address.</param>
internal sealed class CallLog(FakeSignature fake, IReferents? referents = null)
{
    /// <summary>As TEXT_LIMIT and POINTEE_LIMIT there.</summary>
    public const int MaxText = 4096,
        MaxKept = 4096;

    private IReadOnlyList<NativeType> Parameters => fake.Parameters ?? [];

    /// <param name="count">How many calls there have been, of which the log ends with the last.</param>
    public FakeCalls Read(long count, byte[] log, byte[] pointees)
    {
        var calls = EntriesOf(log).ConvertAll(entry => ReadCall(entry));
        if (referents is null)
            return new(fake, count, calls);
        var kept = EntriesOf(pointees).ToDictionary(entry => (long)BitConverter.ToUInt32(entry));
        var first = count - calls.Count;
        return new(
            fake,
            count,
            [.. calls.Select((call, place) => AsPast(call, kept.GetValueOrDefault(first + place)))]
        );
    }

    public ListValue ReadCall(ReadOnlySpan<byte> entry)
    {
        var call = new ByteReader(entry, fake.HiddenSize);
        var arguments = new List<TestValue>();
        foreach (var (place, type) in Parameters.Index())
        {
            if (type.Kind is NativeKind.Text or NativeKind.StringObject)
                arguments.Add(ReadText(ref call));
            else if (referents is not null && (type.Kind == NativeKind.Pointer || type.Target is not null))
                arguments.Add(ReadPointer(ref call, place, referents));
            else
                arguments.Add(ValueReader.Read(type, call.Bytes(type.Size), referents));
        }

        while (fake.IsFormatted && !call.AtEnd)
            arguments.Add(ReadFormatted(ref call));
        return new(arguments);
    }

    private static List<byte[]> EntriesOf(byte[] log)
    {
        var entries = new List<byte[]>();
        var reader = new ByteReader(log);
        while (!reader.AtEnd)
            entries.Add(reader.Bytes((long)reader.Number(4)).ToArray());
        return entries;
    }

    private static TestValue ReadText(ref ByteReader call)
    {
        var length = (int)call.Number(4);
        if (length < 0)
            return TestValue.Null;
        var kept = Encoding.UTF8.GetString(call.Bytes(length)[..Math.Min(length, MaxText)]);
        return new TextValue(length > MaxText ? kept + "… (cut)" : kept);
    }

    private static TestValue ReadFormatted(ref ByteReader call) =>
        (char)call.Byte() switch
        {
            's' => ReadText(ref call),
            'd' => TestValue.Of((long)call.Number(8)),
            'f' => ValueReader.Of(BitConverter.UInt64BitsToDouble(call.Number(8))),
            _ => TestValue.Of(call.Number(8)),
        };

    private TestValue ReadPointer(ref ByteReader call, int place, IReferents known)
    {
        var type = Parameters[place];
        var address = call.Number(type.Size);
        var ahead = call;
        long? count = type.IsCounted ? (long)Math.Min(ahead.Number(Parameters[place + 1].Size), int.MaxValue) : null;
        return address == 0 ? TestValue.Null : known.Argument(type, address, count);
    }

    /// <param name="pointees">The call's number, and then a size and bytes for each pointer. Null if it is forgotten.</param>
    private ListValue AsPast(ListValue call, byte[]? pointees)
    {
        var reader = new ByteReader(pointees, sizeof(uint));
        var arguments = call.Items.ToList();
        foreach (var (place, type) in Parameters.Index())
        {
            var isKept = pointees is not null && type.KeptSize > 0;
            var bytes = isKept ? reader.Bytes((long)reader.Number(4)) : [];
            if (arguments[place] is not PointerValue pointer)
                continue;
            var hasNoElements = type.IsCounted && arguments[place + 1] is NumberValue { Whole.IsZero: true };
            var kept = bytes.IsEmpty && !hasNoElements ? null : referents!.Kept(type, bytes);
            arguments[place] = pointer with { IsPast = true, Kept = kept };
        }

        return new(arguments);
    }
}
