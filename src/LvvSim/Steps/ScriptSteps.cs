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

/// <summary>What a test's function gave to one call.</summary>
/// <param name="Steps">What it changed meanwhile, as calls of steps.</param>
internal sealed record GivenAnswer(IReadOnlyList<TestValue> Steps)
{
    public TestValue Value { get; set; } = TestValue.Null;
}

/// <summary>Has a function of the test answer each call of a fake.</summary>
/// <param name="Function">The test's own number for it.</param>
internal sealed record AnswerFake(string Name, int Function) : FakeCommand(Name)
{
    private const int MaxGiven = 1000;

    /// <summary>Its first answers, which a trace keeps so that a bug report needs none of the test's code.</summary>
    public List<GivenAnswer> Given { get; set; } = [];

    /// <summary>Null until it has answered.</summary>
    public override PythonCall? ToPython()
    {
        if (Given is not [.., var last])
            return null;
        // The last one stays, so its repeats say nothing.
        bool IsAsLast(GivenAnswer answer) => answer.Value == last.Value && answer.Steps.SequenceEqual(last.Steps);
        var count = Given.FindLastIndex(answer => !IsAsLast(answer)) + 2;
        return Fake.Call("returns_in_turn", [.. Given.Take(count).Select(TurnOf)]);
    }

    protected override void Perform(Session session) =>
        FakesOf(session).AnswerWith(Name, arguments => Ask(session, arguments));

    private static object TurnOf(GivenAnswer answer)
    {
        var steps = answer.Steps.Select(call => StepCatalog.Parse(Json.Element(call)));
        var isPlain = answer.Steps.Count == 0 && !answer.Value.IsAny;
        return isPlain ? answer.Value : PythonCall.Lambda([.. PythonFile.Replay(steps)], answer.Value);
    }

    private TestValue? Ask(Session session, ListValue arguments)
    {
        session.StepsOfAnswer.Clear();
        var value = session.Asker?.Invoke(new(Function, Name, arguments));
        if (value is not null && Given.Count < MaxGiven)
            Given.Add(new([.. session.StepsOfAnswer]) { Value = value });
        return value;
    }
}
