"""Starts `lvvsim bridge` for a Python that runs its own tests."""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile

from ._bridge import Message, Pipe


class SetupProblem(Exception):
    """No test can run."""


def _find_tool() -> str:
    packages = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    of_wheel = os.path.join(packages, "lvvsim_tool", "tool", "lvvsim.exe" if sys.platform == "win32" else "lvvsim")
    checkout = os.path.join(packages, "..", "..", "lvvsim")
    candidates = [of_wheel, checkout, "lvvsim", os.path.expanduser("~/.dotnet/tools/lvvsim")]
    for candidate in [os.environ["LVVSIM"]] if os.environ.get("LVVSIM") else candidates:
        if found := shutil.which(candidate):
            return found
    raise SetupProblem("lvvsim was not found: install the wheel for this system, or set LVVSIM to its path")


class Guest:
    def __init__(self, flags: list[str], folder: str) -> None:
        self._errors = tempfile.TemporaryFile()
        # In its own session, Ctrl-C reaches only pytest; it ends when its input does.
        self._process = subprocess.Popen(
            [_find_tool(), "bridge", *flags], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=self._errors, start_new_session=True)
        assert self._process.stdout and self._process.stdin
        self._pipe = Pipe(self._process.stdout, self._process.stdin)
        #: False after an interrupted call, whose reply would be taken for that of the next.
        self.in_step = True
        try:
            self.hello = self._pipe.receive()
        except EOFError:
            raise self._gone() from None

    def exchange(self, message: Message) -> Message:
        with self._pipe.lock:
            if not self.in_step:
                raise RuntimeError("an earlier call to lvvsim was interrupted")
            try:
                return self._pipe.exchange(message)
            except (TypeError, ValueError):
                raise
            except BaseException as error:
                self.in_step = False
                if isinstance(error, (EOFError, BrokenPipeError)):
                    raise self._gone() from None
                raise

    def close(self) -> None:
        try:
            self._process.communicate(timeout=5)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.communicate()
        self._errors.close()

    def _gone(self) -> SetupProblem:
        self._process.wait()
        self._errors.seek(0)
        return SetupProblem(self._errors.read().decode(errors="replace").strip() or "lvvsim ended")
