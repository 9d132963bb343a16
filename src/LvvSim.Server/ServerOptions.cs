using System.Net;
using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Server.Http;
using LvvSim.Support;

namespace LvvSim.Server;

internal sealed record ServerOptions(Settings Settings, ConfigFile Config)
{
    /// <summary>By id. The first also answers the routes that name no target.</summary>
    public OrderedDictionary<string, Settings> Targets { get; init; } = [];

    /// <summary>Gives the targets as lvvsim.toml now has them.</summary>
    public Func<OrderedDictionary<string, Settings>> ReadTargets { get; init; } = () => [];

    public IPAddress Bind { get; init; } = IPAddress.Loopback;

    public int Port { get; init; } = 8080;

    public bool RequireToken { get; init; }

    /// <summary>Names besides its own by which the server may be addressed.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public string StaticFolder { get; init; } = Path.Combine(AppContext.BaseDirectory, "web");

    /// <summary>The results whose changed screens are up for review.</summary>
    public string ResultsFolder { get; init; } = Settings.State.Results;

    /// <summary>False for a server that only reviews.</summary>
    public bool RunSchedules { get; init; } = true;

    public ReferenceMode ReferenceMode { get; } = References.ModeFor(update: false, References.InCi);

    public bool NeedsToken => RequireToken || !IPAddress.IsLoopback(Bind);

    /// <summary>Read anew each time: it is a file that people edit.</summary>
    public ProjectFile Project => ProjectFile.Of(Config);

    /// <summary>Returns the full path, or answers 403 for one outside the working directory, the references and the tests.</summary>
    public string Confine(string path) =>
        ((string[])[".", Settings.RefImages, .. Settings.Tests]).Any(folder => Sandbox.Contains(folder, path))
            ? Path.GetFullPath(path)
            : throw new HttpError(403, $"{path} is outside the working directory and the reference folder");
}
