using System.Text.Json;
using LvvSim.Running.Bridge;
using LvvSim.Running.Review;

namespace LvvSim.Server.Routes;

internal static class Errors
{
    /// <summary>Null for an error that is LvvSim's own bug.</summary>
    public static int? StatusOf(Exception error) =>
        error switch
        {
            HttpError known => known.Status,
            BadHttpRequestException bad => bad.StatusCode,
            JsonException => 400,
            ConflictException => 409,
            SetupException => 503,
            IOException or UnauthorizedAccessException => 500,
            _ => Dispatcher.KindOf(error) switch
            {
                null => null,
                "value" => 400,
                "not_found" => 404,
                "unsupported" => 501,
                "lost" => 503,
                _ => 422,
            },
        };
}
