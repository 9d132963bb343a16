using System.Text.Json;
using LvvSim.Running.Tracing;
using LvvSim.Server.Live;
using LvvSim.Server.Routes;
using LvvSim.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;

namespace LvvSim.Server;

internal static class WebServer
{
    private const int MaxBody = 1 << 20,
        MaxImport = 64 << 20,
        MaxConnections = 1000;

    /// <summary>Serves until Ctrl-C or SIGTERM.</summary>
    /// <param name="ready">Gets the address, and the first target's error if it did not start.</param>
    public static async Task Run(ServerOptions options, Action<string, LiveTarget?> ready)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .Services.AddRoutingCore()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                (kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections, kestrel.AddServerHeader) =
                    (MaxBody, MaxConnections, false);
                kestrel.Listen(options.Bind, options.Port);
            });
        await using var app = builder.Build();
        using var site = new Site(options, app.Lifetime.ApplicationStopping);
        Map(app, site);

        // A board may be plugged in later, but an app that cannot be loaded is a mistake to correct now.
        var first = site.Find(null);
        var starting = first?.Boot(fresh: false) ?? Task.CompletedTask;
        await starting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (
            starting.Exception?.InnerException is SetupException unusable
            && first!.Settings.Kind == Configuration.TargetKind.App
        )
            throw unusable;
        // Other boards stay untouched until asked for: opening a port may reset one, or take it from someone.
        await Task.WhenAll(
                site.Targets.Values.Skip(1)
                    .Where(live => live.Settings.Kind == Configuration.TargetKind.App)
                    .Select(live => (Task)live.Boot(fresh: false))
            )
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new SetupException(
                $"cannot listen on {options.Bind}:{options.Port}: {error.GetBaseException().Message}; see --web-port and --bind",
                error
            );
        }

        ready(app.Urls.First(), first);
        var schedules = options.RunSchedules ? site.Scheduler.Run() : Task.CompletedTask;
        await app.WaitForShutdownAsync();
        await schedules.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static void Map(WebApplication app, Site site)
    {
        app.Use((http, next) => Guard(http, next, site));
        app.UseWebSockets();
        if (Directory.Exists(site.Options.StaticFolder))
        {
            var files = new PhysicalFileProvider(Path.GetFullPath(site.Options.StaticFolder));
            app.UseDefaultFiles(new DefaultFilesOptions { FileProvider = files })
                .UseStaticFiles(new StaticFileOptions { FileProvider = files });
        }

        app.UseRouting();
        foreach (var route in site.Routes)
        {
            foreach (var path in OpenApi.PathsOf(route))
                app.MapMethods(path, [route.Method], http => Answer(http, site, route));
        }

        foreach (var path in (string[])["/ws", "/api/targets/{target}/ws"])
        {
            app.Map(path, http =>
            {
                site.Gate.Require(http.Request, Access.Scope.View);
                return ViewerSocket.Run(
                    http,
                    site.Find(http.Request.RouteValues["target"] as string) ?? throw HttpError.NotFound("Target"),
                    site
                );
            });
        }
    }

    private static async Task Guard(HttpContext http, RequestDelegate next, Site site)
    {
        var (request, response) = (http.Request, http.Response);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; script-src 'self' '{TracePage.ScriptHash}'; frame-ancestors 'self'";
        try
        {
            site.Gate.CheckOrigin(request);
            await next(http);
            if (response.HasStarted || response.StatusCode is not (404 or 405))
                return;
            throw new HttpError(
                response.StatusCode,
                request.Path == "/"
                    ? "the inspector is not built; install Node.js and start the server again. The API works: see /api/openapi.json"
                    : $"there is no {request.Method} {request.Path}; see /api/openapi.json"
            );
        }
        catch (Exception error) when (!response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var status = Errors.StatusOf(error);
            if (status is null)
                await Console.Error.WriteLineAsync($"lvvsim: {request.Method} {request.Path}: {error}");
            if (status == 401)
                response.Headers.WWWAuthenticate = "Bearer";
            var message =
                status is null ? "internal error; the server's output has the details"
                : error is JsonException ? $"the body is not valid JSON: {error.Message}"
                : error.Message;
            await Write(response, new(new JsonFields { { "error", message } }, Status: status ?? 500));
        }
    }

    private static async Task Answer(HttpContext http, Site site, Route route)
    {
        var request = http.Request;
        site.Gate.Require(request, route.Scope);
        if (request.RouteValues["project"] is string and not "default")
            throw HttpError.NotFound("Project");
        if (route.Path.EndsWith("/import", StringComparison.Ordinal))
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxImport;
        var live = site.Find(request.RouteValues["target"] as string);

        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, http.RequestAborted);
        var texts = request
            .Query.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.ToString()))
            .Concat(request.RouteValues.Select(pair => KeyValuePair.Create(pair.Key, $"{pair.Value}")));
        var args = route.Check(Parse(body.GetBuffer().AsSpan(0, (int)body.Length)), texts);
        var result = await route.Handle(new(http, site, live, args));
        await Write(http.Response, result as Reply ?? new(result ?? new JsonFields { { "success", true } }));
    }

    private static JsonElement Parse(ReadOnlySpan<byte> body)
    {
        if (body.StartsWith("\ufeff"u8))
            body = body[3..];
        return JsonElement.Parse(body.Trim(" \r\n"u8).IsEmpty ? "{}"u8 : body);
    }

    private static async Task Write(HttpResponse response, Reply reply)
    {
        if (reply.Content is null)
            return;
        var bytes = reply.Content is byte[] raw ? raw : Json.Line(reply.Content);
        (response.StatusCode, response.ContentType, response.ContentLength) = (reply.Status, reply.Type, bytes.Length);
        if (reply.FileName is not null)
            response.Headers.ContentDisposition = $"attachment; filename={reply.FileName}";
        await response.Body.WriteAsync(bytes);
    }
}
