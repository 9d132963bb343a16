using LvvSim.Configuration;
using LvvSim.Targets;

namespace LvvSim.Tests.Checks;

public sealed class MemoryKeyTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("'320 KB'", 327_680)]
    [InlineData("'320k'", 327_680)]
    [InlineData("' 1.5 MiB '", 1_572_864)]
    [InlineData("'4096 bytes'", 4096)]
    [InlineData("0x1_0000", 65_536)]
    [InlineData("0", 0)]
    public void A_size_has_a_unit_or_is_in_bytes(string size, int bytes) =>
        Assert.Equal(new MemoryBudgets(Psram: bytes), Load($"[memory]\npsram = {size}").Budgets);

    [Theory]
    [InlineData("internal = 320", "internal is under 1 KB; give its unit")]
    [InlineData("internal = '1.024 KB'", "internal takes a size such as \"320 KB\"")]
    [InlineData("psram = '8 Mbit'", "psram takes a size")]
    [InlineData("dma = -1", "dma takes a size")]
    [InlineData("psram = '2048 MB'", "psram may be at most")]
    [InlineData("spiram = '8 MB'", "unknown key memory.spiram; they are internal, dma, psram, freertos")]
    public void A_doubtful_size_is_refused_with_its_line(string line, string problem)
    {
        var error = Assert.Throws<SetupException>(() => Load($"[memory]\n{line}"));
        Assert.Contains($"lvvsim.toml:2: {problem}", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_profile_replaces_only_the_budgets_that_it_names()
    {
        var config = Load(
            "app = 'a.so'\nprofile = 'lite'\nmemory = { internal = '2 KB', psram = '1 MB' }\n[profiles.lite.memory]\npsram = 0"
        );
        var settings = SettingsResolver.Resolve(config, [], _ => null);
        Assert.Equal(new MemoryBudgets(Internal: 2048, Psram: 0), settings.AppOptions.Budgets);
    }

    private ConfigFile Load(string config) => ConfigFile.Find(_folder.Write("lvvsim.toml", config).Root);
}
