"""Collects and runs scripts and plain test functions for `lvvsim run`, staying warm between them."""
from __future__ import annotations

import os
import sys
import threading
from functools import partial
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any, Callable, NamedTuple, Optional

from . import _boot, _bridge, _idle, _later, _notices, ui
from ._bridge import Message
from ._channel import Channel
from ._failures import place
from ._files import FileProblem, TestFile, compile_test, read_source
from ._functions import Test, call_test, find_tests, line_of, pytest_file_above, why_pytest
from ._scripts import new_module, run_script
from ._world import World


def _environment() -> object:
    # Decoding every variable twice a test would cost more than a click.
    return dict(getattr(os.environ, "_data", os.environ))


def _hand_to_pytest(reason: str) -> Message:
    return {"pytest": {"reason": reason, "is_installed": find_spec("pytest") is not None}}


def _world_of(path: str) -> Optional[list[Callable[[World], object]]]:
    """What sets up the world for a file's tests. None if only pytest can tell."""
    settings = pytest_file_above(os.path.dirname(path))
    if settings is None:
        return []
    # Imported late: inspect would slow the start of every run.
    from ._plain_world import world_fixtures
    return world_fixtures(settings)


def _set_up(fixtures: list[Callable[[World], object]]) -> None:
    _boot.begin_test(holds=bool(fixtures))
    for fixture in fixtures:
        fixture(World())


class _Loaded(NamedTuple):
    path: str
    module: ModuleType
    tests: dict[str, Test]
    warnings: _notices.Warnings


class _Runner:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._clean_path = list(sys.path)
        self._loaded: Optional[_Loaded] = None
        self._own_folders = (os.getcwd() + os.sep, os.environ["LVV_PROJECT"] + os.sep)
        self._folders: set[str] = set()
        self._known_modules = set(sys.modules)
        self._stray_errors: list[BaseException] = []
        self._warnings: _notices.Warnings = []

    def serve(self) -> None:
        threading.excepthook = self._note_stray
        _bridge.exchange = partial(_boot.carry, exchange=_bridge.exchange)
        while True:
            request = self._channel.pipe.receive()
            environment, threads = _environment(), threading.active_count()
            with _notices.recording() as self._warnings:
                reply = self._channel.perform(request, self._work)
            # What cannot be undone in this process is undone by replacing it.
            spent = (threading.active_count() > threads or environment != _environment()
                     or sys.stdout is not sys.__stdout__ or sys.stdout.closed)
            self._channel.reply({**reply, **_notices.as_fields(self._warnings), "spent": spent})

    def _work(self, request: Message) -> Message:
        if request["op"] == "describe":
            fixtures = _world_of(request["file"])
            _set_up(fixtures or [])
            return {} if fixtures else _hand_to_pytest("it sets up the world")
        _boot.begin_test(holds=False)
        self._stray_errors.clear()
        reply = self._run(request) if request["op"] == "run" else self._collect(request)
        # An assertion in a thread counts, as it would have to finish before the interpreter exits.
        for thread in threading.enumerate():
            if not thread.daemon and thread is not threading.current_thread():
                thread.join()
        if self._stray_errors:
            raise self._stray_errors[0]
        _idle.refuse_unused()
        return reply

    def _collect(self, request: Message) -> Message:
        file = TestFile(request["file"])
        holds_functions = file.holds_functions
        if not holds_functions and request["may_be_helper"] and not file.acts:
            return {"tests": []}
        if not holds_functions and file.is_empty:
            raise FileProblem("the file tests nothing: it runs no code and has no def test_*(ui)")
        world = _world_of(file.path)
        if world is None:
            settings = pytest_file_above(os.path.dirname(file.path)) or ""
            return _hand_to_pytest(f"{place(settings, 1).removesuffix(':1')} applies to it")
        if not holds_functions:
            return {"tests": [{"sets_up_world": bool(world)}]}
        if file.imports_pytest:
            return _hand_to_pytest("it imports pytest")
        try:
            loaded = self._import(file.path, file)
        except ModuleNotFoundError as missing:
            if missing.name != "pytest":
                raise
            return _hand_to_pytest("it imports pytest")
        if reason := why_pytest(loaded.module, ("ui", "world") if world else ("ui",)):
            return _hand_to_pytest(reason)
        if not loaded.tests:
            raise FileProblem("the file's test functions do not exist once it is imported")
        return {"tests": [
            {"function": name, "line": line_of(test), "sets_up_world": bool(world)}
            for name, test in loaded.tests.items()]}

    def _run(self, request: Message) -> Message:
        world = _world_of(request["file"]) or []
        _set_up(world)
        for script in request["setups"]:
            self._folders.add(os.path.dirname(script) + os.sep)
            _boot.then(partial(run_script, TestFile(script), is_test=False))
        self._run_test(request)
        if world:
            _boot.end_test()
        return {}

    def _run_test(self, request: Message) -> None:
        path, name = request["file"], request["function"]
        if name is None:
            file = TestFile(path)
            if file.holds_functions:
                self._import(path, file)
                raise FileProblem("the file was skipped when it was collected, but not now")
            self._start_afresh(path)
            _later.collecting(lambda: run_script(file, is_test=True), path, is_on=not request["debugs"])
            return
        loaded = self._loaded if self._loaded and self._loaded.path == path else self._import(path)
        if name not in loaded.tests:
            raise FileProblem(f"{name} was there when the file was collected, but is not now")
        test = loaded.tests[name]
        if loaded.warnings:
            lines = map(line_of, loaded.tests.values())
            self._warnings += _notices.share_of(loaded.warnings, path, line_of(test), lines)
        _later.collecting(lambda: call_test(test, ui), path, is_on=not request["debugs"])

    def _start_afresh(self, path: str) -> None:
        """Each file gets its own helper modules: two folders may both have a helpers.py."""
        folders = (*self._folders, *self._own_folders)
        for name in sys.modules.keys() - self._known_modules:
            file = getattr(sys.modules[name], "__file__", None) or ""
            if file.startswith(folders) and "-packages" not in file and not file.startswith(sys.base_prefix + "/lib"):
                del sys.modules[name]
            else:
                self._known_modules.add(name)
        self._loaded = None
        self._folders = {os.path.dirname(path) + os.sep}
        sys.path[:] = self._clean_path

    def _import(self, path: str, parsed: Optional[TestFile] = None) -> _Loaded:
        self._start_afresh(path)
        name = os.path.splitext(os.path.basename(path))[0]
        module = new_module(name + "_" if name in sys.modules else name, path)
        before = len(self._warnings)
        # Once its kind is known a syntax tree is built only for its asserts: that would double the time.
        code: CodeType = parsed.compile() if parsed else compile_test(read_source(path), path)
        exec(code, vars(module))
        self._loaded = _Loaded(path, module, find_tests(module), self._warnings[before:])
        del self._warnings[before:]
        return self._loaded

    def _note_stray(self, hook_arguments: Any) -> None:
        if not isinstance(hook_arguments.exc_value, (SystemExit, type(None))):
            self._stray_errors.append(hook_arguments.exc_value)


def serve(channel: Channel) -> None:
    _Runner(channel).serve()
