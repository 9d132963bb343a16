using LvvSim.Support;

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
        Insert(layers, "target", config.Targets, config);
        Insert(layers, "profile", config.Profiles, config);

        var settings = new Settings { Tests = config.Tests };
        if (config.Path is not null)
            settings = settings with
            {
                RefImages = Words.ShortPath(
                    Path.Combine(Path.GetDirectoryName(Path.GetFullPath(config.Path))!, settings.RefImages)
                ),
            };
        if (config.Folder is not null)
            settings = settings with { AppOptions = new() { Folder = config.Folder } };
        var stateDir = layers.SelectMany(layer => layer).LastOrDefault(value => value.Key.Key == "state_dir")?.Text;
        var firmware = config.Firmware is null ? null : config.Firmware with { StateDir = stateDir };
        if (firmware?.CompileCommands is not null)
            settings = settings with
            {
                Kind = TargetKind.App,
                App = Words.ShortPath(firmware.Library),
                TargetChosen = true,
            };
        foreach (var layer in layers)
        {
            foreach (var value in layer)
                settings = value.ApplyTo(settings);
            var choosers = layer.FindAll(value => value.Key.Chooses is not null);
            if (choosers.Find(value => value.Key.Chooses != choosers[0].Key.Chooses) is { } other)
            {
                throw new SetupException($"{choosers[0].Origin} and {other.Origin} name different targets; give one");
            }

            if (choosers.Count > 0)
                settings = settings with { Kind = choosers[0].Key.Chooses!.Value, TargetChosen = true };
        }

        if (settings.Kind != TargetKind.App && flags.Find(value => value.Key.SetsDisplay) is { } display)
        {
            throw new SetupException($"{display.Origin} applies only to --app; a board has its own display");
        }

        if (settings.Kind != TargetKind.App)
            return settings;
        // The file's own [display] is for an app that makes none, so only what is asked for now must be honoured.
        var asked = flags.Concat(variables).FirstOrDefault(value => value.Key.SetsDisplay)?.Origin;
        var built = firmware?.Built(settings.App);
        return settings with
        {
            App = built ?? settings.App,
            Firmware = built is null ? null : firmware,
            AppOptions = settings.AppOptions with
            {
                FakeDefaults = config.Fakes,
                DisplayAskedBy = asked ?? (settings.Profile is null ? null : $"the profile {settings.Profile}"),
            },
        };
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

    private static void Insert(
        List<List<SettingValue>> layers,
        string key,
        OrderedDictionary<string, List<SettingValue>> sections,
        ConfigFile config
    )
    {
        var at = layers.FindLastIndex(layer => layer.Exists(value => value.Key.Key == key));
        if (at < 0)
            return;
        var chosen = layers[at].Find(value => value.Key.Key == key)!;
        if (!sections.TryGetValue(chosen.Text, out var section))
        {
            throw new SetupException(
                $"{chosen.Origin}: there is no [{key}s.{chosen.Text}] in {config.Path ?? ConfigFile.FileName}; it has {Words.List(sections.Keys)}"
            );
        }

        if (key == "target" && !section.Exists(value => value.Key.Chooses is not null))
            throw new SetupException($"[targets.{chosen.Text}] needs app, host or serial");
        // Within the file the section is the more specific of the two.
        layers.Insert(Math.Max(at, 1), section);
    }
}
