using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Has a fake return one value after the other. The last one stays.")]
internal sealed record TellFakeInTurn(string Name, IReadOnlyList<TestValue> Values) : FakeCommand(Name)
{
    protected override void Perform(Session session) => FakesOf(session).TellInTurn(Name, Values);

    public override PythonCall ToPython() => Fake.Call("returns_in_turn", [.. Values]);
}

[Description("Has a fake return a value to the calls that have these arguments. {\"$any\": true} matches any.")]
internal sealed record TellFakeFor(string Name, IReadOnlyList<TestValue> Arguments) : FakeCommand(Name)
{
    /// <summary>Leaving it out is as good as null.</summary>
    public TestValue? Value { get; init; }

    protected override void Perform(Session session) =>
        FakesOf(session).TellFor(Name, Arguments, Value ?? TestValue.Null);

    public override PythonCall ToPython() => Fake.Call("returns_for", Arguments, Value);
}

[Description("Has each call of a fake keep its task waiting for so long.")]
internal sealed record DelayFake(string Name, [property: JsonPropertyName("ms")] TimeSpan Time) : FakeCommand(Name)
{
    protected override void Perform(Session session) => FakesOf(session).Delay(Name, Time);

    public override PythonCall ToPython() => Fake.Call("takes", Time);
}

/// <summary>Has a function of the test answer each call of a fake.</summary>
internal sealed record AnswerFake(string Name, int Function) : AnsweringStep(Function)
{
    internal override object Subject => Name;

    internal override string Answered => Name;

    protected override void Perform(Session session) =>
        session.Target.World.Get<IFakes>().AnswerWith(Name, arguments => Ask(session, arguments));

    protected override PythonCall WithTurns(List<object> turns) =>
        PythonCall.Ui.Call("fake", Name).Call("returns_in_turn", [.. turns]);

    protected override PythonCall WithFunction(object function) =>
        PythonCall.Ui.Call("fake", Name).Call("answers", function);
}
