using System.Drawing;
using System.Globalization;
using LvvSim.Configuration;

namespace LvvSim;

/// <summary>What to launch. LVV_* variables override these values, which override lvvsim.toml.</summary>
public sealed record UiOptions
{
    /// <summary>Where lvvsim.toml is looked for and relative paths start. The current directory by default.</summary>
    public string? Folder { get; init; }

    /// <summary>A library made by lvvsim_add_app.</summary>
    public string? App { get; init; }

    /// <summary>The NAME of a [targets.NAME] in lvvsim.toml.</summary>
    public string? Target { get; init; }

    /// <summary>The NAME of a [profiles.NAME] in lvvsim.toml.</summary>
    public string? Profile { get; init; }

    /// <summary>The panel's size before rotation. A board keeps its own.</summary>
    public Size? Size { get; init; }

    /// <summary>The display's colour format, such as "RGB565". A board keeps its own.</summary>
    public string? ColorFormat { get; init; }

    /// <summary>The folder of references; ref_images by default.</summary>
    public string? References { get; init; }

    /// <summary>Writes references instead of comparing with them, as LVV_UPDATE=1 does.</summary>
    public bool Update { get; init; }

    /// <summary>How long actions and assertions wait on the target's clock; two seconds by default.</summary>
    public TimeSpan? WaitTimeout { get; init; }

    /// <summary>Runs the app in a worker process, so that a crash or a hang ends only the app.</summary>
    public bool Isolated { get; init; }

    /// <summary>Sets up the world before the firmware boots. On a board its calls throw <see cref="UnsupportedException"/>.</summary>
    public Func<IWorld, Task>? World { get; init; }

    /// <summary>Ends the call in progress, and every later one, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal string Root => Path.GetFullPath(Folder ?? ".");

    internal Settings Resolve(ConfigFile config)
    {
        var moved = SettingKey.All.Any(key =>
            (key.Chooses is not null || key.Key == "target") && Variable(key.Variable) is not null
        );
        var own = new Dictionary<string, string?>
        {
            ["LVV_APP"] = moved || App is null ? null : Path.GetFullPath(App, Root),
            ["LVV_TARGET"] = moved ? null : Target,
            ["LVV_PROFILE"] = Profile,
            ["LVV_SIZE"] = Size is { } size ? $"{size.Width}x{size.Height}" : null,
            ["LVV_COLOR_FORMAT"] = ColorFormat,
            ["LVV_REF_IMAGES"] =
                References is not null || config.Path is null
                    ? Path.GetFullPath(References ?? new Settings().RefImages, Root)
                    : null,
            ["LVV_WAIT_MS"] = WaitTimeout?.TotalMilliseconds.ToString("F0", CultureInfo.InvariantCulture),
        };
        var settings = SettingsResolver.Resolve(config, [], name => Variable(name) ?? own.GetValueOrDefault(name));
        if (settings.ProfileSetup is { } script)
            throw new SetupException(
                $"the profile {settings.Profile} needs its setup {script}, which only Python tests run; use a profile without one, and take its steps by Ui.Profile"
            );
        if (config.Path is null)
            settings = settings with { AppOptions = settings.AppOptions with { Folder = Root } };
        return settings.TargetChosen
            ? settings
            : throw new SetupException(
                $"no target is chosen; set UiOptions.App, or app in a lvvsim.toml in or above {Root}"
            );
    }

    internal static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;
}
