using LvvSim.Fakes;

namespace LvvSim.Configuration;

/// <summary>A [profiles.NAME] of lvvsim.toml: one variant of the product.</summary>
internal sealed class Profile(string name, FirmwareTables tables)
{
    /// <summary>The keys that it takes besides those of [display].</summary>
    public static readonly string[] OwnKeys = ["app", "setup"];

    public string Name => name;

    public FirmwareTables Tables => tables;

    public List<SettingValue> Values { get; } = [];

    /// <summary>Null if it takes the project's build as that is.</summary>
    public FirmwareSettings? Firmware { get; set; }

    public SettingValue? App => Values.Find(value => value.Key.Key == "app");

    public SettingValue? Setup => Values.Find(value => value.Key.Key == "setup");

    public bool SetsDisplay => Values.Exists(value => value.Key.SetsDisplay);

    /// <summary>Null if all of it applies to a board.</summary>
    public string? WarningForBoard()
    {
        List<string> keys =
        [
            .. Values.Where(value => value.Key.SetsDisplay || value == App).Select(value => value.Key.Key),
        ];
        if (Firmware is not null)
            keys.Add("firmware");
        if (tables.Fakes.Count > 0)
            keys.Add("fakes");
        if (tables.Touch is not null)
            keys.Add("input");
        return keys.Count == 0
            ? null
            : $"A board is tested as it was flashed, without these keys of the profile {name}: {string.Join(", ", keys)}.";
    }

    /// <summary>The project's defaults of fakes, with this profile's in place of those for the same output.</summary>
    public List<FakeAnswer> FakesOver(IEnumerable<FakeAnswer> shared)
    {
        var own = tables.Fakes.Select(answer => (answer.Name, answer.Parameter));
        return [.. shared.Where(answer => !own.Contains((answer.Name, answer.Parameter))), .. tables.Fakes];
    }
}
