using System.ComponentModel;
using System.Text.Json.Serialization;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Steps;

/// <summary>A step that changes a chip on the I2C bus.</summary>
internal abstract record ChipCommand(int Address) : WorldCommand
{
    public const int MaxRegister = 0xFFFF;

    internal override object Subject => DeviceId.I2c(Address);

    protected PythonCall Chip => PythonCall.Device(DeviceId.I2c(Address));

    public static void CheckRegister(int register)
    {
        if (register is < 0 or > MaxRegister)
            throw new BadInputException($"a register is from 0 to 0x{MaxRegister:X}, not {register}");
    }

    protected void Tell(IDevices devices, string request, JsonFields fields) =>
        devices.Act(DeviceId.I2c(Address), new(request, fields) { Lasts = true });
}

[Description("Says how many bytes an I2C chip has in the number of a register, and in its value. Both begin as 1.")]
internal sealed record ShapeChip(
    int Address,
    [property: JsonPropertyName("register_bytes")] int RegisterBytes = 1,
    [property: JsonPropertyName("value_bytes")] int ValueBytes = 1
) : ChipCommand(Address)
{
    public override void Validate()
    {
        if (RegisterBytes is < 0 or > 2 || ValueBytes is < 1 or > 4)
            throw new BadInputException("register_bytes is from 0 to 2, and value_bytes is from 1 to 4");
    }

    protected override void Change(IDevices devices) =>
        Tell(devices, "i2c_shape", new() { { "register_bytes", RegisterBytes }, { "value_bytes", ValueBytes } });

    public override PythonCall ToPython() =>
        Chip.Named("register_bytes", RegisterBytes).Named("value_bytes", ValueBytes);
}

[Description("Sets a register of an I2C chip to a value, or those from it on to some bytes.")]
internal sealed record SetRegister(int Address, int Register, long? Value = null, Payload? Data = null)
    : ChipCommand(Address)
{
    public override void Validate()
    {
        CheckRegister(Register);
        if (Value is null == Data is null)
            throw new BadInputException("give either value or data");
        if (Value is < int.MinValue or > uint.MaxValue)
            throw new BadInputException($"a register has at most 32 bits, which {Value} does not fit");
    }

    protected override void Change(IDevices devices)
    {
        var fields = new JsonFields { { "register", Register } };
        fields.With("value", unchecked((int?)Value)).With("data", Data is null ? null : new HexBytes(Data.Bytes));
        Tell(devices, "i2c_set", fields);
    }

    public override PythonCall ToPython() => Chip.Call("set", PythonCall.Hex(Register), Data ?? (object?)Value);
}

[Description("The value of a register of an I2C chip, or with a count that many bytes from it on.")]
internal sealed record ReadRegister(int Address, int Register, int? Count = null) : WorldQuery<object>
{
    public override void Validate()
    {
        ChipCommand.CheckRegister(Register);
        if (Count is < 0 or > ChipCommand.MaxRegister)
            throw new BadInputException($"count is from 0 to {ChipCommand.MaxRegister}, not {Count}");
    }

    protected override object Read(IDevices devices)
    {
        var fields = new JsonFields { { "register", Register } }.With("count", Count);
        var reply = devices.Ask(DeviceId.I2c(Address), "i2c_get", fields);
        return Count is null ? (long)reply.Id("value") : Payload.Of(reply.Bytes("data"));
    }

    public override PythonCall ToPython() =>
        PythonCall.Device(DeviceId.I2c(Address)).Call("get", PythonCall.Hex(Register)).Optional(Count);
}

[Description("The bytes of each write that the firmware has made to an I2C chip.")]
internal sealed record ReadChipWrites(int Address) : WorldQuery<List<Payload>>
{
    protected override List<Payload> Read(IDevices devices) =>
        DeviceFields.Split(devices.RecordOf(DeviceId.I2c(Address))).ConvertAll(Payload.Of);

    public override PythonCall ToPython() => PythonCall.Device(DeviceId.I2c(Address)).Call("received");
}

[Description("Takes an I2C chip off its bus, or puts it back.")]
internal sealed record PlugChip(int Address, bool Present) : ChipCommand(Address)
{
    protected override void Change(IDevices devices) =>
        Tell(devices, "i2c_plug", new() { { "present", Present ? 1 : 0 } });

    public override PythonCall ToPython() => Chip.Call(Present ? "plug" : "unplug");
}
