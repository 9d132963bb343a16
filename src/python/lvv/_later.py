"""Lets a test go on past a reference that is missing or differs, so that one run collects them all. It fails when
it ends. A test that may be waiting for the error, in a `try` or a `with`, gets it at once."""
from __future__ import annotations

import ast
import sys
from types import FrameType, TracebackType
from typing import Callable, Optional

from . import _failures
from ._errors import Skipped, Stopped
from ._files import FileProblem, read_source


class _Test:
    def __init__(self, caller: FrameType) -> None:
        self.caller = caller
        self.failures: list[AssertionError] = []


_running: Optional[_Test] = None


def collecting(test: Callable[[], object], path: str, is_on: bool = True) -> None:
    """Runs a test of the file `path`, and raises what it has put off."""
    global _running
    running = _Test(sys._getframe())
    outer, _running = _running, running if is_on else None
    later: list[BaseException] = []
    try:
        test()
    except Skipped:
        if not running.failures:
            raise
    except BaseException as error:
        if not running.failures or isinstance(error, (Stopped, KeyboardInterrupt)):
            raise
        later.append(error)
    finally:
        _running = outer
    if running.failures:
        raise _joined(running.failures[0], [*running.failures[1:], *later], path)


def put_off(error: AssertionError) -> bool:
    """False if the caller must raise it."""
    frames = []
    frame: Optional[FrameType] = sys._getframe(2)
    while frame and _running and frame is not _running.caller:
        frames.append(frame)
        frame = frame.f_back
    if not frame or not _running or any(map(_may_catch, frames)):
        return False
    traceback = error.__traceback__
    for caller in frames:
        traceback = TracebackType(traceback, caller, caller.f_lasti, caller.f_lineno)
    _running.failures.append(error.with_traceback(traceback))
    return True


def _may_catch(frame: FrameType) -> bool:
    if _failures.is_own(frame.f_code.co_filename):
        return False
    try:
        tree = ast.parse(read_source(frame.f_code.co_filename))
    except (OSError, ValueError, SyntaxError, FileProblem):
        return True
    for node in ast.walk(tree):
        if isinstance(node, (ast.With, ast.AsyncWith)) or getattr(node, "handlers", None):
            body: list[ast.stmt] = getattr(node, "body")
            if body[0].lineno <= frame.f_lineno <= (body[-1].end_lineno or 0):
                return True
    return False


def _joined(first: AssertionError, others: list[BaseException], path: str) -> AssertionError:
    parts = [str(first)]
    for other in others:
        outcome = _failures.describe(other, path)
        if "failed" in outcome:
            parts.append(f"{outcome['location']}  {outcome['failed']}")
    first.args = ("\n".join(parts),)
    return first
