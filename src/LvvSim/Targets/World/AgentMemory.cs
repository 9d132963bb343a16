using System.Runtime.InteropServices;
using LvvSim.Fakes;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>The memory of an app on LvvSim's platform.</summary>
internal sealed class AgentMemory(AgentLink agent) : IMemory
{
    public bool CanRead => agent.Queue is null;

    public Regions Regions =>
        agent.Stops.IsStopped
            ? agent.Stops.Regions
            : agent.Ask("regions", null, reply =>
                MemoryMarshal.Read<Regions>(Convert.FromHexString(reply.RequiredString("regions")))
            );

    public IReadOnlyList<ulong> StopFrames => agent.Stops.Frames;

    public static void RequireReachable(AgentLink agent)
    {
        if (agent.Symbols.Problem is { } problem)
            throw new LvvSimException($"the app's functions and variables are unknown: {problem}");
        if (!agent.Symbols.IsReachable)
            throw new LvvSimException("this needs an app that is built with this version of LvvSim; build it again");
    }

    public static Pointers PointersOf(AgentLink agent) => new(() => agent.Symbols.Index!, new AgentMemory(agent));

    public Reading Read(Place place, int size, bool isText = false) =>
        agent.Ask("read", MemoryFields.Of(place).With("size", size).With("text", isText), reply =>
        {
            var address = reply.String("address") is { } hex ? BitConverter.ToUInt64(Convert.FromHexString(hex)) : 0;
            var bytes = reply.String("bytes") is { } digits ? Convert.FromHexString(digits) : null;
            return new Reading(reply.Int("unfollowed") ?? 0, address, bytes);
        });

    public void Write(Place place, Datum value) => agent.Make(new WriteMove(place, value));
}

internal sealed record WriteMove(Place Place, Datum Value) : AgentMove("write")
{
    public override JsonFields Fields() =>
        [.. MemoryFields.Of(Place), .. MemoryFields.Of(Value).With("mask", Convert.ToHexStringLower(Value.Mask))];
}

/// <summary>Places and values as requests carry them.</summary>
internal static class MemoryFields
{
    public static JsonFields Of(Place place) => new() { { "place", Convert.ToHexStringLower(place.ToBytes()) } };

    public static JsonFields Of(Datum value) =>
        new JsonFields { { "bytes", Convert.ToHexStringLower(value.Bytes) } }.With(
            "links",
            value.Links.Count == 0 ? null : Convert.ToHexStringLower(value.LinksAsBytes())
        );
}
