using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Live;

namespace LvvSim.Server.Routes;

/// <param name="Tokens">Whether this server asks for them.</param>
internal sealed record SessionReply(Scope Scope, bool Tokens);

internal sealed record SignInRequest(string Token);

internal sealed record TargetsReply(IReadOnlyList<TargetState> Targets);

/// <summary>Who the caller is, and which targets there are.</summary>
internal static class SessionRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var open = api.Needing(Scope.Anyone);
        open.MapGet("session", Describe).WithSummary("What the caller may do");
        open.MapPost("session", SignIn).WithSummary("Trade a token for a cookie");
        open.MapDelete("session", SignOut).WithSummary("Sign out");

        var view = api.Needing(Scope.View);
        view.MapGet("targets", Targets).WithSummary("Every target and its state");
        view.MapGet("targets/{target}", (LiveTarget live) => live.Describe()).WithSummary("One target and its state");
    }

    private static SessionReply Describe(HttpRequest request, Gate gate, ServerOptions options) =>
        new(gate.ScopeOf(request), options.NeedsToken);

    private static Done SignIn(HttpContext http, Gate gate, Body<SignInRequest> body)
    {
        gate.SignIn(http, body.Value.Token);
        return Done.Reply;
    }

    private static Done SignOut(HttpContext http, Gate gate)
    {
        gate.SignOut(http);
        return Done.Reply;
    }

    private static TargetsReply Targets(LiveTargets targets) => new([.. targets.All.Select(live => live.Describe())]);
}
