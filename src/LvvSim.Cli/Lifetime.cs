using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace LvvSim.Cli;

internal static class Lifetime
{
    /// <summary>Runs a command under the generic host, which turns Ctrl-C and SIGTERM into cancellation.</summary>
    public static int Run(Func<CancellationToken, int> command)
    {
        // The host takes a while to start, so it does that beside the command's own start.
        using var stopping = new CancellationTokenSource();
        var starting = Task.Run(() =>
        {
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.Configure<ConsoleLifetimeOptions>(options => options.SuppressStatusMessages = true);
            var host = builder.Build();
            host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(stopping.Cancel);
            host.Start();
            return host;
        });
        try
        {
            return command(stopping.Token);
        }
        finally
        {
            starting.GetAwaiter().GetResult().Dispose();
        }
    }
}
