using System.Text;
using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>Compares values of the app with what a test expects. A record matches in the members that are given.</summary>
/// <param name="targets">Null if what pointers point at is unknown.</param>
internal sealed class ValueMatcher(IPointerTargets? targets = null)
{
    /// <summary>True if it stands for what a pointer points at, and not for its address.</summary>
    public static bool IsContent(NativeType type, TestValue expected) =>
        type.KeptSize > 0 && expected is TextValue or ListValue or TableValue { IsAny: false };

    /// <summary>Why no call could have these arguments. Such a test is wrong, and must not pass as "not called with".</summary>
    public string? Refusal(FakeSignature fake, IReadOnlyList<TestValue> arguments)
    {
        if (fake.Parameters is not { } types)
            return "its arguments are unknown, because the app has no debug information for it";
        if (fake.IsFormatted ? arguments.Count < types.Count : arguments.Count != types.Count)
            return $"it takes {Words.Count(types.Count, "argument")} ({string.Join(", ", types.Select(type => type.Name))}), not {arguments.Count}";
        if (types.Zip(arguments).Any(pair => IsBeyondKeptText(pair.First, pair.Second)))
            return $"it keeps only the first {CallLog.MaxText} bytes of a text, so a longer one cannot be compared";
        try
        {
            foreach (var (type, argument) in types.Zip(arguments))
                Check(type, argument);
            return null;
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    /// <summary>The arguments after a format count only if some are given.</summary>
    public bool Matches(FakeSignature fake, IReadOnlyList<TestValue> arguments, ListValue call)
    {
        var types = fake.Parameters!;
        if (arguments.Count > types.Count && arguments.Count != call.Items.Count)
            return false;
        bool MatchesAt(int place) =>
            place < types.Count
                ? Matches(types[place], arguments[place], call.Items[place])
                : MatchesFormatted(arguments[place], call.Items[place]);
        return Enumerable.Range(0, arguments.Count).All(MatchesAt);
    }

    /// <summary>Throws <see cref="BadInputException"/> if no value of the type could ever match.</summary>
    public void Check(NativeType type, TestValue expected)
    {
        if (expected.IsAny)
            return;
        switch (type.Kind, expected)
        {
            case (_, _) when IsContent(type, expected) && targets is not null:
                CheckContent(type, expected);
                break;
            case (NativeKind.Text or NativeKind.StringObject, TextValue or NullValue):
            case (NativeKind.Floating, NumberValue):
                break;
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _)
                when ValueWriter.Whole(type, expected) is not null:
                break;
            case (NativeKind.Array, TextValue) when ValueReader.IsText(type):
                break;
            case (NativeKind.Array or NativeKind.Vector, ListValue list) when !ValueReader.IsText(type):
                foreach (var item in list.Items)
                    Check(ElementOf(type), item);
                break;
            case (NativeKind.Record, TableValue table):
                foreach (var (name, member) in table.Members)
                    Check(ValueWriter.FieldOf(type, name).Type, member);
                break;
            default:
                throw ValueWriter.Unfit(type, expected, type.Kind == NativeKind.Vector ? "a list" : null);
        }
    }

    public bool Matches(NativeType type, TestValue expected, TestValue actual)
    {
        if (expected.IsAny)
            return true;
        switch (type.Kind, expected, actual)
        {
            case (_, _, _) when IsContent(type, expected):
                return actual is PointerValue pointer && MatchesContent(type, expected, pointer);
            case (NativeKind.Bool or NativeKind.Integer or NativeKind.Pointer, _, _):
                return ValueWriter.Whole(type, expected) == ValueWriter.Whole(type, actual);
            case (NativeKind.Floating, NumberValue wanted, NumberValue passed):
                return type.Size == sizeof(float)
                    ? (float)wanted.Approximate == (float)passed.Approximate
                    : wanted.Approximate == passed.Approximate;
            case (NativeKind.Array or NativeKind.Vector, ListValue wanted, ListValue passed):
                return MatchAll(ElementOf(type), wanted, passed);
            case (NativeKind.Record, TableValue wanted, TableValue passed):
                return wanted.Members.All(member =>
                    Matches(ValueWriter.FieldOf(type, member.Name).Type, member.Value, passed[member.Name]!)
                );
            case (NativeKind.Text or NativeKind.StringObject, TextValue, PointerValue):
                throw new LvvSimException($"{type.Name} points at a text that cannot be read or was not kept");
            default:
                return expected == actual;
        }
    }

    private static bool IsBeyondKeptText(NativeType type, TestValue expected) =>
        type.Kind is NativeKind.Text or NativeKind.StringObject
        && expected is TextValue text
        && Encoding.UTF8.GetByteCount(text.Text) > CallLog.MaxText;

    /// <summary>A float is passed there as a double, with digits that it never had.</summary>
    private static bool MatchesFormatted(TestValue expected, TestValue actual) =>
        (expected, actual) switch
        {
            ({ IsAny: true }, _) => true,
            (NumberValue wanted, NumberValue passed) => wanted == passed
                || (passed.Whole is null && (float)wanted.Approximate == passed.Approximate),
            (FlagValue flag, NumberValue passed) => passed.Whole == (flag.IsTrue ? 1 : 0),
            _ => expected == actual,
        };

    private NativeType ElementOf(NativeType type) =>
        (type.Kind == NativeKind.Array ? type.Element : targets?.ElementOf(type)) switch
        {
            null or { Kind: NativeKind.Void } => NativeType.Byte,
            { IsByte: true } when type.KeptSize > 0 => NativeType.Byte,
            var element => element,
        };

    /// <summary>The elements that a pointer is expected to point at.</summary>
    private ListValue ItemsOf(NativeType pointer, TestValue expected) =>
        expected switch
        {
            TextValue text when ElementOf(pointer).IsByte => new([
                .. Encoding.UTF8.GetBytes(text.Text).Select(code => TestValue.Of((int)code)),
            ]),
            ListValue list when ElementOf(pointer).Kind is not (NativeKind.Array or NativeKind.Vector) => list,
            _ => new([expected]),
        };

    private void CheckContent(NativeType pointer, TestValue expected)
    {
        var items = ItemsOf(pointer, expected).Items;
        var most = pointer.IsCounted ? CallLog.MaxKept / pointer.KeptSize - 1 : 1;
        if (items.Count > most)
            throw new BadInputException(
                $"it keeps only {Words.Count(most, "element")} of what {pointer.Name} points at"
            );
        foreach (var item in items)
            Check(ElementOf(pointer), item);
    }

    private bool MatchesContent(NativeType type, TestValue expected, PointerValue pointer)
    {
        var kept = pointer.Kept ?? throw new LvvSimException($"what {type.Name} pointed at in a call was not kept");
        return MatchAll(ElementOf(type), ItemsOf(type, expected), kept);
    }

    private bool MatchAll(NativeType element, ListValue wanted, ListValue passed) =>
        wanted.Items.Count == passed.Items.Count
        && wanted.Items.Zip(passed.Items).All(pair => Matches(element, pair.First, pair.Second));
}
