using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>A chip on I2C, with a map of registers.</summary>
public sealed class SimulatedChip
{
    private readonly Driver _driver;
    private readonly int _address;

    internal SimulatedChip(Driver driver, int address) => (_driver, _address) = (driver, address);

    /// <summary>Says how many bytes the number of a register has, and its value. Both begin as 1.</summary>
    public Task SetWidthsAsync(int registerBytes, int valueBytes) =>
        _driver.Do(() => new ShapeChip(_address, registerBytes, valueBytes));

    /// <summary>Sets one register.</summary>
    public Task SetAsync(int register, long value) => _driver.Do(() => new SetRegister(_address, register, value));

    /// <summary>Sets the registers from this one on.</summary>
    public Task SetAsync(int register, byte[] data) =>
        _driver.Do(() => new SetRegister(_address, register, Data: Payload.Of([.. data])));

    /// <summary>The number in a register.</summary>
    public Task<long> GetAsync(int register) =>
        _driver.Ask(() => new ReadRegister(_address, register), value => (long)value);

    /// <summary>So many bytes, from a register on.</summary>
    public Task<byte[]> GetAsync(int register, int count) =>
        _driver.Ask(() => new ReadRegister(_address, register, count), value => ((Payload)value).Bytes);

    /// <summary>The bytes of each write that the firmware has made to it.</summary>
    public Task<IReadOnlyList<byte[]>> ReceivedAsync() =>
        _driver.Ask(new ReadChipWrites(_address), IReadOnlyList<byte[]> (writes) =>
            writes.ConvertAll(write => write.Bytes)
        );

    /// <summary>Forgets the writes so far.</summary>
    public Task ClearAsync() => _driver.Do(new ClearReceived(DeviceId.I2c(_address)));

    /// <summary>Has a function get the bytes written and the number to be read. Null leaves those to the map.</summary>
    public Task AnswersAsync(Func<byte[], int, byte[]?> answer)
    {
        var function = _driver.Keep(arguments =>
            Values.ForDevice(answer(Values.Bytes(arguments[0]), (int)(long)arguments[1]!))
        );
        return _driver.Do(new AnswerDevice(DeviceId.I2c(_address), function));
    }

    /// <summary>Takes it off the bus, so that it acknowledges nothing.</summary>
    public Task UnplugAsync() => _driver.Do(new PlugChip(_address, Present: false));

    /// <summary>Puts it back.</summary>
    public Task PlugAsync() => _driver.Do(new PlugChip(_address, Present: true));
}
