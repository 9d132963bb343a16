using System.CommandLine;
using System.Net;
using LvvSim.Configuration;
using LvvSim.Server;
using LvvSim.Server.Access;
using LvvSim.Support;

namespace LvvSim.Cli.Commands;

internal static class ServeCommands
{
    private static readonly Option<int?> WebPort = new("--web-port")
    {
        Description = "The port to serve on; 0 takes a free one [8080]",
        HelpName = "N",
    };
    private static readonly Option<string> Bind = new("--bind")
    {
        Description = "The address to serve on; any but loopback needs tokens [127.0.0.1]",
        HelpName = "ADDRESS",
    };
    private static readonly Option<bool> RequireToken = new("--require-token")
    {
        Description = "Ask for a token on loopback too",
    };
    private static readonly Option<string[]> AllowHost = new("--allow-host")
    {
        Description = "Another name by which the server is reached",
        HelpName = "NAME",
    };
    private static readonly Option<string> StaticDir = new("--static-dir")
    {
        Description = "Serve these files instead of the inspector",
        HelpName = "DIR",
    };
    private static readonly Argument<string> Results = new("RESULTS")
    {
        Description = "A results folder, such as one downloaded from CI [.lvvsim/results]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Serve()
    {
        var command = new Command("serve", "Serve the HTTP API and the inspector")
        {
            WebPort,
            Bind,
            RequireToken,
            AllowHost,
            StaticDir,
        };
        command.SetAction(Installation.IsNative ? ManagedTool.TakeOver : RunServer);
        return command;
    }

    public static Command Review()
    {
        var command = new Command("review", "Approve or reject changed screens in a browser")
        {
            Results,
            WebPort,
            Browser.NoOpen,
        };
        command.SetAction(Installation.IsNative ? ManagedTool.TakeOver : RunReview);
        return command;
    }

    private static void RunServer(ParseResult parsed)
    {
        var config = parsed.ReadConfig();
        var targets = ReadTargets(parsed);
        var chosen = SettingsResolver.ResolvePool(config, parsed.Flags(), Environment.GetEnvironmentVariable)[0];
        var options = Read(parsed, chosen, config) with { Targets = targets, ReadTargets = () => ReadTargets(parsed) };
        // The server would build it too, but without a word on how far it is.
        if (targets.Values.Select(target => target.Firmware).FirstOrDefault(each => each is not null) is { } firmware)
            BuildCommands.Build(firmware, CancellationToken.None);
        WebServer
            .Run(options, (address, first) =>
            {
                Terminal.Line($"Serving on {address}");
                if (first?.Error is { } error)
                    Terminal.Line($"The target {first.Id} is not up: {error}", Tone.Warning);
                if (first?.Info?.IsStandIn == true)
                    Terminal.Line(ConsoleReporter.StandInNotice, Tone.Warning);
                if (
                    options.NeedsToken
                    && new TokenStore(options.Settings.State).List().TrueForAll(token => token.Expired)
                )
                    Terminal.Line(
                        "Every request needs a token; make one with `lvvsim token create NAME`.",
                        Tone.Warning
                    );
                if (!IPAddress.IsLoopback(options.Bind))
                    Terminal.Line(
                        "Tokens cross the network unencrypted; use a tunnel or a TLS proxy unless you trust it.",
                        Tone.Warning
                    );
            })
            .GetAwaiter()
            .GetResult();
    }

    private static OrderedDictionary<string, Settings> ReadTargets(ParseResult parsed)
    {
        var config = parsed.ReadConfig();
        var pool = SettingsResolver.ResolvePool(config, parsed.Flags(), Environment.GetEnvironmentVariable);
        var targets = new OrderedDictionary<string, Settings>();
        foreach (var settings in pool.Where(settings => settings.TargetChosen || config.Targets.Count == 0))
            targets[settings.TargetName ?? "default"] = settings;
        foreach (var name in config.Targets.Keys)
            targets.TryAdd(name, SettingsResolver.Named(config, name));
        return targets;
    }

    private static void RunReview(ParseResult parsed)
    {
        var options = Read(parsed, parsed.ReadSettings(), parsed.ReadConfig()) with
        {
            ResultsFolder = ResultCommands.ResultsFolder(parsed, parsed.GetValue(Results)),
            Port = parsed.GetValue(WebPort) ?? 0,
            RunSchedules = false,
        };
        WebServer
            .Run(options, (address, _) =>
            {
                Terminal.Line($"Review at {address}/#review; Ctrl-C ends.");
                Browser.Offer(parsed, $"{address}/#review");
            })
            .GetAwaiter()
            .GetResult();
    }

    private static ServerOptions Read(ParseResult parsed, Settings settings, ConfigFile config)
    {
        var bind = parsed.GetValue(Bind) is { } text and not "localhost" ? text : "127.0.0.1";
        var options = new ServerOptions(settings, config)
        {
            Port = (parsed.GetValue(WebPort) ?? 8080) is >= 0 and <= 65535 and var port
                ? port
                : throw new SetupException("--web-port takes a number from 0 to 65535"),
            Bind = IPAddress.TryParse(bind, out var address)
                ? address
                : throw new SetupException($"--bind takes an IP address, not {bind}"),
            RequireToken = parsed.GetValue(RequireToken),
            AllowedHosts = parsed.GetValue(AllowHost) ?? [],
        };
        return parsed.GetValue(StaticDir) is not { } folder ? options
            : Directory.Exists(folder) ? options with { StaticFolder = folder }
            : throw new SetupException($"{folder} does not exist");
    }
}
