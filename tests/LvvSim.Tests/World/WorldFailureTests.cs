using System.IO.Compression;
using LvvSim.Tracing;

namespace LvvSim.Tests.World;

/// <summary>What a test's failure says of the world, and what fails it.</summary>
public sealed class WorldFailureTests : IDisposable
{
    private const string App = "world_gadget";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ui.symbol('nap').call()", "esp_deep_sleep_start, which never returns", "with ui.expect_sleep():")]
    [InlineData("ui.symbol('reboot_now').call()", "EspClass::restart", "with ui.expect_restart():")]
    [InlineData("ui.expect_restart()", "checks nothing by itself", "`with ui.expect_restart():`")]
    [InlineData("ui.pin(0).pulse", "never called", "pulse()")]
    [InlineData(
        "ui.serial(1).answers(lambda sent: 1 / 0); ui.symbol('ask_modem').call('AT'); ui.wait(99)",
        "ZeroDivisionError",
        "test_it.py"
    )]
    [InlineData(
        "ui.symbol('fetch').call('http://a.test/b?c'); assert ui.now() < 0",
        "nothing answered GET http://a.test/b?c",
        "ui.http.route(\"http://a.test/b*\""
    )]
    public void It_names_the_cause_and_the_line_that_would_help(string body, string cause, string advice) =>
        _folder.Write("tests/test_it.py", $"def test_it(ui):\n    {body}").Run(App).Expect(1, cause, advice);

    [Fact]
    public void A_second_restart_is_not_expected()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            def test_it(ui):
                with ui.expect_restart():
                    ui.symbol("restart_later").call(10)
                    ui.wait(50)
                    ui.get(text="Restart").click()
            """
        );
        _folder.Run("world_power").Expect(1, "does not expect another esp_restart");
    }

    [Fact]
    public void A_trace_and_its_bug_report_repeat_the_world_without_the_tests_code()
    {
        _folder.Write(
            "tests/test_it.py",
            """
            import lvv
            from lvv import expect
            def test_a(ui):
                ui.serial(1).answers(lambda sent: b"\xff" + sent)
                ui.symbol("ask_modem").call("AT\n")
                with ui.expect_restart():
                    ui.symbol("reboot_now").call()
                with ui.expect_sleep():
                    ui.symbol("nap").call()
                ui.pin(0).pulse(50)
                ui.http.route("*", lambda request: lvv.Response(202, json={"url": request.url}))
                ui.symbol("fetch").call("http://a.test/")
                expect(ui.get("news")).to_have_text("never", timeout_ms=100)
            """
        );
        const string Shown = "http://a.test/";
        _folder.Run(App).Expect(1, "never", Shown);
        var path = _folder[".lvvsim/results/test_it/test_a/trace.lvvtrace"];
        Assert.Null(TraceFile.Read(path).Index.Note);
        _folder.Lvvsim("trace", path, "--bug-report", "bug.zip").Expect(0);
        ZipFile.ExtractToDirectory(_folder["bug.zip"], _folder["bug"]);
        _folder.Run(App, "bug").Expect(1, "expected: \"never\"", Shown);
    }

    [Fact]
    public void Tests_with_the_same_world_share_one_boot()
    {
        _folder
            .Write("lvvsim.toml", "boot_once = true\nsandbox = true")
            .Write(
                "tests/conftest.py",
                """
                import pytest
                @pytest.fixture(autouse=True)
                def devices(world):
                    world.wifi.add()
                    world.i2c(0x34).set(1, 7)
                    world.file("/littlefs/notes.txt").write("a")
                    world.http.route("*", lambda request: "late")
                """
            )
            .Write(
                "tests/test_it.py",
                """
                import pytest
                @pytest.mark.parametrize("round", range(3))
                def test_it(ui, round):
                    assert ui.symbol("append").call("b")
                    assert ui.file("/littlefs/notes.txt").read() == b"ab"
                """
            );
        string[] flags = ["--app", Repo.App(App), "--python-exe", Repo.Python];
        _folder.Lvvsim(["run", .. flags]).Expect(0, "3 passed");
        _folder.Lvvsim(["doctor", .. flags]).Expect(0, "start-up: runs once", "i2c:0x34");
    }

    [Fact]
    public void Doctor_tells_a_project_without_the_key_of_the_sandbox()
    {
        _folder.Lvvsim("doctor", "--app", Repo.App(App)).Expect(0, "`sandbox = true`");
        var decided = _folder.Write("lvvsim.toml", "sandbox = false").Lvvsim("doctor", "--app", Repo.App(App));
        Assert.DoesNotContain("sandbox", decided.Expect(0).All, StringComparison.Ordinal);
    }
}
