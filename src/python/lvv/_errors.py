"""What a call can raise."""
from __future__ import annotations

from typing import NoReturn


class NotFoundError(AssertionError, RuntimeError):
    """No widget matches. LVV's scripts catch this as either base class."""


class WaitTimeout(TimeoutError):
    """A wait ran out of the target's time."""


class TargetLostError(RuntimeError):
    """The app crashed, hung or rebooted. The test fails even if it catches this."""


class Skipped(BaseException):
    """Ends a test as skipped. Not an Exception, so that `except Exception` cannot turn it into a pass."""


class Unsupported(Skipped):
    """The target lacks a capability that the test needs."""


class Stopped(BaseException):
    """The runner is ending the test."""


BY_KIND: dict[str, type[BaseException]] = {
    "assertion": AssertionError,
    "not_found": NotFoundError,
    "timeout": WaitTimeout,
    "unsupported": Unsupported,
    "lost": TargetLostError,
    "value": ValueError,
    "stop": Stopped,
}


def skip(reason: str) -> NoReturn:
    """Ends the test as skipped."""
    raise Skipped(reason)
