using System.ComponentModel;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A step that changes the simulated world.</summary>
internal abstract record WorldCommand : Command
{
    internal override bool IsOfWorld => true;

    protected sealed override void Perform(Session session) => Change(session.Target.World.Get<IDevices>());

    protected abstract void Change(IDevices devices);
}

/// <summary>A step that reads it.</summary>
internal abstract record WorldQuery<T> : Query<T>
{
    internal override bool IsOfAnswer => true;

    public sealed override T Read(Session session) => Read(session.Target.World.Get<IDevices>());

    protected abstract T Read(IDevices devices);
}

[Description("Puts a device into the world. Until then the firmware's calls for it answer as fakes do.")]
internal sealed record SetUpDevice(DeviceId Device) : WorldCommand
{
    internal override object Subject => Device;

    internal override bool IsMention => true;

    public override void Validate() =>
        Device.RequireKind(
            "set up",
            DeviceKind.Pin,
            DeviceKind.Serial,
            DeviceKind.I2c,
            DeviceKind.Spi,
            DeviceKind.Socket
        );

    protected override void Change(IDevices devices) => devices.SetUp(Device);

    public override PythonCall ToPython() => PythonCall.Device(Device);
}

[Description(
    "The devices that the firmware has used since it booted, and its last requests that nothing has answered."
)]
internal sealed record ReadDevices : WorldQuery<UsedDevices>
{
    protected override UsedDevices Read(IDevices devices) => new(devices.Used(), devices.Unanswered());

    public override PythonCall ToPython() => PythonCall.Ui.Call("devices");
}

internal sealed record UsedDevices(List<DeviceId> Used, List<string> Unanswered) : IJsonWritable
{
    public void WriteTo(System.Text.Json.Utf8JsonWriter writer) =>
        Json.Write(writer, new JsonFields { { "used", Used }, { "unanswered", Unanswered } });
}

[Description("Sends bytes to the firmware, over a serial port or from a socket's peer.")]
internal sealed record SendBytes(DeviceId Device, Payload Data) : WorldCommand
{
    internal override object Subject => Device;

    public override void Validate() => Device.RequireKind("send from", DeviceKind.Serial, DeviceKind.Socket);

    protected override void Change(IDevices devices) =>
        devices.Act(Device, new($"{Device.KindName}_send", new() { { "data", new HexBytes(Data.Bytes) } }));

    public override PythonCall ToPython() => PythonCall.Device(Device).Call("send", Data);
}

[Description("All that the firmware has sent to a serial port, an SPI chip or a socket's peer.")]
internal sealed record ReadReceived(DeviceId Device) : WorldQuery<Payload>
{
    public override void Validate() =>
        Device.RequireKind("read the bytes of", DeviceKind.Serial, DeviceKind.Spi, DeviceKind.Socket);

    protected override Payload Read(IDevices devices) => Payload.FromApp(devices.RecordOf(Device));

    public override PythonCall ToPython() => PythonCall.Device(Device).Call("received");
}

[Description("Forgets what the firmware has sent to a device so far.")]
internal sealed record ClearReceived(DeviceId Device) : WorldCommand
{
    internal override bool IsOfWorld => false;

    internal override bool IsOfAnswer => true;

    internal override object Subject => Device;

    public override void Validate() =>
        Device.RequireKind(
            "clear",
            [DeviceKind.Serial, DeviceKind.I2c, DeviceKind.Spi, DeviceKind.Socket, DeviceKind.Http, DeviceKind.Mqtt]
        );

    protected override void Change(IDevices devices) => devices.Act(Device, new("device_clear", []));

    public override PythonCall ToPython() => PythonCall.Device(Device).Call("clear");
}

[Description("Has a socket's peer end its connections with the firmware.")]
internal sealed record DropSocket(DeviceId Device) : WorldCommand
{
    internal override object Subject => Device;

    public override void Validate() => Device.RequireKind("drop", DeviceKind.Socket);

    protected override void Change(IDevices devices) => devices.Act(Device, new("socket_drop", []));

    public override PythonCall ToPython() => PythonCall.Device(Device).Call("drop");
}

/// <summary>Has a function of the test answer what the firmware sends to a device.</summary>
internal sealed record AnswerDevice(DeviceId Device, int Function) : AnsweringStep(Function)
{
    internal override object Subject => Device;

    internal override string Answered => Device.ToString();

    public override void Validate() =>
        Device.RequireKind("answer for", DeviceKind.Serial, DeviceKind.I2c, DeviceKind.Spi, DeviceKind.Socket);

    protected override void Perform(Session session) =>
        session
            .Target.World.Get<IDevices>()
            .AnswerWith(Device, new("device", []) { Lasts = true }, question => Respond(session, question));

    protected override PythonCall WithTurns(List<object> turns) => PythonCall.Device(Device).Call("answers", turns);

    protected override PythonCall WithFunction(object function) => PythonCall.Device(Device).Call("answers", function);

    protected override object ResultInPython(TestValue result) =>
        result is NullValue || result.IsAny ? TestValue.Null : Payload.Read(Json.Element(result));

    private List<byte[]>? Respond(Session session, List<byte[]> question)
    {
        List<TestValue> arguments = [TestValue.Of(Payload.Of(question[0]))];
        if (Device.Kind == DeviceKind.I2c)
            arguments.Add(TestValue.Of(DeviceFields.Number(question[1])));
        return Ask(session, new(arguments)) switch
        {
            null => null,
            NullValue or { IsAny: true } => [],
            var result => [Payload.Read(Json.Element(result)).Bytes],
        };
    }
}
