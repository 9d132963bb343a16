namespace LvvSim.Server.Http;

/// <summary>Replies that are no JSON.</summary>
internal static class Files
{
    public const string Png = "image/png";
    public const string Zip = "application/zip";
    public const string Html = "text/html";

    /// <summary>Says so in the OpenAPI document.</summary>
    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route, string contentType) =>
        route.Produces<Stream>(StatusCodes.Status200OK, contentType);
}
