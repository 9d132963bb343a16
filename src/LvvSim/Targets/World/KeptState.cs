using System.Globalization;
using System.Text.Json;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>What an app says must outlive its restart.</summary>
/// <param name="Microseconds">Its calendar, since 1970.</param>
/// <param name="Entries">What its devices keep, each with the request that gives it back.</param>
internal sealed record KeptState(long Microseconds, IReadOnlyList<(string Request, string Entry)> Entries)
{
    public static KeptState Of(AgentLink agent)
    {
        var reply = agent.Call("kept");
        var microseconds = long.Parse(reply.RequiredString("microseconds"), CultureInfo.InvariantCulture);
        List<(string, string)> entries = [];
        foreach (var list in reply.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array))
        {
            // Every other list has its request's name.
            var request = list.Name == "stored" ? "store" : list.Name;
            entries.AddRange(reply.Strings(list.Name).Select(entry => (request, entry)));
        }

        return new(microseconds, entries);
    }

    /// <summary>The request lines that give it to the next life of the app.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Lines()
    {
        yield return new CalendarMove(Microseconds).Line();
        foreach (var (request, entry) in Entries)
            yield return AgentLink.Line(request, new() { { "entry", entry } });
    }
}
