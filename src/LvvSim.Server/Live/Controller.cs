using LvvSim.Driving;
using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server.Live;

/// <summary>For a route that does something to the app: its target, and how the list of interactions names the call.</summary>
internal sealed class Controller(LiveTarget live, HttpContext http)
{
    public static async ValueTask<Controller?> BindAsync(HttpContext http) =>
        new((await LiveTarget.BindAsync(http))!, http);

    public Task<T> Ask<T>(Func<Session, LiveRecorder, T> work) =>
        live.Interact(Describe(), session => work(session, live.Input!));

    /// <param name="listed">False for the moves of a drag, which would crowd out all else.</param>
    public Task<Done> Do(Action<Session, LiveRecorder> work, bool listed = true) =>
        live.Interact(listed ? Describe() : null, session =>
        {
            work(session, live.Input!);
            return Done.Reply;
        });

    /// <summary>Takes a step as a test would, and records it as such.</summary>
    public Task<Done> Take(Steps.Step step) => Do((_, input) => input.Take(step));

    private string Describe()
    {
        var route = TargetRoute.NameOf(http.GetEndpoint()!);
        var fields = Body.FieldsOf(http)?.EnumerateObject().Where(field => field.Name != "type") ?? [];
        return Words.Shorten(
            string.Join(' ', fields.Select(field => $"{field.Name}={Json.Text(field.Value)}").Prepend(route)),
            200
        );
    }
}

/// <summary>Marks the routes that belong to a target. Each is mapped for the first target, and for one that is named.</summary>
internal sealed record TargetRoute(string Prefix)
{
    /// <summary>Its path after the prefix, such as "logs/clear"; null for any other route.</summary>
    public static string? NameOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<TargetRoute>() is { } mark
            ? ((RouteEndpoint)endpoint).RoutePattern.RawText![mark.Prefix.Length..].Trim('/')
            : null;
}
