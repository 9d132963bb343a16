using System.CommandLine;
using LvvSim.Configuration;

namespace LvvSim.Cli;

/// <summary>The flags that mirror the keys of lvvsim.toml.</summary>
internal static class SettingOptions
{
    public static readonly Option<bool> Verbose = new("--verbose", "-v")
    {
        Description = "Show what passing tests print and log",
        Recursive = true,
    };

    public static readonly Option<bool> Matrix = new("--matrix")
    {
        Description = "Do it for every profile of lvvsim.toml",
    };

    private static readonly Option<string> Config = new("--config")
    {
        Description = "Use this file instead of the nearest lvvsim.toml",
        HelpName = "FILE",
        Recursive = true,
    };

    // Accepted everywhere, because LVV takes its options before or after the command.
    private static readonly (SettingKey Key, Option Option)[] All = Array.ConvertAll(SettingKey.All, key =>
        (key, OptionFor(key))
    );

    public static void AddGlobal(Command root)
    {
        foreach (var (_, option) in All)
            root.Add(option);
        root.Add(Config);
        root.Add(Verbose);
    }

    public static ConfigFile ReadConfig(this ParseResult parsed) =>
        parsed.GetValue(Config) is { } path ? ConfigFile.Load(path) : ConfigFile.Find(Environment.CurrentDirectory);

    public static List<SettingValue> Flags(this ParseResult parsed)
    {
        var flags = new List<SettingValue>();
        foreach (var (key, option) in All)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
                flags.Add(new(key, given.Tokens is [.., var token] ? token.Value : "on", key.Flag));
        }

        return flags;
    }

    public static Settings ReadSettings(this ParseResult parsed) =>
        SettingsResolver.Resolve(parsed.ReadConfig(), parsed.Flags(), Environment.GetEnvironmentVariable);

    public static OrderedDictionary<string, Settings> ReadMatrix(this ParseResult parsed) =>
        SettingsResolver.ResolveMatrix(parsed.ReadConfig(), parsed.Flags(), Environment.GetEnvironmentVariable);

    private static Option OptionFor(SettingKey key)
    {
        Option option =
            key.Placeholder == ""
                ? new Option<bool>(key.Flag)
                : new Option<string>(key.Flag) { HelpName = key.Placeholder };
        (option.Description, option.Recursive) = (key.Help, true);
        return option;
    }
}
