using System.Text;

namespace LvvSim.Tests.Running;

/// <summary>What goes beyond plain functions runs under real pytest.</summary>
public sealed class PytestTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("def setup_module():\n    assert 1 == 2\ndef test_a(ui): pass", "assert 1 == 2")]
    [InlineData("def teardown_module():\n    1 / 0\ndef test_a(ui): pass", "ZeroDivisionError")]
    [InlineData("class TestA:\n    def setup_class(cls): 1 / 0\n    def test_a(self): pass", "ZeroDivisionError")]
    [InlineData("import pytest\n@pytest.mark.xfail(strict=True)\ndef test_a(ui): pass", "XPASS(strict)")]
    [InlineData("import pytest\n@pytest.mark.usefixture('x')\ndef test_a(ui): pass", "did you mean usefixtures")]
    [InlineData("import pytest\n@pytest.mark.parametrize('x', [1])\ndef test_a(ui): pass", "uses no argument 'x'")]
    [InlineData(
        "import pytest\ndef test_a(ui):\n    assert ui.get('title').text() == 'Attic'",
        "'Living room' == 'Attic'"
    )]
    [InlineData("import pytest\ndef test_a(ui): return False", "returned False")]
    [InlineData("import pytest\nasync def test_a(ui): assert 0", "an assertion failed")]
    [InlineData("import pytest\ndef test_a(ui):\n    assert ui.get('x').is_visible", "is_visible is never called")]
    [InlineData(
        "import lvv\ndef setup_module():\n    lvv.click('btn_up')\ndef test_a(ui): pass",
        "has module scope, so it cannot drive"
    )]
    public void It_fails(string source, string cause)
    {
        _folder.Write("tests/test_it.py", source);
        Run().Expect(1, cause, "0 passed, 1 failed");
    }

    [Fact]
    public void A_conftest_guards_functions_and_scripts_and_a_failure_has_its_trace()
    {
        _folder
            .Write(
                "tests/conftest.py",
                """
                import pytest
                from lvv import expect
                @pytest.fixture(autouse=True)
                def guard(ui):
                    yield
                    expect(ui.get("dial_value")).to_have_text("21 °C", timeout_ms=0)
                """
            )
            .Write("tests/test_a.py", "def test_calm(ui): pass\ndef test_up(ui): ui.get('btn_up').click()")
            .Write("tests/script.py", "import lvv\nlvv.click('btn_up')");
        Run().Expect(1, "1 passed, 2 failed", "tests/conftest.py:6  dial_value has the wrong text", "trace: ");
        Assert.Equal("passed", _folder.Results()["test_calm"]);
    }

    [Fact]
    public void Parameters_marks_and_session_fixtures_work_on_several_workers()
    {
        const string Source = """
            import pytest, time, helpers
            @pytest.fixture(scope="session")
            def once():
                time.sleep(0.01)
                return []
            @pytest.mark.parametrize("degrees", [12, 25], ids=["cold", "warm"])
            def test_dial(ui, once, degrees, tmp_path):
                ui.get("dial").set_value(degrees)
                assert helpers.PLACE in __file__
            def test_sleep(ui):
                time.sleep(0.05)
                assert ui.now() == 50
            @pytest.mark.xfail(reason="known")
            def test_known(ui):
                assert False
            """;
        foreach (var place in (string[])["north", "south"])
            _folder.Write($"tests/{place}/test_it.py", Source).Write($"tests/{place}/helpers.py", $"PLACE = '{place}'");
        File.WriteAllText(
            _folder["tests/test_wide.py"],
            "import pytest\r\ndef test_é(ui, tmp_path): pass\r\n",
            Encoding.Unicode
        );
        Run("--workers", "2").Expect(0, "7 passed, 0 failed, 2 skipped", "test_dial[warm]", "expected to fail: known");
        Run("-k", "north and warm").ExpectPassed(1);
    }

    [Fact]
    public void A_fixture_that_fails_after_the_last_test_fails_the_run()
    {
        _folder.Write(
            "tests/test_it.py",
            "import pytest\n@pytest.fixture(scope='session')\ndef late():\n    yield\n    1 / 0\ndef test_a(late): pass"
        );
        Run().Expect(1, "a fixture failed after its tests had ended", "ZeroDivisionError");
    }

    [Fact]
    public void A_conftest_that_cannot_be_imported_fails_its_files()
    {
        _folder.Write("tests/conftest.py", "import no_such_module").Write("tests/test_a.py", "def test_a(ui): pass");
        Run().Expect(1, "no_such_module", "0 passed, 1 failed");
    }

    [Fact]
    public void Without_pytest_it_is_refused_with_the_reason()
    {
        _folder.Exec(Repo.Python, "-m", "venv", "--without-pip", "bare").Expect(0);
        _folder.Write("tests/test_a.py", "def setup_function(): pass\ndef test_a(ui): pass");
        _folder
            .Run("thermostat", "--python-exe", _folder["bare/bin/python"])
            .Expect(2, "tests/test_a.py needs pytest, because it defines setup_function");
    }

    [Theory]
    [InlineData("")]
    [InlineData("import pytest\n")]
    public void Warnings_are_shown_and_the_debugger_sees_the_app(string start)
    {
        _folder.Write(
            "tests/test_a.py",
            start
                + "import warnings\ndef test_a(ui):\n    warnings.warn('old', DeprecationWarning)\n    answer = 6 * 7\n    ui.get('nope').click(timeout_ms=0)"
        );
        _folder.Write("typed", "p answer\np ui.get('title').text()\ncontinue");
        _folder
            .Exec(
                "sh",
                "-c",
                "\"$@\" <typed",
                "sh",
                Repo.Launcher,
                "run",
                "--pdb",
                "--app",
                Repo.App("thermostat"),
                "--python-exe",
                Repo.Python
            )
            .Expect(1, "(Pdb) 42", "'Living room'", "DeprecationWarning: old", "0 passed, 1 failed");
    }

    private Ran Run(params string[] arguments) =>
        _folder.Run("thermostat", ["--python-exe", Repo.Python, .. arguments]);
}
