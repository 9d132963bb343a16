using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>Answers a device's question. No fields give no answer; null says that the test cannot be asked now.</summary>
internal delegate IReadOnlyList<byte[]>? DeviceRespond(List<byte[]> question);

/// <summary>A request to a device's model, as docs/protocol.md lists them.</summary>
internal sealed record DeviceMove(string Request, JsonFields Given) : AgentMove(Request)
{
    /// <summary>It describes the world, and is no event in it.</summary>
    public bool Lasts { get; init; }

    /// <summary>The device that it does nothing but set up.</summary>
    public DeviceId? SetsUp { get; init; }

    /// <summary>What answers the questions that it has the app ask, and the number by which the app does.</summary>
    public (int Number, DeviceRespond Respond)? Answerer { get; init; }

    public override bool OutlivesRestart => Lasts;

    public override bool IsOnce => !Lasts;

    public override JsonFields Fields() => [.. Given];
}

/// <summary>What all devices have in common. A device is set up before it is given a request.</summary>
internal interface IDevices : ICapability<IDevices>
{
    static IDevices ICapability<IDevices>.Over(AgentLink agent) => new AgentDevices(agent);

    void SetUp(DeviceId device);

    /// <summary>Changes a device, and lets the firmware do what is due at once.</summary>
    /// <param name="device">Null for what is no one device, such as a file.</param>
    void Act(DeviceId? device, DeviceMove move);

    /// <summary>The same for a move that has a function of the test answer.</summary>
    void AnswerWith(DeviceId device, DeviceMove move, DeviceRespond respond);

    JsonElement Ask(DeviceId? device, string request, JsonFields? fields = null);

    /// <summary>What the firmware has sent to it.</summary>
    byte[] RecordOf(DeviceId device);

    /// <summary>Those that the firmware has expected something of.</summary>
    List<DeviceId> Used();

    /// <summary>A line for each of the last requests that nothing has answered.</summary>
    List<string> Unanswered();
}

internal sealed class AgentDevices(AgentLink agent) : IDevices
{
    /// <summary>LVS_MAX_RECORD of lvs_devices.h.</summary>
    private const int MaxRecordMb = 4;

    public void SetUp(DeviceId device)
    {
        RequireModels();
        var isKnown = agent.Queue is { } queue
            ? queue.Exists(move => (move as DeviceMove)?.SetsUp == device)
            : agent.Scripts.Devices.Contains(device);
        if (!isKnown)
            Act(null, new("device", Naming(device)) { Lasts = true, SetsUp = device });
    }

    public void Act(DeviceId? device, DeviceMove move)
    {
        agent.Make(move with { Given = For(device, move.Given) });
        if (agent.Queue is null && !agent.Stops.IsStopped)
            new TargetClock(agent).Sync();
    }

    public void AnswerWith(DeviceId device, DeviceMove move, DeviceRespond respond)
    {
        // Counted from each fresh start, so that tests with the same world share a boot.
        var number = agent.Queue?.Count(earlier => earlier is DeviceMove { Answerer: not null })
            ?? agent.Scripts.DeviceAnswerers.Count;
        Act(device, move with { Given = move.Fields().With("function", number), Answerer = (number, respond) });
    }

    public JsonElement Ask(DeviceId? device, string request, JsonFields? fields = null) =>
        agent.Call(request, For(device, fields ?? []));

    public byte[] RecordOf(DeviceId device)
    {
        var reply = Ask(device, "device_record");
        if (reply.Int("overflowed") == 1)
            throw new LvvSimException(
                $"the firmware has sent more than {MaxRecordMb} MB to {device}, which is all that is kept; call clear() now and then"
            );
        return reply.Bytes("data");
    }

    public List<DeviceId> Used()
    {
        List<DeviceId> used = [];
        foreach (var pair in agent.Symbols.HasDevices ? agent.Call("devices_used").Strings("used").Chunk(2) : [])
        {
            if (DeviceId.KindNamed(pair[0]) is { } kind)
                used.Add(new(kind, DeviceFields.Text(Convert.FromHexString(pair[1]))));
        }

        return [.. used.OrderBy(device => device.Kind).ThenBy(device => device.Number)];
    }

    public List<string> Unanswered() => agent.Symbols.HasDevices ? agent.Call("unanswered").Strings("lines") : [];

    private static JsonFields Naming(DeviceId device) => new() { { "kind", device.KindName }, { "name", device.Name } };

    private JsonFields For(DeviceId? device, JsonFields fields)
    {
        RequireModels();
        if (device is null)
            return fields;
        SetUp(device);
        return [.. Naming(device), .. fields];
    }

    private void RequireModels()
    {
        if (!agent.Symbols.HasDevices)
            throw new LvvSimException("this needs an app that is built with this version of LvvSim; build it again");
    }
}
