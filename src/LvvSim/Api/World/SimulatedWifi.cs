using LvvSim.Steps;

namespace LvvSim;

/// <summary>The Wi-Fi networks within reach.</summary>
public sealed class SimulatedWifi
{
    private readonly Driver _driver;

    internal SimulatedWifi(Driver driver) => _driver = driver;

    /// <summary>Puts one within reach. Without an ssid, any that the firmware asks for is there.</summary>
    public Task AddAsync(string? ssid = null, string? password = null, int rssi = AddNetwork.UsualRssi) =>
        _driver.Do(() => new AddNetwork(ssid, password, rssi));

    /// <summary>Takes them all out of reach.</summary>
    public Task DropAsync() => _driver.Do(new SetWifi(Up: false));

    /// <summary>Brings them back.</summary>
    public Task RestoreAsync() => _driver.Do(new SetWifi(Up: true));
}
