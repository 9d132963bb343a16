"""Python's end of `lvvsim run`: takes the runner's requests, and carries the running test's calls back."""
from __future__ import annotations

import os
import signal
import sys
import threading
from types import FrameType
from typing import Callable, NoReturn, Optional

from . import _answers, _bridge, _failures, _idle
from ._bridge import Message, Pipe
from ._errors import Stopped
from ._sleep import pass_time_in_sleep, real_sleep


class Channel:
    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        #: The file of the request in hand.
        self.file = ""
        #: Whether the running code may call the app, and its sleep lets the app's time pass.
        self.driving = False
        self._home = os.getcwd()
        self._running = self._debugs = False
        #: How many calls wait for their replies. Those of a function that answers a fake lie inside another.
        self._calls = 0
        #: The test has been told to end. Telling it again would move its failure to wherever it has got since.
        self._is_told = False
        self._doubted: Optional[str] = None
        _bridge.exchange = self._exchange
        pass_time_in_sleep(lambda: self.driving)
        if sys.platform != "win32":
            signal.signal(signal.SIGALRM, self._interrupt)

    def perform(self, request: Message, work: Callable[[Message], Message]) -> Message:
        """The reply to a request, however its work ends."""
        self.file, self._doubted, self._debugs = request["file"], None, request["debugs"]
        self._is_told = False
        _idle.forget_unused()
        _bridge.failed_answers.clear()
        if self._debugs:
            from ._debugger import take_breakpoints
            take_breakpoints(self.pipe)
        try:
            try:
                self._running, self.driving = True, request["op"] == "run"
                reply = work(request)
            except BaseException as error:
                reply = self.fail(error)
            finally:
                self._running = self.driving = False
                os.chdir(self._home)
        except Stopped as late:
            reply = _failures.describe(late, self.file)
        if "skipped" in reply and request["op"] == "collect":
            reply = {"tests": [{}]}
        for stream in (sys.__stdout__, sys.__stderr__):
            if stream and not stream.closed:
                stream.flush()
        return {**reply, "doubted": self._doubted}

    def fail(self, error: BaseException) -> Message:
        """Describes how a test has ended, and with --pdb lets the user look."""
        outcome = _failures.describe(error, self.file)
        if self._debugs and "failed" in outcome and not isinstance(error, Stopped):
            from ._debugger import examine
            examine(self.pipe, error, f"{outcome['location']}  {outcome['failed']}")
        return outcome

    def reply(self, reply: Message) -> None:
        with self.pipe.lock:
            self.pipe.send({"done": reply})

    def _exchange(self, message: Message) -> Message:
        if not self._running:
            raise RuntimeError("the test has ended")
        frame: Optional[FrameType] = sys._getframe()
        while frame and frame.f_code.co_filename != self.file:
            frame = frame.f_back
        line = frame.f_lineno if frame else None
        self._calls += 1
        try:
            reply = self.pipe.exchange({**message, "line": line})
            if reply.get("kind") in ("stop", "lost") and threading.current_thread() is threading.main_thread():
                self._is_told = True
        finally:
            self._calls -= 1
        if reply.get("result") is False and message["call"] == "lvv.screenshot_compare" and message["check"]:
            self._doubted = self._doubted or _failures.place(self.file, line)
        return reply

    def _interrupt(self, number: int, frame: Optional[FrameType]) -> None:
        """Stops the test only where the traceback will show its line. The runner repeats the signal until then."""
        if not self._running or self._calls > _answers.running or self._is_told:
            return
        if not frame or not _failures.is_in_test(frame, self.file):
            return
        self._is_told = True
        if frame.f_lineno:
            _stop()
        # The jump that closes a loop may have no line, which pytest cannot report. The next line stops the test.
        frame.f_trace = _stop
        sys.settrace(lambda *event: None)


def _stop(*event: object) -> NoReturn:
    raise Stopped("the test was stopped")


def _outlive_nobody(runner_process: int) -> None:
    while os.getppid() == runner_process:
        real_sleep(0.25)
    os.killpg(0, signal.SIGKILL)


def main(output_path: str, serve: Callable[[Channel], None]) -> None:
    # The pipes move off the standard streams, so that whatever a test prints or starts cannot reach them.
    pipe = Pipe(open(os.dup(0), "rb"), writer := open(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    output = os.open(output_path, os.O_WRONLY | os.O_APPEND | getattr(os, "O_BINARY", 0))
    os.dup2(output, 1)
    os.dup2(output, 2)
    sys.stdout.reconfigure(line_buffering=True, errors="backslashreplace")  # type: ignore[attr-defined]
    if sys.platform == "win32":
        from ._windows import end_family_with_this_process
        end_family_with_this_process()
    else:
        os.unlink(output_path)
        # Its own group keeps Ctrl-C for the runner, and lets the runner end all that a test started.
        os.setsid()
        threading.Thread(target=_outlive_nobody, args=(os.getppid(),), daemon=True).start()
    writer.write(f"\nlvvsim-python {sys.version.split()[0]}\n".encode())
    writer.flush()
    # The project's folder comes last, so that `import flows.login` works from any test.
    sys.path.append(os.environ["LVV_PROJECT"])
    try:
        serve(Channel(pipe))
    except (EOFError, BrokenPipeError):
        if sys.platform != "win32":
            os.killpg(0, signal.SIGKILL)
