using LvvSim.Fakes;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>The functions that the app calls and its build lacks.</summary>
internal interface IFakes : ICapability<IFakes>
{
    static IFakes ICapability<IFakes>.Over(AgentLink agent) => new AgentFakes(agent);

    /// <summary>Throws unless the app has a fake of that name.</summary>
    void Require(string name);

    void Tell(FakeAnswer answer);

    /// <summary>The calls since the app last booted, for each overload.</summary>
    List<FakeCalls> CallsOf(string name);

    /// <summary>How often each fake has been called since the app last booted, by name.</summary>
    Dictionary<string, long> CallCounts();
}

internal sealed class AgentFakes(AgentLink agent) : IFakes
{
    private FakeSet Known => new(agent.Symbols.Fakes);

    public void Require(string name) => Known.Named(name);

    public void Tell(FakeAnswer answer)
    {
        foreach (var output in Known.OutputsFor(answer))
            agent.Make(new FakeMove(output));
    }

    public List<FakeCalls> CallsOf(string name) =>
        Known.Named(name).ConvertAll(overload => CallsOf(overload.Index, overload.Fake));

    public Dictionary<string, long> CallCounts()
    {
        var (fakes, byName) = (agent.Symbols.Fakes, new Dictionary<string, long>());
        if (fakes.Count == 0)
            return byName;
        var counts = agent.Call("call_counts").Items("counts");
        foreach (var (fake, count) in fakes.Zip(counts))
            byName[fake.Name] = byName.GetValueOrDefault(fake.Name) + count.GetInt64();
        return byName;
    }

    private FakeCalls CallsOf(int index, FakeSignature fake)
    {
        var reply = agent.Call("calls", new() { { "index", index } });
        var log = Convert.FromHexString(reply.RequiredString("log"));
        return new(fake, (long)reply.Id("count"), ValueReader.Calls(fake, log));
    }
}

internal sealed record FakeMove(FakeOutput Output) : AgentMove("fake")
{
    public override bool OutlivesRestart => true;

    public override JsonFields Fields() =>
        new()
        {
            { "slot", Output.Slot },
            { "bytes", Convert.ToHexStringLower(Output.Bytes) },
            { "indirect", Output.IsIndirect },
            { "limited", Output.IsLimited },
            { "index", Output.Index },
        };
}
