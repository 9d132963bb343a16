"""Functions whose calls a test records and answers."""
from __future__ import annotations

from typing import Any, Callable, NoReturn, Optional, Sequence

from . import _answers
from ._bridge import call
from ._idle import Assertions, Watched
from ._locator import Ms
from ._symbol import from_app, to_app


class Fake(Watched):
    """Records the calls of a function. Until told otherwise, one that the build lacks returns zero and any other runs.

    Values are numbers, booleans, texts, names of enumerators, None, bytes, lists, and dicts for structs.
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def __bool__(self) -> NoReturn:
        raise TypeError("a fake is neither true nor false; use expect(fake).to_have_been_called() or calls()")

    def returns(self, value: object) -> Fake:
        """Sets what it returns from now on."""
        call("ui.tell_fake", name=self.name, value=to_app(value))
        return self

    def returns_in_turn(self, *values: object) -> Fake:
        """Has it return one value after the other. The last one stays. A function among them answers its call."""
        if any(map(callable, values)):
            return self.answers(_answers.in_turn(values))
        call("ui.tell_fake_in_turn", name=self.name, values=to_app(values))
        return self

    def returns_for(self, arguments: Sequence[object], value: object) -> Fake:
        """Has it return `value` to the calls that have these arguments. Among them, `...` matches anything."""
        call("ui.tell_fake_for", name=self.name, arguments=to_app(arguments), value=to_app(value))
        return self

    def answers(self, function: Callable[..., object]) -> Fake:
        """Has `function` get the arguments of each call and return its result. Returning `...` gives none."""
        if not callable(function):
            raise TypeError(f"answers() takes a function, not {type(function).__name__}; returns() takes a value")
        call("ui.answer_fake", name=self.name, function=_answers.keep(function))
        return self

    def takes(self, ms: float) -> Fake:
        """Has each call keep its task waiting for so long."""
        call("ui.delay_fake", name=self.name, ms=ms)
        return self

    def writes(self, parameter: int, value: object) -> Fake:
        """Has it write `value` through a pointer parameter, counted from 0, from now on."""
        call("ui.tell_fake", name=self.name, parameter=parameter, value=to_app(value))
        return self

    def calls(self) -> list[tuple[Any, ...]]:
        """The arguments of each call since the app booted, oldest first."""
        return [tuple(from_app(arguments)) for arguments in call("ui.fake_calls", name=self.name, pointers=True)]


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
        call("expect.called_with", name=self._name, arguments=to_app(arguments), timeout_ms=timeout_ms)

    def not_to_have_been_called_with(self, *arguments: object) -> None:
        """Fails if a call so far had these arguments."""
        call("expect.not_called_with", name=self._name, arguments=to_app(arguments))
