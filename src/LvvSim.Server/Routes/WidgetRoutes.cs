using LvvSim.Driving;
using LvvSim.Running.Authoring;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;
using LvvSim.Steps;
using LvvSim.Targets;

namespace LvvSim.Server.Routes;

internal sealed record PointRequest(double X, double Y);

internal sealed record FindByRequest(string Selector, bool All = false);

/// <param name="Hint">If there is no match, what comes near.</param>
internal sealed record LocateReply(int Count, IReadOnlyList<WidgetReply> Widgets, string? Hint);

/// <param name="Raw">For LVV's functions and routes, if they can say it.</param>
internal sealed record SelectorReply(string Python, string Csharp, string? Raw, int Stability, string Basis);

internal sealed record SelectorsReply(WidgetReply Widget, IReadOnlyList<SelectorReply> Selectors);

/// <summary>Finding widgets and reading them.</summary>
internal static class WidgetRoutes
{
    public static void Map(RouteGroupBuilder target)
    {
        var view = target.Needing(Scope.View);
        view.MapGet("tree", Tree).WithSummary("The widgets of every layer, down to maxDepth");
        view.MapGet("widgets", All).WithSummary("Every widget, in a flat list");
        view.MapGet("widget/{*name}", One).WithSummary("All the properties of a widget");
        view.MapGet("find", Find).WithSummary("Find a widget by name or auto-path");
        view.MapPost("find-at", FindAt).WithSummary("Find the deepest widget at a point");
        view.MapPost("find-by", FindBy).WithSummary("Find widgets by key=value pairs");
        view.MapGet("locate", Locate).WithSummary("Find the widgets of a locator, written as in a test");
        view.MapGet("selectors", Selectors)
            .WithSummary("A widget's properties, and the ways to select it, most stable first");
    }

    /// <summary>The widget of a request's id or name, with all its properties.</summary>
    public static Widget Chosen(Session session, string? name, ulong? id) =>
        id is null
            ? new LvvProperties(name ?? throw new BadInputException("name or id is required")).Read(session)
            : session.Target.Widgets.ById(id.Value, Detail.Styles) ?? throw HttpError.NotFound("Widget");

    private static Task<WidgetReply> Tree(LiveTarget live, bool details = false, int maxDepth = int.MaxValue)
    {
        maxDepth.Within(nameof(maxDepth), 0, int.MaxValue);
        var detail = details ? Detail.Styles : Detail.Brief;
        return live.Use(session =>
            WidgetReply.Of(WidgetTree.Read(session.Target, detail, withVariables: true), maxDepth)
        );
    }

    private static Task<LocateReply> Locate(LiveTarget live, string locator)
    {
        var selector = LocatorText.Parse(locator).ToSelector();
        return live.Use(session =>
        {
            var found = session.FindAll(selector);
            var hint = found.Count == 0 ? session.ExplainMissing(selector) : null;
            return new LocateReply(found.Count, [.. found.Take(Limits.MaxItems).Select(WidgetReply.Of)], hint);
        });
    }

    private static Task<List<WidgetReply>> All(LiveTarget live) =>
        live.Execute(executor => executor.Read(new LvvAllWidgets()).ConvertAll(WidgetReply.Of));

    private static Task<WidgetReply> One(LiveTarget live, string name) =>
        live.Use(session =>
            WidgetReply.Of(Chosen(session, name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase), null))
        );

    private static Task<FindReply> Find(LiveTarget live, string name) =>
        live.Use(session => FindReply.Of(new LvvFindNamed(name).Find(session)));

    private static Task<FindReply> FindAt(LiveTarget live, Body<PointRequest> body) =>
        live.Use(session => FindReply.Of(new LvvFindAt(body.Value.X, body.Value.Y).Find(session)));

    private static Task<FindReply> FindBy(LiveTarget live, Body<FindByRequest> body) =>
        live.Use(session =>
        {
            var all = new LvvFindAllBy(body.Value.Selector).Read(session);
            return body.Value.All
                ? new(all.Count > 0, Count: all.Count, Widgets: all.ConvertAll(WidgetReply.Of))
                : FindReply.Of(all.FirstOrDefault());
        });

    private static Task<SelectorsReply> Selectors(LiveTarget live, string? name, ulong? id) =>
        live.Use(session =>
        {
            var widget = Chosen(session, name, id);
            var ways = Locators
                .For(session, widget)
                .Select(way => new SelectorReply(way.Python, way.CSharp, way.Raw, way.Stability, way.Basis));
            return new SelectorsReply(WidgetReply.Of(widget), [.. ways]);
        });
}
