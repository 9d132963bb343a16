"""The pytest plugin. The target starts when a test first uses it, and afresh for each test."""
from __future__ import annotations

import json
import os
import re
import runpy
import sys
from pathlib import Path
from typing import Any, Callable, Generator, Iterator, Optional, TypeVar

import pytest

import lvv
from . import _bridge
from ._bridge import Message
from ._files import FileProblem, TestFile, read_source
from ._guest import Guest, SetupProblem

Wrapper = Generator[None, Any, None]
Method = TypeVar("Method", bound=Callable[..., object])


def _hook(**options: Any) -> Callable[[Method], Method]:
    """pytest.hookimpl, which has no types before pluggy 1.3."""
    decorator: Callable[[Method], Method] = pytest.hookimpl(**options)
    return decorator


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("lvv", "LVGL user interfaces")
    group.addoption("--lvv-app", metavar="LIB", help="run this app library in-process")
    group.addoption("--lvv-target", metavar="NAME", help="use [targets.NAME] of lvvsim.toml")
    group.addoption("--lvv-update", action="store_true", help="write references instead of comparing")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "lvv_requires(*capabilities): skip unless the target has them")
    if config.getoption("lvv_update") and config.getoption("numprocesses", None):
        raise pytest.UsageError("--lvv-update cannot be used with -n: workers could overwrite each other's references")
    config.pluginmanager.register(_Plugin(config), "lvv-session")


class _ScriptItem(pytest.Item):
    def runtest(self) -> None:
        runpy.run_path(str(self.path), run_name="__main__")

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class _Script(pytest.Module):
    """A test in LVV's style, which importing would run."""

    def collect(self) -> Iterator[pytest.Item]:
        sys.path.insert(0, str(self.path.parent))
        yield _ScriptItem.from_parent(self, name=self.path.stem)


def pytest_pycollect_makemodule(module_path: Path, parent: pytest.Collector) -> Optional[pytest.Module]:
    try:
        if re.search(r"^(import|from) lvv\b", read_source(str(module_path)), re.MULTILINE):
            file = TestFile(str(module_path))
            if file.acts and not file.mentions_tests and module_path.name != "__init__.py":
                script: pytest.Module = _Script.from_parent(parent, path=module_path)
                return script
    except (FileProblem, SyntaxError, ValueError):
        pass  # pytest reports it when it imports the file.
    return None


class _Plugin:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._guest: Optional[Guest] = None
        self._item: Optional[pytest.Item] = None
        self._begun = self._failed = False
        self._notes: dict[str, None] = {}
        self._elsewhere = _bridge.exchange
        _bridge.exchange = self._exchange

    @pytest.fixture
    def ui(self) -> lvv.Ui:
        """The app under test, started afresh."""
        self._begin()
        return lvv.ui

    def pytest_unconfigure(self) -> None:
        _bridge.exchange = self._elsewhere
        if self._guest:
            self._guest.close()

    @_hook(hookwrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Wrapper:
        self._item, self._begun, self._failed = item, False, False
        yield
        self._item = None

    @_hook(tryfirst=True)
    def pytest_runtest_call(self, item: pytest.Item) -> None:
        for mark in item.iter_markers("lvv_requires"):
            for capability in mark.args:
                lvv.ui.require(capability)

    @_hook(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> Wrapper:
        report = (yield).get_result()
        if call.excinfo and isinstance(call.excinfo.value, lvv.Skipped):
            report.outcome = "skipped"
            report.longrepr = (str(item.path), (item.location[1] or 0) + 1, str(call.excinfo.value))
        if not (self._guest and self._guest.in_step and self._begun) or self._failed:
            return
        failure = str(call.excinfo.value) if report.failed and call.excinfo else None
        end = self._guest.exchange({"end": {"failure": failure}}).get("result", {})
        if end.get("hidden") and not report.failed:
            report.outcome, report.longrepr = "failed", end["hidden"]
            vars(report).pop("wasxfail", None)
        if end.get("details"):
            report.sections.append(("lvvsim", end["details"]))
        self._failed = report.failed
        # On the report, so that they come back from xdist's workers.
        report.lvv_notes = [*self._notes, *end.get("notes", [])]

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        reports = [report for group in terminalreporter.stats.values() for report in group]
        for note in sorted({note for report in reports for note in getattr(report, "lvv_notes", [])}):
            terminalreporter.write_line(f"lvvsim: {note}")

    def _exchange(self, message: Message) -> Message:
        if "LVV_URL" in os.environ and not self._begun:
            return self._elsewhere(message)
        frame = sys._getframe()
        while frame.f_back and self._item and frame.f_code.co_filename != str(self._item.path):
            frame = frame.f_back
        return self._begin().exchange({**message, "line": frame.f_lineno})

    def _begin(self) -> Guest:
        if self._item is None:
            raise RuntimeError("under pytest, lvv can be used only while a test runs")
        if self._guest and self._begun:
            return self._guest
        try:
            guest = self._connect()
            file, _, name = self._item.nodeid.partition("::")
            reply = guest.exchange({"begin": {"file": file, "name": name}})
            if reply.get("kind") == "setup":
                raise SetupProblem(reply["error"])
        except SetupProblem as problem:
            if hasattr(self._config, "workerinput"):
                pytest.fail(str(problem), pytrace=False)
            pytest.exit(str(problem), returncode=pytest.ExitCode.USAGE_ERROR)
        if "error" in reply:
            raise lvv.TargetLostError(reply["error"])
        self._begun, target = True, reply["result"]
        self._notes[target["target"]] = None
        if target["stand_in"]:
            self._notes["This is the stand-in, not LVGL."] = None
        if not target["resets"]:
            self._notes["the board cannot be reset, so tests share state"] = None
        if guest.hello["setup"]:
            runpy.run_path(str(self._config.invocation_params.dir / guest.hello["setup"]), run_name="__main__")
        return guest

    def _connect(self) -> Guest:
        if self._guest and not self._guest.in_step:
            self._guest.close()
            self._guest = None
        if not self._guest:
            given = {name: self._config.getoption("lvv_" + name) for name in ("app", "target")}
            flags = [f"--{name}={value}" for name, value in given.items() if value]
            flags += ["--update"] * self._config.getoption("lvv_update")
            self._guest = Guest(flags, str(self._config.invocation_params.dir))
            os.environ["LVV_VARIABLES"] = json.dumps(self._guest.hello["variables"])
        if self._guest.hello["board"] and getattr(self._config, "workerinput", {}).get("workercount", 1) > 1:
            raise SetupProblem("a board runs one test at a time; leave out -n")
        return self._guest
