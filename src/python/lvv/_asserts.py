"""Rewrites `assert` so that it keeps its values as it evaluates them, once and in Python's own order.

    assert f(x) == 3, why

becomes, with names that no program can spell,

    @keep = {}.setdefault
    if not @keep(2, f(@keep(1, x))) == 3:
        raise @failure(place, @keep, why)
    del @keep
"""
from __future__ import annotations

import ast
import builtins
from typing import Any, TypeVar

KEEP = "@keep"
_FAILURE = "@failure"
_LOAD = ast.Load()
_BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")

Node = TypeVar("Node", bound=ast.AST)
Place = tuple[str, int, int]

#: The rewritten condition of each `assert`, by its file, line and column.
_conditions: dict[Place, ast.expr] = {}


def rewrite(node: ast.AST, path: str, is_in_class: bool = False) -> None:
    """Only statements are visited, so a file costs little beyond its asserts."""
    if isinstance(node, (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)):
        # A class may make a member of any name that its body sets, as an Enum does.
        is_in_class = isinstance(node, ast.ClassDef)
    for field in _BLOCKS:
        block: list[ast.AST] = []
        for statement in vars(node).get(field, ()):
            # Python warns of a tuple, which is always true, only while it is in an assert.
            if isinstance(statement, ast.Assert) and not is_in_class and not isinstance(statement.test, ast.Tuple):
                block += _Assert(statement, path).statements()
            else:
                rewrite(statement, path, is_in_class)
                block.append(statement)
        if block:
            setattr(node, field, block)


def _at(node: Node, original: Any) -> Node:
    new: Any = node
    new.lineno, new.col_offset = original.lineno, original.col_offset
    new.end_lineno, new.end_col_offset = original.end_lineno, original.end_col_offset
    return node


class _Assert:
    def __init__(self, statement: ast.Assert, path: str) -> None:
        self._statement = statement
        self._place = (path, statement.lineno, statement.col_offset)
        self._keep = _at(ast.Name(KEEP, _LOAD), statement)
        self._count = 0

    def statements(self) -> list[ast.stmt]:
        old = self._statement
        condition = _conditions[self._place] = self._watch(old.test)
        place: Any = self._place
        arguments: list[ast.expr] = [_at(ast.Constant(place), old), self._keep, *filter(None, [old.msg])]
        failure = _at(ast.Call(_at(ast.Name(_FAILURE, _LOAD), old), arguments, []), old)
        keeper = _at(ast.Attribute(_at(ast.Dict([], []), old), "setdefault", _LOAD), old)
        return [
            _at(ast.Assign([_at(ast.Name(KEEP, ast.Store()), old)], keeper), old),
            _at(ast.If(_at(ast.UnaryOp(ast.Not(), condition), old), [_at(ast.Raise(failure, None), old)], []), old),
            _at(ast.Delete([_at(ast.Name(KEEP, ast.Del()), old)]), old)]

    def _watch(self, node: ast.expr) -> ast.expr:
        """Operators are not wrapped: `a or b` as an argument would have the truth of `a` tested twice."""
        if isinstance(node, ast.Compare):
            node.left, node.comparators = self._watch(node.left), [*map(self._watch, node.comparators)]
        elif isinstance(node, ast.BoolOp):
            node.values = [*map(self._watch, node.values)]
        elif isinstance(node, ast.BinOp):
            node.left, node.right = self._watch(node.left), self._watch(node.right)
        elif isinstance(node, ast.UnaryOp):
            node.operand = self._watch(node.operand)
        elif isinstance(node, ast.IfExp):
            node.test, node.body, node.orelse = map(self._watch, (node.test, node.body, node.orelse))
        elif isinstance(node, (ast.List, ast.Tuple, ast.Set)):
            node.elts = [*map(self._watch, node.elts)]
        elif isinstance(node, ast.Starred):
            node.value = self._watch(node.value)
        elif not isinstance(node, (ast.Constant, ast.Lambda, ast.GeneratorExp)):
            return self._kept(node)
        return node

    def _kept(self, node: ast.expr) -> ast.expr:
        if isinstance(node, ast.Call):
            self._watch_inputs(node)
        self._count += 1
        return _at(ast.Call(self._keep, [_at(ast.Constant(self._count), node), node], []), node)

    def _watch_inputs(self, call: ast.Call) -> None:
        if isinstance(call.func, ast.Attribute):
            call.func.value = self._watch(call.func.value)
        call.args = [*map(self._watch, call.args)]
        for keyword in call.keywords:
            keyword.value = self._watch(keyword.value)


def _failure(place: Place, keep: Any, *message: object) -> AssertionError:
    """The error that Python would raise, with the values as a note, so that a test which catches it sees no change."""
    from ._assert_values import explain
    error = AssertionError(*message)
    if note := explain(_conditions[place], keep.__self__):
        setattr(error, "__notes__", [note])
    return error


setattr(builtins, _FAILURE, _failure)
