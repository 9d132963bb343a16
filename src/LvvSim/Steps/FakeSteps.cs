using System.ComponentModel;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

internal sealed record RequireFake(string Name) : Command
{
    internal override bool IsReplayed => false;

    internal override bool IsOfWorld => true;

    protected override void Perform(Session session) => session.Target.World.Get<IFakes>().Require(Name);

    public override PythonCall ToPython() => PythonCall.Ui.Call("fake", Name);
}

[Description("Sets what a fake returns from now on, or what it writes through a pointer parameter, counted from 0.")]
internal sealed record TellFake(string Name, int? Parameter = null) : Command
{
    /// <summary>Leaving it out is as good as null.</summary>
    public TestValue? Value { get; init; }

    internal override bool IsOfWorld => true;

    protected override void Perform(Session session) =>
        session.Target.World.Get<IFakes>().Tell(new(Name, Parameter, Value ?? TestValue.Null));

    public override PythonCall ToPython() =>
        Parameter is null
            ? PythonCall.Ui.Call("fake", Name).Call("returns", Value)
            : PythonCall.Ui.Call("fake", Name).Call("writes", Parameter, Value);
}

[Description("The arguments of each call of a fake since the app booted.")]
internal sealed record ReadFakeCalls(string Name) : Query<List<ListValue>>
{
    public override List<ListValue> Read(Session session) => session.FakeCalls(Name);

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
