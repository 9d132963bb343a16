using System.Drawing;
using System.Text.Json;
using LvvSim.DebugInfo;
using LvvSim.Support;
using LvvSim.Symbols;

namespace LvvSim.Targets;

/// <summary>Finds a target's widgets, and where a finger reaches them.</summary>
internal sealed class TargetWidgets(AgentLink agent)
{
    private const int MoveUnit = 256;

    /// <summary>The variables that hold the app's own classes of widgets; null if its file does not tell.</summary>
    public IReadOnlyList<string>? OwnClasses => agent.Symbols.Classes;

    /// <summary>The plainest of the app's variables for widgets, whatever they hold now.</summary>
    public IEnumerable<string> VariableNames => Variables.Select(variable => variable.Name);

    private IEnumerable<Variable> Variables => agent.Symbols.Variables.Where(variable => !variable.IsSubject);

    /// <summary>The matching widgets of every layer, parents first.</summary>
    public List<Widget> Query(WidgetFilter filter, Detail detail = Detail.Brief)
    {
        var request = new JsonFields { { "detail", (int)detail } }
            .With("within", NonZero(filter.Within))
            .With("id", NonZero(filter.Id))
            .With("name", IfItFits(filter.Name))
            .With("type", IfItFits(filter.Type))
            // The agent has a text as it is stored, which beyond ASCII may be shaped or composed otherwise.
            .With("text", filter.Text is { } text && ReadableText.HasOneSpelling(text) ? IfItFits(text) : null)
            .With("extras", filter.Extras ? true : null);
        var widgets = agent.Ask("query", request, reply => reply.Items("widgets").ConvertAll(Widget.Read));
        widgets.RemoveAll(widget =>
            Differs(filter.Name, widget.Name) || Differs(filter.Type, widget.Type) || Differs(filter.Text, widget.Text)
        );
        return detail == Detail.Styles ? WithVariables(widgets) : widgets;

        static bool Differs(string? wanted, string actual) => wanted is not null && wanted != actual;
    }

    /// <summary>Null if the widget no longer exists.</summary>
    public Widget? ById(ulong id, Detail detail = Detail.Brief) =>
        id != 0 && Query(new(Id: id, Extras: true), detail) is [var widget] ? widget : null;

    /// <summary>Gives each widget that a variable points at its name, as <see cref="Detail.Styles"/> does by itself.</summary>
    public List<Widget> WithVariables(List<Widget> widgets)
    {
        if (widgets.Count == 0 || agent.Symbols.Variables.Count == 0)
            return widgets;
        var names = LiveVariables([.. Variables]).ToLookup(live => live.Widget, live => live.Name);
        return widgets.ConvertAll(widget =>
            names[widget.Id].FirstOrDefault() is { } name ? widget.WithVariable(name) : widget
        );
    }

    /// <summary>Whether a variable for widgets has this whole name.</summary>
    public bool HasVariable(string name) =>
        agent.Symbols.Named(name, isSubject: false).Exists(variable => variable.Name == name);

    /// <summary>The widgets that the variables of this name, or with this last part, point at now.</summary>
    public List<ulong> InVariable(string name)
    {
        var live = LiveVariables(agent.Symbols.Named(name, isSubject: false));
        return [.. live.Select(variable => variable.Widget).Distinct()];
    }

    /// <summary>The widget that a path through pointers leads to now, such as app->home.label or ui.c:title; 0 for none.</summary>
    public ulong BehindPointer(string text, TargetWorld world)
    {
        var hasFile = SymbolPath.SplitFile(text).File?.Contains('.', StringComparison.Ordinal) == true;
        var path = hasFile || text.Contains("->", StringComparison.Ordinal) ? SymbolPath.TryParse(text) : null;
        // Any other text may be the name of a widget that is not there.
        if (path is null || agent.Symbols.Index?.Find(path.Root) is not [{ IsFunction: false }])
            return 0;
        try
        {
            var variables = new Variables(world.Pointers());
            var storage = variables.Find(text);
            if (storage.Type.Target?.Underlying?.Name is not ("_lv_obj_t" or "lv_obj_t"))
                throw new BadInputException($"{text} is {storage.Type.Name}, and no pointer to a widget");
            return (variables.Read(storage) as PointerValue)?.Address ?? 0;
        }
        catch (NoValueException)
        {
            return 0;
        }
    }

    /// <summary>Null if the widget no longer exists.</summary>
    public Aim? Aim(Widget widget, Spot spot)
    {
        var request = widget.IsItem
            ? At(spot with { Part = widget.Index }).With("id", widget.Parent).With("item", true)
            : At(spot).With("id", widget.Id);
        var aim = agent.Ask("aim", request, ReadAim);
        // A new widget may have been given the address of a deleted one.
        return aim?.Widget.Name == widget.Name && aim.Widget.Type == widget.Type ? aim : null;
    }

    /// <summary>Waits if asked to, finds and aims, in as few requests as it can.</summary>
    /// <returns>Null unless just one widget has the name and the agent can tell so.</returns>
    public Aim? Aim(string name, Spot spot, TimeSpan? after = null)
    {
        if (IfItFits(name) is null)
        {
            if (after is not null)
                agent.Make(new WaitMove(after.Value));
            return null;
        }

        // An agent that knows only ids answers as for a widget that has gone.
        var request = At(spot).With("name", name);
        return after is { } time ? agent.AskAfter(time, "aim", request, ReadAim) : agent.Ask("aim", request, ReadAim);
    }

    /// <summary>Where to start a drag that scrolls along one axis. Null if the widget no longer exists.</summary>
    public Grip? Grip(ulong scroller, Size distance) =>
        agent.Ask(
            "grip",
            new JsonFields().With("id", scroller).With("dx", distance.Width).With("dy", distance.Height),
            ReadGrip
        );

    /// <summary>Sets a property behind the app's back, for debugging. Takes a string or a whole number.</summary>
    public void Edit(ulong widget, string property, object value) =>
        agent.Debug(
            "edit",
            new JsonFields()
                .With("id", widget)
                .With("property", property)
                .With(value is string ? "text" : "number", value)
        );

    private static ulong? NonZero(ulong id) => id == 0 ? null : id;

    private static Widget? WidgetAt(JsonElement reply, string key) =>
        reply.Field(key) is { } json ? Widget.Read(json) : null;

    private static Point PointAt(JsonElement reply, string x = "x", string y = "y") =>
        new(reply.Int(x) ?? 0, reply.Int(y) ?? 0);

    private static JsonFields At(Spot spot) =>
        new JsonFields()
            .With("x", spot.Offset?.X)
            .With("y", spot.Offset?.Y)
            .With("part", spot.Part)
            .With("value", spot.Value)
            .With("touch", !spot.Passive);

    private static Aim? ReadAim(JsonElement reply)
    {
        if (WidgetAt(reply, "widget") is not { } found)
            return null;
        return new(found)
        {
            Blocked = reply.String("blocked"),
            Obstacle = ReadObstacle(reply.String("obstacle")),
            By = WidgetAt(reply, "by"),
            Busy = reply.Bool("busy") == true,
            Point = PointAt(reply),
            Receiver = reply.Id("receiver"),
            LongPress = reply.Milliseconds("hold"),
            Centre = PointAt(reply, "centre_x", "centre_y"),
            Scroller = reply.Id("scroller"),
            IsScrollPartial = reply.Int("partial") == 1,
            Scroll = new(PointAt(reply, "dx", "dy")),
        };
    }

    private static Obstacle ReadObstacle(string? word) =>
        word switch
        {
            null => Obstacle.None,
            "hidden" => Obstacle.Hidden,
            "transparent" => Obstacle.Transparent,
            "disabled" => Obstacle.Disabled,
            "empty" => Obstacle.Empty,
            "out_of_view" => Obstacle.OutOfView,
            "not_clickable" => Obstacle.NotClickable,
            "covered" => Obstacle.Covered,
            _ => throw new FormatException($"{Words.Quote(word)} is no obstacle"),
        };

    private static Grip? ReadGrip(JsonElement reply) =>
        reply.Int("travel") is { } travel
            ? new(PointAt(reply), travel, reply.Id("receiver"), WidgetAt(reply, "by"))
            {
                Move = new SizeF(reply.Int("move_x") ?? 0, reply.Int("move_y") ?? 0) / MoveUnit,
                Display = reply.Int("display") ?? 0,
            }
            : null;

    /// <summary>A variable that the reply left out would seem to point at no widget.</summary>
    private static List<JsonElement> ReadIds(JsonElement reply, int count)
    {
        var ids = reply.Items("ids");
        return ids.Count == count ? ids : throw new FormatException($"it tells of {ids.Count} of {count} variables");
    }

    /// <summary>The plainest names come first.</summary>
    private List<(string Name, ulong Widget)> LiveVariables(List<Variable> variables)
    {
        var pointerSize = agent.Symbols.PointerSize;
        var widgets = new Dictionary<int, ulong>();
        foreach (var runs in VariableRuns.Of(variables, pointerSize).Chunk(agent.MaxRequest / 64))
        {
            var count = runs.Sum(run => run.Count);
            var ids = agent.Ask("variables", new() { { "runs", VariableRuns.Numbers(runs) } }, reply =>
                ReadIds(reply, count)
            );
            foreach (var (offset, id) in VariableRuns.Offsets(runs, pointerSize).Zip(ids))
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
        text is null
        || text.AsSpan().ContainsAny('\0', '\ufffd')
        || Json.Line(text).Length > (agent.MaxRequest - 128) / 3
            ? null
            : text;
}
