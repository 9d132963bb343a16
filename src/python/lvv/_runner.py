"""Collects and runs test files for `lvvsim run`, staying warm between them."""
from __future__ import annotations

import os
import signal
import sys
import threading
import time
from types import CodeType, FrameType, ModuleType
from typing import Any, Optional

from . import _bridge, _failures, ui
from ._bridge import Message, Pipe
from ._errors import Stopped
from ._files import FileProblem, TestFile, compile_test, is_test_name, read_source
from ._functions import Test, call_test, code_of, find_tests

_real_sleep = time.sleep


def _environment() -> object:
    # Decoding every variable twice a test would cost more than a click.
    return dict(getattr(os.environ, "_data", os.environ))


class Runner:
    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe
        self._home = os.getcwd()
        # The project's folder comes last, so that `import flows.login` works from any test.
        self._clean_path = [*sys.path, os.environ["LVV_PROJECT"]]
        sys.path[:] = self._clean_path
        self._loaded: Optional[tuple[str, ModuleType, dict[str, Test]]] = None
        self._folders: set[str] = set()
        self._known_modules = set(sys.modules)
        self._running = self._in_call = self._driving = False
        self._stray_errors: list[BaseException] = []
        self._doubted: Optional[str] = None
        self._file = ""

    def serve(self) -> None:
        _bridge.exchange = self._exchange
        setattr(time, "sleep", self._sleep)
        threading.excepthook = self._note_stray
        if sys.platform != "win32":
            signal.signal(signal.SIGALRM, self._interrupt)
        while True:
            request = self._pipe.receive()
            reply = self._guarded(request)
            with self._pipe.lock:
                self._pipe.send({"done": reply})

    def _guarded(self, request: Message) -> Message:
        self._file, self._doubted, self._driving = request["file"], None, request["op"] == "run"
        self._stray_errors.clear()
        environment = _environment()
        threads = threading.active_count()
        reply: Message
        try:
            try:
                self._running = True
                reply = self._run(request) if self._driving else self._collect(request)
                self._await_threads()
                if self._stray_errors:
                    raise self._stray_errors[0]
            finally:
                self._running = False
                os.chdir(self._home)
        except BaseException as error:
            reply = _failures.describe(error, self._file)
            if "skipped" in reply and not self._driving:
                reply = {"tests": [{}]}
        for stream in (sys.__stdout__, sys.__stderr__):
            if stream and not stream.closed:
                stream.flush()
        # What cannot be undone in this process is undone by replacing it.
        spent = (threading.active_count() > threads or environment != _environment()
                 or sys.stdout is not sys.__stdout__ or sys.stdout.closed)
        return {**reply, "doubted": self._doubted, "spent": spent}

    def _collect(self, request: Message) -> Message:
        file = TestFile(self._file)
        if file.holds_functions:
            tests = self._import(file.compile())[1]
            if not tests:
                raise FileProblem("the file's test functions do not exist once it is imported")
            return {"tests": [{"function": name, "line": test.line} for name, test in tests.items()]}
        if request["may_be_helper"] and not file.acts:
            return {"tests": []}
        if file.is_empty:
            raise FileProblem("the file tests nothing: it runs no code and has no def test_*(ui)")
        return {"tests": [{}]}

    def _run(self, request: Message) -> Message:
        name = request["function"]
        if request.get("setup"):
            self._run_script(TestFile(request["setup"]), is_test=False)
        if name is None:
            file = TestFile(self._file)
            if file.holds_functions:
                self._import(file.compile())
                raise FileProblem("the file was skipped when it was collected, but not now")
            self._forget_modules()
            self._run_script(file, is_test=True)
            return {}
        loaded = self._loaded
        if loaded and loaded[0] == self._file:
            module, tests = loaded[1:]
        else:
            # Its kind is known, so no syntax tree is built: that would double the time.
            module, tests = self._import(compile_test(read_source(self._file), self._file))
        if name not in tests:
            raise FileProblem(f"{name} was there when the file was collected, but is not now")
        call_test(tests[name], module, ui)
        return {}

    def _new_module(self, name: str, path: str) -> ModuleType:
        folder = os.path.dirname(path)
        self._folders.add(folder + os.sep)
        sys.path[:] = [folder] + [other for other in sys.path if other != folder]
        sys.argv[:] = [path]
        module = sys.modules[name] = ModuleType(name)
        module.__file__ = path
        return module

    def _forget_modules(self) -> None:
        """Each file gets its own helper modules: two folders may both have a helpers.py."""
        folders = (*self._folders, self._home + os.sep, self._clean_path[-1] + os.sep)
        for name in sys.modules.keys() - self._known_modules:
            path = getattr(sys.modules[name], "__file__", None) or ""
            if path.startswith(folders) and "-packages" not in path and not path.startswith(sys.base_prefix + "/lib"):
                del sys.modules[name]
            else:
                self._known_modules.add(name)
        self._loaded = None
        self._folders.clear()
        sys.path[:] = self._clean_path

    def _import(self, code: CodeType) -> tuple[ModuleType, dict[str, Test]]:
        self._forget_modules()
        name = os.path.splitext(os.path.basename(self._file))[0]
        module = self._new_module(name + "_" if name in sys.modules else name, self._file)
        exec(code, vars(module))
        tests = find_tests(module)
        self._loaded = (self._file, module, tests)
        return module, tests

    def _run_script(self, file: TestFile, is_test: bool) -> None:
        module = self._new_module("__main__", file.path)
        called: set[CodeType] = set()
        if is_test and file.mentions_tests:
            sys.setprofile(lambda frame, event, argument: called.add(frame.f_code))
        try:
            exec(file.compile(), vars(module))
        except SystemExit as exiting:
            script = exiting.__traceback__ and exiting.__traceback__.tb_next
            if exiting.code or not script or not file.is_last_statement(script.tb_lineno):
                raise
        finally:
            sys.setprofile(None)
        for name, value in vars(module).items() if is_test else ():
            code = code_of(value) if is_test_name(name) else None
            if code and code not in called:
                line = code.co_firstlineno if code.co_filename == file.path else 1
                raise FileProblem(f"{name} was never called; call it, or make every test a def test_*(ui)", line)

    def _exchange(self, message: Message) -> Message:
        if not self._running:
            raise RuntimeError("the test has ended")
        frame: Optional[FrameType] = sys._getframe()
        while frame and frame.f_code.co_filename != self._file:
            frame = frame.f_back
        line = frame.f_lineno if frame else None
        self._in_call = True
        try:
            reply = self._pipe.exchange({**message, "line": line})
        finally:
            self._in_call = False
        if reply.get("result") is False and message["call"] == "lvv.screenshot_compare" and message["check"]:
            self._doubted = self._doubted or _failures.place(self._file, line)
        return reply

    def _sleep(self, seconds: Any) -> None:
        """A script that sleeps expects the app to run meanwhile, as it would on a board."""
        _real_sleep(seconds)
        if self._running and self._driving and threading.current_thread() is threading.main_thread():
            _bridge.call("ui.slept", ms=seconds * 1000)

    def _interrupt(self, number: int, frame: Optional[FrameType]) -> None:
        # Inside a call the runner's reply stops the test instead.
        if self._running and not self._in_call:
            raise Stopped("the test was stopped")

    def _note_stray(self, hook_arguments: Any) -> None:
        if not isinstance(hook_arguments.exc_value, (SystemExit, type(None))):
            self._stray_errors.append(hook_arguments.exc_value)

    @staticmethod
    def _await_threads() -> None:
        """An assertion in a thread counts, as it would have to finish before the interpreter exits."""
        for thread in threading.enumerate():
            if not thread.daemon and thread is not threading.current_thread():
                thread.join()


def _outlive_nobody(runner_process: int) -> None:
    while os.getppid() == runner_process:
        _real_sleep(0.25)
    os.killpg(0, signal.SIGKILL)


def main(output_path: str) -> None:
    # The pipes move off the standard streams, so that whatever a test prints or starts cannot reach them.
    pipe = Pipe(open(os.dup(0), "rb"), writer := open(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    output = os.open(output_path, os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    sys.stdout.reconfigure(line_buffering=True, errors="backslashreplace")  # type: ignore[attr-defined]
    if sys.platform != "win32":
        os.unlink(output_path)
        # Its own group keeps Ctrl-C for the runner, and lets the runner end all that a test started.
        os.setsid()
        threading.Thread(target=_outlive_nobody, args=(os.getppid(),), daemon=True).start()
    writer.write(f"\nlvvsim-python {sys.version.split()[0]}\n".encode())
    writer.flush()
    try:
        Runner(pipe).serve()
    except (EOFError, BrokenPipeError):
        if sys.platform != "win32":
            os.killpg(0, signal.SIGKILL)
