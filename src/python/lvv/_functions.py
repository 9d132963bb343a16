"""Finds the test functions of an imported file, and calls them."""
from __future__ import annotations

from types import CodeType, CoroutineType, ModuleType
from typing import Any, Callable, Iterator, NamedTuple, Optional

from ._errors import skip
from ._files import FileProblem, is_test_name
from ._ui import Ui


class Test(NamedTuple):
    function: Callable[..., object]
    owner: Optional[type]
    arguments: dict[str, object]
    marks: list[Any]

    @property
    def line(self) -> int:
        code = code_of(self.function)
        return code.co_firstlineno if code else 1


def code_of(function: object) -> Optional[CodeType]:
    while hasattr(function, "__wrapped__"):
        function = function.__wrapped__
    return getattr(function, "__code__", None)


def _marks(holder: object) -> list[Any]:
    """pytest's marks, read without importing pytest."""
    marks = getattr(holder, "pytestmark", [])
    return list(marks) if isinstance(marks, list) else [marks]


def _cases(name: str, test: Test) -> Iterator[tuple[str, Test]]:
    """One test for each combination of the values of its parametrize marks."""
    cases: list[tuple[list[str], Test]] = [([], test)]
    for mark in (mark for mark in test.marks if mark.name == "parametrize"):
        given = {**dict(zip(("argnames", "argvalues"), mark.args)), **mark.kwargs}
        keys = given["argnames"]
        keys = [key.strip() for key in keys.split(",") if key.strip()] if isinstance(keys, str) else keys
        rows = [
            (row.values, list(row.marks)) if hasattr(row, "marks") else ([row] if len(keys) == 1 else row, [])
            for row in given["argvalues"]]
        if not rows:
            raise FileProblem(f"{name} is parametrized with no values, so it would never run", test.line)
        cases = [
            (labels + [str(value) if isinstance(value, (str, int, float)) else f"{key}{index}"
                       for key, value in zip(keys, values)],
             case._replace(arguments={**case.arguments, **dict(zip(keys, values))}, marks=case.marks + marks))
            for labels, case in cases for index, (values, marks) in enumerate(rows)]
    for labels, case in cases:
        yield (f"{name}[{'-'.join(labels)}]" if labels else name), case


def _members(holder: Any, prefix: str, marks: list[Any]) -> Iterator[tuple[str, Test]]:
    owner = holder if isinstance(holder, type) else None
    spaces = [vars(base) for base in reversed(owner.__mro__)] if owner else [vars(holder)]
    for name in {name: None for space in spaces for name in space}:
        value = getattr(holder, name, None)
        if isinstance(value, type):
            if not any(map(is_test_name, dir(value))) or value is owner or name.startswith("_"):
                continue
            if any(base.__module__ == "unittest.case" for base in value.__mro__):
                raise FileProblem(f"{name} is a unittest case, which lvvsim does not run; use plain functions")
            if name.lower().startswith("test") or (not owner and value.__module__ == holder.__name__
                                                   and not value.__subclasses__()):
                yield from _members(value, f"{prefix}{name}::", marks + _marks(value))
        elif is_test_name(name) and callable(value):
            yield from _cases(prefix + name, Test(value, owner, {}, _marks(value) + marks))


def find_tests(module: ModuleType) -> dict[str, Test]:
    tests: dict[str, Test] = {}
    for name, test in _members(module, "", _marks(module)):
        while name in tests:
            name += "_"
        tests[name] = test
    return tests


def _apply_marks(test: Test, ui: Ui) -> None:
    for mark in test.marks:
        reason = mark.kwargs.get("reason", "skipped by a mark")
        if mark.name == "skip":
            skip(mark.args[0] if mark.args else reason)
        if mark.name == "skipif" and any(arg and not isinstance(arg, str) for arg in mark.args):
            skip(reason)
        if mark.name == "lvv_requires":
            for capability in mark.args:
                ui.require(capability)
        if mark.name == "usefixtures":
            raise FileProblem("the test uses fixtures, which only pytest provides", test.line)


def _invoke(function: Callable[..., object], available: dict[str, object], line: int) -> None:
    code = code_of(function)
    names = list(code.co_varnames[:code.co_argcount + code.co_kwonlyargcount]) if code else ["ui"]
    if hasattr(function, "__self__"):
        names = names[1:]
    result = function(**{name: available[name] for name in names if name in available})
    if isinstance(result, CoroutineType):
        import asyncio
        result = asyncio.run(result)
    if hasattr(result, "__next__") or hasattr(result, "__anext__"):
        raise FileProblem("the test is a generator, so its body never ran", line)
    if result is False:
        raise FileProblem("the test returned False; use assert", line)


def call_test(test: Test, module: ModuleType, ui: Ui) -> None:
    _apply_marks(test, ui)
    holder, kind = (test.owner(), "method") if test.owner else (module, "function")
    function = test.function
    if test.owner:
        name = next(name for name in dir(test.owner) if getattr(test.owner, name) == function)
        function = getattr(holder, name)
    available = {"ui": ui, kind: function, **test.arguments}
    if hasattr(holder, "setup_" + kind):
        _invoke(getattr(holder, "setup_" + kind), available, test.line)
    try:
        _invoke(function, available, test.line)
    finally:
        if hasattr(holder, "teardown_" + kind):
            _invoke(getattr(holder, "teardown_" + kind), available, test.line)
