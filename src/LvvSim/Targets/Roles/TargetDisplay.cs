using System.Drawing;
using System.Text.Json;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <param name="Report">All that the agent said, for LVV's clients.</param>
internal sealed record DisplayInfo(Size Size, int Rotation, int? Dpi, AgentReport Report);

/// <summary>A reply that is passed on whole, less the agent's bookkeeping.</summary>
internal sealed class AgentReport(JsonElement reply) : IJsonWritable
{
    public IEnumerable<JsonProperty> Properties =>
        reply.EnumerateObject().Where(property => property.Name is not ("now" or "logged"));

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (var property in Properties)
            property.WriteTo(writer);
        writer.WriteEndObject();
    }
}

/// <summary>What a target shows.</summary>
internal sealed class TargetDisplay(AgentLink agent, Func<Frame> capture)
{
    public Frame Capture() => capture();

    /// <summary>Asked each time, since an app may rotate its display.</summary>
    public DisplayInfo Describe() =>
        agent.Ask("get_screen_info", null, reply => new DisplayInfo(
            new(reply.RequiredInt("width"), reply.RequiredInt("height")),
            reply.Int("rotation") ?? 0,
            reply.Int("dpi"),
            new(reply)
        ));

    /// <summary>For debugging.</summary>
    public void Change(int? rotation, Theme theme) =>
        agent.Debug("display", new JsonFields().With("theme", (int)theme).With("rotation", rotation));
}
