"""Describes how a test ended, in the test's own terms."""
from __future__ import annotations

import os
from types import FrameType, TracebackType
from typing import Optional

from ._bridge import Message
from ._errors import Skipped, Stopped
from ._files import FileProblem, read_source

_PACKAGE = os.path.dirname(os.path.abspath(__file__)) + os.sep
_STANDARD = os.path.dirname(os.__file__) + os.sep


def place(path: str, line: Optional[int]) -> str:
    inside = path.startswith(os.getcwd() + os.sep)
    return f"{os.path.relpath(path).replace(os.sep, '/') if inside else path}:{line or 1}"


def _source_line(path: str, line: int) -> str:
    try:
        return read_source(path).splitlines()[line - 1].strip()
    except (OSError, ValueError, IndexError, SyntaxError, FileProblem):
        return ""


def _frames(traceback: Optional[TracebackType]) -> list[tuple[str, int, bool]]:
    frames = []
    while traceback:
        path = traceback.tb_frame.f_code.co_filename
        frames.append((path, traceback.tb_lineno or traceback.tb_frame.f_code.co_firstlineno,
                       is_own(path)))
        traceback = traceback.tb_next
    return frames


def _is_machinery(path: str) -> bool:
    return path.startswith(("<frozen", _STANDARD)) or not {"_pytest", "pluggy"}.isdisjoint(path.split(os.sep))


def is_own(path: str) -> bool:
    return path.startswith(_PACKAGE)


def is_in_test(frame: Optional[FrameType], test_file: str) -> bool:
    """Whether the user's code is on the stack, and not only what starts a test or reports on it."""
    while frame:
        path = frame.f_code.co_filename
        # pytest reports through installed libraries, and through code that they generate.
        is_library = path.startswith((_PACKAGE, "<")) or "-packages" + os.sep in path or _is_machinery(path)
        if path == test_file or not is_library:
            return True
        frame = frame.f_back
    return False


def _printable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()[:100_000]


def describe(error: BaseException, path: str) -> Message:
    kind = type(error)
    if isinstance(error, Skipped) or (kind.__name__, kind.__module__.split(".")[0]) in (
            ("Skipped", "builtins"), ("Skipped", "_pytest"), ("SkipTest", "unittest")):
        return {"skipped": _printable(str(error)) or "skipped"}
    if isinstance(error, FileProblem):
        return {"failed": str(error), "location": place(error.path or path, error.line)}
    if isinstance(error, SyntaxError) and error.filename and os.path.exists(error.filename):
        return {"failed": f"{kind.__name__}: {error.msg}", "location": place(error.filename, error.lineno)}

    frames = _frames(error.__traceback__)
    theirs = [(file, line) for file, line, ours in frames if not ours and not _is_machinery(file)]
    own = [frame for frame in theirs if frame[0] == path] or theirs
    from_lvvsim = bool(frames) and frames[-1][0] == _PACKAGE + "_bridge.py"
    try:
        message = str(error)
    except Exception:
        message = "(its message cannot be shown)"
    if isinstance(error, SystemExit):
        message = f"exit({'' if error.code is None else repr(error.code)}) was called before the test ended"
    elif kind is AssertionError and not from_lvvsim and theirs:
        # The values are in the message under pytest, and otherwise in a note.
        heading = "an assertion failed\n" * (not message or message.startswith("assert "))
        notes = map(str, getattr(error, "__notes__", ()))
        message = "\n".join(filter(None, [(heading + message).strip(), *notes, _source_line(*theirs[-1])]))
    elif not from_lvvsim:
        message = f"{kind.__name__}: {message}".removesuffix(": ")
    trail = [f"from {place(*frame)}  {_source_line(*frame)}" for frame in reversed(theirs[-12:])]
    return {
        "failed": _printable(message),
        "location": place(*own[-1]) if own else place(path, 1),
        "traceback": _printable("\n".join(trail)) if len(trail) > 1 else None,
        "interrupted": isinstance(error, Stopped),
    }
