namespace LvvSim;

/// <summary>The calls of <see cref="Ui"/> that <see cref="UiOptions.World"/> may make before the firmware boots.</summary>
/// <remarks>Only LvvSim implements it, and it gains members with the devices that LvvSim models.</remarks>
public interface IWorld
{
    /// <inheritdoc cref="Ui.Profile"/>
    string? Profile { get; }

    /// <inheritdoc cref="Ui.Wifi"/>
    SimulatedWifi Wifi { get; }

    /// <inheritdoc cref="Ui.Http"/>
    SimulatedHttp Http { get; }

    /// <inheritdoc cref="Ui.Mqtt"/>
    SimulatedBroker Mqtt { get; }

    /// <inheritdoc cref="Ui.Fake"/>
    Fake Fake(string name);

    /// <summary>A variable, which can only be set before the boot. Constructors run later.</summary>
    Symbol Symbol(string path);

    /// <inheritdoc cref="Ui.Pin"/>
    SimulatedPin Pin(int number);

    /// <inheritdoc cref="Ui.Serial(int)"/>
    SimulatedLine Serial(int port);

    /// <inheritdoc cref="Ui.Serial(string)"/>
    SimulatedLine Serial(string path);

    /// <inheritdoc cref="Ui.I2c"/>
    SimulatedChip I2c(int address);

    /// <inheritdoc cref="Ui.Spi(int)"/>
    SimulatedPeer Spi(int selectPin);

    /// <inheritdoc cref="Ui.Spi(string)"/>
    SimulatedPeer Spi(string path);

    /// <inheritdoc cref="Ui.Socket"/>
    SimulatedSocket Socket(string host, int port);

    /// <inheritdoc cref="Ui.File"/>
    SimulatedFile File(string path);

    /// <inheritdoc cref="Ui.Volume"/>
    SimulatedVolume Volume(string path);

    /// <inheritdoc cref="Ui.Nvs"/>
    SimulatedNvs Nvs(string name, string partition = "nvs");

    /// <inheritdoc cref="Ui.LoadStorageAsync"/>
    Task LoadStorageAsync(string folder);

    /// <inheritdoc cref="Ui.AllowRestartAsync"/>
    Task AllowRestartAsync(int times = 1);
}
