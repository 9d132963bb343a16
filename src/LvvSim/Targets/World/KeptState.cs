using System.Globalization;
using System.Text;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>What an app says must outlive its restart.</summary>
/// <param name="Microseconds">Its calendar, since 1970.</param>
/// <param name="Stored">The entries of its store.</param>
/// <param name="Requests">Whole requests, with which any other part of it carries its own state over.</param>
internal sealed record KeptState(long Microseconds, IReadOnlyList<string> Stored, IReadOnlyList<string> Requests)
{
    public static KeptState Of(AgentLink agent)
    {
        var reply = agent.Call("kept");
        var microseconds = long.Parse(reply.RequiredString("microseconds"), CultureInfo.InvariantCulture);
        return new(microseconds, reply.Strings("stored"), reply.Strings("requests"));
    }

    /// <summary>The request lines that give it to the next life of the app.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Lines()
    {
        yield return new CalendarMove(Microseconds).Line();
        foreach (var entry in Stored)
            yield return AgentLink.Line("store", new() { { "entry", entry } });
        foreach (var request in Requests)
            yield return Encoding.UTF8.GetBytes(request + "\n");
    }
}
