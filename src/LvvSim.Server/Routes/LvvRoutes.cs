using System.Drawing;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Bridge;
using LvvSim.Server.Access;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

/// <summary>The routes of LVV's HTTP API, but for running tests.</summary>
internal static class LvvRoutes
{
    private const string Line = "x:number=0 y:number=0 x_end:number=0 y_end:number=0 duration:ms=300",
        At = "x:number! y:number!";
    private const int MaxSteps = 1000,
        MaxText = 10_000;

    private static readonly string[] Levels = ["trace", "info", "warn", "error", "user"];

    public static void AddTo(RouteTable routes)
    {
        routes.Add("GET health", Scope.View, "The server's and the target's status", "", call => new JsonFields
            {
                { "status", "ok" },
                { "connected", call.Target?.Connected == true },
                { "streaming", call.Target?.Feed.Fps > 0 },
                { "clients", call.Target?.Feed.ViewerCount ?? 0 },
                { "timestamp", Running.History.HistoryStore.Timestamp(DateTimeOffset.UtcNow) },
            }
                .With("state", call.Target?.State)
                .With("cause", call.Target?.Error));
        routes.Read("GET ping", "The agent's version", "", (session, _) =>
            new JsonFields { { "version", Lvv(session, "ping", default) } }
        );
        routes.AddAsync("POST connect", Scope.Control, "Connect to the target", "", async call => new JsonFields
        {
            { "connected", await call.Live.Boot(fresh: false) },
        });
        routes.AddAsync(
            "POST disconnect",
            Scope.Control,
            "Disconnect, and stop streaming",
            "",
            async call => new JsonFields { { "disconnected", await call.Live.Shutdown() } }
        );

        routes.Read("GET tree", "The widgets of every layer", "details:bool=false", (session, call) =>
            WidgetTree
                .Read(
                    session.Target,
                    call.Args.Bool("details") == true ? Detail.Styles : Detail.Brief,
                    withVariables: true
                )
                .ToJson()
        );
        routes.Read("GET widgets", "Every widget, in a flat list", "", (session, call) =>
            Lvv(session, "get_all_widgets", call.Args)
        );
        routes.Read("GET widget/{*name}", "All the properties of a widget", "", (session, call) =>
            WidgetTree.Fields(
                session.Await(
                    LvvCalls.Lenient(call["name"].Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)),
                    TimeSpan.Zero,
                    detail: Detail.Styles
                )
            )
        );
        routes.Read("GET screen-info", "The display's size and colour format", "", (session, _) =>
            session.Target.ScreenInfo()
        );
        routes.Read("GET metrics", "The agent's loop rate, uptime and free memory", "", (session, _) =>
            session.Target.Metrics()
        );
        routes.Read("GET find", "Find a widget by name or auto-path", "name:string!", (session, call) =>
            Found(session.Find(LvvCalls.Lenient(call["name"])))
        );
        routes.Read("POST find-at", "Find the deepest widget at a point", At, (session, call) =>
            Found(LvvCalls.FindAt(session.Target.Query(default), call.Args.Point()))
        );
        routes.Read(
            "POST find-by",
            "Find widgets by key=value pairs",
            "selector:string! all:bool=false",
            (session, call) =>
            {
                var all = session.FindAll(LvvCalls.Clauses(call["selector"]));
                return call.Args.Bool("all") != true
                    ? Found(all.FirstOrDefault())
                    : new JsonFields
                    {
                        { "found", all.Count > 0 },
                        { "count", all.Count },
                        { "widgets", all.ConvertAll(WidgetTree.Fields) },
                    };
            }
        );

        routes.AddAsync(
            "POST click",
            Scope.Control,
            "Click a widget by name, or a point",
            "name:string x:number y:number",
            call => call.Live.Interact(RouteTable.Describe("click", call), session => Click(session, call))
        );
        routes.Act("press", "Put the finger down", At, (session, call) =>
            Finger(call, call.Args.Point(), null, () => session.Target.Press(call.Args.Point()), lifts: false)
        );
        routes.Act("move", "Move the finger", At, (session, call) =>
            Finger(call, null, call.Args.Point(), () => session.Target.MoveTo(call.Args.Point()), lifts: false)
        );
        routes.Act("release", "Lift the finger", "", (session, call) =>
            Finger(call, null, null, session.Target.Release)
        );
        routes.Act("swipe", "Swipe between two points", Line, Swipe);
        routes.Act("drag", "Press, move and release", Line + " steps:int=10", Drag);
        routes.Act("long-press", "Press, hold and release", At + " duration:ms=500", (session, call) =>
            Finger(call, call.Args.Point(), null, () =>
                session.Target.Touch(Touch.Tap(call.Args.Point(), call.Args.Milliseconds("duration")))
            )
        );
        routes.Act("type", "Type into the focused widget", "text:string!", (session, call) =>
        {
            if (call["text"].Length > MaxText)
                throw new ArgumentException($"text is limited to {MaxText} characters");
            call.Live.Perform(new() { { "call", "ui.type" }, { "text", call["text"] } }, () =>
                session.Target.Type(call["text"])
            );
        });
        routes.Act("key", "Press a key", "key:string!", (session, call) => Key(session, call, call["key"]));
        routes.AddAsync("POST sync", Scope.Control, "Finish work that is already due", "", call =>
            call.Live.Use(session => new JsonFields { { "success", true }, { "done", Lvv(session, "sync", default) } })
        );

        routes.AddAsync("GET screenshot", Scope.View, "The screen as a PNG", "", async call => new Reply(
            (await call.Live.Use(call.Live.Show)).Png,
            "image/png"
        ));
        routes.AddAsync(
            "POST visual/compare",
            Scope.Control,
            "Compare the screen with a reference, creating it if it is missing",
            "reference:string! threshold:number color_threshold:number=10 ignore_regions:list",
            call => call.Live.Use(session => Compare(session, call.Args))
        );

        routes.AddAsync(
            "GET logs",
            Scope.View,
            "The captured log, from a level up and containing a text",
            "level:string text:string limit:int",
            async call => new JsonFields { { "logs", Filter(await call.Live.Queue(call.Live.Logs), call.Args) } }
        );
        routes.AddAsync("POST logs/clear", Scope.Control, "Clear the log", "", call =>
            call.Live.Use(session => UiCalls.Invoke(session, "clear_logs", default))
        );
        routes.Act("logs/capture", "Turn capturing on or off", "enable:bool=true", (session, call) =>
            session.Logs.SetCapture(call.Args.Bool("enable") == true)
        );
    }

    public static void Key(Session session, Call call, string key)
    {
        session.Notes.Clear();
        call.Live.Perform(
            new() { { "call", "ui.key" }, { "key", key.ToLowerInvariant() } },
            () => LvvCalls.PressKey(session, key),
            () => session.Notes.Count == 0
        );
        if (session.Notes is [var nowhere])
            call.Live.Feed.Effect("log", nowhere, session.Target.Now);
    }

    /// <summary>Does something with the finger, where the recorder sees it.</summary>
    public static void Finger(Call call, Point? down, Point? to, Action act, bool lifts = true)
    {
        if (down is { } start)
            call.Live.Record(recorder => recorder.Pressing(start));
        if (to is { } end)
            call.Live.Record(recorder => recorder.Moved(end));
        try
        {
            act();
        }
        catch (TargetLostException) when (down is not null || lifts)
        {
            call.Live.Recorder.Killed();
            throw;
        }

        if (lifts)
            call.Live.Record(recorder => recorder.Released());
    }

    private static object? Lvv(Session session, string name, JsonElement args) => LvvCalls.Invoke(session, name, args);

    private static JsonFields Found(Widget? widget) =>
        widget is null
            ? new() { { "found", false } }
            : [new("found", true), .. WidgetTree.Fields(widget), new("selector", widget.AutoPath)];

    private static JsonFields Click(Session session, Call call)
    {
        var reply = new JsonFields { { "success", true } };
        if (call.Args.String("name") is not { } name)
        {
            Finger(call, call.Args.Point(), null, () => session.Target.Touch(Touch.Tap(call.Args.Point())));
            return reply;
        }

        try
        {
            call.Live.Perform(new() { { "call", "lvv.click" }, { "name", name } }, () =>
                session.Click(LvvCalls.Lenient(name), null)
            );
            return reply.With("received", true);
        }
        catch (UiAssertionException error) when (error.Kind != FailureKind.NotFound)
        {
            return new()
            {
                { "success", false },
                { "received", false },
                { "error", error.Message },
            };
        }
    }

    private static void Swipe(Session session, Call call)
    {
        var (from, to) = (call.Args.Point(), call.Args.Point("x_end", "y_end"));
        Finger(call, from, to, () =>
            session.Target.Touch(Touch.Line(from, to, call.Args.Milliseconds("duration")!.Value))
        );
    }

    private static void Drag(Session session, Call call)
    {
        var (from, to, steps) = (call.Args.Point(), call.Args.Point("x_end", "y_end"), call.Args.RequiredInt("steps"));
        if (steps is < 1 or > MaxSteps)
            throw new ArgumentException($"steps must be from 1 to {MaxSteps}");
        Finger(call, from, to, () =>
        {
            session.Target.Press(from);
            try
            {
                for (var step = 1; step <= steps; step++)
                {
                    session.Target.Wait(call.Args.Milliseconds("duration")!.Value / steps);
                    session.Target.MoveTo(from + Size.Round((SizeF)((Size)to - (Size)from) * step / steps));
                }
            }
            finally
            {
                session.Target.Release();
            }
        });
    }

    private static JsonFields Compare(Session session, JsonElement args)
    {
        var shot = new Shot
        {
            Tolerance = new(
                args.Number("threshold") ?? session.Options.Threshold,
                (int)args.Number("color_threshold")!
            ),
            Ignore = args.Items("ignore_regions").ConvertAll(Arguments.ToRegion),
        };
        var result = session.Compare(
            session.Options.References.PathOf(args.RequiredString("reference"), ".png"),
            shot,
            mayWrite: true
        );
        session.Notes.Clear();
        if (result.Written)
            return new()
            {
                { "first_run", true },
                { "passed", true },
                { "message", "Reference image created" },
            };
        var (pixels, compared) = result.Difference ?? new(result.Actual.Pixels.Length, result.Actual.Pixels.Length);
        var identical =
            result.Difference is not null
            && Imaging.FrameComparer.Compare(result.Expected!, result.Actual, 0, result.Ignored).Pixels == 0;
        return new JsonFields
        {
            { "passed", result.Passed },
            { "identical", identical },
            { "diff_percentage", 100.0 * pixels / compared },
            { "diff_pixels", pixels },
            { "total_pixels", compared },
        }.With(
            "message",
            result.Difference is null
                ? $"the screen is {result.Actual.Width}x{result.Actual.Height}, but the reference is {result.Expected!.Width}x{result.Expected.Height}"
                : null
        );
    }

    private static IEnumerable<string> Filter(List<string> lines, JsonElement args)
    {
        var least = args.String("level") is { } level ? Array.IndexOf(Levels, level.ToLowerInvariant()) : 0;
        if (least < 0)
            throw new ArgumentException($"level must be one of {string.Join(", ", Levels)}");
        // A line with no level, such as a printf, counts as info; "user" ranks with it unless it is asked for.
        return lines
            .Where(line =>
                Array.FindIndex(Levels, name => line.StartsWith($"[{name}]", StringComparison.OrdinalIgnoreCase))
                    is var own
                && (least == 4 ? own == 4 : (own is < 0 or 4 ? 1 : own) >= least)
            )
            .Where(line => line.Contains(args.String("text") ?? "", StringComparison.OrdinalIgnoreCase))
            .TakeLast(args.Int("limit") ?? int.MaxValue);
    }
}
