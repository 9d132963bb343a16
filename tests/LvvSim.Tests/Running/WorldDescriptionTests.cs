using LvvSim.Support;

namespace LvvSim.Tests.Running;

/// <summary>The commands that run no tests boot the firmware in the world that conftest.py sets up.</summary>
public sealed class WorldDescriptionTests : IDisposable
{
    private readonly Workspace _folder = new();

    private static string[] Flags => ["--app", Repo.App("battery"), "--python-exe", Repo.Python];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Tree_takes_the_autouse_fixtures_as_far_as_the_boot()
    {
        const string More = """

            @pytest.fixture(autouse=True)
            def charging(board, ui):
                ui.get("charge").click()
            @pytest.fixture
            def flat(world):
                world.fake("battery_percent").returns(2)
            """;
        _folder.Write("conftest.py", BeforeBootTests.Conftest + More);
        _folder.Lvvsim(["tree", .. Flags]).Expect(0, "\"80%\"");
    }

    [Theory]
    [InlineData("# Hello, world\ndef pytest_configure(config): pass")]
    [InlineData("import pytest\n@pytest.fixture\ndef world(): pass\n@pytest.fixture\ndef town(world): pass")]
    public void Python_is_not_started_without_a_description(string conftest)
    {
        _folder.Write("tests/conftest.py", conftest);
        _folder.Lvvsim("tree", "--app", Repo.App("battery"), "--python-exe", "no-such-python").Expect(0, "\"0%\"");
    }

    [Fact]
    public void A_mistake_in_it_is_named()
    {
        _folder.Write(
            "tests/conftest.py",
            BeforeBootTests.Conftest.Replace("battery_", "batery_", StringComparison.Ordinal)
        );
        _folder
            .Lvvsim(["tree", .. Flags])
            .Expect(2, "the world cannot be set up", "tests/conftest.py:4", "battery_percent");
    }

    [Fact]
    public void Without_pytest_it_is_refused_with_the_reason()
    {
        _folder
            .Write("tests/conftest.py", BeforeBootTests.Conftest)
            .Exec(Repo.Python, "-m", "venv", "--without-pip", "bare")
            .Expect(0);
        _folder
            .Lvvsim("tree", "--app", Repo.App("battery"), "--python-exe", _folder["bare/bin/python"])
            .Expect(2, "tests/conftest.py needs pytest, because it sets up the world");
    }

    [Fact]
    public void Explore_finds_a_fault_of_that_world_and_writes_a_test_that_repeats_it()
    {
        _folder.Write("tests/conftest.py", BeforeBootTests.Conftest.Replace("80", "100", StringComparison.Ordinal));
        _folder.Lvvsim(["explore", "--steps", "20", .. Flags]).Expect(1, "start_charging");
        _folder.Lvvsim(["run", ".lvvsim/explore", .. Flags]).Expect(1, "start_charging");
    }

    [Fact]
    public void Init_tries_the_firmware_in_it()
    {
        const string Gauge = "int battery_percent(void);";
        using var firmware = new TinyFirmware()
            .Write("src/main.c", TinyFirmware.Showing("battery_percent() == 80 ? \"fine\" : (char *)8", Gauge))
            .Write("tests/conftest.py", BeforeBootTests.Conftest)
            .Database(["src/main.c"]);
        firmware.Lvvsim("init", "--entry", "ui_init", "--python-exe", Repo.Python).Expect(0);
        firmware.Lvvsim("run", "--python-exe", Repo.Python).ExpectPassed(1);
    }

    [Fact]
    public void Serve_boots_in_it_and_reads_it_again_for_a_fresh_start()
    {
        _folder.Write("tests/conftest.py", BeforeBootTests.Conftest);
        using var server = new Server(_folder, Flags);
        server.AwaitText("level", "80%");
        _folder.Write("tests/conftest.py", BeforeBootTests.Conftest.Replace("80", "7", StringComparison.Ordinal));
        server.Post("restart");
        server.AwaitText("level", "7%");

        _folder.Write(
            "tests/test_it.py",
            "def test_a(ui, board):\n    board.returns(5)\n    assert ui.get('level').text() == '5%'"
        );
        Assert.True(server.Post("test/run", "{'files':['tests/test_it.py']}").Bool("passed"));
        server.AwaitText("level", "5%");
        server.Post("restart");
        server.AwaitText("level", "7%");
    }
}
