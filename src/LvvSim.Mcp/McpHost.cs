using LvvSim.Running.Planning;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LvvSim.Mcp;

/// <summary>The MCP server, which lives until its input ends.</summary>
internal static class McpHost
{
    private const string Instructions = """
        Drives an LVGL user interface. Call snapshot to see its widgets, each with a locator that the other tools take.
        Actions wait until the widget can be reached, and answer with the new snapshot. In-process, time passes only
        inside a tool. After editing the sources, call restart. steps_as_test writes what was done as a Python test.
        """;

    /// <param name="readOptions">Called at each restart, since the agent may have edited lvvsim.toml.</param>
    public static async Task Run(Func<RunOptions> readOptions)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        // The standard output is the protocol's.
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddSingleton(_ => new Workbench(readOptions)).AddSingleton<ToolBox>();
        builder
            .Services.AddMcpServer(server =>
            {
                server.ServerInfo = new()
                {
                    Name = "lvvsim",
                    Version = typeof(McpHost).Assembly.GetName().Version!.ToString(3),
                };
                server.ServerInstructions = Instructions;
            })
            .WithStdioServerTransport()
            .WithListToolsHandler((request, _) => new(request.Services!.GetRequiredService<ToolBox>().List()))
            .WithCallToolHandler(
                (request, cancellation) =>
                    new(request.Services!.GetRequiredService<ToolBox>().Call(request.Params!, cancellation))
            );
        await builder.Build().RunAsync();
    }
}
