"""The firmware's functions and variables, and the values that go to and from them."""
from __future__ import annotations

import enum
from typing import Any, NoReturn, Optional

from ._bridge import Message, call
from ._idle import Watched
from ._locator import Ms


class _Reachable:
    _path: str

    def get(self) -> Any:
        """Its value: a number, a boolean, a text, None, a Pointer, a list, or a dict for a struct."""
        return from_app(call("ui.read_symbol", path=self._path))

    def read(self, count: int) -> Any:
        """The first `count` elements of an array, or of what a pointer points at."""
        return from_app(call("ui.read_symbol", path=self._path, count=count))

    def set(self, value: object) -> None:
        """Of a struct, only the members that the dict has are changed."""
        call("ui.write_symbol", path=self._path, value=to_app(value))

    def call(self, *arguments: object, timeout_ms: Ms = None) -> Any:
        """Calls it on a task of its own, and returns its result. Time passes while it waits."""
        return from_app(call("ui.call_symbol", path=self._path, arguments=to_app(arguments), timeout_ms=timeout_ms))

    def interrupt(self, *arguments: object) -> Any:
        """Calls it as the handler of an interrupt, and returns its result."""
        return from_app(call("ui.interrupt", path=self._path, arguments=to_app(arguments)))


class Symbol(_Reachable, Watched):
    """A function or a variable of the firmware. Given as a value, it stands for its address."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __repr__(self) -> str:
        return f"ui.symbol({self._path!r})"

    def __bool__(self) -> NoReturn:
        raise TypeError("a symbol is neither true nor false; use expect(symbol).to_have_value() or get()")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Symbol):
            raise TypeError("a symbol equals no value; use expect(symbol).to_have_value() or get()")
        return self._path == other._path

    def __hash__(self) -> int:
        return hash(self._path)


class Pointer(_Reachable, int):
    """An address in the firmware, with the type of what lies there. Among a fake's calls, it reads as that was then."""

    _facts: Message

    def get(self) -> Any:
        """What it points at. If its call has said how many elements there are, all of them."""
        is_counted = self._facts.get("counted", False)
        if not self._facts.get("past"):
            return self._as_bytes(super().get())
        kept = self._kept(0 if is_counted else 1)
        return self._as_bytes(kept) if is_counted else kept[0]

    def read(self, count: int) -> Any:
        """The first `count` elements that it points at: bytes, or else a list."""
        return self._as_bytes(self._kept(count)[:count] if self._facts.get("past") else super().read(count))

    def _kept(self, count: int) -> list[Any]:
        kept: Optional[list[Any]] = from_app(self._facts.get("kept"))
        if kept is None or not 0 <= count <= len(kept):
            raise ValueError(
                f"the call kept {len(kept or [])} of the elements that this pointed at; read them in answers(), "
                "or as they are now with ui.symbol(pointer)")
        return kept

    def _as_bytes(self, value: Any) -> Any:
        return bytes(value) if isinstance(value, list) and self._facts.get("bytes") else value


def from_app(value: Any) -> Any:
    if isinstance(value, list):
        return [from_app(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "$pointer" not in value:
        return {key: from_app(member) for key, member in value.items()}
    pointer = Pointer(value["address"])
    pointer._path, pointer._facts = value["$pointer"], value
    return pointer


def to_app(value: object) -> object:
    if isinstance(value, _Reachable):
        return {"$pointer": value._path, "address": int(value) if isinstance(value, Pointer) else None}
    # unittest.mock.ANY is told by its name, because importing that module is slow.
    if value is ... or type(value).__name__ == "_ANY":
        return {"$any": True}
    if isinstance(value, enum.Enum):
        return to_app(value.value)
    if isinstance(value, dict):
        return {key: to_app(member) for key, member in value.items()}
    if isinstance(value, (list, tuple, bytes, bytearray)):
        return [to_app(item) for item in value]
    return value
