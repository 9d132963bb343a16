"""Gives a pytest that the user has started a target. It starts when a test first uses it, and afresh for each test."""
from __future__ import annotations

import json
import os
import sys
from functools import partial
from typing import Any, Optional

import pytest

import lvv
from . import _boot, _bridge
from ._bridge import Message
from ._files import TestFile
from ._guest import Guest, SetupProblem
from ._pytest_rules import Wrapper, hook
from ._pytest_world import sets_up_world
from ._scripts import run_script


class GuestPlugin:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._guest: Optional[Guest] = None
        self._item: Optional[pytest.Item] = None
        self.has_begun = False
        self._notes: dict[str, None] = {}
        self._elsewhere = _bridge.exchange
        _bridge.exchange = self._exchange

    def pytest_unconfigure(self) -> None:
        _bridge.exchange = self._elsewhere
        if self._guest:
            self._guest.close()

    @hook(hookwrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Wrapper:
        self._item, self.has_begun = item, False
        _boot.begin_test(holds=sets_up_world(item))
        yield
        _boot.begin_test(holds=False)
        self._item, self.has_begun = None, False

    @hook(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> Wrapper:
        report = (yield).get_result()
        if not (self._guest and self._guest.in_step and self.has_begun):
            return
        failure = (str(call.excinfo.value) if call.excinfo else str(report.longrepr)) if report.failed else None
        phase = {"failure": failure, "has_passed": call.when == "call" and report.passed,
                 "is_last": call.when == "teardown"}
        end = self._guest.exchange({"end": phase}).get("result", {})
        if end.get("hidden") and not report.failed:
            report.outcome, report.longrepr = "failed", end["hidden"]
            vars(report).pop("wasxfail", None)
        if end.get("details"):
            report.sections.append(("lvvsim", end["details"]))
        self._note_target(end.get("target"))
        # On the report, so that they come back from xdist's workers.
        report.lvv_notes = [*self._notes, *end.get("notes", [])]
        report.lvv_strict = self._guest.hello["strict"]

    @hook(trylast=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        reporter: Any = self._config.pluginmanager.get_plugin("terminalreporter")
        stats = reporter.stats if reporter else {}
        is_strict = any(getattr(report, "lvv_strict", False) for report in stats.get("skipped", []))
        if is_strict and session.exitstatus == pytest.ExitCode.OK and not stats.get("passed"):
            self._notes["every test was skipped, which fails a strict run"] = None
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        reports = [report for group in terminalreporter.stats.values() for report in group]
        for note in sorted({*self._notes, *(note for report in reports for note in getattr(report, "lvv_notes", []))}):
            terminalreporter.write_line(f"lvvsim: {note}")

    def _exchange(self, message: Message) -> Message:
        if "LVV_URL" in os.environ and not self.has_begun:
            return self._elsewhere(message)
        frame = sys._getframe()
        while frame.f_back and self._item and frame.f_code.co_filename != str(self._item.path):
            frame = frame.f_back
        return self.begin().exchange({**message, "line": frame.f_lineno})

    def begin(self) -> Guest:
        if self._item is None:
            raise RuntimeError("under pytest, lvv can be used only while a test runs")
        if self._guest and self.has_begun:
            return self._guest
        try:
            guest = self._connect()
            file, _, name = self._item.nodeid.partition("::")
            reply = guest.exchange({"begin": {"file": file, "name": name, "sets_up_world": sets_up_world(self._item)}})
            if reply.get("kind") == "setup":
                raise SetupProblem(reply["error"])
        except SetupProblem as problem:
            if hasattr(self._config, "workerinput"):
                pytest.fail(str(problem), pytrace=False)
            pytest.exit(str(problem), returncode=pytest.ExitCode.USAGE_ERROR)
        if "error" in reply:
            raise lvv.TargetLostError(reply["error"])
        self.has_begun = True
        self._note_target(reply["result"])
        for script in (guest.hello["setup"], guest.hello.get("profile_setup")):
            if script:
                setup = TestFile(str(self._config.invocation_params.dir / script))
                _boot.then(partial(run_script, setup, is_test=False))
        return guest

    def _note_target(self, target: Optional[Message]) -> None:
        """Nothing is known of one that has not booted."""
        if not target:
            return
        self._notes[target["target"]] = None
        if target["stand_in"]:
            self._notes["This is the stand-in, not LVGL."] = None
        if not target["resets"]:
            self._notes["the board cannot be reset, so tests share state"] = None

    def _connect(self) -> Guest:
        if self._guest and not self._guest.in_step:
            self._guest.close()
            self._guest = None
        if not self._guest:
            given = {name: self._config.getoption("lvv_" + name) for name in ("app", "target", "profile")}
            flags = [f"--{name}={value}" for name, value in given.items() if value]
            flags += [f"--{name}" for name in ("update", "strict") if self._config.getoption("lvv_" + name)]
            self._guest = Guest(flags, str(self._config.invocation_params.dir))
            os.environ["LVV_VARIABLES"] = json.dumps(self._guest.hello["variables"])
        if self._guest.hello["board"] and getattr(self._config, "workerinput", {}).get("workercount", 1) > 1:
            raise SetupProblem("a board runs one test at a time; leave out -n")
        return self._guest
