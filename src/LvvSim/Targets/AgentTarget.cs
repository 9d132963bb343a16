using System.Drawing;
using System.Text;
using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Imaging;
using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>A target that runs LvvSim's agent. Subclasses only carry its requests and frames.</summary>
internal abstract class AgentTarget : ITarget
{
    private TargetInfo? _info;
    private uint? _lastTick;
    private int _maxRequest = 384;
    private ulong _eventsSeen;

    public abstract string Description { get; }

    public TargetInfo Info => _info ?? throw new InvalidOperationException("the target has not started");

    public TimeSpan Now { get; private set; }

    public Action<Move>? Observer { get; set; }

    public virtual TimeSpan? ProcessorTime => null;

    public virtual IPlatform Platform =>
        throw new UnsupportedException("a board has no fakes, and a test cannot set its calendar or restart it");

    public IEnumerable<string> VariableNames =>
        Symbols.Variables.Where(variable => !variable.IsSubject).Select(variable => variable.Name);

    /// <summary>What the app's file says about it.</summary>
    protected abstract AppSymbols Symbols { get; }

    public virtual void Prepare() { }

    public abstract void Start(bool fresh);

    public abstract void Abort(string reason);

    public abstract Frame Capture();

    public abstract LogBatch TakeLogs();

    public abstract void Dispose();

    /// <summary><see cref="Exchange"/> also takes several lines, and returns their replies one after another.</summary>
    protected virtual bool TakesBatches => false;

    /// <summary>Sends one request line and returns the reply.</summary>
    protected abstract ReadOnlyMemory<byte> Exchange(ReadOnlyMemory<byte> request);

    /// <summary>Asks a newly started agent what it is.</summary>
    protected void Introduce(Capabilities own, Capabilities without = Capabilities.None)
    {
        (_lastTick, _eventsSeen) = (null, 0);
        var reply = Call("info");
        _maxRequest = Math.Clamp(reply.RequiredInt("max_request"), 384, 1 << 20);
        _info = new(
            reply.RequiredString("version"),
            reply.RequiredString("toolkit"),
            reply.RequiredString("toolkit_version"),
            new(reply.RequiredInt("width"), reply.RequiredInt("height")),
            reply.RequiredString("color_format"),
            reply.Strings("capabilities").Aggregate(own, (all, name) => all | TargetInfo.CapabilityNamed(name))
                & ~without,
            reply.Strings("actions"),
            reply.Strings("subjects")
        );
    }

    /// <summary>Sees every reply before it is used.</summary>
    protected virtual void OnReply(JsonElement reply) { }

    protected JsonElement Call(string command, JsonFields? fields = null) => Call(command, fields, out _);

    /// <summary>Runs a command. <paramref name="data"/> is what follows the reply's line of JSON.</summary>
    protected JsonElement Call(string command, JsonFields? fields, out ReadOnlyMemory<byte> data) =>
        ReadReply(command, Exchange(Request(command, fields)), out data);

    private ReadOnlyMemory<byte> Request(string command, JsonFields? fields)
    {
        var request = Json.Line((fields ?? []).With("cmd", command));
        return request.Length <= _maxRequest
            ? request
            : throw new LvvSimException(
                $"the request is over the agent's {_maxRequest} bytes; raise LVVSIM_REQUEST_SIZE"
            );
    }

    private JsonElement ReadReply(string command, ReadOnlyMemory<byte> bytes, out ReadOnlyMemory<byte> data)
    {
        var end = bytes.Span.IndexOf((byte)'\n') + 1;
        data = bytes[end..];
        JsonElement reply;
        try
        {
            reply = Json.Parse(bytes.Span[..end]);
        }
        catch (JsonException error)
        {
            throw new TargetLostException($"the agent's reply to {command} is not JSON; is its memory damaged?", error);
        }

        if (reply.Field("now") is not null)
        {
            var tick = (uint)reply.Id("now");
            Now += TimeSpan.FromMilliseconds(unchecked(tick - (_lastTick ?? tick)));
            _lastTick = tick;
        }

        OnReply(reply);
        if (reply.String("error") is not { } problem)
            return reply;
        if (reply.Bool("unsupported") == true)
            throw new UnsupportedException(problem);
        var known = reply.Field("actions") is null ? "" : $" ({command}s: {Words.List(reply.Strings(command + "s"))})";
        throw new LvvSimException(problem + known);
    }

    public List<Widget> Query(WidgetFilter filter, Detail detail = Detail.Brief)
    {
        var request = new JsonFields { { "detail", (int)detail } }
            .With("within", NonZero(filter.Within))
            .With("id", NonZero(filter.Id))
            .With("name", IfItFits(filter.Name))
            .With("type", IfItFits(filter.Type))
            .With("text", IfItFits(filter.Text));
        var widgets = Call("query", request).Items("widgets").ConvertAll(item => new Widget(item));
        widgets.RemoveAll(widget =>
            Differs(filter.Name, widget.Name) || Differs(filter.Type, widget.Type) || Differs(filter.Text, widget.Text)
        );
        return detail == Detail.Styles ? WithVariables(widgets) : widgets;

        static bool Differs(string? wanted, string actual) => wanted is not null && wanted != actual;
    }

    public List<Widget> WithVariables(List<Widget> widgets)
    {
        if (widgets.Count == 0 || Symbols.Variables.Count == 0)
            return widgets;
        var names = LiveVariables(_ => true).ToLookup(live => live.Widget, live => live.Name);
        return widgets.ConvertAll(widget =>
            names[widget.Id].FirstOrDefault() is { } name ? widget.WithVariable(name) : widget
        );
    }

    public List<ulong> WidgetsInVariable(string name)
    {
        var isWhole = Symbols.Variables.Any(variable => !variable.IsSubject && variable.Name == name);
        return
        [
            .. LiveVariables(variable => isWhole ? variable.Name == name : variable.EndsWith(name))
                .Select(live => live.Widget)
                .Distinct(),
        ];
    }

    /// <summary>The plainest names come first.</summary>
    private List<(string Name, ulong Widget)> LiveVariables(Func<Variable, bool> wanted)
    {
        var variables = Symbols.Variables.Where(variable => !variable.IsSubject && wanted(variable)).ToList();
        var widgets = new Dictionary<int, ulong>();
        foreach (var runs in VariableRuns.Of(variables, Symbols.PointerSize).Chunk(_maxRequest / 64))
        {
            var ids = Call("variables", new() { { "runs", VariableRuns.Numbers(runs) } }).Items("ids");
            foreach (var (offset, id) in VariableRuns.Offsets(runs, Symbols.PointerSize).Zip(ids))
                widgets[offset] = id.ValueKind == JsonValueKind.Number && id.TryGetUInt64(out var widget) ? widget : 0;
        }

        return
        [
            .. variables
                .Select(variable => (variable.Name, Widget: widgets.GetValueOrDefault(variable.Offset)))
                .Where(live => live.Widget != 0),
        ];
    }

    // What the agent cannot take, or cannot match because it holds malformed text, is matched here instead.
    private string? IfItFits(string? text) =>
        text is null || text.AsSpan().ContainsAny('\0', '\ufffd') || Json.Line(text).Length > (_maxRequest - 128) / 3
            ? null
            : text;

    private static ulong? NonZero(ulong id) => id == 0 ? null : id;

    private static Widget? WidgetAt(JsonElement reply, string key) => reply.Field(key) is { } json ? new(json) : null;

    private static Point PointAt(JsonElement reply, string x = "x", string y = "y") =>
        new(reply.Int(x) ?? 0, reply.Int(y) ?? 0);

    private static JsonFields At(Point point) => new() { { "x", point.X }, { "y", point.Y } };

    // A new widget may have been given the address of a deleted one.
    public Aim? Aim(Widget widget, Spot spot) =>
        AimIn(Call("aim", At(spot).With("id", widget.Id))) is { } aim
        && aim.Widget.Name == widget.Name
        && aim.Widget.Type == widget.Type
            ? aim
            : null;

    public Aim? Aim(string name, Spot spot, TimeSpan? after = null)
    {
        // An agent that knows only ids answers as for a widget that has gone.
        var aim = IfItFits(name) is null ? null : At(spot).With("name", name);
        if (after is not { } time || aim is null || !TakesBatches)
        {
            if (after is not null)
                Wait(after.Value);
            return aim is null ? null : AimIn(Call("aim", aim));
        }

        var wait = Request("wait", Observed("wait", new() { { "ms", time } }));
        ReadReply("wait", Exchange((byte[])[.. wait.Span, .. Request("aim", aim).Span]), out var second);
        return AimIn(ReadReply("aim", second, out _));
    }

    private static JsonFields At(Spot spot) =>
        (spot.Offset is { } offset ? At(offset) : [])
            .With("part", spot.Part)
            .With("value", spot.Value)
            .With("touch", !spot.Passive);

    private static Aim? AimIn(JsonElement reply)
    {
        if (WidgetAt(reply, "widget") is not { } found)
            return null;
        return new(found)
        {
            Blocked = reply.String("blocked"),
            Obstacle = reply.String("obstacle"),
            By = WidgetAt(reply, "by"),
            Busy = reply.Bool("busy") == true,
            Point = PointAt(reply),
            Receiver = reply.Id("receiver"),
            LongPress = reply.Milliseconds("hold"),
            Centre = PointAt(reply, "centre_x", "centre_y"),
            Scroller = reply.Id("scroller"),
            Scroll = new(PointAt(reply, "dx", "dy")),
        };
    }

    public Grip? Grip(ulong scroller, Size distance)
    {
        var reply = Call(
            "grip",
            new()
            {
                { "id", scroller },
                { "dx", distance.Width },
                { "dy", distance.Height },
            }
        );
        return reply.Int("travel") is { } travel
            ? new(PointAt(reply), travel, reply.Id("receiver"), WidgetAt(reply, "by"))
            : null;
    }

    public bool Touch(Touch touch)
    {
        var path = new List<object>();
        foreach (var (point, time) in touch.Path)
            path.AddRange([point.X, point.Y, time]);
        // A click aimed at a widget is one of its own, however soon it follows another.
        var request = new JsonFields
        {
            { "path", path },
            { "rest", touch.Rest },
            { "count", touch.Count },
            { "single", touch.Expect != 0 },
        };
        return Do("touch", request, touch.Path[0].Point, touch.Expect).Bool("received") == true;
    }

    public void Press(Point point) => Do("press", At(point), point);

    public void MoveTo(Point point) => Do("move_to", At(point));

    public void Release() => Do("release", []);

    public void Pinch(Point firstFrom, Point secondFrom, Point firstTo, Point secondTo, TimeSpan duration)
    {
        if (!Info.Has(Capabilities.Pinch))
            throw new UnsupportedException("a pinch needs an in-process app built with LV_USE_GESTURE_RECOGNITION");
        int[] fingers =
        [
            firstFrom.X,
            firstFrom.Y,
            secondFrom.X,
            secondFrom.Y,
            firstTo.X,
            firstTo.Y,
            secondTo.X,
            secondTo.Y,
        ];
        Do("pinch", new() { { "fingers", fingers }, { "ms", duration } });
    }

    public void Key(string name, TimeSpan? hold = null) =>
        Do("key", new JsonFields { { "key", name } }.With("ms", hold));

    public void Key(int code, TimeSpan? hold = null) => PressCode(code, hold, isButton: false);

    public void PressButton(int number, TimeSpan? hold = null) => PressCode(number, hold, isButton: true);

    private void PressCode(int code, TimeSpan? hold, bool isButton)
    {
        if (code < 0)
            throw new ArgumentException($"a {(isButton ? "button's number" : "key's code")} cannot be negative");
        // The agents that lack variables lack this too.
        if (!Info.Has(Capabilities.Variables))
            throw new UnsupportedException("key codes and hardware buttons need a newer agent of LvvSim");
        Do(
            "key",
            new JsonFields { { "code", code } }
                .With("ms", hold)
                .With("button", isButton ? true : null)
        );
    }

    public void Type(string text, ulong into = 0)
    {
        // Escaped as JSON a character takes at most 12 bytes, and the agent holds a quarter of a request.
        foreach (var piece in text.EnumerateRunes().Chunk(_maxRequest / 16))
        {
            var letters = new StringBuilder().AppendJoin("", piece).ToString();
            Do("type", new() { { "text", letters } }, expect: into);
        }
    }

    public void Encoder(int steps, TimeSpan press) =>
        Do("encoder", new() { { "steps", steps }, { "press_ms", press } });

    public void Sync() => Do("sync", []);

    public void Wait(TimeSpan time) => Do("wait", new() { { "ms", time } });

    public void FastForward(TimeSpan time)
    {
        if (!Info.Has(Capabilities.VirtualTime))
            throw new UnsupportedException("fast-forwarding needs virtual time");
        Do("skip", new() { { "ms", time } });
    }

    public bool Settle(TimeSpan timeout, out ulong moving)
    {
        var reply = Do("settle", new() { { "ms", timeout } });
        moving = reply.Id("moving");
        return reply.Bool("settled") == true;
    }

    public JsonElement ScreenInfo() => WithoutClock(Call("get_screen_info"));

    public JsonElement Metrics() => WithoutClock(Call("get_metrics"));

    private static JsonElement WithoutClock(JsonElement reply)
    {
        var fields = new JsonFields();
        foreach (var field in reply.EnumerateObject().Where(field => field.Name is not ("now" or "logged")))
            fields.Add(field.Name, field.Value);
        return Json.Element(fields);
    }

    public void CallAction(string name, string argument) =>
        Do("action", new() { { "name", name }, { "argument", argument } });

    public JsonElement ReadSubject(string name) => Call("subject", SubjectNamed(name)).GetProperty("value");

    public void WriteSubject(string name, string value) => Do("subject", SubjectNamed(name).With("value", value));

    /// <summary>A subject that the app registered goes before a variable.</summary>
    private JsonFields SubjectNamed(string name)
    {
        var found = Symbols.Variables.Where(variable => variable.IsSubject && variable.EndsWith(name)).ToList();
        if (found.Exists(variable => variable.Name == name))
            found.RemoveAll(variable => variable.Name != name);
        if (found.Count == 0 || Info.Subjects.Contains(name) || Call("info").Strings("subjects").Contains(name))
            return new() { { "name", name } };
        return found is [var only]
            ? new() { { "at", only.Offset } }
            : throw new LvvSimException(
                $"the subject {name} could be any of {Words.List(found.Select(variable => variable.Name))}"
            );
    }

    public List<string> TakeEvents()
    {
        if (!Info.Has(Capabilities.Events))
            return [];
        var reply = Call("events", new() { { "since", _eventsSeen } });
        _eventsSeen = reply.Id("next");
        return reply.Strings("events");
    }

    public void Edit(ulong widget, string property, object value) =>
        Debug(
            "edit",
            new()
            {
                { "id", widget },
                { "property", property },
                { value is string ? "text" : "number", value },
            }
        );

    public void ChangeDisplay(int? rotation, Theme theme) =>
        Debug("display", new JsonFields { { "theme", (int)theme } }.With("rotation", rotation));

    public virtual void Replay(Move move) => Call(move.Command, [.. move.Fields]);

    private void Debug(string command, JsonFields fields)
    {
        if (!Info.Has(Capabilities.Debug))
            throw new UnsupportedException("this needs LvvSim's agent on LVGL, built with LVVSIM_DEBUG=1");
        Call(command, fields);
    }

    private JsonElement Do(string command, JsonFields fields, Point? touched = null, ulong expect = 0) =>
        Call(command, Observed(command, fields, touched).With("expect", NonZero(expect)));

    private JsonFields Observed(string command, JsonFields fields, Point? touched = null)
    {
        Observer?.Invoke(new(command, [.. fields], touched));
        return fields;
    }
}
