using LvvSim.Support;
using LvvSim.Touching;

namespace LvvSim.Configuration;

/// <summary>Flags beat LVV_* variables, which beat lvvsim.toml, which beats the defaults.</summary>
internal static class SettingsResolver
{
    public static Settings Resolve(ConfigFile config, List<SettingValue> flags, Func<string, string?> environment)
    {
        List<SettingValue> variables = [];
        foreach (var key in SettingKey.All)
        {
            if (environment(key.Variable) is { Length: > 0 } text)
                variables.Add(new(key, text, key.Variable));
        }

        // Weakest first. A named target or profile ranks just below the place that names it.
        List<List<SettingValue>> layers = [config.Values, variables, flags];
        if (Choice(layers, "target", config.Targets, config) is var (target, targetRank))
        {
            if (!target.Exists(value => value.Key.Chooses is not null))
                throw new SetupException($"[targets.{Strongest(layers, "target")!.Text}] needs app, host or serial");
            layers.Insert(targetRank, target);
        }

        var (profile, profileRank) = Choice(layers, "profile", config.Profiles, config) ?? default;
        var stateDir = Strongest(layers, "state_dir")?.Text;
        var firmware = (profile?.Firmware ?? config.Firmware) is { } given ? given with { StateDir = stateDir } : null;
        if (profile is not null)
            layers.Insert(profileRank, LayerOf(profile, firmware, layers));

        var settings = layers.Aggregate(Defaults(config, firmware), Apply) with { ProfileSetup = profile?.Setup?.Text };
        if (settings.Kind != TargetKind.App && flags.Find(value => value.Key.SetsDisplay) is { } display)
        {
            throw new SetupException($"{display.Origin} applies only to --app; a board has its own display");
        }

        var sanitizes = settings.AppOptions.MustBeSanitized;
        if (settings.Kind != TargetKind.App && sanitizes && flags.Exists(value => value.Key.Key == "sanitize"))
            throw new SetupException("--sanitize needs an app on this computer; a board runs its own build");
        if (settings.Kind != TargetKind.App)
            return settings with { ProfileWarning = profile?.WarningForBoard() };
        firmware = firmware?.Sanitized(sanitizes);
        // The file's own [display] is for an app that makes none, so only what is asked for now must be honoured.
        var asked = flags.Concat(variables).FirstOrDefault(value => value.Key.SetsDisplay)?.Origin;
        var built = firmware?.Built(settings.App);
        if (built is null && profile?.Firmware is not null)
            throw new SetupException(
                $"the profile {profile.Name} has its own build, which does not make the app {settings.App}"
            );
        return settings with
        {
            App = built ?? settings.App,
            Firmware = built is null ? null : firmware,
            AppOptions = settings.AppOptions with
            {
                FakeDefaults = profile?.FakesOver(config.Fakes) ?? config.Fakes,
                Touch = profile?.Tables.Touch ?? config.Touch ?? TouchSetting.Unset,
                Budgets = profile?.Tables.Memory.Budgets.Over(config.Budgets) ?? config.Budgets,
                DisplayAskedBy = asked ?? (profile is { SetsDisplay: true } ? $"the profile {profile.Name}" : null),
            },
        };
    }

    /// <summary>One for each profile, for --matrix.</summary>
    public static OrderedDictionary<string, Settings> ResolveMatrix(
        ConfigFile config,
        List<SettingValue> flags,
        Func<string, string?> environment
    )
    {
        const string NeedsApp = "--matrix needs --app; a board has only its own display";
        if (config.Profiles.Count == 0)
            throw new SetupException($"--matrix needs [profiles.NAME] tables in {ConfigFile.FileName}");
        var namesApps = config.Profiles.Values.Any(profile => profile.App is not null);
        bool Overrides(SettingKey key) =>
            key.Scope == SettingScope.Display || key.Key == "profile" || (key.Key == "app" && namesApps);
        if (flags.Find(flag => Overrides(flag.Key)) is { } clash)
            throw new SetupException($"{clash.Origin} would override the profiles of --matrix");

        OrderedDictionary<string, Settings> matrix = [];
        foreach (var name in config.Profiles.Keys)
        {
            var pool = ResolvePool(config, [.. flags, new(SettingKey.Named("profile"), name, "--matrix")], environment);
            if (pool is [{ TargetChosen: false }])
                throw new SetupException($"--matrix needs --app or an app in each profile; [profiles.{name}] has none");
            matrix[name] = pool is [{ Source.HasCopies: true } only] ? only : throw new SetupException(NeedsApp);
        }

        return matrix;
    }

    /// <summary>One for each of the targets that "a,b" names.</summary>
    public static List<Settings> ResolvePool(
        ConfigFile config,
        List<SettingValue> flags,
        Func<string, string?> environment
    )
    {
        var key = SettingKey.Named("target");
        var given = flags.Find(flag => flag.Key == key)
            ?? (environment(key.Variable) is { Length: > 0 } text ? new(key, text, key.Variable) : null);
        if (given?.Text.Contains(',', StringComparison.Ordinal) != true)
            return [Resolve(config, flags, environment)];
        return
        [
            .. given
                .Text.Split(',', StringSplitOptions.TrimEntries)
                .Distinct()
                .Select(name =>
                    Resolve(config, [.. flags.Where(flag => flag.Key != key), given with { Text = name }], environment)
                ),
        ];
    }

    /// <summary>A [targets.NAME] as the file alone defines it.</summary>
    public static Settings Named(ConfigFile config, string name) =>
        Resolve(config, [new(SettingKey.Named("target"), name, "--target")], _ => null);

    private static SettingValue? Strongest(List<List<SettingValue>> layers, string key) =>
        layers.SelectMany(layer => layer).LastOrDefault(value => value.Key.Key == key);

    /// <summary>The section that the setting <paramref name="key"/> names, and its place among the layers.</summary>
    private static (T Section, int Rank)? Choice<T>(
        List<List<SettingValue>> layers,
        string key,
        OrderedDictionary<string, T> sections,
        ConfigFile config
    )
    {
        if (Strongest(layers, key) is not { } chosen)
            return null;
        if (!sections.TryGetValue(chosen.Text, out var section))
        {
            throw new SetupException(
                $"{chosen.Origin}: there is no [{key}s.{chosen.Text}] in {config.Path ?? ConfigFile.FileName}; it has {Words.List(sections.Keys)}"
            );
        }

        // Within the file the section is the more specific of the two.
        return (section, Math.Max(layers.FindLastIndex(layer => layer.Contains(chosen)), 1));
    }

    /// <summary>A profile's app replaces another app, but never a board: that has been flashed with the variant.</summary>
    private static List<SettingValue> LayerOf(
        Profile profile,
        FirmwareSettings? firmware,
        List<List<SettingValue>> others
    )
    {
        var layer = profile.Values.FindAll(value => value.Key.Scope == SettingScope.Display);
        var chooser = others.SelectMany(other => other).LastOrDefault(value => value.Key.Chooses is not null);
        if (chooser is { Key.Chooses: not TargetKind.App })
            return layer;
        if (profile.App is { } app)
            layer.Add(app);
        else if (profile.Firmware?.CompileCommands is not null)
            layer.Add(new(SettingKey.Named("app"), Words.ShortPath(firmware!.Library), $"the profile {profile.Name}"));
        return layer;
    }

    private static Settings Defaults(ConfigFile config, FirmwareSettings? firmware)
    {
        var scripts = config.Profiles.Values.Select(profile => profile.Setup?.Text).OfType<string>();
        var settings = new Settings { Tests = config.Tests, AllProfileSetups = [.. scripts] };
        if (config.Folder is { } folder)
            settings = settings with
            {
                RefImages = Words.ShortPath(Path.Combine(folder, settings.RefImages)),
                AppOptions = new()
                {
                    Folder = folder,
                    Sandbox = config.Sandbox == true ? new() { Addresses = config.SandboxAllow } : null,
                    Files = config.Files,
                    Checks = config.Checks,
                },
            };
        if (firmware?.CompileCommands is null)
            return settings;
        return settings with { Kind = TargetKind.App, App = Words.ShortPath(firmware.Library), TargetChosen = true };
    }

    private static Settings Apply(Settings settings, List<SettingValue> layer)
    {
        foreach (var value in layer)
            settings = value.ApplyTo(settings);
        var choosers = layer.FindAll(value => value.Key.Chooses is not null);
        if (choosers.Find(value => value.Key.Chooses != choosers[0].Key.Chooses) is { } other)
            throw new SetupException($"{choosers[0].Origin} and {other.Origin} name different targets; give one");
        return choosers is [var chooser, ..]
            ? settings with
            {
                Kind = chooser.Key.Chooses!.Value,
                TargetChosen = true,
            }
            : settings;
    }
}
