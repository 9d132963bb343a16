using LvvSim.Server.Access;
using LvvSim.Server.Live;
using LvvSim.Server.Routes;
using LvvSim.Support;

namespace LvvSim.Server;

/// <summary>All that one server holds.</summary>
internal sealed class Site : IDisposable
{
    public Site(ServerOptions options, CancellationToken stopping)
    {
        (Options, Stopping, Gate, Scheduler) = (options, stopping, new(options), new(this));
        foreach (var (id, settings) in options.Targets)
            Targets[id] = new(id, settings, options);

        Routes.Add("GET openapi.json", Scope.Anyone, "This document", "", _ => OpenApi.Describe(Routes));
        Routes.Add("GET session", Scope.Anyone, "What the caller may do", "", call => new JsonFields
        {
            { "scope", Gate.ScopeOf(call.Http.Request).ToString().ToLowerInvariant() },
            { "tokens", options.NeedsToken },
        });
        Routes.Add("POST session", Scope.Anyone, "Trade a token for a cookie", "token:string!", call =>
            ProjectRoutes.Done(() => Gate.SignIn(call.Http, call["token"]))
        );
        Routes.Add("DELETE session", Scope.Anyone, "Sign out", "", call =>
            ProjectRoutes.Done(() => Gate.SignOut(call.Http))
        );
        Routes.Add("GET targets", Scope.View, "Every target and its state", "", _ => new JsonFields
        {
            { "targets", Targets.Values.Select(live => live.Describe()) },
        });
        Routes.Add("GET targets/{target}", Scope.View, "One target and its state", "", call => call.Live.Describe());
        ProjectRoutes.AddTo(Routes);
        HistoryRoutes.AddTo(Routes);
        ReviewRoutes.AddTo(Routes);

        Routes.PerTarget = true;
        LvvRoutes.AddTo(Routes);
        DeviceRoutes.AddTo(Routes);
        RecorderRoutes.AddTo(Routes);
        TestRoutes.AddTo(Routes);
        HistoryRoutes.AddRunsTo(Routes);
    }

    public ServerOptions Options { get; }

    public CancellationToken Stopping { get; }

    public Gate Gate { get; }

    public Scheduler Scheduler { get; }

    public RouteTable Routes { get; } = [];

    public OrderedDictionary<string, LiveTarget> Targets { get; } = [];

    /// <summary>The first target for null; null only if there is none.</summary>
    public LiveTarget? Find(string? id) =>
        id is null
            ? Targets.Values.FirstOrDefault()
            : Targets.GetValueOrDefault(id) ?? throw HttpError.NotFound("Target");

    public void Dispose()
    {
        foreach (var live in Targets.Values)
            live.Dispose();
    }
}
