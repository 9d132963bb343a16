"""pdb for `lvvsim run --pdb`. The terminal is the runner's, so the prompt is carried to it."""
from __future__ import annotations

import io
import os
import pdb
import sys
from types import TracebackType
from typing import IO, Optional, cast

from ._bridge import Pipe

_PACKAGE = os.path.dirname(os.path.abspath(__file__))


class _Terminal(io.TextIOBase):
    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe

    def write(self, text: str) -> int:
        self._pipe.exchange({"show": text})
        return len(text)

    def readline(self, size: int = -1) -> str:  # type: ignore[override]
        return str(self._pipe.exchange({"prompt": True})["result"])


def _debugger(pipe: Pipe) -> pdb.Pdb:
    terminal = cast(IO[str], _Terminal(pipe))
    return pdb.Pdb(stdin=terminal, stdout=terminal, nosigint=True)


def take_breakpoints(pipe: Pipe) -> None:
    setattr(sys, "breakpointhook", lambda: _debugger(pipe).set_trace(sys._getframe(1)))


def examine(pipe: Pipe, error: BaseException, message: str) -> None:
    """Opens the prompt at the test's own line, while the app still shows what it showed then."""
    shown: Optional[TracebackType] = None
    frames = []
    traceback = error.__traceback__
    while traceback:
        frames.append(traceback)
        traceback = traceback.tb_next
    for entry in reversed(frames):
        if shown or not entry.tb_frame.f_code.co_filename.startswith(_PACKAGE):
            shown = TracebackType(shown, entry.tb_frame, entry.tb_lasti, entry.tb_lineno)
    if shown:
        debugger = _debugger(pipe)
        debugger.message(message)
        debugger.reset()
        debugger.interaction(None, shown)
