using System.ComponentModel;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Cuts the power and boots the app again. Files, NVS, the calendar and what the world was told are kept.")]
internal sealed record Reboot : Command
{
    protected override void Perform(Session session) => session.Target.World.Get<IPower>().Restart();

    public override PythonCall ToPython() => PythonCall.Ui.Call("restart");
}

[Description("Runs an action that the app registered with lvvsim_action.")]
internal sealed record CallAction(string Name, string? Argument = null) : Command
{
    protected override void Perform(Session session) => session.Target.Hooks.CallAction(Name, Argument ?? "");

    public override PythonCall ToPython() => PythonCall.Ui.Call("call", Name).Optional(Argument);
}

[Description("Reads an lv_subject_t of the app.")]
internal sealed record ReadSubject(string Name) : Query<TestValue>
{
    public override TestValue Read(Session session) => session.Target.Hooks.ReadSubject(Name);

    public override PythonCall ToPython() => PythonCall.Ui.Call("subject", Name).Call("get");
}

[Description("Sets an lv_subject_t of the app to a whole number, a text or a colour as #rrggbb.")]
internal sealed record WriteSubject(string Name, string Value) : Command
{
    protected override void Perform(Session session) => session.Target.Hooks.WriteSubject(Name, Value);

    public override PythonCall ToPython() => PythonCall.Ui.Call("subject", Name).Call("set", Value);
}

/// <summary>Accepts a fault of the app, or a finding of the audit, for the rest of the test.</summary>
internal sealed record Waive(string Waiver) : Command
{
    protected override void Perform(Session session) => session.OwnWaivers.Add(Driving.Waiver.Parse(Waiver));

    public override PythonCall ToPython() => PythonCall.Ui.Call("waive", Waiver);
}

internal sealed record Require(string Capability) : Command
{
    protected override void Perform(Session session) => session.Require(Capability);

    public override PythonCall ToPython() => PythonCall.Ui.Call("require", Capability);
}

[Description("What the app has logged.")]
internal sealed record ReadLogs : Query<List<string>>
{
    public override List<string> Read(Session session) => session.Logs.Visible();

    public override PythonCall ToPython() => PythonCall.Ui.Call("logs");
}

[Description("Forgets the lines logged so far.")]
internal sealed record ClearLogs : Command
{
    protected override void Perform(Session session) => session.Logs.Clear();

    public override PythonCall ToPython() => PythonCall.Ui.Call("clear_logs");
}
