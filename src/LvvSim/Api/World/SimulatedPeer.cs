using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>A device that the firmware sends bytes to, such as a chip on SPI.</summary>
public class SimulatedPeer
{
    internal SimulatedPeer(Driver driver, DeviceId device) => (Driver, Device) = (driver, device);

    internal Driver Driver { get; }

    internal DeviceId Device { get; }

    /// <summary>All that the firmware has sent to it.</summary>
    public Task<byte[]> ReceivedAsync() => Driver.Ask(new ReadReceived(Device), payload => payload.Bytes);

    /// <summary>Forgets what it has received so far.</summary>
    public Task ClearAsync() => Driver.Do(new ClearReceived(Device));

    /// <summary>Has a function get what the firmware sends, and give the reply or null.</summary>
    /// <remarks>On SPI it gets all bytes since the chip was selected, and gives one for each.</remarks>
    public Task AnswersAsync(Func<byte[], byte[]?> answer)
    {
        var function = Driver.Keep(arguments => Values.ForDevice(answer(Values.Bytes(arguments[0]))));
        return Driver.Do(new AnswerDevice(Device, function));
    }
}

/// <summary>The other end of a UART, or of a connection.</summary>
public class SimulatedLine : SimulatedPeer
{
    internal SimulatedLine(Driver driver, DeviceId device)
        : base(driver, device) { }

    /// <summary>Sends bytes, which arrive as time passes.</summary>
    public Task SendAsync(byte[] data) => Driver.Do(() => new SendBytes(Device, Payload.Of([.. data])));

    /// <summary>Sends a text as UTF-8.</summary>
    public Task SendAsync(string text) => Driver.Do(() => new SendBytes(Device, Payload.Of(text)));
}

/// <summary>A TCP peer.</summary>
public sealed class SimulatedSocket : SimulatedLine
{
    internal SimulatedSocket(Driver driver, DeviceId device)
        : base(driver, device) { }

    /// <summary>Ends its connections with the firmware.</summary>
    public Task DropAsync() => Driver.Do(new DropSocket(Device));
}
