"""Runs tests under real pytest for `lvvsim run`. One session lasts as long as the worker, and takes files and tests
as the runner hands them out."""
from __future__ import annotations

import contextlib
import inspect
import io
import os
import sys
import warnings
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, Iterator, Optional

import pytest

from . import _boot, _failures, _notices
from ._bridge import Message
from ._channel import Channel
from ._files import FileProblem, TestFile, is_collected
from ._pytest_rules import Rules, Script, Wrapper, add_marks, hook
from ._pytest_world import WorldPlugin, sets_up_world
from ._scripts import new_module, run_script


class _WideTextModule(pytest.Module):
    """A file in UTF-16, which Python cannot import by itself."""

    def _getobj(self) -> ModuleType:
        module = new_module(self.path.stem, str(self.path))
        exec(TestFile(str(self.path)).compile(), vars(module))
        return module


class _Description(Script):
    """A conftest.py as one test that does nothing, so that only the autouse fixtures act."""

    def collect(self) -> Iterator[pytest.Item]:
        # Before pytest 8 it has no types.
        make: Callable[..., pytest.Function] = pytest.Function.from_parent
        yield make(self, name="world", callobj=lambda: None)


class _File:
    def __init__(self) -> None:
        #: By the name after the file's; None for a script.
        self.items: dict[Optional[str], pytest.Item] = {}
        self.warnings: _notices.Warnings = []
        #: How its collection failed or was skipped.
        self.outcome: Message = {}


def _line_of(item: pytest.Item) -> int:
    return 1 if isinstance(item.parent, Script) else (item.location[1] or 0) + 1


class _Hosted:
    def __init__(self, channel: Channel, first: Message) -> None:
        self.request = first
        #: What failed while fixtures were torn down outside any test.
        self.late: list[str] = []
        self._channel = channel
        self._stdout = sys.stdout
        self._session: Any = None
        self._files: dict[str, _File] = {}
        self._outcome: Message = {}
        self._warnings: _notices.Warnings = []

    # ---- The session ----

    @hook(hookwrapper=True, tryfirst=True)
    def pytest_cmdline_main(self, config: pytest.Config) -> Wrapper:
        # The workers are LvvSim's, whatever the project asks of xdist.
        config.option.numprocesses, config.option.dist, config.option.tx = 0, "no", []
        yield

    def pytest_configure(self, config: pytest.Config) -> None:
        add_marks(config)
        config.pluginmanager.register(Rules(lambda: None, lambda: self._channel.driving), "lvv-rules")
        config.pluginmanager.register(WorldPlugin(lambda: None), "lvv-world")

    @hook(tryfirst=True)
    def pytest_collection(self) -> bool:
        return True

    @hook(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self._session, sys.stdout = session, self._stdout
        while self.request["op"] != "finish":
            self._warnings = []
            work = {"run": self._run, "collect": self._list, "describe": self._describe_world}[self.request["op"]]
            reply = self._channel.perform(self.request, work)
            _boot.begin_test(holds=False)
            self._channel.reply({**reply, **_notices.as_fields(self._warnings)})
            self.request = self._channel.pipe.receive()
        self._tear_down_for(None)
        return True

    def _tear_down_for(self, item: Optional[pytest.Item]) -> None:
        """The test before was told of another successor, so fixtures that `item` lacks may be left."""
        try:
            self._session._setupstate.teardown_exact(item)
        except (Exception, pytest.fail.Exception) as error:
            outcome = _failures.describe(error, "")
            self.late.append(f"{outcome['location']}  {outcome['failed']}")

    # ---- Collecting ----

    @hook(tryfirst=True)
    def pytest_pycollect_makemodule(self, module_path: Path, parent: pytest.Collector) -> Optional[pytest.Module]:
        if str(module_path) != self._channel.file:
            return None
        if self.request["op"] == "describe":
            description: pytest.Module = _Description.from_parent(parent, path=module_path)
            return description
        is_wide = b"\0" in module_path.read_bytes()[:200]
        kind = Script if not TestFile(str(module_path)).holds_functions else _WideTextModule if is_wide else None
        module: Optional[pytest.Module] = kind.from_parent(parent, path=module_path) if kind else None
        return module

    @hook(trylast=True)
    def pytest_pycollect_makeitem(self, collector: Any, name: str, obj: object) -> Optional[pytest.Class]:
        """pytest would pass over a class of tests that is not named Test*."""
        if not inspect.isclass(obj) or name.startswith("_") or obj.__module__ != collector.module.__name__:
            return None
        has_tests = any(is_collected(member) and callable(getattr(obj, member)) for member in vars(obj))
        is_wanted = has_tests and not obj.__subclasses__() and getattr(obj, "__test__", True)
        # Before pytest 8 it has no types.
        make: Callable[..., pytest.Class] = pytest.Class.from_parent
        return make(collector, name=name) if is_wanted else None

    def pytest_exception_interact(self, call: pytest.CallInfo[Any], report: Any) -> None:
        if report.when == "collect" and call.excinfo and not self._outcome:
            error = call.excinfo.value
            self._outcome = self._channel.fail(error.__cause__ or error)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.skipped and isinstance(report.longrepr, tuple):
            self._outcome = {"skipped": report.longrepr[2].removeprefix("Skipped: ")}
        elif report.failed and not self._outcome:
            self._outcome = {"failed": str(report.longrepr)}

    def _collect(self, path: str) -> _File:
        self._prefer_modules_beside(path)
        if path in self._files:
            return self._files[path]
        file, self._outcome = _File(), {}
        with _notices.recording() as file.warnings:
            try:
                items = self._session.perform_collect([path])
            except pytest.UsageError:
                if not self._outcome:
                    raise
                items = []
        for item in items:
            file.items[None if isinstance(item.parent, Script) else item.nodeid.partition("::")[2]] = item
        uncollected = [warning for warning in file.warnings if "cannot collect" in str(warning.message)]
        file.outcome = self._outcome or ({"failed": str(uncollected[0].message)} if uncollected and not items else {})
        self._files[path] = file
        return file

    def _prefer_modules_beside(self, path: str) -> None:
        """Two folders may both have a helpers.py, or a test_home.py."""
        folder = os.path.dirname(path)
        if sys.path[0] == folder:
            return
        sys.path[:] = [folder] + [other for other in sys.path if other != folder]
        others = {os.path.dirname(known) for known in self._files} - {folder}
        for name in (entry.removesuffix(".py") for entry in os.listdir(folder)):
            if os.path.dirname(getattr(sys.modules.get(name), "__file__", None) or "") in others:
                del sys.modules[name]

    def _list(self, request: Message) -> Message:
        file = self._collect(request["file"])
        return file.outcome or {"tests": [
            {"function": name, "line": _line_of(item), "sets_up_world": sets_up_world(item)}
            for name, item in file.items.items()]}

    # ---- Running ----

    def _run(self, request: Message) -> Message:
        self._channel.driving = False
        file, name = self._collect(request["file"]), request["function"]
        if file.outcome:
            return file.outcome
        if name not in file.items:
            raise FileProblem(f"{name} was there when the file was collected, but is not now")
        item, items = file.items[name], list(file.items.values())
        self._warnings += _notices.share_of(file.warnings, request["file"], _line_of(item), map(_line_of, items))
        self._tear_down_for(item)
        self._channel.driving = True
        _boot.begin_test(holds=sets_up_world(item))
        for script in request["setups"]:
            _boot.then(partial(run_script, TestFile(script), is_test=False))
        self._outcome = {}
        # After a file's last test only the session's fixtures stay.
        successor = [*items, self._session][items.index(item) + 1]
        item.ihook.pytest_runtest_protocol(item=item, nextitem=successor)
        return self._outcome

    def _describe_world(self, request: Message) -> Message:
        file = self._collect(request["file"])
        if file.outcome or not sets_up_world(file.items[None]):
            return file.outcome
        return self._run({**request, "function": None, "setups": []})

    def pytest_warning_recorded(self, warning_message: warnings.WarningMessage) -> None:
        self._warnings.append(warning_message)

    @hook(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> Wrapper:
        report = (yield).get_result()
        if "failed" in self._outcome:
            return
        if report.failed:
            # The screen is kept before fixtures are torn down.
            self._channel.pipe.exchange({"failing": True})
            self._outcome = self._describe(call, report)
        elif report.skipped and hasattr(report, "wasxfail"):
            self._outcome = {"skipped": f"expected to fail: {report.wasxfail}".removesuffix(": ")}
        elif report.skipped:
            self._outcome = {"skipped": report.longrepr[2].removeprefix("Skipped: ")}
        elif hasattr(report, "wasxfail"):
            self._warnings.append(warnings.WarningMessage(
                "the test is marked xfail, but passed", UserWarning, self._channel.file, report.location[1] + 1))

    def _describe(self, call: pytest.CallInfo[None], report: pytest.TestReport) -> Message:
        location = _failures.place(self._channel.file, (report.location[1] or 0) + 1)
        if not call.excinfo:
            return {"failed": str(report.longrepr), "location": location}
        if isinstance(call.excinfo.value, pytest.FixtureLookupError):
            return {"failed": f"there is no fixture {call.excinfo.value.argname}", "location": location}
        outcome = self._channel.fail(call.excinfo.value)
        return outcome if "failed" in outcome else {"failed": str(report.longrepr), "location": location}


def serve(channel: Channel) -> None:
    # pytest would give its warnings about assertions only the first time that it compiles a file.
    sys.dont_write_bytecode = True
    hosted = _Hosted(channel, channel.pipe.receive())
    options = [
        "--capture=no", "-p", "no:lvv", "-p", "no:faulthandler", "-o", f"cache_dir={os.environ['LVV_PYTEST_CACHE']}",
        "-W", "error::pytest.PytestUnhandledThreadExceptionWarning"]
    # pytest's own report goes nowhere: LvvSim writes the reports.
    with contextlib.redirect_stdout(io.StringIO()) as said:
        status = pytest.main([hosted.request["file"], *options], plugins=[hosted])
    if hosted.request["op"] == "finish":
        channel.reply({"failed": "\n".join(hosted.late) or None})
    else:
        sys.stderr.flush()
        channel.reply({"failed": f"pytest ended with status {int(status)}\n{said.getvalue()}".strip(), "spent": True})
