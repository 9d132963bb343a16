using LvvSim.Configuration;
using LvvSim.Driving;
using LvvSim.Running.Results;

namespace LvvSim.Running.Planning;

/// <param name="ReadLine">Gives null at the end of the input.</param>
internal sealed record DebuggerConsole(Action<string> Write, Func<string?> ReadLine);

internal sealed record RunOptions(Settings Settings)
{
    public ProjectFile Project { get; init; } = new();

    /// <summary>Several targets that share the tests; empty for <see cref="Settings"/> alone.</summary>
    public IReadOnlyList<Settings> Pool { get; init; } = [];

    /// <summary>Each test runs once for each of these profiles. <see cref="Settings"/> are then those of the first.</summary>
    public OrderedDictionary<string, Settings> Matrix { get; init; } = [];

    /// <summary>Files, folders and FILE::function.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>The expression of -k.</summary>
    public string? Filter { get; init; }

    /// <summary>Run only every Count-th test, starting with number Index (from 1).</summary>
    public (int Index, int Count)? Shard { get; init; }

    public ReferenceMode ReferenceMode { get; init; }

    public int Retries { get; init; }

    public bool FailFast { get; init; }

    public bool NoReset { get; init; }

    public bool Coverage { get; init; }

    /// <summary>The app writes its line counts after each test.</summary>
    public bool CountsLines { get; init; }

    /// <summary>Where Python's debugger talks, or null for none.</summary>
    public DebuggerConsole? Debugger { get; init; }

    public bool KeepHistory { get; init; }

    /// <summary>The suite or schedule that the history names this run by.</summary>
    public string? Label { get; init; }

    /// <summary>Throws for a test file that may not be run.</summary>
    public Action<string>? Guard { get; init; }

    /// <summary>Gets a copy of each result, as the latest of its test.</summary>
    public string ResultsFolder { get; init; } = Settings.State.Results;

    public IEnumerable<Settings> AllTargets => Pool.Concat(Matrix.Values).Prepend(Settings);

    public Settings SettingsOf(TestCase test) => test.Profile is null ? Settings : Matrix[test.Profile];

    /// <summary>By position alone: machines have different histories, and must agree on who runs what.</summary>
    public List<TestCase> ShardOf(List<TestCase> all) =>
        Shard is var (index, count) ? [.. all.Where((_, place) => place % count == index - 1)] : all;

    /// <summary>The same run, with a change to the settings of each of its targets and profiles.</summary>
    public RunOptions WithTargets(Func<Settings, Settings> change) =>
        this with
        {
            Settings = change(Settings),
            Pool = [.. Pool.Select(change)],
            Matrix = new(Matrix.Select(profile => KeyValuePair.Create(profile.Key, change(profile.Value)))),
        };

    public SessionOptions SessionOptions(Settings settings) =>
        new()
        {
            WaitTimeout = settings.WaitTimeout,
            Threshold = settings.Threshold,
            References = new(settings.ReferenceFolder, ReferenceMode),
            Waivers = Project.Waivers,
            Profile = settings.Profile,
            Strict = settings.Strict,
            ResultsFolder = Path.GetFullPath(ResultsFolder),
        };
}
