"""Fails a test that names an action or an assertion and never calls it."""
from __future__ import annotations

import ast
import re
import sys
from functools import lru_cache
from opcode import opmap
from types import FrameType, FunctionType, MethodType, ModuleType
from typing import TYPE_CHECKING, Iterator, NoReturn

from ._files import FileProblem, read_source

#: What expect() or its like has returned and nothing has used, with what is then wrong, its line and its file.
_unused: dict[object, tuple[str, int, str]] = {}

# Only the dot is taken, so that one in a comment hides none in the code. Blanks and comments may follow it.
_UNCALLED = r"\.(?=(?:[\s\\]|#[^\r\n]*[\r\n])*(\w+)\b(?!\())"


def _is_plainly_used(frame: FrameType) -> bool:
    """True if the bytecode shows that what is being looked up is imported, or called at once. It spares parsing."""
    code, at = frame.f_code.co_code, frame.f_lasti
    if code[at] == opmap["IMPORT_FROM"]:
        return True
    if sys.version_info >= (3, 12):
        return code[at] == opmap["LOAD_ATTR"] and bool(code[at + 1] & 1)
    return code[at] == opmap["LOAD_METHOD"]


def _only_looked_at(node: ast.AST) -> Iterator[ast.AST]:
    """The parts of a node whose values are dropped, compared or tested for truth."""
    if isinstance(node, ast.Expr):
        yield node.value
    elif isinstance(node, (ast.Assert, ast.If, ast.While, ast.IfExp)):
        yield node.test
        if isinstance(node.test, ast.BoolOp):
            yield from node.test.values
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.Compare):
        yield from (node.left, *node.comparators)


@lru_cache(maxsize=64)
def _uncalled_names(path: str) -> set[str]:
    """The words that follow a dot without a bracket after them, in comments and strings too. It spares parsing."""
    try:
        return set(re.findall(_UNCALLED, read_source(path)))
    except (OSError, ValueError, SyntaxError, FileProblem):
        return set()


@lru_cache(maxsize=64)
def _idle_attributes(path: str) -> set[tuple[int, str]]:
    try:
        nodes = list(ast.walk(ast.parse(read_source(path))))
    except (OSError, ValueError, SyntaxError, FileProblem):
        return set()
    looked_at = {part for node in nodes for part in _only_looked_at(node)}
    idle: set[tuple[int, str]] = set()
    used: set[tuple[int, str]] = set()
    for node in nodes:
        if isinstance(node, ast.Attribute):
            lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
            (idle if node in looked_at else used).update((line, node.attr) for line in lines)
    return idle - used


def _refuse_if_idle(name: str, frame: FrameType) -> None:
    if _is_plainly_used(frame):
        return
    path = frame.f_code.co_filename
    if name in _uncalled_names(path) and (frame.f_lineno, name) in _idle_attributes(path):
        raise TypeError(f"{name} is never called; write {name}()")


class Watched:
    """An object whose methods are of no use until they are called."""

    # A type checker would take this for a promise that every attribute exists.
    if not TYPE_CHECKING:
        def __getattribute__(self, name):
            value = object.__getattribute__(self, name)
            if name[0] != "_" and type(value) is MethodType:
                _refuse_if_idle(name, sys._getframe(1))
            return value


class WatchedModule(ModuleType):
    """The same for LVV's functions."""

    def __getattribute__(self, name: str) -> object:
        value = ModuleType.__getattribute__(self, name)
        if type(value) is FunctionType:
            _refuse_if_idle(name, sys._getframe(1))
        return value


class Assertions:
    """What expect() returns."""

    if not TYPE_CHECKING:
        def __getattribute__(self, name):
            value = object.__getattribute__(self, name)
            if name[0] != "_":
                note_use(self)
                _refuse_if_idle(name, sys._getframe(1))
            return value

    def __bool__(self) -> NoReturn:
        note_use(self)
        raise TypeError("expect() is neither true nor false; call one of its assertions, such as to_be_visible()")


def await_use(result: object, frame: FrameType, problem: str) -> None:
    _unused[result] = (problem, frame.f_lineno, frame.f_code.co_filename)


def note_use(result: object) -> None:
    _unused.pop(result, None)


def forget_unused() -> None:
    _unused.clear()


def refuse_unused() -> None:
    """Called as a test ends."""
    places = list(_unused.values())
    _unused.clear()
    if places:
        raise FileProblem(*places[0])
