using LvvSim.Steps;

namespace LvvSim;

/// <summary>A GPIO. Until the test drives it, it follows its pulls or the firmware.</summary>
public sealed class SimulatedPin
{
    private readonly Driver _driver;
    private readonly int _number;

    internal SimulatedPin(Driver driver, int number) => (_driver, _number) = (driver, number);

    /// <summary>Holds it at 0 or 1. Null lets it go.</summary>
    public Task SetAsync(int? level) => _driver.Do(() => new SetPin(_number, level));

    /// <summary>Holds it away from its resting level for so long, as a button does, and then lets it return.</summary>
    public Task PulseAsync(TimeSpan time) => _driver.Do(() => new PulsePin(_number, time));

    /// <summary>Puts a voltage on it, for the ADC.</summary>
    public Task SetVoltageAsync(int millivolts) => _driver.Do(() => new SetVoltage(_number, millivolts));

    /// <summary>Its level: 0 or 1.</summary>
    public Task<int> GetAsync() => _driver.Ask(new ReadPin(_number));

    /// <summary>The share of the time that it is high, from 0 to 1.</summary>
    public Task<double> DutyAsync() => _driver.Ask(new ReadDuty(_number));
}
