"""A test that sleeps expects the app to run meanwhile, as it would on a board."""
from __future__ import annotations

import threading
import time
from typing import Any, Callable

from . import _bridge

real_sleep = time.sleep


def pass_time_in_sleep(is_driving: Callable[[], bool]) -> None:
    def sleep(seconds: Any) -> None:
        real_sleep(seconds)
        if is_driving() and threading.current_thread() is threading.main_thread():
            _bridge.call("ui.slept", ms=seconds * 1000)

    setattr(time, "sleep", sleep)


def restore_sleep() -> None:
    setattr(time, "sleep", real_sleep)
