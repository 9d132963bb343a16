using System.Text;

namespace LvvSim.Tests.Running;

/// <summary>No way of writing a test file passes without its tests having run.</summary>
public sealed class DiscoveryTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("def test_a(ui):\n    assert False", "an assertion failed")]
    [InlineData("def test_a():\n    assert False", "an assertion failed")]
    [InlineData("async def test_a(ui):\n    assert False", "an assertion failed")]
    [InlineData("class TestA:\n    def test_a(self, ui):\n        assert False", "an assertion failed")]
    [InlineData("if True:\n    def test_a(ui):\n        assert False", "an assertion failed")]
    [InlineData("def test_a(ui):\n    assert False\nif __name__ == '__main__':\n    pass", "an assertion failed")]
    [InlineData("from shared import test_shared", "shared failed")]
    [InlineData("def test_a(ui):\n    yield\n    assert False", "generator")]
    [InlineData("def test_a(ui):\n    return False", "returned False")]
    [InlineData("def test_a(ui):\n    assert False\ndef test_a(ui):\n    pass", "defined twice")]
    [InlineData("def test_a(ui, tmp_paht):\n    pass", "there is no fixture tmp_paht")]
    [InlineData("if False:\n    def test_a(ui):\n        pass", "do not exist")]
    [InlineData("def test_a():\n    pass\ndef test_b():\n    assert False\ntest_a()", "test_b was never called")]
    [InlineData("import shared\ntest_x = shared.test_shared\nprint(1)", "test_x was never called")]
    [InlineData("# test_shared()\nfrom shared import *\nprint(1)", "test_shared was never called")]
    [InlineData("def check_a(ui):\n    assert False", "tests nothing")]
    [InlineData("", "tests nothing")]
    [InlineData("import lvv\nlvv.click('btn_up')\ndef test_a(ui):\n    pass", "while it is imported")]
    [InlineData(
        "import unittest\nclass A(unittest.TestCase):\n    def test_a(self):\n        assert False",
        "an assertion failed"
    )]
    [InlineData("def test2(ui):\n    assert False", "an assertion failed")]
    [InlineData("class Login:\n    def test_a(self):\n        assert False", "an assertion failed")]
    [InlineData("from lvv import expect\ndef test_a(ui):\n    expect(ui.get('x'))", "checks nothing by itself")]
    [InlineData("from lvv import expect\ndef test_a(ui):\n    expect(ui.get('x')).to_be_visible", "never called")]
    [InlineData("from lvv import expect\ndef test_a(ui):\n    assert expect(ui.get('x'))", "neither true nor false")]
    [InlineData("def test_a(ui):\n    assert ui.get('x').text != 'a'", "text is never called")]
    [InlineData("def test_a(ui):\n    assert ui.subject('x')", "neither true nor false")]
    [InlineData("import lvv\nlvv.ping()\nlvv.release", "release is never called")]
    [InlineData("import lvv\nlvv.release()\nlvv.release  # lvv.release()", "release is never called")]
    [InlineData("import lvv\nlvv.ping()\nassert (lvv.  # one. two\n    release)", "release is never called")]
    [InlineData("import lvv\nlvv.ping()\nlvv. \\\n    release", "release is never called")]
    [InlineData("import lvv\nlvv.ping()\nprint('. #'); lvv.release\nprint()", "release is never called")]
    [InlineData("import sys\nsys.exit(0)\nassert False", "exit(0) was called")]
    [InlineData("def test_a(ui):\n    exit()", "exit() was called")]
    [InlineData("import os\ndef test_a(ui):\n    os._exit(0)", "Python exited with status 0")]
    [InlineData("import threading\nthreading.Thread(target=lambda: 1 / 0).start()", "ZeroDivisionError")]
    [InlineData("def test_a(ui:\n", "SyntaxError")]
    [InlineData("import no_such_module\ndef test_a(ui):\n    pass", "no_such_module")]
    public void It_fails(string source, string cause)
    {
        _folder
            .Write("tests/test_it.py", source)
            .Write("tests/shared.py", "def test_shared(ui):\n    assert False, 'shared failed'");
        _folder
            .Exec(
                "PYTHONOPTIMIZE=1",
                Repo.Launcher,
                "run",
                "--app",
                Repo.App("thermostat"),
                "tests/test_it.py",
                "--python-exe",
                Repo.Python
            )
            .Expect(1, cause, "0 passed, 1 failed");
    }

    [Fact]
    public void A_folder_gives_its_scripts_and_functions_but_not_its_helpers()
    {
        _folder
            .Write(
                "tests/login.py",
                "import lvv, helpers\nassert helpers.PLACE == 'top'\nlvv.assert_value('dial_value', 'text', '22 °C')"
            )
            .Write("tests/helpers.py", "PLACE = 'top'\ndef unused():\n    pass")
            .Write("tests/setup.py", "import lvv\nlvv.click('btn_up')")
            .Write(
                "tests/test_own_main.py",
                "import sys\ndef test_a():\n    pass\ndef main():\n    test_a()\nif __name__ == '__main__':\n    sys.exit(main())"
            )
            .Write("tests/deep/helpers.py", "PLACE = 'deep'")
            .Write(
                "tests/deep/Test_B.PY",
                "import helpers, lvv\ndef test_one(ui):\n    assert helpers.PLACE == 'deep'\ndef test_two(ui):\n    lvv.skip('later')"
            );
        File.WriteAllText(
            _folder["tests/test_utf16.py"],
            "def test_é(ui):\r\n    assert len('°') == 1\r\n",
            Encoding.Unicode
        );

        Assert.Equal(
            "tests/login.py tests/test_own_main.py tests/test_utf16.py::test_é tests/deep/Test_B.PY::test_one tests/deep/Test_B.PY::test_two",
            _folder.Lvvsim("run", "--list", "--setup", "tests/setup.py").Expect(0).Output.Trim().Replace('\n', ' ')
        );
        _folder.Run("thermostat", "--setup", "tests/setup.py", "--python").Expect(0, "4 passed, 0 failed, 1 skipped");
        Assert.Equal("passed", _folder.Results()["login"]);
        _folder.Run("thermostat", "-k", "deep and not two").Expect(0, "1 passed, 0 failed\n");
        _folder.Run("thermostat", "tests/deep/Test_B.PY::test_one").Expect(0, "1 passed, 0 failed\n");
    }

    [Fact]
    public void No_tests_is_status_2()
    {
        _folder.Write("empty/notes.txt", "").Write("tests/test_a.py", "print(1)");
        _folder.Run("thermostat", "empty").Expect(2, "no tests in empty");
        _folder.Run("thermostat", "tests", "missing.py").Expect(2, "missing.py does not exist");
        _folder.Run("thermostat", "-k", "zzz").Expect(2, "matches none of the 1 test");
        _folder.Run("thermostat", "--updat").Expect(2, "unknown option --updat");
    }

    [Fact]
    public void Fail_fast_reports_the_rest_as_not_run()
    {
        _folder.Write("tests/test_a.py", "def test_a(ui):\n    assert False\ndef test_b(ui):\n    pass");
        _folder
            .Run("thermostat", "--fail-fast", "--no-reset")
            .Expect(1, "0 passed, 1 failed, 1 skipped", "Tests share state");
    }
}
