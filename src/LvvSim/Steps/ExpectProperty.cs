using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using LvvSim.Driving;

namespace LvvSim.Steps;

[Description("Waits until a property of a widget, such as text, value or checked, is as wanted.")]
internal sealed record ExpectProperty(LocatorSpec Locator, string Name) : WidgetCommand(Locator)
{
    /// <summary>Undefined if it is not given; null is a value like any other.</summary>
    [JsonPropertyName("equals"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public JsonElement EqualTo { get; init; }

    [Description("A regular expression to search it for")]
    public TextPattern? Pattern { get; init; }

    [Description("A part of the text")]
    public JsonElement? Contains { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    [Description("Wants the opposite")]
    public bool Negated { get; init; }

    private object Expected => Pattern ?? (object?)Contains ?? EqualTo;

    public override void Validate()
    {
        bool[] given =
        [
            EqualTo.ValueKind != JsonValueKind.Undefined,
            Pattern is not null,
            Contains.HasValue,
            Min.HasValue,
        ];
        if (given.Count(isGiven => isGiven) != 1 || Min.HasValue != Max.HasValue)
            throw new BadInputException("give one of equals, pattern, contains, or min with max");
        if (Contains.HasValue && Name != "text")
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
            _ => Condition.EqualTo(EqualTo),
        };

    private string? StateAssertion() =>
        (Name, EqualTo.ValueKind, Negated) switch
        {
            ("checked" or "focused", JsonValueKind.True, false) => $"to_be_{Name}",
            ("checked" or "focused", JsonValueKind.False, false) => $"not_to_be_{Name}",
            ("disabled", JsonValueKind.True, false) => "to_be_disabled",
            ("disabled", JsonValueKind.False, false) => "to_be_enabled",
            _ => null,
        };
}
