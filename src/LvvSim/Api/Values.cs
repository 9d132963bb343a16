using System.Collections;
using System.Globalization;
using LvvSim.Support;

namespace LvvSim;

/// <summary>Between a C# test's values and those of properties, subjects and fakes.</summary>
internal static class Values
{
    /// <summary>As actions and subjects take it.</summary>
    public static string AsText(object? value) =>
        value is bool on ? (on ? "1" : "0") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public static TestValue ForFake(object? value) =>
        value switch
        {
            _ when value == Fake.Any => TestValue.Any,
            null or string or bool or ulong or double => TestValue.Of(value),
            TestValue given => given,
            Symbol symbol => symbol.AsValue,
            char letter => TestValue.Of($"{letter}"),
            // Through its text, so that 0.1f is 0.1.
            float or decimal => TestValue.Of(double.Parse(AsText(value), CultureInfo.InvariantCulture)),
            IConvertible number => TestValue.Of(number.ToInt64(CultureInfo.InvariantCulture)),
            IDictionary table => TableOf(table),
            IEnumerable items => new ListValue([.. items.Cast<object?>().Select(ForFake)]),
            _ => throw new ArgumentException($"a fake takes no {value.GetType().Name}; give a struct as a dictionary"),
        };

    /// <summary>What a test's function gives to a device.</summary>
    public static TestValue ForDevice(byte[]? bytes) => TestValue.Of(bytes is null ? null : Payload.Of(bytes));

    /// <summary>What a device gives to a test's function.</summary>
    public static byte[] Bytes(object? argument) => Payload.Read(Json.Element(ForFake(argument))).Bytes;

    public static IReadOnlyDictionary<string, object?> ToDictionary(IJsonWritable thing) =>
        Members((TableValue)TestValue.Of(thing), null);

    // A lone null arrives in place of the array.
    public static List<TestValue> Listed(object?[]? values) => [.. (values ?? [null]).Select(ForFake)];

    public static object? ForTest(TestValue value) => ForTest(value, null);

    /// <param name="driver">For pointers.</param>
    public static object? ForTest(TestValue value, Driver? driver) =>
        value switch
        {
            NumberValue number when long.TryParse(number.Literal, CultureInfo.InvariantCulture, out var whole) => whole,
            NumberValue number when ulong.TryParse(number.Literal, CultureInfo.InvariantCulture, out var large) =>
                large,
            NumberValue number => number.Approximate,
            TextValue text => text.Text,
            FlagValue flag => flag.IsTrue,
            ListValue list => list.Items.Select(item => ForTest(item, driver)).ToList(),
            TableValue table => Members(table, driver),
            PointerValue pointer when driver is not null => new NativePointer(driver, pointer),
            _ => null,
        };

    private static TableValue TableOf(IDictionary table) =>
        new([.. table.Keys.Cast<object>().Select(key => new TableMember($"{key}", ForFake(table[key])))]);

    private static Dictionary<string, object?> Members(TableValue table, Driver? driver) =>
        table.Members.ToDictionary(member => member.Name, member => ForTest(member.Value, driver));
}
