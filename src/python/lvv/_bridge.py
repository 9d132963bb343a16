"""Carries calls to LvvSim, where all the selecting, waiting and comparing is done."""
from __future__ import annotations

import json
import re
from threading import RLock
from typing import IO, Any, Callable, Optional

from ._errors import BY_KIND

Message = dict[str, Any]

encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode
_decode = json.JSONDecoder().raw_decode


class Pipe:
    """Lines of JSON over a pair of streams."""

    def __init__(self, reader: IO[bytes], writer: IO[bytes]) -> None:
        self._reader = reader
        self._writer = writer
        self.lock = RLock()

    def send(self, message: Message) -> None:
        self._writer.write(encode(message).encode() + b"\n")
        self._writer.flush()

    def receive(self) -> Message:
        line = self._reader.readline()
        if not line:
            raise EOFError("lvvsim has gone")
        message: Message = _decode(line.decode())[0]
        return message

    def exchange(self, message: Message) -> Message:
        with self.lock:
            self.send(message)
            while True:
                reply = self.receive()
                if "ask" in reply:
                    self.send(answer(reply))
                elif "match" in reply:
                    self.send({"matches": _matches(**reply["match"])})
                else:
                    return reply


def _matches(pattern: str, text: str) -> Optional[bool]:
    """None for a pattern that is not Python's, which LVV's scripts may give as a text."""
    try:
        return re.search(pattern, text) is not None
    except re.error:
        return None


def _over_http(message: Message) -> Message:
    # Imported late: urllib would slow the start of every run.
    from ._http import exchange as send
    return send(message)


#: Set by whatever runs the tests. A file that is run by itself reaches `lvvsim serve`.
exchange: Callable[[Message], Message] = _over_http
#: Runs the test's function for the call of a fake. _answers.py sets it.
answer: Callable[[Message], Message]
#: What those functions have raised. It comes out of the call during which the app has asked.
failed_answers: list[BaseException] = []


def call(method: str, /, **arguments: object) -> Any:
    reply = exchange({"call": method, **arguments})
    if "error" in reply and failed_answers:
        raise failed_answers.pop()
    if "error" in reply:
        raise BY_KIND.get(reply.get("kind", ""), RuntimeError)(reply["error"])
    return reply["result"]
