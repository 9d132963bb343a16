using System.Drawing;
using System.Text.Json;
using LvvSim.Driving;
using LvvSim.Support;
using LvvSim.Targets;

namespace LvvSim.Running.Bridge;

/// <summary>The functions of LVV's module. Unlike the newer API, its look-ups and assertions do not wait.</summary>
internal static class LvvCalls
{
    public const int ColorTolerance = 10;

    public static object? Invoke(Session session, string name, JsonElement args)
    {
        var target = session.Target;
        switch (name)
        {
            case "find":
                return FoundOrLater(session, session.Find(Named()));
            case "find_by":
                return FoundOrLater(session, session.Find(Clauses(args.RequiredString("selector"))));
            case "find_at":
                return FoundOrLater(session, FindAt(target.Query(default), args.Point()));
            case "find_all_by":
                return session.FindAll(Clauses(args.RequiredString("selector"))).ConvertAll(WidgetTree.Fields);
            case "get_all_widgets":
                return target.Query(default).ConvertAll(WidgetTree.Fields);
            case "find_with_retry":
                Widget? widget = null;
                if (session.Retry(args.Timeout(), () => (widget = session.Find(Named())) is not null))
                    return WidgetTree.Fields(widget!);
                throw new UiAssertionException(
                    session.ExplainMissing(Named(), session.Waited(args.Timeout())),
                    FailureKind.Timeout
                );
            case "get_props":
                return WidgetTree.Fields(session.Await(Named(), TimeSpan.Zero, detail: Detail.Styles));
            case "get_tree":
                return WidgetTree.Read(target).ToJson();
            case "screen_info":
                return target.ScreenInfo();
            case "get_metrics":
                return target.Metrics();
            case "get_logs":
                return new JsonFields { { "logs", session.Logs.Visible() } };
            case "ping":
                target.ScreenInfo();
                return target.Info.AgentVersion;
            case "screenshot_compare":
                return CompareScreenshot(session, args);
            case "load_object_map":
                return LoadObjectMap(session, args.RequiredString("path"));
            case "click":
                session.Click(Named(), null);
                break;
            case "key":
                PressKey(session, args.RequiredString("key"));
                break;
            case "sync":
                target.Sync();
                break;
            case "set_log_capture":
                session.Logs.SetCapture(args.Bool("on") == true);
                break;
            case "wait_for":
                session.ExpectVisible(Named(), args.Timeout(), FailureKind.Timeout);
                break;
            case "wait_until":
                Check(Condition.TextEqualTo(args.RequiredString("text")), args.Timeout(), FailureKind.Timeout);
                break;
            case "assert_visible":
                session.ExpectVisible(Named(), TimeSpan.Zero);
                break;
            case "assert_hidden":
                session.ExpectHidden(Named(), TimeSpan.Zero);
                break;
            case "assert_value":
                Check(Condition.TextEqualTo(args.RequiredString("text")), TimeSpan.Zero);
                break;
            case "assert_that":
                Check(args.Condition(), TimeSpan.Zero);
                break;
            case "assert_truth":
                var (word, digit) = args.Bool("truth") == true ? ("true", "1") : ("false", "0");
                Check(
                    new(word, value => value.PlainText() is var text && (text == word || text == digit)),
                    TimeSpan.Zero
                );
                break;
            case "save_tree":
                new TreeSnapshots(session, null, args.Bool("geometry") == true, 0).Save(args.RequiredString("path"));
                break;
            case "assert_tree":
                var root = args.String("root") is { Length: > 0 } rootName ? Lenient(rootName) : null;
                new TreeSnapshots(session, root, args.Bool("geometry") == true, args.Int("tolerance") ?? 0).Expect(
                    session.Options.References.PathOf(args.RequiredString("reference")),
                    TimeSpan.Zero
                );
                break;
            default:
                throw Dispatcher.Unknown(name);
        }

        return true;

        Selector Named() => Lenient(args.RequiredString("name"));

        void Check(Condition condition, TimeSpan? timeout, FailureKind kind = FailureKind.Mismatch) =>
            session.ExpectProperty(Named(), args.RequiredString("property"), condition, negated: false, timeout, kind);
    }

    public static Selector Lenient(string text) => Selector.Parse(text) with { Lenient = true };

    public static Selector Clauses(string text) => Selector.ParseClauses(text) with { Lenient = true };

    /// <summary>The deepest visible widget at a point, in the frontmost branch that has one.</summary>
    public static Widget? FindAt(List<Widget> all, Point point) =>
        all.Where(widget =>
                widget.Visible
                && widget.Box.Contains(point)
                && (widget.Parent != 0 || widget.Layer is null || widget.Clickable)
            )
            .OrderBy(widget =>
                widget.Layer switch
                {
                    "bottom" => 0,
                    null => 1,
                    "top" => 2,
                    _ => 3,
                }
            )
            .LastOrDefault();

    /// <summary>A script that polls with find() and no wait() would never see virtual time move.</summary>
    private static JsonFields? FoundOrLater(Session session, Widget? widget)
    {
        if (widget is null && session.Target.Info.Has(Capabilities.VirtualTime))
            session.Target.Wait(TimeSpan.FromMilliseconds(5));
        return widget is null ? null : WidgetTree.Fields(widget);
    }

    /// <summary>LVV's scripts press keys with nothing focused, and pass; here they pass with a note.</summary>
    public static void PressKey(Session session, string key)
    {
        try
        {
            session.Target.Key(Gestures.KeyName(key));
        }
        catch (LvvSimException error) when (error.GetType() == typeof(LvvSimException))
        {
            session.Notes.Add($"the key {key} went nowhere: {error.Message}");
        }
    }

    private static bool CompareScreenshot(Session session, JsonElement args)
    {
        var check = args.Bool("check") ?? true;
        var shot = new Shot
        {
            Tolerance = new(args.Number("threshold") ?? session.Options.Threshold, ColorTolerance),
            Ignore = args.Items("ignore").ConvertAll(Arguments.ToRegion),
        };
        var result = session.Compare(
            session.Options.References.PathOf(args.RequiredString("reference")),
            shot,
            mayWrite: check
        );
        // "It differs" is no answer about a reference that is not there.
        if (!result.Passed && (check || result.Expected is null))
            session.DeferredFailures.Add(session.Explain(result));
        if (result is { Passed: true, Difference: { Pixels: > 0 } slight } && check)
        {
            session.Notes.Add(
                $"{Words.Count(slight.Pixels, "pixel")} differ from {Words.ShortPath(result.Reference)}, which the threshold allows"
            );
        }

        return result.Passed;
    }

    private static int LoadObjectMap(Session session, string path)
    {
        var map = TextFile.ReadJson(path);
        if (
            map.ValueKind != JsonValueKind.Object
            || map.EnumerateObject().Any(entry => entry.Value.ValueKind != JsonValueKind.String)
        )
        {
            throw new LvvSimException($"{path} must be a JSON object of alias to name");
        }

        foreach (var entry in map.EnumerateObject())
            session.Aliases[entry.Name] = entry.Value.GetString()!;
        return map.GetPropertyCount();
    }
}
