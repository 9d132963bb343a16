using LvvSim.Configuration;

namespace LvvSim.Tests.Running;

public sealed class ProfileSettingsTests : IDisposable
{
    private const string Config = """
        [profiles]
        en = {}
        de = { setup = "de.py", fakes.Language = 2 }

        [profiles.small-en.firmware]
        compile-commands = "small.json"
        flags = ["-DSMALL"]
        include = "small"

        [profiles.small-de]
        firmware = { flags = "-DSMALL", include = ["small"], compile_commands = "small.json" }

        [profiles.small-de.fakes.Language]
        returns = 2

        [profiles.prebuilt]
        app = "other.so"

        [firmware]
        compile_commands = "large.json"
        flags = ["-DANY"]
        include = "any"

        [fakes]
        Language = 1
        battery = 80

        [targets.bench]
        serial = "COM3"
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_profile_adds_to_the_build_and_equal_builds_share_a_folder()
    {
        var matrix = Matrix(Config);
        Assert.Equal(
            [
                ("en", _folder[".lvvsim/build/libfirmware.so"]),
                ("de", _folder[".lvvsim/build/libfirmware.so"]),
                ("small-en", _folder[".lvvsim/build-small-en.profile/libfirmware.so"]),
                ("small-de", _folder[".lvvsim/build-small-en.profile/libfirmware.so"]),
                ("prebuilt", _folder["other.so"]),
            ],
            matrix.Select(profile => (profile.Key, Path.GetFullPath(profile.Value.App)))
        );
        var small = matrix["small-de"].Firmware!;
        Assert.Equal(_folder["small.json"], small.CompileCommands);
        Assert.Equal(["-DANY", "-DSMALL"], small.Flags);
        Assert.Equal([_folder["small"], _folder["any"]], small.Include);
        Assert.Null(matrix["prebuilt"].Firmware);
    }

    [Theory]
    [InlineData("en", "Language=1 battery=80")]
    [InlineData("de", "battery=80 Language=2")]
    [InlineData("small-de", "battery=80 Language=2")]
    public void A_profile_replaces_the_defaults_of_the_fakes_that_it_names(string profile, string expected)
    {
        var fakes = Matrix(Config)[profile].AppOptions.FakeDefaults;
        Assert.Equal(
            expected,
            string.Join(' ', fakes.Select(fake => $"{fake.Name}={LvvSim.Support.Json.Text(fake.Value)}"))
        );
    }

    [Theory]
    [InlineData("small-de", "firmware, fakes")]
    [InlineData("prebuilt", "app")]
    public void A_board_stays_the_target_and_what_it_does_without_is_named(string profile, string keys)
    {
        List<SettingValue> flags = [Flag("target", "bench"), Flag("profile", profile)];
        var settings = SettingsResolver.Resolve(Load(Config), flags, _ => null);
        Assert.Equal(TargetKind.Serial, settings.Kind);
        Assert.EndsWith($"{profile}: {keys}.", settings.ProfileWarning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[profiles.a.firmware]\nflag = '-DA'", "lvvsim.toml:2: unknown key firmware.flag; did you mean flags?")]
    [InlineData("[profiles.a]\nfirmware.flags = '-DA'", "takes either compile_commands or cmake")]
    [InlineData("[profiles.a]\nfirmware = 'a.json'", "profiles.a.firmware is a table")]
    [InlineData("[profiles.a.firmwar]", "unknown table [profiles.a.firmwar]")]
    [InlineData("[profiles.a]\nfakes = 1", "write a fake's default as")]
    [InlineData(
        "firmware.cmake = '.'\nprofiles.a.firmware.flags = '-DA'",
        "lvvsim.toml:2: flags goes with compile_commands"
    )]
    [InlineData(
        "app = 'a.so'\nprofiles.a.firmware.cmake = '.'",
        "the profile a has its own build, which does not make the app"
    )]
    [InlineData("profiles.a.app = 'a.so'\nprofiles.b = {}", "[profiles.b] has none")]
    [InlineData("serial = 'COM3'\nprofiles.a.app = 'a.so'", "a board has only its own display")]
    public void A_wrong_profile_is_named(string config, string message) => AssertRefused(message, config);

    [Fact]
    public void One_app_cannot_stand_in_for_the_builds_of_a_matrix()
    {
        var app = Flag("app", "any.so");
        AssertRefused("--app would override the profiles of --matrix", Config, app);
        AssertRefused("does not make the app any.so", "profiles.a.firmware.compile_commands = 'a.json'", app);
    }

    private static SettingValue Flag(string key, string text) => new(SettingKey.Named(key), text, "--" + key);

    private void AssertRefused(string message, string config, params List<SettingValue> flags) =>
        Assert.Contains(
            message,
            Assert.Throws<SetupException>(() => Matrix(config, flags)).Message,
            StringComparison.Ordinal
        );

    private ConfigFile Load(string config) => ConfigFile.Find(_folder.Write("lvvsim.toml", config).Root);

    private OrderedDictionary<string, Settings> Matrix(string config, params List<SettingValue> flags) =>
        SettingsResolver.ResolveMatrix(Load(config), flags, _ => null);
}
