using LvvSim.Running.Pages;
using LvvSim.Server.Access;
using LvvSim.Server.Http;
using LvvSim.Server.Projects;
using LvvSim.Server.Routes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server;

/// <summary>What every request goes through.</summary>
internal static class Middleware
{
    /// <summary>Keeps other sites out, and turns errors into replies.</summary>
    public static async Task Guard(HttpContext http, RequestDelegate next)
    {
        var (request, response) = (http.Request, http.Response);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; script-src 'self' {OfflinePage.ScriptSource}; frame-ancestors 'self'";
        try
        {
            http.RequestServices.GetRequiredService<Gate>().CheckOrigin(request);
            await next(http);
            if (!response.HasStarted && response.StatusCode is 404 or 405)
                throw new HttpError(response.StatusCode, ExplainMissing(request));
        }
        catch (Exception error) when (!response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var status = Errors.StatusOf(error);
            if (status is null)
                http.RequestServices.GetRequiredService<ILogger<WebApplication>>()
                    .InternalError($"{request.Method} {request.Path}", error);
            if (status == 401)
                response.Headers.WWWAuthenticate = "Bearer";
            response.StatusCode = status ?? 500;
            await response.WriteAsJsonAsync(new ErrorReply(status is null ? Errors.Internal : error.Message));
        }
    }

    /// <summary>Comes after routing and before the request's body is read.</summary>
    public static Task Admit(HttpContext http, RequestDelegate next)
    {
        // What routing gives for a wrong method is no route, and only answers 405.
        if (http.GetEndpoint() is RouteEndpoint route)
            http.RequestServices.GetRequiredService<Gate>().Require(http.Request, route.Metadata.RequiredScope());
        if (http.Request.RouteValues[ProjectRoutes.RouteKey] is string and not ProjectStore.Id)
            throw HttpError.NotFound("Project");
        return next(http);
    }

    private static string ExplainMissing(HttpRequest request) =>
        request.Path == "/"
            ? $"the inspector is not built; install Node.js and start the server again. The API works: see {Api.Document}"
            : $"there is no {request.Method} {request.Path}; see {Api.Document}";
}
