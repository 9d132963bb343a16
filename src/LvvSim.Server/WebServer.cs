using System.Net.Sockets;
using System.Text.Json;
using LvvSim.Running.History;
using LvvSim.Server.Access;
using LvvSim.Server.Live;
using LvvSim.Server.Projects;
using LvvSim.Server.Routes;
using LvvSim.Server.Runs;
using LvvSim.Support;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LvvSim.Server;

internal static class WebServer
{
    private const int MaxBody = 1 << 20;
    private const int MaxConnections = 1000;

    /// <summary>Serves until Ctrl-C or SIGTERM.</summary>
    /// <param name="ready">Gets the address, and the first target.</param>
    public static async Task Run(ServerOptions options, Action<string, LiveTarget?> ready)
    {
        await using var app = Build(options);
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new SetupException(
                $"cannot listen on {options.Bind}:{options.Port}: {error.GetBaseException().Message}; see --web-port and --bind",
                error
            );
        }

        ready(app.Urls.First(), app.Services.GetRequiredService<LiveTargets>().Find(null));
        await app.WaitForShutdownAsync();
    }

    private static WebApplication Build(ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestBodySize = MaxBody;
                kestrel.Limits.MaxConcurrentConnections = MaxConnections;
                kestrel.AddServerHeader = false;
                kestrel.Listen(options.Bind, options.Port);
            });
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            // A start that fails is explained in one line of our own.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        AddServices(builder.Services, options);

        var app = builder.Build();
        app.Use(Middleware.Guard);
        app.UseWebSockets();
        if (Directory.Exists(options.StaticFolder))
        {
            var files = new PhysicalFileProvider(Path.GetFullPath(options.StaticFolder));
            app.UseDefaultFiles(new DefaultFilesOptions { FileProvider = files });
            app.UseStaticFiles(new StaticFileOptions { FileProvider = files });
        }

        app.UseRouting();
        app.Use(Middleware.Admit);
        Api.Map(app);
        return app;
    }

    private static void AddServices(IServiceCollection services, ServerOptions options)
    {
        services.AddRoutingCore().AddOpenApi(ApiDocument.Configure);
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            TypedJson.Configure(json.SerializerOptions, JsonNamingPolicy.CamelCase);
            json.SerializerOptions.TypeInfoResolverChain.Insert(0, ApiJson.Default);
            json.SerializerOptions.TypeInfoResolverChain.Insert(1, Steps.StepJson.Default);
        });
        services
            .AddSingleton(options)
            .AddSingleton(new TokenStore(options.Settings.State))
            .AddSingleton<Gate>()
            .AddSingleton<LiveRuns>();
        services
            .AddSingleton<ProjectStore>()
            .AddSingleton<Baselines>()
            .AddSingleton<Exports>()
            .AddSingleton<TestCatalog>();
        services.AddScoped(_ => new HistoryStore(options.Settings.State.History));
        AddHosted<LiveTargets>(services);
        AddHosted<Scheduler>(services);
    }

    /// <summary>A hosted service that routes can also ask for.</summary>
    private static void AddHosted<T>(IServiceCollection services)
        where T : class, IHostedService =>
        services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());
}
