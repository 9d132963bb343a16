"""Holds the firmware's boot back while a test sets up its world."""
from __future__ import annotations

from typing import Callable, Optional

from . import _bridge
from ._bridge import Message

#: What is to run when the firmware boots. None unless the boot is held.
_waiting: Optional[list[Callable[[], object]]] = None
#: What that has raised. It comes out of the test's first use of the app, where the test might catch it.
_failure: Optional[BaseException] = None
_has_booted = False


def begin_test(holds: bool) -> None:
    global _waiting, _failure, _has_booted
    _waiting, _failure, _has_booted = [] if holds else None, None, False


def is_held() -> bool:
    return _waiting is not None


def then(action: Callable[[], object]) -> None:
    """Runs what drives the app ahead of the test's own first step: now, or else when the boot is let go."""
    if _waiting is None:
        action()
    else:
        _waiting.append(action)


def let_go() -> None:
    """The next call boots the firmware."""
    global _waiting, _failure
    actions, _waiting = _waiting or [], None
    try:
        for action in actions:
            action()
    except BaseException as error:
        _failure = error
        raise


def end_test() -> None:
    """A test that has only set up the world still shows that the firmware starts in it."""
    let_go()
    if _failure:
        raise _failure
    if not _has_booted:
        _bridge.call("ui.now")


def carry(message: Message, exchange: Callable[[Message], Message]) -> Message:
    """LvvSim knows which steps are the world's. The first that is not ends the set-up."""
    global _has_booted
    if is_held():
        reply = exchange({**message, "before_boot": True})
        if reply.get("kind") != "not_booted":
            return reply
        let_go()
    _has_booted = True
    return exchange(message)
