using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim.Steps;

/// <summary>What a test's function gave to one call.</summary>
/// <param name="Steps">What it changed meanwhile, as calls of steps.</param>
internal sealed record GivenAnswer(IReadOnlyList<TestValue> Steps)
{
    public TestValue Value { get; set; } = TestValue.Null;
}

/// <summary>Has a function of the test answer for a fake or a device.</summary>
/// <param name="Function">The test's own number for it.</param>
internal abstract record AnsweringStep(int Function) : Command
{
    private const int MaxGiven = 1000;
    private const int MaxGivenLetters = 4 << 20;

    private long _givenLetters;

    /// <summary>Its first answers, which a trace keeps so that a bug report needs none of the test's code.</summary>
    public List<GivenAnswer> Given { get; set; } = [];

    /// <summary>As the test has written it, whereas <see cref="ToPython"/> lists every answer.</summary>
    internal PythonCall Title => WithFunction(TestValue.Any);

    internal override bool IsOfWorld => true;

    /// <summary>What the function answers for, in messages.</summary>
    internal abstract string Answered { get; }

    /// <summary>Null until it has answered.</summary>
    public override PythonCall? ToPython()
    {
        if (Given is not [.., var last])
            return null;
        // The last one stays, so its repeats say nothing.
        bool IsAsLast(GivenAnswer answer) => answer.Value == last.Value && answer.Steps.SequenceEqual(last.Steps);
        var count = Given.FindLastIndex(answer => !IsAsLast(answer)) + 2;
        return WithTurns([.. Given.Take(count).Select(TurnOf)]);
    }

    /// <summary>The call that gives these answers one after the other.</summary>
    protected abstract PythonCall WithTurns(List<object> turns);

    protected abstract PythonCall WithFunction(object function);

    protected virtual object ResultInPython(TestValue result) => result;

    /// <summary>Null if the test cannot be asked now.</summary>
    protected TestValue? Ask(Session session, ListValue arguments)
    {
        session.StepsOfAnswer.Clear();
        var value = session.Asker?.Invoke(new(Function, Answered, arguments));
        if (value is null || Given.Count == MaxGiven || _givenLetters > MaxGivenLetters)
            return value;
        Given.Add(new([.. session.StepsOfAnswer]) { Value = value });
        _givenLetters += value is NumberValue ? 0 : value.ToString().Length;
        return value;
    }

    private object TurnOf(GivenAnswer answer)
    {
        var steps = answer.Steps.Select(call => StepCatalog.Parse(Json.Element(call)));
        var isPlain = answer.Steps.Count == 0 && !answer.Value.IsAny;
        var result = ResultInPython(answer.Value);
        return isPlain ? result : PythonCall.Lambda([.. PythonFile.Replay(steps)], result);
    }
}
