"""Functions that the firmware calls and the build lacks."""
from __future__ import annotations

import enum
from typing import Any, NoReturn, Optional

from ._bridge import call
from ._idle import Assertions, Watched
from ._locator import Ms


class Fake(Watched):
    """A generated fake. It records its calls and returns zero until it is told otherwise.

    Values are numbers, booleans, texts, names of enumerators, None, bytes, lists, and dicts for structs.
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def __bool__(self) -> NoReturn:
        raise TypeError("a fake is neither true nor false; use expect(fake).to_have_been_called() or calls()")

    def returns(self, value: object) -> Fake:
        """Sets what it returns from now on."""
        call("ui.tell_fake", name=self.name, value=_plain(value))
        return self

    def writes(self, parameter: int, value: object) -> Fake:
        """Has it write `value` through a pointer parameter, counted from 0, from now on."""
        call("ui.tell_fake", name=self.name, parameter=parameter, value=_plain(value))
        return self

    def calls(self) -> list[tuple[Any, ...]]:
        """The arguments of each call since the app booted, oldest first."""
        return [tuple(arguments) for arguments in call("ui.fake_calls", name=self.name)]


class FakeAssertions(Assertions):
    """About the calls since the app booted. Among arguments, `...` matches anything."""

    def __init__(self, fake: Fake) -> None:
        self._name = fake.name

    def to_have_been_called(self, *, times: Optional[int] = None, timeout_ms: Ms = None) -> None:
        """Waits for a call, or for exactly `times` calls."""
        call("expect.called", name=self._name, times=times, timeout_ms=timeout_ms)

    def not_to_have_been_called(self) -> None:
        """Fails if it has been called so far."""
        self.to_have_been_called(times=0)

    def to_have_been_called_with(self, *arguments: object, timeout_ms: Ms = None) -> None:
        """Waits for a call with these arguments. A struct matches in the members that are given."""
        call("expect.called_with", name=self._name, arguments=_plain(arguments), timeout_ms=timeout_ms)

    def not_to_have_been_called_with(self, *arguments: object) -> None:
        """Fails if a call so far had these arguments."""
        call("expect.not_called_with", name=self._name, arguments=_plain(arguments))


def _plain(value: object) -> object:
    # unittest.mock.ANY is told by its name, because importing that module is slow.
    if value is ... or type(value).__name__ == "_ANY":
        return {"$any": True}
    if isinstance(value, enum.Enum):
        return _plain(value.value)
    if isinstance(value, dict):
        return {key: _plain(member) for key, member in value.items()}
    if isinstance(value, (list, tuple, bytes, bytearray)):
        return [_plain(item) for item in value]
    return value
