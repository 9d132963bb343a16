using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

[Description("Waits until a widget is visible.")]
internal sealed record ExpectVisible(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.ExpectVisible(Selector, Timeout);

    protected override PythonCall Describe() => PythonCall.Expect(Widget).Call("to_be_visible");
}

[Description("Waits until no match is visible.")]
internal sealed record ExpectHidden(LocatorSpec Locator) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.ExpectHidden(Selector, Timeout);

    protected override PythonCall Describe() => PythonCall.Expect(Widget).Call("to_be_hidden");
}

[Description("Waits until so many widgets match.")]
internal sealed record ExpectCount(LocatorSpec Locator, int Count) : WidgetCommand(Locator)
{
    protected override void Perform(Session session) => session.ExpectCount(Selector, Count, Timeout);

    protected override PythonCall Describe() => PythonCall.Expect(Widget).Call("to_have_count", Count);
}

[Description("Waits until a subject equals a value or matches a pattern.")]
internal sealed record ExpectSubject(string Name, TextPattern? Pattern = null) : WaitingCommand
{
    [JsonPropertyName("equals"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestValue? EqualTo { get; init; }

    public override void Validate()
    {
        if (Pattern is null == EqualTo is null)
            throw new BadInputException("give either equals or pattern");
    }

    protected override void Perform(Session session) =>
        session.ExpectSubject(Name, Pattern?.ConditionIn(session) ?? Condition.EqualTo(EqualTo!), Timeout);

    protected override PythonCall Describe() =>
        PythonCall.Expect(PythonCall.Ui.Call("subject", Name)).Call("to_have_value", Pattern ?? (object?)EqualTo);
}

[Description("Waits for a log line that contains a text or matches a pattern.")]
internal sealed record ExpectLogged(
    [property: JsonConverter(typeof(TestValueJson.Optional))] TestValue? Contains = null,
    TextPattern? Pattern = null
) : WaitingCommand
{
    public override void Validate()
    {
        if (Contains is null == Pattern is null)
            throw new BadInputException("give either contains or pattern");
    }

    protected override void Perform(Session session) =>
        session.ExpectLogged(Pattern?.ConditionIn(session) ?? Condition.Containing(Contains!), Timeout);

    protected override PythonCall Describe() =>
        PythonCall.Expect(PythonCall.Ui).Call("to_have_logged", Pattern ?? (object?)Contains);
}

[Description("Fails if a log line so far contains a text or matches a pattern.")]
internal sealed record ExpectNotLogged(
    [property: JsonConverter(typeof(TestValueJson.Optional))] TestValue? Contains = null,
    TextPattern? Pattern = null
) : Command
{
    public override void Validate()
    {
        if (Contains is null == Pattern is null)
            throw new BadInputException("give either contains or pattern");
    }

    protected override void Perform(Session session) =>
        session.ExpectNotLogged(Pattern?.ConditionIn(session) ?? Condition.Containing(Contains!));

    public override PythonCall ToPython() =>
        PythonCall.Expect(PythonCall.Ui).Call("not_to_have_logged", Pattern ?? (object?)Contains);
}

[Description("Fails on clipped text, missing glyphs, overlaps, unreachable or small targets and low contrast.")]
internal sealed record ExpectAuditPasses(IReadOnlyList<string>? Rules = null, IReadOnlyList<string>? Waive = null)
    : Command
{
    protected override void Perform(Session session) => session.ExpectAuditPasses(Rules ?? [], Waive ?? []);

    public override PythonCall ToPython() =>
        PythonCall.Expect(PythonCall.Ui).Call("to_pass_audit").Named("rules", Rules).Named("waive", Waive);
}
