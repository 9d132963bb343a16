using System.Text;
using LvvSim.Steps;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>The MQTT broker, whatever its address. It starts with the first call of any of these.</summary>
public sealed class SimulatedBroker
{
    private readonly Driver _driver;

    internal SimulatedBroker(Driver driver) => _driver = driver;

    /// <summary>Lets the firmware connect, also after <see cref="DropAsync"/>.</summary>
    public Task StartAsync() => _driver.Do(new SetBroker(Up: true));

    /// <summary>Ends its connections, and refuses new ones.</summary>
    public Task DropAsync() => _driver.Do(new SetBroker(Up: false));

    /// <summary>Publishes a message to the firmware.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false) =>
        _driver.Do(() => new Publish(topic, Payload.Of(payload), retain));

    /// <summary>The same with any bytes.</summary>
    public Task PublishBytesAsync(string topic, byte[] payload, bool retain = false) =>
        _driver.Do(() => new Publish(topic, Payload.Of([.. payload]), retain));

    /// <summary>The messages that the firmware has published, oldest first.</summary>
    public Task<IReadOnlyList<PublishedMessage>> PublishedAsync() =>
        _driver.Ask(new ReadPublished(), IReadOnlyList<PublishedMessage> (seen) =>
            seen.ConvertAll(each => new PublishedMessage(each))
        );

    /// <summary>Forgets the messages so far.</summary>
    public Task ClearAsync() => _driver.Do(new ClearReceived(DeviceId.Mqtt));
}

/// <summary>What the firmware has published.</summary>
public sealed class PublishedMessage
{
    private readonly SeenMessage _seen;

    internal PublishedMessage(SeenMessage seen) => _seen = seen;

    /// <summary>Where it was published.</summary>
    public string Topic => _seen.Topic;

    /// <summary>Its bytes.</summary>
    public ReadOnlyMemory<byte> Payload => _seen.Payload.Bytes;

    /// <summary>Its bytes as a text.</summary>
    public string Text => Encoding.UTF8.GetString(Payload.Span);

    /// <summary>0, 1 or 2.</summary>
    public int Qos => _seen.Qos;

    /// <summary>Whether the broker was to keep it.</summary>
    public bool Retain => _seen.Retain;
}
