"""Runs a conftest.py that only sets up the world, as the one of `lvvsim init` does, where pytest is not installed."""
from __future__ import annotations

import inspect
import os
import sys
from functools import lru_cache
from importlib.util import find_spec
from types import ModuleType
from typing import Callable, NoReturn, Optional

from ._files import TestFile
from ._functions import pytest_file_above
from ._scripts import new_module
from ._world import World

Fixture = Callable[[World], object]


class _BeyondPlain(BaseException):
    """The file uses more of pytest. Not an Exception, so that the file cannot catch it."""


class _Pytest(ModuleType):
    """Stands for pytest while the file is imported."""

    def __init__(self) -> None:
        super().__init__("pytest")
        self.found: list[Fixture] = []

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(name) if name.startswith("__") else _BeyondPlain()

    def fixture(self, *arguments: object, **options: object) -> Callable[[Fixture], Fixture]:
        if arguments or options != {"autouse": True}:
            raise _BeyondPlain()
        return self._keep

    def _keep(self, function: Fixture) -> Fixture:
        is_plain = not inspect.isgeneratorfunction(function) and not inspect.iscoroutinefunction(function)
        if not is_plain or list(inspect.signature(function).parameters) != ["world"]:
            raise _BeyondPlain()
        self.found.append(function)
        return function


def _is_the_only_one(path: str) -> bool:
    folder = os.path.dirname(path)
    is_top = os.path.exists(os.path.join(folder, ".git")) or os.path.dirname(folder) == folder
    has_more = os.path.exists(os.path.join(folder, "pytest.ini"))
    return not has_more and (is_top or pytest_file_above(os.path.dirname(folder)) is None)


@lru_cache(maxsize=None)
def world_fixtures(path: str) -> Optional[list[Fixture]]:
    """Those of a conftest.py, in the order in which pytest would run them. None if pytest is to run it."""
    if find_spec("pytest") or not _is_the_only_one(path):
        return None
    module = new_module("conftest", path)
    sys.modules["pytest"] = stand_in = _Pytest()
    try:
        exec(TestFile(path).compile(), vars(module))
    except _BeyondPlain:
        return None
    finally:
        del sys.modules["pytest"]
    has_hooks = any(name.startswith(("pytest_", "collect_ignore")) for name in vars(module))
    return None if has_hooks or not stand_in.found else sorted(stand_in.found, key=lambda each: each.__name__)
