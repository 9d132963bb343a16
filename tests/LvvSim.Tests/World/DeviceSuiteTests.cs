namespace LvvSim.Tests.World;

/// <summary>Runs the Python tests that lie beside each firmware of tests/apps/world.</summary>
public sealed class DeviceSuiteTests : IDisposable
{
    private static readonly string Folder = Repo.At("tests", "apps", "world");

    private readonly Workspace _folder = new();

    public static TheoryData<string> Suites =>
        [.. Directory.GetDirectories(Folder).Select(each => Path.GetFileName(each)).Order()];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Suites))]
    public void The_devices_act_as_their_SDKs_do(string suite)
    {
        Repo.NeedLvgl();
        _folder.Exec("cp", "-R", Path.Combine(Folder, suite) + "/.", ".").Expect(0);
        var run = _folder.Run("world_" + suite, ".", "--python-exe", Repo.Python).Expect(0);
        Assert.Matches(@"\n[1-9]\d* passed, 0 failed\n", run.Output);
    }
}
