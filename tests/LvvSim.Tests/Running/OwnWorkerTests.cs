namespace LvvSim.Tests.Running;

/// <summary>The worker in C, which holds the libraries that .NET cannot load.</summary>
public sealed class OwnWorkerTests : IDisposable
{
    private const string Tests = """
        from lvv import expect
        def test_fresh(ui):
            ui.call('count', 1)
            ui.call('print', 'hello')
            expect(ui).to_have_logged('hello')
            expect(ui).to_match_screenshot('blank')
        def test_fresh_again(ui):
            test_fresh(ui)
        def test_crash(ui):
            ui.call('segfault', 'here')
        def test_assert(ui):
            ui.call('assert')
        def test_exit(ui):
            ui.call('exit', 3)
        def test_hang(ui):
            ui.call('spin')
        def test_last(ui):
            test_fresh(ui)
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [Slow]
    [InlineData("faults_32", "off")]
    [InlineData("faults_32", "on")]
    [InlineData("faults_sanitized", "off")]
    [InlineData("faults_sanitized", "on")]
    public void Each_test_gets_a_fresh_app_and_each_end_is_explained(string app, string bootOnce)
    {
        Need(app);
        _folder.Write("tests/test_it.py", Tests);
        _folder.Run(app, "--boot-once", bootOnce, "--workers", "1", "--timeout", "5").Expect(1, "3 passed, 4 failed");
        var results = _folder.Results();
        Assert.Matches(@"(?s)segmentation fault.*at segfault \(.*about to crash: here", results["test_crash"]);
        Assert.Contains("planted", results["test_assert"], StringComparison.Ordinal);
        Assert.Contains("exit(3)", results["test_exit"], StringComparison.Ordinal);
        Assert.Matches(@"(?s)the app hung.*at spin \(", results["test_hang"]);
        var doctor = _folder.Lvvsim("doctor", "--app", Repo.App(app), "--boot-once", bootOnce).Expect(0);
        Assert.Equal(bootOnce == "on", doctor.All.Contains("each test gets a copy", StringComparison.Ordinal));
    }

    [Fact]
    [Slow]
    public void A_worker_in_which_the_app_has_left_traces_is_replaced()
    {
        Need("faults_32_plain");
        string[] kinds = ["thread", "file", "file", "environment", "environment"];
        var tests = kinds.Select((kind, place) => $"def test_{place}(ui):\n    ui.call('litter', '{kind}')\n");
        _folder.Write("tests/test_it.py", string.Concat(tests));
        _folder.Run("faults_32_plain", "--workers", "1").ExpectPassed(kinds.Length);
    }

    [Fact]
    [Slow]
    public async Task A_test_in_CSharp_reaches_it_through_the_worker()
    {
        Need("faults_32");
        using var ui = await Ui.LaunchAsync(new() { App = Repo.App("faults_32") });
        await ui.CallAsync("count", "1");
        var refusal = Assert.Throws<UnsupportedException>(() =>
        {
            ui.Driver.Bind();
        });
        Assert.Contains("64 bits", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    [Slow]
    public void A_library_without_its_worker_says_so()
    {
        Need("faults_sanitized");
        File.Copy(Repo.App("faults_sanitized"), _folder["libcopy.so"]);
        _folder.Lvvsim("tree", "--app", "libcopy.so").Expect(2, "is sanitized, and needs libcopy.so.worker beside it");
    }

    [Fact]
    public void A_run_that_is_asked_to_sanitize_refuses_a_plain_library_and_a_board()
    {
        _folder.Write("tests/test_it.py", "def test_it(ui): pass");
        _folder.Run("faults", "--sanitize").Expect(2, "is built without sanitizers");
        _folder.Lvvsim("run", "--sanitize", "--serial", "none").Expect(2, "--sanitize needs an app on this computer");
    }

    private static void Need(string app)
    {
        Repo.NeedLvgl();
        Assert.SkipUnless(TestApps.Usual.Has(app), "needs gcc-multilib, g++-multilib and a 32-bit LVGL");
    }
}
