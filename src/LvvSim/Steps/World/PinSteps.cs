using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A pin as the model reports it.</summary>
/// <param name="Driven">The level that the test holds it at; null if it does not.</param>
/// <param name="Duty">The share of the time that it is high.</param>
internal sealed record PinState(int Level, int? Driven, double Duty)
{
    public static PinState Of(IDevices devices, int pin)
    {
        var reply = devices.Ask(DeviceId.Pin(pin), "pin_read");
        var driven = reply.RequiredInt("driven");
        return new(reply.RequiredInt("level"), driven <= 1 ? driven : null, reply.RequiredInt("duty") / 1e6);
    }
}

[Description("Holds a pin at 0 or 1. Without a level it is let go, and follows its pulls.")]
internal sealed record SetPin(int Pin, int? Level = null) : WorldCommand
{
    internal override object Subject => DeviceId.Pin(Pin);

    public override void Validate()
    {
        if (Level is not (null or 0 or 1))
            throw new BadInputException($"a pin's level is 0 or 1, not {Level}");
    }

    protected override void Change(IDevices devices) =>
        devices.Act(DeviceId.Pin(Pin), new("pin_set", new() { { "level", Level ?? -1 } }) { Lasts = true });

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Pin(Pin)).Call("set", Level);
}

[Description("Holds a pin away from its resting level for so long, as a button does, and then lets it return.")]
internal sealed record PulsePin(int Pin, [property: JsonPropertyName("ms")] TimeSpan Time) : Command
{
    internal override object Subject => DeviceId.Pin(Pin);

    protected override void Perform(Session session)
    {
        var resting = PinState.Of(session.Target.World.Get<IDevices>(), Pin);
        var end = session.Target.Clock.Now + Time;
        // The firmware's turn after the edge may take some of that time.
        new SetPin(Pin, 1 - resting.Level).Run(session);
        if (end > session.Target.Clock.Now)
            session.Target.Clock.Wait(end - session.Target.Clock.Now);
        new SetPin(Pin, resting.Driven).Run(session);
    }

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Pin(Pin)).Call("pulse", Time);
}

[Description("Puts a voltage on a pin, for the ADC.")]
internal sealed record SetVoltage(int Pin, int Millivolts) : WorldCommand
{
    private const int MaxMillivolts = 100_000;

    internal override object Subject => DeviceId.Pin(Pin);

    public override void Validate()
    {
        if (Millivolts is < 0 or > MaxMillivolts)
            throw new BadInputException($"a voltage is from 0 to {MaxMillivolts} millivolts, not {Millivolts}");
    }

    protected override void Change(IDevices devices) =>
        devices.Act(DeviceId.Pin(Pin), new("pin_voltage", new() { { "mv", Millivolts } }) { Lasts = true });

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Pin(Pin)).Call("set_voltage", Millivolts);
}

[Description("A pin's level: 0 or 1.")]
internal sealed record ReadPin(int Pin) : WorldQuery<int>
{
    protected override int Read(IDevices devices) => PinState.Of(devices, Pin).Level;

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Pin(Pin)).Call("get");
}

[Description("The share of the time that a pin is high, from 0 to 1.")]
internal sealed record ReadDuty(int Pin) : WorldQuery<double>
{
    protected override double Read(IDevices devices) => PinState.Of(devices, Pin).Duty;

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Pin(Pin)).Call("duty");
}
