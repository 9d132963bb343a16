"""The app as a whole: raw input, time, logs and the hooks it registered."""
from __future__ import annotations

import json
import os
import sys
from typing import TYPE_CHECKING, Any, Callable, ContextManager, NoReturn, Optional, Union

from . import _boot
from ._bridge import call
from ._idle import Watched
from ._locator import Ms, Scope
from ._power import Expectation
from ._world import World

if TYPE_CHECKING:
    from datetime import datetime

Point = tuple[float, float]


class Subject(Watched):
    """An lv_subject_t that the app registered with lvvsim_subject, or keeps in a global or static variable."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __bool__(self) -> NoReturn:
        raise TypeError("a subject is neither true nor false; use expect(subject).to_have_value() or get()")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subject):
            raise TypeError("a subject is not a value; use expect(subject).to_have_value() or get()")
        return self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def get(self) -> Union[int, str]:
        """Its value: a whole number or a text."""
        value: Union[int, str] = call("ui.read_subject", name=self.name)
        return value

    def set(self, value: Union[int, str]) -> None:
        """Takes a whole number, a text, or a colour as "#rrggbb"."""
        call("ui.write_subject", name=self.name, value=_argument(value))


class Ui(Scope, World):
    """The app under test. All times are milliseconds of the target's clock."""

    @property
    def profile(self) -> Optional[str]:
        """The NAME of the [profiles.NAME] in lvvsim.toml that this test runs under, or None."""
        name: Optional[str] = call("ui.profile")
        return name

    def info(self) -> dict[str, Any]:
        """The toolkit, display, capabilities, actions and subjects of the target."""
        return dict(call("ui.info"))

    def require(self, capability: str) -> None:
        """Skips the test unless the target has a capability, such as "virtual_time"."""
        call("ui.require", capability=capability)

    def tree(self) -> dict[str, Any]:
        """Every widget with all its properties, nested under "children"."""
        return dict(call("ui.tree"))

    def screenshot(self, path: Union[str, os.PathLike[str]]) -> None:
        """Saves the screen as a PNG."""
        call("ui.screenshot", path=os.path.abspath(path))

    def click_at(self, x: float, y: float, *, ms: Ms = None) -> None:
        """Touches a point, whatever is there, for `ms`."""
        call("ui.click_at", x=x, y=y, ms=ms)

    def press(self, x: float, y: float) -> None:
        """Puts a finger down and keeps it there."""
        call("ui.press", x=x, y=y)

    def move_to(self, x: float, y: float) -> None:
        """Moves the finger."""
        call("ui.move_to", x=x, y=y)

    def release(self) -> None:
        """Lifts the finger."""
        call("ui.release")

    def drag(self, start: Point, end: Point, *, ms: float = 300) -> None:
        """Drags, and rests before letting go."""
        call("ui.drag", x=start[0], y=start[1], x_end=end[0], y_end=end[1], ms=ms)

    def swipe(self, start: Point, end: Point, *, ms: float = 150) -> None:
        """Drags, and lets go in motion."""
        call("ui.swipe", x=start[0], y=start[1], x_end=end[0], y_end=end[1], ms=ms)

    def type(self, text: str) -> None:
        """Types into the focused widget."""
        call("ui.type", text=text)

    def key(self, name: Union[str, int], *, ms: Ms = None) -> None:
        """Presses UP, DOWN, LEFT, RIGHT, ENTER, ESC, BACKSPACE, DEL, HOME, END, NEXT, PREV or a code for `ms`."""
        call("ui.key", key=name, ms=ms)

    def press_button(self, number: int, *, ms: Ms = None) -> None:
        """Presses a button, counted from 0, of the app's LV_INDEV_TYPE_BUTTON device."""
        call("ui.press_button", index=number, ms=ms)

    def turn_encoder(self, steps: int) -> None:
        """Turns the encoder; backwards if `steps` is negative."""
        call("ui.encoder", steps=steps)

    def press_encoder(self, *, ms: float = 40) -> None:
        """Presses the encoder's button for `ms`."""
        call("ui.encoder", ms=max(ms, 1))

    def now(self) -> int:
        """The time since the test began."""
        return int(call("ui.now"))

    def wait(self, ms: float) -> None:
        """Lets time pass, running every timer as it falls due."""
        call("ui.wait", ms=ms)

    def fast_forward(self, ms: float) -> None:
        """Jumps ahead and runs the timers once. Needs virtual time."""
        call("ui.fast_forward", ms=ms)

    def set_clock(self, time: datetime) -> None:
        """Moves the app's calendar, not its uptime. A time without a zone is UTC."""
        call("ui.set_clock", time=time.isoformat())

    def restart(self) -> None:
        """Cuts the power and boots again. Files, NVS, the calendar and what the world was told are kept."""
        call("ui.restart")

    def expect_restart(self, *, times: int = 1, timeout_ms: Ms = None) -> ContextManager[None]:
        """For `with`: the firmware must restart itself in the block, or within `timeout_ms` (10 s) after it."""
        return Expectation(
            "expect_restart", lambda count: self.allow_restart(times=count), times,
            lambda: call("expect.restarted", timeout_ms=timeout_ms), sys._getframe(1))

    def expect_sleep(self, *, times: int = 1, timeout_ms: Ms = None) -> ContextManager[None]:
        """For `with`: the firmware must enter deep sleep. It sleeps until a pin or its timer wakes it."""
        return Expectation(
            "expect_sleep", lambda count: self.allow_sleep(times=count), times,
            lambda: call("expect.slept", timeout_ms=timeout_ms), sys._getframe(1))

    def allow_sleep(self, *, times: int = 1) -> None:
        """Lets the firmware enter deep sleep so many times from now on."""
        call("ui.allow_sleep", times=times)

    def save_storage(self, folder: Union[str, os.PathLike[str]]) -> None:
        """Saves NVS and the files that have been written, as a power cut would leave them."""
        call("ui.save_storage", path=os.path.abspath(folder))

    def devices(self) -> dict[str, list[str]]:
        """The devices that the firmware has "used" since it booted, and its last "unanswered" requests."""
        return dict(call("ui.devices"))

    def settle(self, *, timeout_ms: Ms = None) -> None:
        """Waits for animations to end, leaving endless ones out."""
        call("ui.settle", timeout_ms=timeout_ms)

    def logs(self) -> list[str]:
        """The lines logged since the test began, or since clear_logs()."""
        return list(call("ui.logs"))

    def clear_logs(self) -> None:
        """Forgets the lines logged so far. A failure's report still has them."""
        call("ui.clear_logs")

    def waive(self, waiver: str) -> None:
        """Accepts a fault for the rest of this test: "error-log:TEXT", "stale-pixels", or a waiver of the audit."""
        call("ui.waive", waiver=waiver)

    def call(self, action: str, argument: Union[str, float, None] = None) -> None:
        """Runs an action that the app registered with lvvsim_action."""
        call("ui.action", name=action, argument=None if argument is None else _argument(argument))

    def variable(self, name: str) -> str:
        """A variable of lvvsim.project.json; an environment variable of the same name overrides it."""
        known: dict[str, str] = json.loads(os.environ.get("LVV_VARIABLES", "{}"))
        if name not in known and name not in os.environ:
            raise KeyError(f"there is no variable {name}; the project has: {', '.join(known) or 'none'}")
        return os.environ[name] if name in os.environ else known[name]

    def subject(self, name: str) -> Subject:
        """An lv_subject_t, by the name given to lvvsim_subject or by its variable."""
        return Subject(name)

    def assert_no_leak(
        self, block: Callable[[], object], *, repeat: int = 10, tolerance: Optional[int] = None
    ) -> None:
        """Fails if repeating `block` loses more than `tolerance` bytes (32) of LVGL's memory or of the heap.

        One more run comes first, to fill caches, and more follow while memory grows. On a board it sees only
        LVGL's own allocator, and without that the test is skipped.
        """
        if repeat < 1:
            raise ValueError("repeat must be at least 1")
        call("ui.require_memory")
        block()
        before = call("ui.free_memory")

        def judge(may_repeat: bool) -> int:
            more: int = call(
                "expect.no_leak", free_before=before, repeats=repeat, tolerance=tolerance, may_repeat=may_repeat
            )
            return more

        for _ in range(repeat):
            block()
        while more := judge(may_repeat=True):
            try:
                for _ in range(more):
                    block()
            except (AssertionError, TimeoutError):
                # The test did not ask for these runs, so the leak comes first.
                judge(may_repeat=False)
                raise

    def _enter(self) -> None:
        _boot.let_go()


def _argument(value: Union[str, float]) -> str:
    return str(int(value) if isinstance(value, bool) else value)
