using System.Globalization;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Running.Bridge;
using LvvSim.Server.Access;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

/// <summary>What LvvSim adds for each target: its life, its clock, its display, hooks and recent past.</summary>
internal static class DeviceRoutes
{
    private const int MaxSequence = 1000;

    private static readonly string[] Editable =
    [
        "text",
        "value",
        "hidden",
        "checked",
        "disabled",
        "x",
        "y",
        "width",
        "height",
        "opa",
        "radius",
        "bg_color",
        "text_color",
    ];

    public static void AddTo(RouteTable routes)
    {
        routes.Add("GET state", Scope.View, "The target's state, and why it is down", "", call => call.Live.Describe());
        State(routes, "boot", "Start the app, or connect to the board", call => call.Live.Boot(fresh: false));
        State(routes, "restart", "Start afresh, also after a crash", call => call.Live.Boot(fresh: true));
        State(routes, "shutdown", "Stop the app, or let go of the board", call => call.Live.Shutdown());
        State(routes, "pause", "Stop virtual time", call => call.Live.Pause(true));
        State(routes, "resume", "Let virtual time follow real time again", call => call.Live.Pause(false));
        routes.Act("step", "Let time pass", "ms:ms=33", (session, call) =>
            Do(session, call, new() { { "call", "ui.wait" }, { "ms", call.Args.Number("ms") } })
        );
        routes.Act("fast-forward", "Jump ahead and run the timers once", "ms:int!", (session, call) =>
            Do(session, call, new() { { "call", "ui.fast_forward" }, { "ms", call.Args.Int("ms") } })
        );

        routes.Act(
            "touch",
            "One phase of a touch: began, moved or ended",
            "phase:string! x:number! y:number!",
            (session, call) => Touch(session, call, call.Args)
        );
        routes.Act(
            "touch-sequence",
            "Phases of touches, each with x, y, phase and delay_ms after it",
            "events:list!",
            (session, call) =>
            {
                foreach (
                    var phase in Sequence(call, "events", item =>
                        (item.Milliseconds("delay_ms") ?? default, (item.Point(), Phase(item)).Item2)
                    )
                )
                {
                    Touch(session, call, phase);
                    session.Target.Wait(phase.Milliseconds("delay_ms") ?? default);
                }
            }
        );
        routes.Act("key-sequence", "Keys, one after another", "keys:list! delay_ms:ms=0", (session, call) =>
        {
            foreach (
                var key in Sequence(call, "keys", item =>
                    (call.Args.Milliseconds("delay_ms")!.Value, Gestures.KeyName(item.PlainText()))
                )
            )
            {
                LvvRoutes.Key(session, call, key.PlainText());
                session.Target.Wait(call.Args.Milliseconds("delay_ms")!.Value);
            }
        });
        routes.Act(
            "encoder",
            "Turn the encoder, then press it for press_ms",
            "steps:int=0 press_ms:ms=0",
            (session, call) =>
            {
                if (call.Args.Int("steps") != 0)
                    Do(session, call, new() { { "call", "ui.encoder" }, { "steps", call.Args.Int("steps") } });
                if (call.Args.Number("press_ms") > 0)
                    Do(session, call, new() { { "call", "ui.encoder" }, { "ms", call.Args.Number("press_ms") } });
            }
        );

        routes.Act(
            "rotate",
            "Set the display's rotation, or without degrees turn it by 90",
            "degrees:int",
            (session, call) =>
            {
                var degrees = call.Args.Int("degrees")
                    ?? ((session.Target.ScreenInfo().Int("rotation") ?? 0) + 90) % 360;
                session.Target.ChangeDisplay(
                    degrees is 0 or 90 or 180 or 270
                        ? degrees
                        : throw new ArgumentException("degrees must be 0, 90, 180 or 270"),
                    Theme.Default
                );
            }
        );
        routes.Act("theme", "Switch LVGL's default theme: light or dark", "theme:string!", (session, call) =>
            session.Target.ChangeDisplay(
                null,
                call["theme"] switch
                {
                    "light" => Theme.Light,
                    "dark" => Theme.Dark,
                    _ => throw new ArgumentException("theme must be light or dark"),
                }
            )
        );
        routes.Act(
            "set-property",
            $"Change a widget behind the app's back: {string.Join(", ", Editable)}",
            "name:string id:number property:string! value:any!",
            SetProperty
        );
        routes.Act("action", "Run an action that the app registered", "name:string! argument:any", (session, call) =>
            Do(
                session,
                call,
                new JsonFields { { "call", "ui.action" }, { "name", call["name"] } }.With(
                    "argument",
                    call.Args.Field("argument")?.PlainText()
                )
            )
        );
        routes.Read("GET actions", "The app's actions", "", (session, _) =>
            new JsonFields { { "actions", session.Target.Info.Actions } }
        );
        routes.Read("GET subjects", "The app's subjects and their values", "", (session, _) =>
            session.Target.Info.Subjects.Aggregate(new JsonFields(), (all, name) =>
                all.With(name, session.Target.ReadSubject(name))
            )
        );
        routes.Act("subject", "Set a subject", "name:string! value:any!", (session, call) => Do(
                session,
                call,
                new()
                {
                    { "call", "ui.write_subject" },
                    { "name", call["name"] },
                    { "value", call.Args.GetProperty("value").PlainText() },
                }
            ));

        routes.Read(
            "GET selectors",
            "A widget's properties, and the ways to select it, most stable first",
            "name:string id:number",
            (session, call) =>
            {
                var widget = Chosen(session, call.Args);
                var ranked = Locators
                    .For(session, widget)
                    .Select(way => new JsonFields
                    {
                        { "python", way.Python },
                        { "csharp", way.CSharp },
                        { "raw", way.Raw },
                        { "stability", way.Stability },
                        { "basis", way.Basis },
                    });
                return new JsonFields { { "widget", WidgetTree.Fields(widget) }, { "selectors", ranked.ToList() } };
            }
        );
        routes.Add("GET frames", Scope.View, "The last 30 different frames", "", call => new JsonFields
        {
            {
                "frames",
                call.Live.Feed.Frames.Select(shown => new JsonFields
                {
                    { "id", shown.Number },
                    { "time_ms", shown.Time },
                    { "width", shown.Frame.Width },
                    { "height", shown.Frame.Height },
                })
            },
        });
        routes.Add("GET frames/{id}", Scope.View, "One of them, as a PNG", "", call => new Reply(
            (
                call.Live.Feed.Frames.Find(shown => $"{shown.Number}" == call["id"])
                ?? throw HttpError.NotFound("Frame")
            ).Png,
            "image/png"
        ));
        routes.Add(
            "GET interactions",
            Scope.View,
            "Recent input, with the events and log lines that each caused",
            "limit:int=50",
            call => new JsonFields
            {
                { "interactions", call.Live.Feed.Interactions.TakeLast(call.Args.RequiredInt("limit")) },
            }
        );
    }

    /// <summary>The widget of a request's id or name, with all its properties.</summary>
    public static Widget Chosen(Session session, JsonElement args) =>
        args.Field("id") is not null
            ? (args.Id("id") == 0 ? null : session.Target.Query(new(Id: args.Id("id")), Detail.Styles).FirstOrDefault())
                ?? throw HttpError.NotFound("Widget")
            : session.Await(
                LvvCalls.Lenient(args.String("name") ?? throw Json.Missing("name or id")),
                TimeSpan.Zero,
                detail: Detail.Styles
            );

    private static void State(RouteTable routes, string path, string summary, Func<Call, Task> change) =>
        routes.AddAsync($"POST {path}", Scope.Control, summary, "", async call =>
        {
            await change(call);
            return call.Live.Describe();
        });

    /// <summary>Does a step as a test would, and records it as such.</summary>
    private static void Do(Session session, Call call, JsonFields step)
    {
        var json = Json.Element(step);
        call.Live.Perform(step, () => UiCalls.Invoke(session, json.RequiredString("call")[3..], json));
    }

    /// <summary>Checks every item before the first is done, so that a bad one cannot leave a finger down.</summary>
    private static List<JsonElement> Sequence(Call call, string key, Func<JsonElement, (TimeSpan Delay, string)> check)
    {
        var items = call.Args.Items(key);
        if (items.Count > MaxSequence || items.Sum(item => check(item).Delay.TotalMilliseconds) > Field.MaxMs)
            throw new ArgumentException($"a sequence is limited to {MaxSequence} items and {Field.MaxMs} ms");
        return items;
    }

    private static string Phase(JsonElement args) =>
        args.RequiredString("phase") is "began" or "moved" or "ended" or "cancelled"
            ? args.RequiredString("phase")
            : throw new ArgumentException("phase must be began, moved or ended");

    private static void Touch(Session session, Call call, JsonElement args)
    {
        var (point, phase) = (args.Point(), Phase(args));
        if (phase == "began")
            LvvRoutes.Finger(call, point, null, () => session.Target.Press(point), lifts: false);
        else
            LvvRoutes.Finger(call, null, point, () => session.Target.MoveTo(point), lifts: false);
        if (phase is "ended" or "cancelled")
            LvvRoutes.Finger(call, null, null, session.Target.Release);
    }

    private static void SetProperty(Session session, Call call)
    {
        var (property, text) = (call["property"], call.Args.GetProperty("value").PlainText());
        if (!Editable.Contains(property))
            throw new ArgumentException(
                $"{Words.Quote(property)} cannot be set; these can: {string.Join(", ", Editable)}"
            );
        object? value = property switch
        {
            "text" => text,
            "hidden" or "checked" or "disabled" => text switch
            {
                "true" or "1" => 1,
                "false" or "0" => 0,
                _ => null,
            },
            "bg_color" or "text_color" => text is ['#', _, _, _, _, _, _]
            && int.TryParse(text[1..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var rgb)
                ? rgb
                : null,
            _ => int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            && (
                property == "value"
                || (property == "opa" ? number is >= 0 and <= 255 : number is > -30_000 and < 30_000)
            )
                ? number
                : null,
        };
        session.Target.Edit(
            Chosen(session, call.Args).Id,
            property,
            value ?? throw new ArgumentException($"{Words.Quote(text)} is not a value for {property}")
        );
    }
}
