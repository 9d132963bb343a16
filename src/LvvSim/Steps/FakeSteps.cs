using System.ComponentModel;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A step that tells a fake something.</summary>
internal abstract record FakeCommand(string Name) : Command
{
    internal override bool IsOfWorld => true;

    internal override object Subject => Name;

    /// <summary>The fake in Python.</summary>
    protected PythonCall Fake => PythonCall.Ui.Call("fake", Name);

    protected static IFakes FakesOf(Session session) => session.Target.World.Get<IFakes>();
}

[Description("Begins to record the calls of one of the firmware's own functions, which runs on as it is.")]
internal sealed record RequireFake(string Name) : FakeCommand(Name)
{
    internal override bool IsMention => true;

    protected override void Perform(Session session)
    {
        FakesOf(session).Require(Name);
        session.NamedFakes.Add(Name);
    }

    public override PythonCall ToPython() => Fake;
}

[Description(
    "Sets what any function returns from now on, or what it writes through a pointer parameter, counted from 0."
)]
internal sealed record TellFake(string Name, int? Parameter = null) : FakeCommand(Name)
{
    /// <summary>Leaving it out is as good as null.</summary>
    public TestValue? Value { get; init; }

    protected override void Perform(Session session) =>
        FakesOf(session).Tell(new(Name, Parameter, Value ?? TestValue.Null));

    public override PythonCall ToPython() =>
        Parameter is null ? Fake.Call("returns", Value) : Fake.Call("writes", Parameter, Value);
}

[Description("The arguments of each call of a fake since the app booted.")]
internal sealed record ReadFakeCalls(
    string Name,
    [property: Description("Give what pointers pointed at, and not only their addresses")] bool Pointers = false
) : Query<List<ListValue>>
{
    internal override bool IsOfAnswer => true;

    public override List<ListValue> Read(Session session) => session.FakeCalls(Name, Pointers);

    public override PythonCall ToPython() => PythonCall.Ui.Call("fake", Name).Call("calls");
}

[Description("Waits for a call of a fake, or for exactly so many.")]
internal sealed record ExpectCalled(string Name, int? Times = null) : WaitingCommand
{
    protected override void Perform(Session session) => session.ExpectCalled(Name, Times, Timeout);

    protected override PythonCall Describe() =>
        PythonCall.Expect(PythonCall.Ui.Call("fake", Name)).Call("to_have_been_called").Named("times", Times);
}

[Description("Waits for a call of a fake with these arguments.")]
internal sealed record ExpectCalledWith(string Name, IReadOnlyList<TestValue> Arguments) : WaitingCommand
{
    protected override void Perform(Session session) => session.ExpectCalledWith(Name, Arguments, Timeout);

    protected override PythonCall Describe() =>
        PythonCall.Expect(PythonCall.Ui.Call("fake", Name)).Call("to_have_been_called_with", [.. Arguments]);
}

[Description("Fails if a call of a fake so far had these arguments.")]
internal sealed record ExpectNotCalledWith(string Name, IReadOnlyList<TestValue> Arguments) : Command
{
    protected override void Perform(Session session) => session.ExpectNotCalledWith(Name, Arguments);

    public override PythonCall ToPython() =>
        PythonCall.Expect(PythonCall.Ui.Call("fake", Name)).Call("not_to_have_been_called_with", [.. Arguments]);
}
