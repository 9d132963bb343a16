using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

[Description("Waits until a property of a widget, such as text, value or checked, is as wanted.")]
internal sealed record ExpectProperty(LocatorSpec Locator, string Name) : WidgetCommand(Locator)
{
    /// <summary>Null if it is not given, which differs from a <see cref="NullValue"/>.</summary>
    [JsonPropertyName("equals"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestValue? EqualTo { get; init; }

    [Description("A regular expression to search it for")]
    public TextPattern? Pattern { get; init; }

    [Description("A part of the text")]
    [JsonConverter(typeof(TestValueJson.Optional))]
    public TestValue? Contains { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    [Description("Wants the opposite")]
    public bool Negated { get; init; }

    private object? Expected => Pattern ?? (object?)Contains ?? EqualTo;

    public override void Validate()
    {
        bool[] given = [EqualTo is not null, Pattern is not null, Contains is not null, Min.HasValue];
        if (given.Count(isGiven => isGiven) != 1 || Min.HasValue != Max.HasValue)
            throw new BadInputException("give one of equals, pattern, contains, or min with max");
        if (Contains is not null && Name != "text")
            throw new BadInputException("contains goes only with the property text");
        if (Min.HasValue && Negated)
            throw new BadInputException("a range cannot be negated");
    }

    protected override void Perform(Session session) =>
        session.ExpectProperty(Selector, Name, Wanted(session), Negated, Timeout);

    protected override PythonCall Describe()
    {
        var expect = PythonCall.Expect(Widget);
        var not = Negated ? "not_" : "";
        if (Min is not null)
            return expect.Call("to_have_property_between", Name, Min, Max);
        if (Contains is not null)
            return expect.Call(not + "to_contain_text", Contains);
        if (Name is "text" or "value")
            return expect.Call($"{not}to_have_{Name}", Expected);
        return StateAssertion() is { } assertion
            ? expect.Call(assertion)
            : expect.Call(not + "to_have_property", Name, Expected);
    }

    private Condition Wanted(Session session) =>
        this switch
        {
            { Pattern: { } pattern } => pattern.ConditionIn(session),
            { Contains: { } part } => Condition.Containing(part),
            { Min: { } min, Max: { } max } => Condition.Between(min, max),
            _ => Condition.EqualTo(EqualTo!),
        };

    private string? StateAssertion() =>
        (Name, (EqualTo as FlagValue)?.IsTrue, Negated) switch
        {
            ("checked" or "focused", true, false) => $"to_be_{Name}",
            ("checked" or "focused", false, false) => $"not_to_be_{Name}",
            ("disabled", true, false) => "to_be_disabled",
            ("disabled", false, false) => "to_be_enabled",
            _ => null,
        };
}
