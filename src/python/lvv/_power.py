"""Blocks in which the firmware must restart, or fall asleep."""
from __future__ import annotations

from contextlib import suppress
from types import FrameType
from typing import Callable, Optional

from . import _idle


class Expectation:
    """Allows something as its block begins, and waits for it as that ends."""

    def __init__(
        self, name: str, allow: Callable[[int], None], times: int, wait: Callable[[], object], frame: FrameType
    ) -> None:
        if times < 1:
            raise ValueError("times must be at least 1")
        self._allow, self._times, self._wait = allow, times, wait
        _idle.await_use(self, frame, f"{name}() checks nothing by itself; write `with ui.{name}():`")

    def __enter__(self) -> None:
        _idle.note_use(self)
        self._allow(self._times)

    def __exit__(self, kind: Optional[type[BaseException]], *error: object) -> None:
        if kind is None:
            self._wait()
        elif issubclass(kind, Exception):
            # The test may catch its error and go on. The app may also have died, which that error tells.
            with suppress(Exception):
                self._allow(0)
