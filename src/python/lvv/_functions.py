"""Finds and calls plain test functions, and tells when a file needs pytest instead."""
from __future__ import annotations

import os
from functools import lru_cache
from types import CodeType, CoroutineType, FunctionType, ModuleType
from typing import Callable, Optional

from ._files import FileProblem, is_collected
from ._ui import Ui
from ._world import World

Test = Callable[..., object]

_XUNIT = {
    *(f"{phase}{scope}" for phase in ("setup", "teardown") for scope in ("_module", "_function")),
    "setUpModule", "tearDownModule"}


def code_of(function: object) -> Optional[CodeType]:
    while hasattr(function, "__wrapped__"):
        function = function.__wrapped__
    return getattr(function, "__code__", None)


def line_of(test: Test) -> int:
    code = code_of(test)
    return code.co_firstlineno if code else 1


def find_tests(module: ModuleType) -> dict[str, Test]:
    return {
        name: value for name, value in vars(module).items()
        if is_collected(name) and callable(value) and not isinstance(value, type)}


@lru_cache(maxsize=None)
def pytest_file_above(folder: str) -> Optional[str]:
    """A conftest.py or pytest.ini in the folder or above it, within its repository."""
    for name in ("conftest.py", "pytest.ini"):
        if os.path.isfile(path := os.path.join(folder, name)):
            return path
    parent = os.path.dirname(folder)
    return None if parent == folder or os.path.exists(os.path.join(folder, ".git")) else pytest_file_above(parent)


def _parameters(test: Test) -> tuple[str, ...]:
    code = code_of(test)
    return code.co_varnames[:code.co_argcount + code.co_kwonlyargcount] if code else ("ui",)


def _required_parameters(test: Test) -> list[str]:
    if not isinstance(test, FunctionType):
        return []
    optional = test.__code__.co_varnames[:test.__code__.co_argcount][::-1][:len(test.__defaults__ or ())]
    return [name for name in _parameters(test) if name not in optional and name not in (test.__kwdefaults__ or {})]


def _is_fixture(value: object) -> bool:
    is_marked = isinstance(value, FunctionType) and hasattr(value, "_pytestfixturefunction")
    return is_marked or type(value).__name__ == "FixtureFunctionDefinition"


def _beyond_plain(name: str, value: object, fixtures: tuple[str, ...]) -> Optional[str]:
    if name in _XUNIT or name == "pytestmark" or name.startswith("pytest_"):
        return f"it defines {name}"
    if _is_fixture(value):
        return f"it has the fixture {name}"
    if isinstance(value, type):
        has_tests = any(is_collected(member) and callable(getattr(value, member, None)) for member in dir(value))
        return f"it has the class {name}" if has_tests else None
    if not (is_collected(name) and callable(value)):
        return None
    if hasattr(value, "pytestmark"):
        return f"{name} has a mark"
    others = [parameter for parameter in _required_parameters(value) if parameter not in fixtures]
    return f"{name} takes the fixture {others[0]}" if others else None


def why_pytest(module: ModuleType, fixtures: tuple[str, ...]) -> Optional[str]:
    """What in an imported file goes beyond plain functions that take some of `fixtures`."""
    return next(filter(None, (_beyond_plain(name, value, fixtures) for name, value in vars(module).items())), None)


def finish(result: object, line: int) -> None:
    """Takes what a test function has returned."""
    if isinstance(result, CoroutineType):
        import asyncio
        result = asyncio.run(result)
    if hasattr(result, "__next__") or hasattr(result, "__anext__"):
        raise FileProblem("the test is a generator, so its body never ran", line)
    if result is False:
        raise FileProblem("the test returned False; use assert", line)


def call_test(test: Test, ui: Ui) -> None:
    fixtures = {"ui": ui, "world": World()}
    wanted = {"ui"}.intersection(_parameters(test)) | {"world"}.intersection(_required_parameters(test))
    finish(test(**{name: fixtures[name] for name in wanted}), line_of(test))
