using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;

namespace LvvSim.Server.Routes;

/// <summary>Where the routes are.</summary>
internal static class Api
{
    public const string Document = "/api/openapi.json";

    public static void Map(WebApplication app)
    {
        app.MapOpenApi(Document).WithMetadata(new RequiredScope(Scope.Anyone));
        var api = app.MapGroup("/api").WarningOfUnknownFields();
        SessionRoutes.Map(api);
        HistoryRoutes.Map(api);
        ReviewRoutes.Map(api);

        // Whoever may write a test or its variables may run code, so every edit needs that scope.
        var (view, edit) = (api.Needing(Scope.View), api.Needing(Scope.Run).OneAtATime());
        ProjectRoutes.Map(view, edit);
        FileRoutes.Map(view, edit);
        SuiteRoutes.Map(view, edit);
        CaseRoutes.Map(view);

        const string Named = "/api/targets/{" + LiveTargets.RouteKey + "}";
        foreach (var prefix in (string[])["/api", Named])
            MapTarget(app.MapGroup(prefix).WithMetadata(new TargetRoute(prefix)).WarningOfUnknownFields());
        foreach (var path in (string[])["/ws", Named + "/ws"])
            app.Map(path, ViewerSocket.Run).WithMetadata(new RequiredScope(Scope.View)).ExcludeFromDescription();
    }

    private static void MapTarget(RouteGroupBuilder target)
    {
        LifeRoutes.Map(target);
        WidgetRoutes.Map(target);
        ScreenRoutes.Map(target);
        InputRoutes.Map(target);
        AppRoutes.Map(target);
        PlatformRoutes.Map(target);
        SymbolRoutes.Map(target);
        WorldRoutes.Map(target);
        DebugRoutes.Map(target);
        RecorderRoutes.Map(target);
        RunRoutes.Map(target);
        RpcRoutes.Map(target);
    }
}
