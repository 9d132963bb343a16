using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;

namespace LvvSim.Support;

/// <summary>A value that a test gives or reads: of a property, of a subject, or for a fake. It is equal by content.</summary>
[JsonConverter(typeof(TestValueJson))]
internal abstract record TestValue
{
    private const string AnyKey = "$any";

    public static TestValue Null { get; } = new NullValue();

    /// <summary>Among the expected arguments of a fake, it matches whatever was passed.</summary>
    public static TestValue Any { get; } = new TableValue([new(AnyKey, new FlagValue(true))]);

    public bool IsAny => this is TableValue table && table[AnyKey] is not (null or NullValue);

    /// <summary>A text as it is, anything else as it is written: how LVV compares values.</summary>
    public string PlainText => this is TextValue text ? text.Text : ToString();

    /// <summary>Takes whatever <see cref="Json"/> can write.</summary>
    public static TestValue Of(object? plain) =>
        plain switch
        {
            null => Null,
            TestValue value => value,
            bool flag => new FlagValue(flag),
            int or long or ulong => new NumberValue(Convert.ToString(plain, CultureInfo.InvariantCulture)!),
            _ => TestValueJson.Read(Json.Element(plain)),
        };

    /// <summary>As JSON writes it.</summary>
    public sealed override string ToString() => Json.Text(this);
}

internal sealed record NullValue : TestValue;

internal sealed record FlagValue(bool IsTrue) : TestValue;

internal sealed record TextValue(string Text) : TestValue;

/// <param name="Literal">As it was written, since no one type of .NET holds every number exactly.</param>
internal sealed record NumberValue(string Literal) : TestValue
{
    public double Approximate => double.Parse(Literal, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Null if it has a fraction, or is far beyond 64 bits.</summary>
    public BigInteger? Whole
    {
        get
        {
            var fits = decimal.TryParse(Literal, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            return fits && decimal.IsInteger(number) ? new BigInteger(number) : null;
        }
    }

    /// <summary>24, 24.0 and 2.4e1 are one number.</summary>
    public bool Equals(NumberValue? other) => other is not null && Normalised() == other.Normalised();

    public override int GetHashCode() => Normalised().GetHashCode();

    /// <summary>Its digits without zeros at either end, and the power of ten that goes with them.</summary>
    private (bool IsNegative, string Digits, BigInteger Exponent) Normalised()
    {
        var parts = Literal.Split('e', 'E');
        var exponent = parts.Length > 1 ? BigInteger.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var halves = parts[0].TrimStart('-').Split('.');
        var fraction = halves.Length > 1 ? halves[1] : "";
        var all = (halves[0] + fraction).TrimStart('0');
        var digits = all.TrimEnd('0');
        if (digits == "")
            return (false, "", 0);
        var droppedZeros = all.Length - digits.Length;
        return (Literal.StartsWith('-'), digits, exponent - fraction.Length + droppedZeros);
    }
}

internal sealed record ListValue(IReadOnlyList<TestValue> Items) : TestValue
{
    public bool Equals(ListValue? other) => other is not null && Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Count;
}

/// <summary>A pointer of the app, or the address of a symbol.</summary>
/// <param name="Path">Leads to what it points at, as that of ui.symbol does.</param>
/// <param name="Address">Null if the test has only named a symbol.</param>
internal sealed record PointerValue(string Path, ulong? Address = null) : TestValue
{
    /// <summary>It points at bytes, or at void.</summary>
    public bool IsBytes { get; init; }

    /// <summary>The call that it was passed to has said how many elements there are.</summary>
    public bool IsCounted { get; init; }

    /// <summary>It was passed to a call that is over, so only <see cref="Kept"/> tells what it pointed at.</summary>
    public bool IsPast { get; init; }

    /// <summary>The elements that it pointed at then; null if they were not kept.</summary>
    public ListValue? Kept { get; init; }
}

internal readonly record struct TableMember(string Name, TestValue Value);

/// <param name="Members">Their order is kept, but makes no table differ from another.</param>
internal sealed record TableValue(IReadOnlyList<TableMember> Members) : TestValue
{
    /// <summary>Null if it has no such member.</summary>
    public TestValue? this[string name] => Members.LastOrDefault(member => member.Name == name).Value;

    public bool Equals(TableValue? other) => other is not null && ByName().SequenceEqual(other.ByName());

    public override int GetHashCode() => Members.Count;

    private IOrderedEnumerable<TableMember> ByName() => Members.OrderBy(member => member.Name, StringComparer.Ordinal);
}
