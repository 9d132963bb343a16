"""The pytest plugin, for a pytest that the user starts."""
from __future__ import annotations

import pytest

from ._pytest_guest import GuestPlugin
from ._pytest_rules import Rules, add_marks
from ._pytest_world import WorldPlugin


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("lvv", "LVGL user interfaces")
    group.addoption("--lvv-app", metavar="LIB", help="run this app library in-process")
    group.addoption("--lvv-target", metavar="NAME", help="use [targets.NAME] of lvvsim.toml")
    group.addoption("--lvv-profile", metavar="NAME", help="use [profiles.NAME] of lvvsim.toml")
    group.addoption("--lvv-update", action="store_true", help="write references instead of comparing")
    group.addoption("--lvv-strict", action="store_true", help="fail on the app's own faults")


def pytest_configure(config: pytest.Config) -> None:
    if config.getoption("lvv_update") and config.getoption("numprocesses", None):
        raise pytest.UsageError("--lvv-update cannot be used with -n: workers could overwrite each other's references")
    add_marks(config)
    guest = GuestPlugin(config)
    config.pluginmanager.register(guest, "lvv-session")
    config.pluginmanager.register(Rules(guest.begin, lambda: guest.has_begun), "lvv-rules")
    config.pluginmanager.register(WorldPlugin(guest.begin), "lvv-world")
