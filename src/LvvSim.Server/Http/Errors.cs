using LvvSim.Running.Review;

namespace LvvSim.Server.Http;

/// <summary>An error with a status of its own.</summary>
internal sealed class HttpError(int status, string message) : Exception(message)
{
    public int Status => status;

    public static HttpError NotFound(string what) => new(404, $"{what} not found");
}

/// <summary>The body of every reply that is no success.</summary>
internal sealed record ErrorReply(string Error);

internal static class Errors
{
    public const string Internal = "internal error; the server's output has the details";

    /// <summary>Null for an error that is LvvSim's own bug.</summary>
    public static int? StatusOf(Exception error) =>
        error switch
        {
            HttpError known => known.Status,
            BadHttpRequestException bad => bad.StatusCode,
            ConflictException => 409,
            IOException or UnauthorizedAccessException => 500,
            _ => ErrorKinds.Of(error) switch
            {
                null => null,
                ErrorKind.Value => 400,
                ErrorKind.NotFound => 404,
                ErrorKind.Unsupported => 501,
                ErrorKind.Lost or ErrorKind.Setup => 503,
                _ => 422,
            },
        };
}
