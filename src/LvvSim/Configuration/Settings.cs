using LvvSim.Support;
using LvvSim.Targets;
using LvvSim.Targets.Native;
using LvvSim.Targets.Remote;

namespace LvvSim.Configuration;

internal enum TargetKind
{
    Tcp,
    Serial,
    App,
}

internal enum TraceMode
{
    /// <summary>Only note the steps; after a failure, replay them in virtual time for their frames and trees.</summary>
    Failed,

    /// <summary>Take frames and trees as the test goes, which also works on boards but slows every step.</summary>
    Live,
    Off,
}

/// <summary>Everything that flags, LVV_* variables and lvvsim.toml can set. The initial values are the defaults.</summary>
internal sealed record Settings
{
    public TargetKind Kind { get; init; }

    /// <summary>False when nothing chose a target, so that LVV's default address is tried.</summary>
    public bool TargetChosen { get; init; }

    public string? TargetName { get; init; }

    public string App { get; init; } = "";

    public DisplayOptions Display { get; init; } = new();

    public AppOptions AppOptions { get; init; } = new();

    /// <summary>How <see cref="App"/> is built, if lvvsim.toml says so.</summary>
    public FirmwareSettings? Firmware { get; init; }

    /// <summary>A board's firmware, for the places of its variables.</summary>
    public string? Elf { get; init; }

    public string? Profile { get; init; }

    /// <summary>Says what of the profile has no effect on this target; null if all has.</summary>
    public string? ProfileWarning { get; init; }

    public string Host { get; init; } = "localhost";

    public int Port { get; init; } = 5555;

    public string? Secret { get; init; }

    public string Serial { get; init; } = "";

    public int Baud { get; init; } = 115200;

    public bool Dtr { get; init; } = true;

    public bool Rts { get; init; } = true;

    public ResetMethod Reset { get; init; }

    public string? ResetCommand { get; init; }

    /// <summary>How long a board may take to answer after it is connected or reset.</summary>
    public TimeSpan BootTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a board may stay silent in the middle of a test.</summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(5);

    public IReadOnlyList<string> Tests { get; init; } = [];

    public IReadOnlyList<string> TestPaths => Tests.Count > 0 ? Tests : ["tests"];

    public string RefImages { get; init; } = "ref_images";

    /// <summary>Null for the default.</summary>
    public string? StateDir { get; init; }

    public StateFolder State => new(StateDir ?? StateFolder.DefaultName);

    public double Threshold { get; init; } = 0.1;

    /// <summary>The wall-clock limit of one test.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    public TimeSpan WaitTimeout { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>The app's own faults, and checks that cannot fail, fail a test instead of giving a warning.</summary>
    public bool Strict { get; init; }

    public TraceMode Trace { get; init; }

    public bool IsRound { get; init; }

    public string? Setup { get; init; }

    /// <summary>The profile's own script, which runs after <see cref="Setup"/>.</summary>
    public string? ProfileSetup { get; init; }

    /// <summary>The scripts that run before each test, in order.</summary>
    public IEnumerable<string> Setups => ((string?[])[Setup, ProfileSetup]).OfType<string>();

    /// <summary>The set-up scripts of all profiles, which are no tests whichever is chosen.</summary>
    public IReadOnlyList<string> AllProfileSetups { get; init; } = [];

    /// <summary>The wheel's command names the Python that it is installed in.</summary>
    public string PythonExe { get; init; } =
        Environment.GetEnvironmentVariable("LVVSIM_WHEEL_PYTHON")
        ?? (OperatingSystem.IsWindows() ? "python" : "python3");

    /// <summary>Null lets a run use as many as pay off, up to the number of cores.</summary>
    public int? Workers { get; init; }

    public TargetSource Source =>
        Kind switch
        {
            TargetKind.App => new AppSource(App, Display, AppOptions with { IsRound = IsRound }),
            TargetKind.Serial => new SerialSource(Serial, Baud, Dtr, Rts, Board),
            _ => new TcpSource(Host, Port, TargetChosen, Board),
        };

    /// <summary>Each profile keeps its references in a folder of its own.</summary>
    public string ReferenceFolder => Profile is null ? RefImages : Path.Combine(RefImages, Profile);

    /// <summary>The same, with the app built for --code-coverage if it is LvvSim that builds it.</summary>
    public Settings CountingLines()
    {
        if (Firmware is null)
            return this;
        var counting = Firmware with { CountsLines = true };
        return this with { Firmware = counting, App = counting.Built(App)! };
    }

    private BoardOptions Board =>
        new(Secret, Elf, Reset, ResetCommand, BootTimeout, StallTimeout) { IsRound = IsRound };
}
