"""Assertions that retry until they hold or their time is up."""
from __future__ import annotations

import re
import sys
from typing import Optional, Sequence, Union, overload

from ._bridge import Message, call
from ._fake import Fake, FakeAssertions
from ._idle import Assertions, await_use
from ._later import put_off
from ._locator import Locator, Ms
from ._patterns import Text, source_of
from ._symbol import Symbol, to_app
from ._ui import Subject, Ui


def _condition(expected: object, otherwise: str = "equals") -> Message:
    if not isinstance(expected, re.Pattern):
        return {otherwise: expected}
    return {"pattern": source_of(expected)}


def _compare(step: str, /, **fields: object) -> None:
    try:
        call(step, **fields)
    except AssertionError as error:
        if not put_off(error):
            raise


class _Snapshots(Assertions):
    _spec: Optional[Message] = None

    def to_match_screenshot(
        self, name: str, *, threshold: float = 0, color_tolerance: int = 0,
        ignore: Sequence[tuple[int, int, int, int]] = (), mask: Sequence[Locator] = (), settle: bool = True,
        timeout_ms: Ms = None,
    ) -> None:
        """Compares with the reference `name`.png once animations have ended. Exact by default.

        `threshold` is the percentage of pixels that may differ, and `color_tolerance` how far a channel
        may be off. `ignore` takes (x, y, width, height) and `mask` widgets to leave out.
        """
        _compare(
            "expect.screenshot", locator=self._spec, name=name, threshold=threshold,
            color_tolerance=color_tolerance, ignore=list(ignore), mask=[widget._spec for widget in mask],
            settle=settle, timeout_ms=timeout_ms)

    def to_match_tree(
        self, name: str, *, geometry: bool = False, tolerance: int = 0, settle: bool = True,
        timeout_ms: Ms = None,
    ) -> None:
        """Compares the widgets with the reference `name`.json, and their boxes too if asked."""
        _compare(
            "expect.tree", locator=self._spec, name=name, geometry=geometry, tolerance=tolerance,
            settle=settle, timeout_ms=timeout_ms)


class UiAssertions(_Snapshots):
    """About the whole screen and the log."""

    def to_have_logged(self, text: Text, *, timeout_ms: Ms = None) -> None:
        """Waits for a log line that contains a text or matches a pattern."""
        call("expect.logged", timeout_ms=timeout_ms, **_condition(text, "contains"))

    def not_to_have_logged(self, text: Text) -> None:
        """Fails if a log line so far contains a text or matches a pattern."""
        call("expect.not_logged", **_condition(text, "contains"))

    def to_have_restarted(self, *, timeout_ms: Ms = None) -> None:
        """Waits until the firmware has restarted as often as allow_restart() has allowed."""
        call("expect.restarted", timeout_ms=timeout_ms)

    def to_have_slept(self, *, timeout_ms: Ms = None) -> None:
        """Waits until the firmware has entered deep sleep as often as allow_sleep() has allowed."""
        call("expect.slept", timeout_ms=timeout_ms)

    def to_pass_audit(self, *, rules: Sequence[str] = (), waive: Sequence[str] = ()) -> None:
        """Fails on clipped text, missing glyphs, overlaps, unreachable or small targets and low contrast.

        `rules` picks some of those; `waive` takes "rule", "rule:selector" or "*:selector".
        """
        call("expect.audit", rules=list(rules), waive=list(waive))


class SubjectAssertions(Assertions):
    """About an lv_subject_t."""

    def __init__(self, subject: Subject) -> None:
        self._name = subject.name

    def to_have_value(self, value: Union[int, Text], *, timeout_ms: Ms = None) -> None:
        """Waits until it equals a number or a text, or matches a pattern."""
        call("expect.subject", name=self._name, timeout_ms=timeout_ms, **_condition(value))


class SymbolAssertions(Assertions):
    """About a variable of the firmware."""

    def __init__(self, symbol: Symbol) -> None:
        self._path = symbol._path

    def to_have_value(self, value: object, *, timeout_ms: Ms = None) -> None:
        """Waits until it has a value, or matches a pattern. A struct matches in the members that are given."""
        call("expect.symbol", path=self._path, timeout_ms=timeout_ms, **_condition(to_app(value)))


class LocatorAssertions(_Snapshots):
    """Only to_be_hidden and to_have_count(0) hold for a widget that does not exist."""

    def __init__(self, locator: Locator) -> None:
        self._spec = locator._spec

    def _check(self, name: str, condition: Message, timeout_ms: Ms, negated: bool = False) -> None:
        call(
            "expect.property", locator=self._spec, name=name, negated=negated, timeout_ms=timeout_ms,
            **condition)

    def to_be_visible(self, *, timeout_ms: Ms = None) -> None:
        """It draws something on the screen, though that may be covered."""
        call("expect.visible", locator=self._spec, timeout_ms=timeout_ms)

    def to_be_hidden(self, *, timeout_ms: Ms = None) -> None:
        """No match is visible, or there is none."""
        call("expect.hidden", locator=self._spec, timeout_ms=timeout_ms)

    def to_have_count(self, count: int, *, timeout_ms: Ms = None) -> None:
        """This many widgets match, visible or not."""
        call("expect.count", locator=self._spec, count=count, timeout_ms=timeout_ms)

    def to_have_property(self, name: str, value: object, *, timeout_ms: Ms = None) -> None:
        """Any property or part of one, such as "styles.bg_color"; `value` may be a compiled pattern."""
        self._check(name, _condition(value), timeout_ms)

    def not_to_have_property(self, name: str, value: object, *, timeout_ms: Ms = None) -> None:
        """The property is there, with another value."""
        self._check(name, _condition(value), timeout_ms, negated=True)

    def to_have_property_between(self, name: str, low: float, high: float, *, timeout_ms: Ms = None) -> None:
        """The property is a number from `low` to `high`, both included."""
        self._check(name, {"min": low, "max": high}, timeout_ms)

    def to_have_text(self, text: Text, *, timeout_ms: Ms = None) -> None:
        """Its whole text is this, or the pattern is found in it."""
        self.to_have_property("text", text, timeout_ms=timeout_ms)

    def not_to_have_text(self, text: Text, *, timeout_ms: Ms = None) -> None:
        """Its text is another, or the pattern is not found in it."""
        self.not_to_have_property("text", text, timeout_ms=timeout_ms)

    def to_contain_text(self, text: Text, *, timeout_ms: Ms = None) -> None:
        """Its text has this part, or the pattern is found in it."""
        self._check("text", _condition(text, "contains"), timeout_ms)

    def not_to_contain_text(self, text: Text, *, timeout_ms: Ms = None) -> None:
        """Its text lacks this part, or the pattern is not found in it."""
        self._check("text", _condition(text, "contains"), timeout_ms, negated=True)

    def to_have_value(self, value: Union[int, Text], *, timeout_ms: Ms = None) -> None:
        """Its value is this number or text, or the pattern is found in it."""
        self.to_have_property("value", value, timeout_ms=timeout_ms)

    def not_to_have_value(self, value: Union[int, Text], *, timeout_ms: Ms = None) -> None:
        """It has a value, and that is another."""
        self.not_to_have_property("value", value, timeout_ms=timeout_ms)

    def to_be_checked(self, *, timeout_ms: Ms = None) -> None:
        """It is checked."""
        self.to_have_property("checked", True, timeout_ms=timeout_ms)

    def not_to_be_checked(self, *, timeout_ms: Ms = None) -> None:
        """It is there, and not checked."""
        self.to_have_property("checked", False, timeout_ms=timeout_ms)

    def to_be_focused(self, *, timeout_ms: Ms = None) -> None:
        """It has the focus."""
        self.to_have_property("focused", True, timeout_ms=timeout_ms)

    def not_to_be_focused(self, *, timeout_ms: Ms = None) -> None:
        """It is there, without the focus."""
        self.to_have_property("focused", False, timeout_ms=timeout_ms)

    def to_be_enabled(self, *, timeout_ms: Ms = None) -> None:
        """It is there, and not disabled."""
        self.to_have_property("disabled", False, timeout_ms=timeout_ms)

    def to_be_disabled(self, *, timeout_ms: Ms = None) -> None:
        """It is disabled."""
        self.to_have_property("disabled", True, timeout_ms=timeout_ms)


@overload
def expect(subject: Locator) -> LocatorAssertions:
    ...


@overload
def expect(subject: Ui) -> UiAssertions:
    ...


@overload
def expect(subject: Subject) -> SubjectAssertions:
    ...


@overload
def expect(subject: Fake) -> FakeAssertions:
    ...


@overload
def expect(subject: Symbol) -> SymbolAssertions:
    ...


def expect(subject: object) -> Assertions:
    """Starts an assertion about a widget, the whole screen, a subject, a fake or a variable of the firmware."""
    assertions = _assertions_about(subject)
    await_use(assertions, sys._getframe(1), "expect() checks nothing by itself; call one of its assertions")
    return assertions


def _assertions_about(subject: object) -> Assertions:
    if isinstance(subject, Symbol):
        return SymbolAssertions(subject)
    if isinstance(subject, Fake):
        return FakeAssertions(subject)
    if isinstance(subject, Locator):
        return LocatorAssertions(subject)
    if isinstance(subject, Ui):
        return UiAssertions()
    if isinstance(subject, Subject):
        return SubjectAssertions(subject)
    kind = type(subject).__name__
    raise TypeError(f"expect() takes a locator, ui, a subject, a fake or a symbol, not {kind}; use assert")
