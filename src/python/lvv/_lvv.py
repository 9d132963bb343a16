"""The functions of LVV's module. Look-ups and assertions answer at once; JSON comes as a str."""
from __future__ import annotations

import json
import os
from typing import Any, Optional, Union

from ._bridge import call

Path = Union[str, "os.PathLike[str]"]


def _json(method: str, /, **arguments: object) -> str:
    return json.dumps(call(method, **arguments), ensure_ascii=False, separators=(",", ":"))


def _json_or_none(method: str, /, **arguments: object) -> Optional[str]:
    text = _json(method, **arguments)
    return None if text == "null" else text


def _do(method: str, /, **arguments: object) -> bool:
    call(method, **arguments)
    return True


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def ping() -> str:
    """The version of the agent."""
    return str(call("lvv.ping"))


def find(name: str) -> Optional[str]:
    """The first widget with this name or auto-path, hidden or not."""
    return _json_or_none("lvv.find", name=name)


def find_by(selector: str) -> Optional[str]:
    """The first widget that matches a selector such as "type=button,text=OK"."""
    return _json_or_none("lvv.find_by", selector=selector)


def find_at(x: float, y: float) -> Optional[str]:
    """The deepest visible widget at a point."""
    return _json_or_none("lvv.find_at", x=x, y=y)


def find_all_by(selector: str) -> str:
    """Every widget that matches a selector, as a list."""
    return _json("lvv.find_all_by", selector=selector)


def find_with_retry(sel: str, timeout_ms: Optional[float] = None) -> str:
    """Waits for a widget to exist; raises TimeoutError."""
    return _json("lvv.find_with_retry", name=sel, timeout_ms=timeout_ms)


def get_all_widgets() -> str:
    """Every widget of every layer, as a flat list."""
    return _json("lvv.get_all_widgets")


def widget_coords(name: str) -> tuple[int, int, int, int]:
    """(x, y, width, height); raises RuntimeError if there is no such widget."""
    widget = call("lvv.get_props", name=name)
    return widget["x"], widget["y"], widget["width"], widget["height"]


def get_tree() -> str:
    """Every widget, nested under "children"."""
    return _json("lvv.get_tree")


def get_props(name: str) -> str:
    """All the properties and styles of a widget; raises RuntimeError if there is none."""
    return _json("lvv.get_props", name=name)


def screen_info() -> str:
    """The display's width, height and colour format."""
    return _json("lvv.screen_info")


def get_metrics() -> str:
    """The agent's loop rate, uptime and free memory."""
    return _json("lvv.get_metrics")


def get_logs() -> str:
    """The captured lines, as {"logs": [...]}."""
    return _json("lvv.get_logs")


def clear_logs() -> bool:
    """Forgets the lines captured so far."""
    return _do("ui.clear_logs")


def set_log_capture(on: bool) -> bool:
    """Starts or stops keeping log lines for get_logs()."""
    return _do("lvv.set_log_capture", on=bool(on))


def load_object_map(path: Path) -> int:
    """Loads a JSON object of alias to name for the rest of the test, and returns its size."""
    return int(call("lvv.load_object_map", path=os.path.abspath(path)))


def click(name: str) -> bool:
    """Clicks a widget; raises AssertionError if another one would take the click."""
    return _do("lvv.click", name=name)


def click_at(x: float, y: float) -> bool:
    """Touches a point, whatever is there."""
    return _do("ui.click_at", x=x, y=y)


def press(x: float, y: float) -> bool:
    """Puts a finger down and keeps it there."""
    return _do("ui.press", x=x, y=y)


def move_to(x: float, y: float) -> bool:
    """Moves the finger."""
    return _do("ui.move_to", x=x, y=y)


def release() -> bool:
    """Lifts the finger."""
    return _do("ui.release")


def long_press(x: float, y: float, ms: float = 500) -> bool:
    """Holds a point for `ms`."""
    return _do("ui.click_at", x=x, y=y, ms=ms)


def swipe(x1: float, y1: float, x2: float, y2: float, ms: float = 300) -> bool:
    """Moves a finger between two points, and lets go in motion."""
    return _do("ui.swipe", x=x1, y=y1, x_end=x2, y_end=y2, ms=ms)


def drag(x1: float, y1: float, x2: float, y2: float, ms: float = 300) -> bool:
    """The same as swipe(), as in LVV. Ui.drag rests before it lets go."""
    return swipe(x1, y1, x2, y2, ms)


def type_text(text: str) -> bool:
    """Types into the focused widget."""
    return _do("ui.type", text=text)


def key(name: str) -> bool:
    """Presses a key such as ENTER. If nothing has the focus, the test passes with a note."""
    return _do("lvv.key", key=name)


def sync() -> None:
    """Finishes work that is already due; does not wait for animations."""
    call("lvv.sync")


def wait(ms: float) -> None:
    """Lets `ms` of the target's time pass."""
    call("ui.wait", ms=ms)


def wait_for(sel: str, timeout_ms: Optional[float] = None) -> bool:
    """Waits until a widget is visible; raises TimeoutError."""
    return _do("lvv.wait_for", name=sel, timeout_ms=timeout_ms)


def wait_until(name: str, prop: str, text: object, timeout_ms: Optional[float] = None) -> bool:
    """Waits until a property, as JSON text, equals `text`; raises TimeoutError."""
    return _do("lvv.wait_until", name=name, property=prop, text=_as_text(text), timeout_ms=timeout_ms)


def assert_visible(name: str) -> bool:
    """Raises AssertionError unless the widget is visible now."""
    return _do("lvv.assert_visible", name=name)


def assert_hidden(name: str) -> bool:
    """A missing widget counts as hidden."""
    return _do("lvv.assert_hidden", name=name)


def assert_value(name: str, prop: str, text: object) -> bool:
    """Compares as JSON text: "42", "true"."""
    return _do("lvv.assert_value", name=name, property=prop, text=_as_text(text))


def assert_range(name: str, prop: str, min: float, max: float) -> bool:
    """The property is a number from `min` to `max`, both included."""
    return _do("lvv.assert_that", name=name, property=prop, min=min, max=max)


def assert_match(name: str, prop: str, regex: str) -> bool:
    """Searches the property for a regular expression."""
    return _do("lvv.assert_that", name=name, property=prop, pattern=regex)


def assert_true(name: str, prop: str) -> bool:
    """The property is true or 1."""
    return _do("lvv.assert_truth", name=name, property=prop, truth=True)


def assert_false(name: str, prop: str) -> bool:
    """The property is false or 0."""
    return _do("lvv.assert_truth", name=name, property=prop, truth=False)


def screenshot(path: Path) -> bool:
    """Saves the screen as a PNG."""
    return _do("ui.screenshot", path=os.path.abspath(path))


def screenshot_compare(ref: Path, threshold: Optional[float] = None, *, check: bool = True) -> bool:
    """Compares the screen with a reference. False also fails the test when it ends, unless check=False."""
    return screenshot_compare_ex(ref, threshold, "[]", check=check)


def screenshot_compare_ex(
    ref: Path, threshold: Optional[float] = None, ignore: Union[str, list[Any]] = "[]", *, check: bool = True
) -> bool:
    """Like screenshot_compare, leaving out the regions of "[[x, y, w, h], ...]"."""
    regions = json.loads(ignore or "[]") if isinstance(ignore, str) else ignore
    return bool(call(
        "lvv.screenshot_compare", reference=os.fspath(ref), threshold=threshold, ignore=regions, check=check))


def assert_tree(ref: Path, root: str = "", include_geometry: bool = False, tolerance: int = 0) -> bool:
    """Compares the widgets, or those from `root` down, with a saved tree."""
    return _do(
        "lvv.assert_tree", reference=os.fspath(ref), root=root, geometry=bool(include_geometry),
        tolerance=tolerance)


def save_tree(path: Path, include_geometry: bool = False) -> bool:
    """Saves the widgets for assert_tree()."""
    return _do("lvv.save_tree", path=os.path.abspath(path), geometry=bool(include_geometry))
