using System.Text.Json.Serialization;
using LvvSim.Support;

namespace LvvSim.Server.Access;

/// <summary>Each includes those before it.</summary>
[JsonConverter(typeof(WordConverter<Scope>))]
internal enum Scope
{
    Anyone,
    View,
    Control,
    Run,
}

/// <summary>What a route asks of its caller's token.</summary>
internal sealed record RequiredScope(Scope Scope);

internal static class ScopeGroups
{
    /// <summary>A group for the routes that need this scope.</summary>
    public static RouteGroupBuilder Needing(this RouteGroupBuilder routes, Scope scope) =>
        routes.MapGroup("").WithMetadata(new RequiredScope(scope));

    /// <summary>A route that does not say needs the most.</summary>
    public static Scope RequiredScope(this IEnumerable<object> metadata) =>
        metadata.OfType<RequiredScope>().LastOrDefault()?.Scope ?? Scope.Run;
}
