"""Test LVGL user interfaces from Python: the `ui` and `expect` API, and every function of LVV."""
import sys as _sys

from ._devices import I2c, Pin, Serial, Socket, Spi
from ._errors import NotFoundError, Skipped, TargetLostError, Unsupported, WaitTimeout, skip
from ._expect import LocatorAssertions, SubjectAssertions, SymbolAssertions, UiAssertions, expect
from ._fake import Fake, FakeAssertions
from ._icons import symbol
from ._idle import WatchedModule as _WatchedModule
from ._locator import Locator
from ._lvv import (
    assert_false, assert_hidden, assert_match, assert_range, assert_tree, assert_true, assert_value,
    assert_visible, clear_logs, click, click_at, drag, find, find_all_by, find_at, find_by, find_with_retry,
    get_all_widgets, get_logs, get_metrics, get_props, get_tree, key, load_object_map, long_press, move_to,
    ping, press, release, save_tree, screen_info, screenshot, screenshot_compare, screenshot_compare_ex,
    set_log_capture, swipe, sync, type_text, wait, wait_for, wait_until, widget_coords,
)
from ._network import Http, Mqtt, MqttMessage, Request, Response, Wifi
from ._storage import File, Nvs, Volume
from ._symbol import Pointer, Symbol
from ._ui import Subject, Ui
from ._world import World

#: The app under test, for script files. Test functions get the same object as their `ui` argument.
ui = Ui()

_sys.modules[__name__].__class__ = _WatchedModule

__all__ = [
    "Fake", "FakeAssertions", "Locator", "LocatorAssertions", "NotFoundError", "Skipped", "Subject",
    "SubjectAssertions", "TargetLostError", "Ui", "UiAssertions", "Unsupported", "WaitTimeout", "World", "expect",
    "skip", "symbol", "ui",
    "Pointer", "Symbol", "SymbolAssertions",
    "File", "Http", "I2c", "Mqtt", "MqttMessage", "Nvs", "Pin", "Request", "Response", "Serial", "Socket", "Spi",
    "Volume", "Wifi",
    "assert_false", "assert_hidden", "assert_match", "assert_range", "assert_tree", "assert_true",
    "assert_value", "assert_visible", "clear_logs", "click", "click_at", "drag", "find", "find_all_by",
    "find_at", "find_by", "find_with_retry", "get_all_widgets", "get_logs", "get_metrics", "get_props",
    "get_tree", "key", "load_object_map", "long_press", "move_to", "ping", "press", "release", "save_tree",
    "screen_info", "screenshot", "screenshot_compare", "screenshot_compare_ex", "set_log_capture", "swipe",
    "sync", "type_text", "wait", "wait_for", "wait_until", "widget_coords",
]
