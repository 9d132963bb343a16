using LvvSim.Configuration;

namespace LvvSim.Tests.Running;

public sealed class ConfigKeyTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_keys_of_the_sandbox_are_read()
    {
        var config = Load("sandbox = true\nsandbox_allow = ['printer', 'localhost:1883', '[::1]:80']\nfiles = 'seed/'");
        Assert.True(config.Sandbox);
        Assert.Equal(["printer", "localhost:1883", "[::1]:80"], config.SandboxAllow);
        Assert.Equal(_folder["seed"], config.Files);
        Assert.Null(Load("").Sandbox);
    }

    [Fact]
    public void Core_libraries_are_a_list() =>
        Assert.Equal(
            ["WiFi", "FS"],
            Load("[firmware]\ncompile_commands = 'a.json'\ncore_libraries = ['WiFi', 'FS']").Firmware!.CoreLibraries
        );

    [Theory]
    [InlineData("sandbox = 'yes'", "sandbox takes true or false")]
    [InlineData("sandbox_allow = ['host:0']", "is no address")]
    [InlineData("sandbox_allow = ['http://host']", "is no address")]
    [InlineData("files = ['a', 'b']", "files takes one string")]
    [InlineData("sandbx = true", "did you mean sandbox?")]
    public void A_wrong_key_is_named(string config, string message) =>
        Assert.Contains(message, Assert.Throws<SetupException>(() => Load(config)).Message, StringComparison.Ordinal);

    private ConfigFile Load(string config) => ConfigFile.Find(_folder.Write("lvvsim.toml", config).Root);
}
