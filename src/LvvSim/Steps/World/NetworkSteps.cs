using System.ComponentModel;
using System.Text;
using System.Text.Json;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

[Description("Puts a Wi-Fi network within reach. Without an ssid, any network that the firmware asks for is there.")]
internal sealed record AddNetwork(string? Ssid = null, string? Password = null, int Rssi = AddNetwork.UsualRssi)
    : WorldCommand
{
    public const int UsualRssi = -50;

    public override void Validate()
    {
        if (Ssid is not null && Encoding.UTF8.GetByteCount(Ssid) is 0 or > 32)
            throw new BadInputException($"an ssid has from 1 to 32 bytes, unlike {Words.Quote(Ssid)}");
        if (Password is not null && Encoding.UTF8.GetByteCount(Password) > 64)
            throw new BadInputException("a network's password has at most 64 bytes");
        if (Rssi is < -127 or > 0)
            throw new BadInputException($"rssi is from -127 to 0 dBm, not {Rssi}");
    }

    protected override void Change(IDevices devices)
    {
        var fields = new JsonFields { { "rssi", Rssi } }
            .With("ssid", Ssid)
            .With("password", Password);
        devices.Act(DeviceId.Wifi, new("wifi_add", fields) { Lasts = true });
    }

    public override PythonCall ToPython() =>
        PythonCall
            .Device(DeviceId.Wifi)
            .Call("add")
            .Optional(Ssid)
            .Named("password", Password)
            .Named("rssi", Rssi, UsualRssi);
}

[Description("Takes all Wi-Fi networks out of reach, or brings them back.")]
internal sealed record SetWifi(bool Up) : WorldCommand
{
    protected override void Change(IDevices devices) =>
        devices.Act(DeviceId.Wifi, new("wifi_up", new() { { "up", Up ? 1 : 0 } }) { Lasts = true });

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Wifi).Call(Up ? "restore" : "drop");
}

[Description("Starts the MQTT broker, or stops it and ends its connections.")]
internal sealed record SetBroker(bool Up) : WorldCommand
{
    protected override void Change(IDevices devices) =>
        devices.Act(DeviceId.Mqtt, new("mqtt_up", new() { { "up", Up ? 1 : 0 } }) { Lasts = true });

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Mqtt).Call(Up ? "start" : "drop");
}

[Description("Publishes an MQTT message to the firmware.")]
internal sealed record Publish(string Topic, Payload Payload, bool Retain = false) : WorldCommand
{
    public override void Validate()
    {
        if (Encoding.UTF8.GetByteCount(Topic) is 0 or > ushort.MaxValue || Topic.AsSpan().ContainsAny("#+\0"))
            throw new BadInputException($"{Words.Quote(Topic)} is no topic to publish on; it may have neither # nor +");
    }

    protected override void Change(IDevices devices)
    {
        var fields = new JsonFields
        {
            { "topic", Topic },
            { "data", new HexBytes(Payload.Bytes) },
            { "retain", Retain ? 1 : 0 },
        };
        devices.Act(DeviceId.Mqtt, new("mqtt_publish", fields) { Lasts = Retain });
    }

    public override PythonCall ToPython() =>
        PythonCall.Device(DeviceId.Mqtt).Call("publish", Topic, Payload).Named("retain", Retain, false);
}

internal sealed record SeenMessage(string Topic, Payload Payload, int Qos, bool Retain) : IJsonWritable
{
    public const int FieldCount = 4;

    public static SeenMessage Of(byte[][] fields) =>
        new(
            DeviceFields.Text(fields[0]),
            Payload.FromApp(fields[1]),
            DeviceFields.Number(fields[2]),
            DeviceFields.Number(fields[3]) != 0
        );

    public void WriteTo(Utf8JsonWriter writer) =>
        Json.Write(
            writer,
            new JsonFields
            {
                { "topic", Topic },
                { "payload", Payload },
                { "qos", Qos },
                { "retain", Retain },
            }
        );
}

[Description("The MQTT messages that the firmware has published.")]
internal sealed record ReadPublished : WorldQuery<List<SeenMessage>>
{
    protected override List<SeenMessage> Read(IDevices devices) =>
        [.. DeviceFields.Split(devices.RecordOf(DeviceId.Mqtt)).Chunk(SeenMessage.FieldCount).Select(SeenMessage.Of)];

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.Mqtt).Call("published");
}
