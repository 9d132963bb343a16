using LvvSim.Configuration;
using LvvSim.Driving;

namespace LvvSim.Running;

internal sealed record RunOptions(Settings Settings)
{
    public static string OutputFolder => ".lvvsim";

    /// <summary>Files, folders and FILE::function.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>The expression of -k.</summary>
    public string? Filter { get; init; }

    public ReferenceMode ReferenceMode { get; init; }

    public bool FailFast { get; init; }

    public bool NoReset { get; init; }

    public string ResultsFolder { get; init; } = Path.Combine(OutputFolder, "results");

    public SessionOptions SessionOptions() => new()
    {
        WaitTimeout = Settings.WaitTimeout,
        Threshold = Settings.Threshold,
        References = new(Settings.ReferenceFolder, ReferenceMode),
        ResultsFolder = Path.GetFullPath(ResultsFolder),
    };
}
