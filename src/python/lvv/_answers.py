"""Runs the test's functions that answer for fakes and devices."""
from __future__ import annotations

import os
from typing import Callable, Sequence

from . import _bridge
from ._bridge import Message
from ._symbol import from_app, to_app

_functions: dict[int, Callable[..., object]] = {}
#: How many of them are running now.
running = 0


def keep(function: Callable[..., object]) -> int:
    """Returns the number by which the app asks. A server may still know the numbers of an earlier script."""
    number = os.getpid() % 2000 * 1_000_000 + len(_functions)
    _functions[number] = function
    return number


def in_turn(values: Sequence[object]) -> Callable[..., object]:
    """Gives one value after the other. The last one stays. A function among them answers its call."""
    if not values:
        raise ValueError("give at least one answer")
    left = list(reversed(values))

    def answer(*arguments: object) -> object:
        value = left.pop() if len(left) > 1 else left[0]
        return value(*arguments) if callable(value) else value

    return answer


def _answer(question: Message) -> Message:
    global running
    if question["ask"] not in _functions:
        return {"gone": True}
    try:
        running += 1
        try:
            result = _functions[question["ask"]](*from_app(question["arguments"]))
        finally:
            running -= 1
        reply = {"value": to_app(result)}
        if not isinstance(result, (int, str)):
            _bridge.encode(reply)
        return reply
    except BaseException as error:
        _bridge.failed_answers.append(error)
        return {"failed": _describe(error)}


def _describe(error: BaseException) -> str:
    text = f"{type(error).__name__}: {error}".removesuffix(": ").encode(errors="backslashreplace").decode()
    inner = error.__traceback__
    while inner and os.path.dirname(inner.tb_frame.f_code.co_filename) == os.path.dirname(__file__):
        inner = inner.tb_next
    return f"{text} ({os.path.basename(inner.tb_frame.f_code.co_filename)}:{inner.tb_lineno})" if inner else text


_bridge.answer = _answer
