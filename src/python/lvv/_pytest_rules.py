"""What holds for tests under pytest, whether the user or `lvvsim run` has started it."""
from __future__ import annotations

import difflib
import inspect
import re
import sys
from functools import partial, wraps
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, Generator, Iterator, Optional, TypeVar

import pytest

import lvv
from . import _boot, _bridge, _idle, _later
from ._bridge import Message
from ._files import FileProblem, TestFile, read_source
from ._functions import finish, line_of
from ._scripts import run_script
from ._sleep import pass_time_in_sleep, restore_sleep

Wrapper = Generator[None, Any, None]
Method = TypeVar("Method", bound=Callable[..., object])


def hook(**options: Any) -> Callable[[Method], Method]:
    """pytest.hookimpl, which has no types before pluggy 1.3."""
    decorator: Callable[[Method], Method] = pytest.hookimpl(**options)
    return decorator


def add_marks(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "lvv_requires(*capabilities): skip unless the target has them")


class Script(pytest.Module):
    """A test in LVV's style, which importing would run."""

    def _getobj(self) -> ModuleType:
        return ModuleType(self.path.stem)

    def collect(self) -> Iterator[pytest.Item]:
        def script() -> None:
            run_script(TestFile(str(self.path)), is_test=True)

        # Before pytest 8 it has no types.
        make: Callable[..., pytest.Function] = pytest.Function.from_parent
        yield make(self, name=self.path.stem, callobj=script)


def _is_script(path: Path) -> bool:
    try:
        if path.name == "__init__.py" or not re.search(r"^(import|from) lvv\b", read_source(str(path)), re.MULTILINE):
            return False
        file = TestFile(str(path))
        return file.acts and not file.mentions_tests and not file.holds_functions
    except (FileProblem, SyntaxError, ValueError):
        return False  # pytest reports it when it imports the file.


class Rules:
    def __init__(self, begin: Callable[[], object], is_driving: Callable[[], bool]) -> None:
        self._begin = begin
        #: The fixtures that outlive a test and are being set up or torn down now.
        self._wide: list[Any] = []
        self._carry = _bridge.exchange
        _bridge.exchange = self._exchange
        pass_time_in_sleep(lambda: not self._wide and not _boot.is_held() and is_driving())

    @pytest.fixture
    def ui(self) -> lvv.Ui:
        """The app under test, started afresh."""
        self._begin()
        return lvv.ui

    @hook(tryfirst=True)
    def pytest_unconfigure(self) -> None:
        _bridge.exchange = self._carry
        restore_sleep()

    def pytest_pycollect_makemodule(self, module_path: Path, parent: pytest.Collector) -> Optional[pytest.Module]:
        if not _is_script(module_path):
            return None
        script: pytest.Module = Script.from_parent(parent, path=module_path)
        return script

    @hook(hookwrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Wrapper:
        if fixturedef.scope == "function":
            yield
            return
        self._wide.append(fixturedef)
        yield
        self._wide.remove(fixturedef)
        # The last finalizer runs first, so this one comes before the fixture's own.
        fixturedef.addfinalizer(lambda: self._wide.append(fixturedef))

    def pytest_fixture_post_finalizer(self, fixturedef: Any) -> None:
        if fixturedef in self._wide:
            self._wide.remove(fixturedef)

    @hook(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        _idle.forget_unused()
        known = [re.split("[(:]", line)[0].strip() for line in item.config.getini("markers")]
        # pytest only warns of a mark that it does not know, and runs the test without it.
        for mark in item.iter_markers() if "ui" in getattr(item, "fixturenames", ()) else ():
            if mark.name not in known and (near := difflib.get_close_matches(mark.name, known, 1, 0.75)):
                pytest.fail(f"there is no mark {mark.name}; did you mean {near[0]}?", pytrace=False)

    @hook(tryfirst=True)
    def pytest_runtest_call(self, item: pytest.Item) -> None:
        for mark in item.iter_markers("lvv_requires"):
            for capability in mark.args:
                _boot.then(partial(lvv.ui.require, capability))

    @hook(hookwrapper=True, trylast=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> Wrapper:
        """pytest would skip a coroutine, and pass a test that returns False."""
        function = pyfuncitem.obj
        has_own_loop = inspect.iscoroutinefunction(function) and "anyio_backend" in pyfuncitem.fixturenames

        @wraps(function)
        def checked(*positional: object, **arguments: object) -> None:
            debugs = pyfuncitem.config.getoption("usepdb", False) or f"{__package__}._debugger" in sys.modules
            _later.collecting(
                lambda: finish(function(*positional, **arguments), line_of(function)), str(pyfuncitem.path), not debugs)
            _idle.refuse_unused()

        has_app = "ui" in pyfuncitem.fixturenames or _boot.is_held() or isinstance(pyfuncitem.parent, Script)
        if has_app and not has_own_loop:
            pyfuncitem.obj = checked
        yield
        pyfuncitem.obj = function

    @hook(hookwrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> Wrapper:
        report = (yield).get_result()
        if call.excinfo and isinstance(call.excinfo.value, lvv.Skipped):
            report.outcome = "skipped"
            report.longrepr = (str(item.path), (item.location[1] or 0) + 1, str(call.excinfo.value))

    def _exchange(self, message: Message) -> Message:
        if self._wide:
            fixture = self._wide[-1]
            name = re.sub(r"^_+(?:xunit_|unittest_)(\w+?)_fixture.*", r"\1", fixture.argname)
            pytest.fail(
                f"{name} has {fixture.scope} scope, so it cannot drive the UI: each test gets a fresh app. "
                "Use a fixture of function scope")
        return _boot.carry(message, self._carry)
