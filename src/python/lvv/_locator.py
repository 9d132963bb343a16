"""Locators: descriptions of widgets that are resolved each time they are used."""
from __future__ import annotations

import os
import re
from typing import Any, Literal, Mapping, NoReturn, Optional, Union

from ._bridge import Message, call
from ._idle import Watched
from ._patterns import Text, loose, part_pattern, source_of

Ms = Optional[float]
Position = Union[tuple[float, float], Mapping[str, float]]


class Scope(Watched):
    """Something that widgets are looked for in."""

    _spec: Optional[Message] = None

    def get(
        self, selector: Optional[str] = None, *, name: Optional[Text] = None, type: Optional[str] = None,
        text: Optional[Text] = None, contains: Optional[str] = None, label: Optional[Text] = None,
        placeholder: Optional[Text] = None, visible: Optional[bool] = None,
    ) -> Locator:
        """Describes a widget by a name, an auto-path or an LVV selector, and by any of the keywords.

        `text` must equal the widget's text, and `contains` be a part of it. `label` is the text beside a field.
        `name`, `text`, `label` and `placeholder` may be compiled patterns, which are searched for.
        """
        spec = _keywords(
            selector=selector, name=name, type=type, text=text, contains=contains, label=label,
            placeholder=placeholder, visible=visible)
        if not spec:
            raise ValueError("get() needs a selector, name, type, text, contains, label, placeholder or visible")
        return Locator({**spec, "within": self._spec} if self._spec else spec)

    def get_by_text(self, text: Text, *, exact: bool = False) -> Locator:
        """As in Playwright: by a part of the text in any case, unless `exact`, or by a pattern."""
        return self.get(text=loose(text, exact))

    def get_by_label(self, text: Text, *, exact: bool = False) -> Locator:
        """The field beside a label, or the checkbox with that text, matched as by get_by_text."""
        return self.get(label=loose(text, exact))

    def get_by_placeholder(self, text: Text, *, exact: bool = False) -> Locator:
        """The text area with a placeholder, matched as by get_by_text, whether or not that shows."""
        return self.get(placeholder=loose(text, exact))


class Locator(Scope):
    """One widget. Actions wait until it is visible, still, enabled and uncovered, scrolling to it.

    Timeouts count the target's time. More than one match is an error.
    """

    _spec: Message

    def __init__(self, spec: Message) -> None:
        self._spec = spec

    def __repr__(self) -> str:
        return f"Locator({self._spec})"

    def __bool__(self) -> NoReturn:
        raise TypeError("a locator is neither true nor false; use expect(locator).to_be_visible() or count()")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Locator):
            raise TypeError("a locator is not a value; use expect(locator).to_have_text() or text()")
        return self._spec == other._spec

    def __hash__(self) -> int:
        return hash(repr(self))

    def _call(self, method: str, /, **arguments: object) -> Any:
        return call("locator." + method, locator=self._spec, **arguments)

    def nth(self, index: int) -> Locator:
        """One of several matches, from 0; from the end if negative."""
        if "index" in self._spec:
            raise ValueError("this locator already picks one match")
        return Locator({**self._spec, "index": index})

    @property
    def first(self) -> Locator:
        """The first match."""
        return self.nth(0)

    @property
    def last(self) -> Locator:
        """The last match."""
        return self.nth(-1)

    def _related(self, relation: str, spec: Optional[Message] = None) -> Locator:
        return Locator({**(spec or {}), "within": self._spec, "relation": relation})

    @property
    def parent(self) -> Locator:
        """The widget that holds it."""
        return self._related("parent")

    @property
    def next_sibling(self) -> Locator:
        """The next child of its parent, in the order of the tree."""
        return self._related("next_sibling")

    @property
    def previous_sibling(self) -> Locator:
        """The previous child of its parent, in the order of the tree."""
        return self._related("previous_sibling")

    def sibling(
        self, selector: Optional[str] = None, *, name: Optional[Text] = None, type: Optional[str] = None,
        text: Optional[Text] = None, contains: Optional[str] = None, label: Optional[Text] = None,
        placeholder: Optional[Text] = None, visible: Optional[bool] = None,
    ) -> Locator:
        """As get(), for the other children of its parent; without arguments, all of them."""
        return self._related("sibling", _keywords(
            selector=selector, name=name, type=type, text=text, contains=contains, label=label,
            placeholder=placeholder, visible=visible))

    def filter(self, *, has: Optional[Locator] = None, has_text: Optional[Text] = None) -> Locator:
        """The matches inside which `has` matches, and in or inside which `has_text` is, as for get_by_text."""
        if has is not None and not isinstance(has, Locator):
            raise TypeError("has takes a locator; for a text, use has_text")
        spec = _keywords(
            has=None if has is None else has._spec,
            has_text=None if has_text is None else source_of(part_pattern(has_text)))
        if not spec:
            raise ValueError("filter() needs has or has_text")
        return self._related("self", spec)

    def count(self) -> int:
        """How many widgets match now."""
        return int(self._call("count"))

    def all(self) -> list[Locator]:
        """A locator for each widget that matches now."""
        return [self.nth(index) for index in range(self.count())]

    def is_visible(self) -> bool:
        """Answers at once; to wait, use expect()."""
        return bool(self._call("is_visible"))

    def props(self, *, timeout_ms: Ms = None) -> dict[str, Any]:
        """All its properties and styles. Waits for it to exist."""
        return dict(self._call("props", timeout_ms=timeout_ms))

    def prop(self, name: str, *, timeout_ms: Ms = None) -> Any:
        """A property, or a part of one: "value", "styles.bg_color", "cells.0.1"."""
        return self._call("prop", name=name, timeout_ms=timeout_ms)

    def text(self) -> str:
        """Its text. Waits for it to exist."""
        return str(self.prop("text"))

    def value(self) -> Any:
        """Its value: a number for a slider, a text for a text area or a dropdown."""
        return self.prop("value")

    def screenshot(self, path: Union[str, os.PathLike[str]], *, timeout_ms: Ms = None) -> None:
        """Scrolls to it, and saves its part of the screen as a PNG."""
        call("ui.screenshot", locator=self._spec, path=os.path.abspath(path), timeout_ms=timeout_ms)

    def click(self, *, position: Optional[Position] = None, timeout_ms: Ms = None) -> None:
        """Clicks its middle, or `position` from its top left corner: (x, y) or {"x": x, "y": y}."""
        self._call("click", timeout_ms=timeout_ms, **({} if position is None else _position(position)))

    def click_point(self, index: int, *, series: int = 0, timeout_ms: Ms = None) -> None:
        """Clicks a point of a chart's series, counted from the left, or from the right if negative."""
        self._call("click_point", index=index, series=series, timeout_ms=timeout_ms)

    def double_click(self, *, timeout_ms: Ms = None) -> None:
        """Clicks its middle twice."""
        self._call("click", count=2, timeout_ms=timeout_ms)

    def long_press(self, ms: Ms = None, *, timeout_ms: Ms = None) -> None:
        """Holds it for `ms`, by default 200 ms longer than the device needs for a long press."""
        self._call("long_press", ms=ms, timeout_ms=timeout_ms)

    def drag_by(self, dx: float, dy: float, *, ms: Ms = None, timeout_ms: Ms = None) -> None:
        """Drags from its middle, and rests before letting go."""
        self._call("drag_by", x=dx, y=dy, ms=ms, timeout_ms=timeout_ms)

    def drag_to(self, destination: Locator, *, ms: Ms = None, timeout_ms: Ms = None) -> None:
        """Drags from its middle to that of another widget."""
        self._call("drag_to", destination=destination._spec, ms=ms, timeout_ms=timeout_ms)

    def swipe(
        self, direction: Literal["left", "right", "up", "down"], *, distance: Optional[int] = None,
        ms: Ms = None, timeout_ms: Ms = None,
    ) -> None:
        """Flicks from its middle, and lets go in motion."""
        self._call("swipe", direction=direction, distance=distance, ms=ms, timeout_ms=timeout_ms)

    def pinch(self, scale: float, *, ms: Ms = None, timeout_ms: Ms = None) -> None:
        """Spreads (above 1) or closes (below 1) two fingers on it."""
        self._call("pinch", scale=scale, ms=ms, timeout_ms=timeout_ms)

    def scroll_by(self, dx: int = 0, dy: int = 0, *, timeout_ms: Ms = None) -> None:
        """Scrolls its content by dragging; a positive `dy` shows what is further down."""
        self._call("scroll_by", x=dx, y=dy, timeout_ms=timeout_ms)

    def scroll_into_view(self, *, timeout_ms: Ms = None) -> None:
        """Drags its containers until it shows."""
        self._call("scroll_into_view", timeout_ms=timeout_ms)

    def focus(self, *, timeout_ms: Ms = None) -> None:
        """Moves the focus of its group to it, with the app's encoder or keypad."""
        self._call("focus", timeout_ms=timeout_ms)

    def type(self, text: str, *, timeout_ms: Ms = None) -> None:
        """Clicks it and types at the end of its text, through the keypad."""
        self._call("type", text=text, timeout_ms=timeout_ms)

    def fill(self, text: str, *, timeout_ms: Ms = None) -> None:
        """Replaces a text area's text by typing, and fails unless it then holds `text`."""
        self._call("fill", text=text, timeout_ms=timeout_ms)

    def set_value(self, value: int, *, timeout_ms: Ms = None) -> None:
        """Drags the knob of a slider or an arc, or steps a spinbox with its keys."""
        self._call("set_value", value=value, timeout_ms=timeout_ms)

    def set_start_value(self, value: int, *, timeout_ms: Ms = None) -> None:
        """Drags the first knob of a range slider."""
        self._call("set_start_value", value=value, timeout_ms=timeout_ms)

    def check(self, *, timeout_ms: Ms = None) -> None:
        """Clicks it unless it is checked, and fails unless it then is."""
        self._call("check", timeout_ms=timeout_ms)

    def uncheck(self, *, timeout_ms: Ms = None) -> None:
        """Clicks it if it is checked, and fails if it still is."""
        self._call("uncheck", timeout_ms=timeout_ms)

    def select_option(self, option: Union[str, int], *, timeout_ms: Ms = None) -> None:
        """Picks an option of a dropdown or a roller, by its text or its index."""
        self._call("select_option", timeout_ms=timeout_ms, **_choice(option))

    def press_button(self, button: Union[str, int], *, timeout_ms: Ms = None) -> None:
        """Presses a button of a matrix or keyboard, a calendar's day or a table's cell, by its text or index.

        A key that shows one of LVGL's symbols also goes by that name, such as "OK" or "BACKSPACE".
        """
        self._call("press_button", timeout_ms=timeout_ms, **_choice(button))

    def tap_text(self, text: str, *, timeout_ms: Ms = None) -> None:
        """Taps out a text on an on-screen keyboard, turning its pages as needed.

        A text area is clicked to bring up its keyboard, and must then take each letter at the end of its text.
        """
        self._call("tap_text", text=text, timeout_ms=timeout_ms)


def _keywords(**given: object) -> Message:
    spec: Message = {}
    for key, value in given.items():
        if isinstance(value, re.Pattern):
            if key not in ("name", "text", "label", "placeholder"):
                raise TypeError(f"{key} takes no pattern; name=, text=, label= and placeholder= do")
            spec[key] = {"pattern": source_of(value)}
        elif value is not None:
            spec[key] = value
    return spec


def _position(position: Position) -> Message:
    if isinstance(position, Mapping):
        if set(position) == {"x", "y"}:
            return dict(position)
    elif hasattr(position, "__len__") and len(position) == 2:
        return {"x": position[0], "y": position[1]}
    raise TypeError(f'position is (x, y) or {{"x": x, "y": y}}, not {position!r}')


def _choice(choice: Union[str, int]) -> Message:
    if isinstance(choice, re.Pattern):
        raise TypeError("an option or a button goes by its whole text or its index, not by a pattern")
    return {"text" if isinstance(choice, str) else "index": choice}
