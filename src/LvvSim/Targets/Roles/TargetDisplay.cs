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
        if (agent.Slumber is not null)
            return Dark();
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

    /// <summary>The default display as it is drawn with a widget and without it. Null if the target cannot tell.</summary>
    public (Frame With, Frame Without)? WithAndWithout(Widget widget)
    {
        if (!agent.Info.CanDrawWithout || widget.Display != 0 || widget.IsItem)
            return null;
        var which = new JsonFields().With("id", widget.Id);
        if (!agent.Info.CanRedraw)
            return CaptureBy("frame_without", which) is { } bare ? (Capture(), bare) : null;
        // In this order the app's own buffers end with the widget in them.
        var without = Redrawn("redraw_without", which);
        return without is not null && Redrawn("redraw", null) is { } with ? (with, without) : null;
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

    /// <summary>Leaves the panel as it was, so that stale pixels stay to be found. Null if the widget has gone.</summary>
    private Frame? Redrawn(string command, JsonFields? fields)
    {
        if (agent.Call(command, fields).Bool("gone") == true)
            return null;
        var redrawn = Capture();
        agent.Call("redraw", new() { { "undo", true } });
        return redrawn;
    }

    private Frame Dark()
    {
        var frame = new Frame(agent.Info.Size.Width, agent.Info.Size.Height);
        Array.Fill(frame.Pixels, Frame.Opaque);
        return frame;
    }

    private Frame CaptureOther(int display) => CaptureBy("frame", new JsonFields().OnDisplay(display))!;

    /// <summary>Null if the request's widget has gone.</summary>
    private Frame? CaptureBy(string command, JsonFields fields) => agent.Checked(command, () =>
        {
            var reply = agent.Call(command, fields, out var data);
            if (reply.Bool("gone") == true)
                return null;
            var format = (ColorFormat)reply.RequiredInt("format");
            var mirror = new ScreenMirror(reply.RequiredInt("width"), reply.RequiredInt("height"), format);
            return mirror.Apply(data.Span)
                ? mirror.ToFrame()
                : throw new LvvSimException("the display was not drawn whole");
        });
}
