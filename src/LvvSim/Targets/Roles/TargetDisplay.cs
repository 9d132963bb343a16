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
    /// <param name="display">0 for LVGL's default one.</param>
    public Frame Capture(int display = 0)
    {
        var frame = display == 0 ? capture() : CaptureOther(display);
        if (agent.Info.IsRound)
            frame.BlackenCorners();
        return frame;
    }

    /// <summary>The panel as it is and as a full redraw would leave it; null if they are the same, or on a board.</summary>
    public (Frame Shown, Frame Redrawn)? FindStale()
    {
        if (!agent.Info.CanRedraw || !agent.Ask("redraw", null, reply => reply.Bool("changed") == true))
            return null;
        var redrawn = Capture();
        agent.Call("redraw", new() { { "undo", true } });
        return (Capture(), redrawn);
    }

    /// <summary>Asked each time, since an app may rotate its display.</summary>
    public DisplayInfo Describe(int display = 0) =>
        agent.Ask("get_screen_info", new JsonFields().OnDisplay(display), reply => new DisplayInfo(
            new(reply.RequiredInt("width"), reply.RequiredInt("height")),
            reply.Int("rotation") ?? 0,
            reply.Int("dpi"),
            new(reply)
        ));

    /// <summary>For debugging.</summary>
    public void Change(int? rotation, Theme theme) =>
        agent.Debug("display", new JsonFields().With("theme", (int)theme).With("rotation", rotation));

    private Frame CaptureOther(int display) => agent.Checked("frame", () =>
        {
            var reply = agent.Call("frame", new JsonFields().OnDisplay(display), out var data);
            var format = (ColorFormat)reply.RequiredInt("format");
            var mirror = new ScreenMirror(reply.RequiredInt("width"), reply.RequiredInt("height"), format);
            return mirror.Apply(data.Span)
                ? mirror.ToFrame()
                : throw new LvvSimException($"display {display} was not drawn whole");
        });
}
