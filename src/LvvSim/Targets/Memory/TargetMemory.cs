using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>Asks native/world/memory. Only for a target that <see cref="TargetInfo.CountsMemory"/>.</summary>
internal sealed class TargetMemory(AgentLink agent) : ICapability<TargetMemory>
{
    public static TargetMemory Over(AgentLink agent) => new(agent);

    /// <summary>Null for a board, a plain app or the library of an earlier release.</summary>
    public static TargetMemory? Of(ITarget target) =>
        target.Info.CountsMemory ? target.World.Find<TargetMemory>() : null;

    public MemoryUsage Usage() => agent.Ask("memory_usage", null, reply =>
        {
            var isEstimate = reply.RequiredInt("pointer_size") > 4;
            return new MemoryUsage(
                [.. Records(reply, "pools", 5).Select(fields => Pool(fields, isEstimate))],
                [.. Records(reply, "stacks", 3).Select(fields => Stack(fields, isEstimate))],
                reply.RequiredInt("tasks"),
                reply.RequiredInt("max_tasks"),
                reply.RequiredInt("own_heap") != 0
            );
        });

    /// <summary>Lines about the allocations that a budget has refused, if it has.</summary>
    public List<string> Refusals()
    {
        var reply = agent.Call("memory_refusals");
        return reply.String("text") is { } text ? [.. new FindingParty(text, StackIn(reply)).Lines()] : [];
    }

    /// <summary>Starts to follow each block afresh, or stops that.</summary>
    public void Watch(bool isOn) => agent.Call("leak_watch", new() { { "on", isOn ? 1 : 0 } });

    public BlockCensus Census() => agent.Ask("leak_sites", null, reply =>
        {
            var sites = Records(reply, "sites", 3)
                .ToDictionary(
                    fields => fields[0].GetInt32(),
                    fields => new Blocks(Number(fields[1]), Number(fields[2]))
                );
            return new BlockCensus(sites, (long)reply.Id("freed"));
        });

    public AllocationSite Site(int number)
    {
        var reply = agent.Call("leak_site", new() { { "site", number } });
        return new(reply.String("call"), reply.Id("toolkit") != 0, StackIn(reply));
    }

    private static IEnumerable<JsonElement[]> Records(JsonElement reply, string key, int fields) =>
        reply.Items(key).Chunk(fields);

    private static MemoryPool Pool(JsonElement[] fields, bool isEstimate)
    {
        var kind = Enum.Parse<MemoryKind>(fields[0].GetString()!, ignoreCase: true);
        var peak = new MemoryPeak(kind, Number(fields[2]), Limit(fields[3]), IsEstimate: isEstimate);
        return new(peak, Number(fields[1]), Limit(fields[4]));
    }

    private static MemoryPeak Stack(JsonElement[] fields, bool isEstimate) =>
        new(MemoryKind.Stack, Number(fields[1]), Limit(fields[2]), fields[0].GetString(), isEstimate);

    private static long Number(JsonElement field) => field.GetUInt32();

    private static long? Limit(JsonElement field) => Number(field) == uint.MaxValue ? null : Number(field);

    /// <summary>A test's call of a function goes through assembly, which has no file to show that it is LvvSim's.</summary>
    private List<StackEntry> StackIn(JsonElement reply) =>
        agent.NameFrames(reply.Items("frames").ConvertAll(Number)).FindAll(entry => entry.Function != "lvs_invoke");
}
