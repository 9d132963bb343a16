using System.ComponentModel;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>Lets the firmware end its life so many times. Once more fails the test.</summary>
internal abstract record AllowHalt(int Times) : Command
{
    private const int MaxTimes = 100;

    protected abstract Halt Halt { get; }

    public override void Validate()
    {
        if (Times is < 0 or > MaxTimes)
            throw new BadInputException($"times is from 0 to {MaxTimes}, not {Times}");
    }

    public override PythonCall ToPython() => PythonCall.Ui.Call($"allow_{Words.Of(Halt)}").Named("times", Times, 1);

    protected override void Perform(Session session) => session.Target.World.Get<IPower>().Allow(Halt, Times);
}

[Description("Lets the firmware restart itself so many times, which otherwise counts as a crash.")]
internal sealed record AllowRestart(int Times = 1) : AllowHalt(Times)
{
    internal override bool IsOfWorld => true;

    protected override Halt Halt => Halt.Restart;
}

[Description("Lets the firmware enter deep sleep so many times, which otherwise counts as a crash.")]
internal sealed record AllowSleep(int Times = 1) : AllowHalt(Times)
{
    protected override Halt Halt => Halt.Sleep;
}

/// <summary>Waits until the firmware has done all that was allowed.</summary>
internal abstract record ExpectHalts : WaitingCommand
{
    // Firmware often shows a message for some seconds first.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    protected abstract Halt Halt { get; }

    protected override void Perform(Session session)
    {
        var power = session.Target.World.Get<IPower>();
        if (power.AllowanceOf(Halt).Allowed == 0)
            throw new BadInputException($"the test has allowed no {Words.Of(Halt)}; use ui.expect_{Words.Of(Halt)}()");
        var timeout = Timeout ?? (session.Options.WaitTimeout > Patience ? session.Options.WaitTimeout : Patience);
        Allowance state = default;
        if (session.Retry(timeout, () => (state = power.AllowanceOf(Halt)).Done == state.Allowed))
            return;
        power.Allow(Halt, 0);
        var verb = Halt == Halt.Sleep ? "enter deep sleep" : "restart";
        var actual = state.Done == 0 ? "it did not" : $"it did {Words.Count(state.Done, "time")}";
        var times = state.Allowed == 1 ? "" : $" {state.Allowed} times";
        throw new UiAssertionException($"expected the firmware to {verb}{times}\n{actual} {session.Waited(timeout)}");
    }
}

[Description("Waits until the firmware has restarted as often as allow_restart has allowed.")]
internal sealed record ExpectRestarted : ExpectHalts
{
    protected override Halt Halt => Halt.Restart;

    protected override PythonCall Describe() => PythonCall.Expect(PythonCall.Ui).Call("to_have_restarted");
}

[Description("Waits until the firmware has entered deep sleep as often as allow_sleep has allowed.")]
internal sealed record ExpectSlept : ExpectHalts
{
    protected override Halt Halt => Halt.Sleep;

    protected override PythonCall Describe() => PythonCall.Expect(PythonCall.Ui).Call("to_have_slept");
}
