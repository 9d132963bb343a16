"""The fixture `world`, whether the user or `lvvsim run` has started pytest."""
from __future__ import annotations

from typing import Any, Callable

import pytest

from . import _boot
from ._pytest_rules import hook
from ._world import World


def _is_ours(fixture: Any) -> bool:
    return getattr(fixture.func, "__module__", None) == __name__


def sets_up_world(item: pytest.Item) -> bool:
    """False if its `world` is a fixture of the project's own, unless that takes ours."""
    fixtures = getattr(item, "_fixtureinfo", None)
    for fixture in reversed(fixtures.name2fixturedefs.get("world", ()) if fixtures else ()):
        if _is_ours(fixture):
            return True
        if "world" not in fixture.argnames:
            break
    return False


class WorldPlugin:
    def __init__(self, begin: Callable[[], object]) -> None:
        self._begin = begin

    @pytest.fixture
    def world(self, request: pytest.FixtureRequest) -> World:
        """The firmware's world, before it boots. The first use of `ui` boots it."""
        if not sets_up_world(request.node):
            pytest.fail("world must be a parameter of the test or of a fixture, so that the boot waits", pytrace=False)
        self._begin()
        return World()

    @hook(trylast=True)
    def pytest_sessionstart(self, session: Any) -> None:
        """The last definition wins, and a project's own plugin may have been registered before this one."""
        session._fixturemanager._arg2fixturedefs["world"].sort(key=lambda fixture: not _is_ours(fixture))

    @hook(trylast=True)
    def pytest_runtest_call(self, item: pytest.Item) -> None:
        if sets_up_world(item):
            _boot.end_test()
