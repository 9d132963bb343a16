namespace LvvSim.Tests.Running;

public sealed class ProfileTests : IDisposable
{
    private const string Rooms = """
        setup = "tests/all.py"
        [profiles.en]
        [profiles.de]
        setup = "tests/german.py"
        """;

    // It keeps the first profile that it hears of, as a table of texts would.
    private const string RoomTest = """
        seen = []
        def test_room(ui):
            seen.append(ui.profile)
            assert ui.subject("room_name").get() == {None: "Hall", "en": "Hall", "de": "Hall (de)"}[seen[0]]
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_profile_runs_its_setup_after_the_projects_in_a_Python_of_its_own()
    {
        WriteRooms().Write("tests/test_hosted.py", "import pytest\n" + RoomTest);
        _folder.Run("thermostat", "--matrix", "--workers", "1", "--python-exe", Repo.Python).Expect(0, "4 passed");
        _folder.Run("thermostat", "--python-exe", Repo.Python).Expect(0, "2 passed");
    }

    [Fact]
    public void Plain_pytest_takes_a_profile()
    {
        WriteRooms().Write("tests/test_name.py", "def test_name(ui):\n    assert ui.profile == 'de'");
        string[] pytest = [$"PYTHONPATH={Repo.At("src", "python")}", Repo.Python, "-m", "pytest", "-p", "lvv._pytest"];
        _folder.Exec([.. pytest, $"--lvv-app={Repo.App("thermostat")}", "--lvv-profile=de"]).Expect(0, "2 passed");
    }

    [Fact]
    public async Task A_CSharp_test_knows_its_profile_and_never_goes_without_its_setup()
    {
        var options = new UiOptions { Folder = WriteRooms().Root, App = Repo.App("thermostat") };
        using (var ui = await Ui.LaunchAsync(options with { Profile = "en" }))
            Assert.Equal("en", ui.Profile);
        var refusal = await Assert.ThrowsAsync<SetupException>(() => Ui.LaunchAsync(options with { Profile = "de" }));
        Assert.Contains("only Python tests run", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_tree_shows_the_app_after_the_setup_and_a_failing_one_is_an_error()
    {
        string[] tree = ["tree", "--app", Repo.App("thermostat"), "--profile", "de"];
        WriteRooms().Lvvsim(tree).Expect(0, "Hall (de)");
        _folder.Write("tests/german.py", "assert False, 'no such language'");
        _folder.Lvvsim(tree).Expect(2, "the setup of the profile de failed", "tests/german.py:1", "no such language");
    }

    [Fact]
    public void The_audit_looks_at_each_profile_and_its_tests_fail_under_that_profile()
    {
        _folder
            .Write("lvvsim.toml", "[profiles.home]\n[profiles.more]\nsetup = 'more.py'")
            .Write("more.py", "from lvv import ui\nui.get(text='More').click()");
        _folder
            .Lvvsim("audit", "--app", Repo.App("planted"), "--matrix")
            .Expect(1, "0 findings on 1 screen", "U+20AC", "Findings in 1 of 2 profiles: more");
        _folder.Run("planted", "--profile", "more", ".lvvsim/audit/more").Expect(1, "0 passed");
    }

    private Workspace WriteRooms() =>
        _folder
            .Write("lvvsim.toml", Rooms)
            .Write("tests/all.py", "from lvv import ui\nui.subject('room_name').set('Hall')")
            .Write(
                "tests/german.py",
                "from lvv import ui\nroom = ui.subject('room_name')\nroom.set(room.get() + ' (de)')"
            )
            .Write("tests/test_plain.py", RoomTest);
}
