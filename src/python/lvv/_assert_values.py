"""Shows the values that a failed `assert` has kept."""
from __future__ import annotations

import ast
import copy
import os
from types import ModuleType
from typing import Optional

from ._asserts import KEEP
from ._idle import Watched

_LONGEST = 240
_AROUND_DIFFERENCE = 40


def explain(condition: ast.expr, values: dict[int, object]) -> str:
    """The condition with its values in place, and what each came from. Empty if it has none."""
    texts = {number: _text_of(value) for number, value in values.items()}
    origins = []
    for node in ast.walk(condition):
        if (kept := _kept(node)) and kept[0] in values and _is_data(values[kept[0]]):
            origins.append((kept[1], texts[kept[0]]))
    if not origins:
        return ""
    shortened = {number: _shortened(text) for number, text in texts.items()}
    lines = [f"assert {_source(condition, shortened)}"]
    lines += [f"  where {_shortened(_source(origin, {}))} = {_shortened(text)}" for origin, text in origins]
    return "\n".join([*dict.fromkeys(lines), *_first_difference(condition, texts)])


def _kept(node: ast.AST) -> Optional[tuple[int, ast.expr]]:
    """The number of a kept value, and the expression that gave it."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == KEEP:
        return ast.literal_eval(node.args[0]), node.args[1]
    return None


class _Filler(ast.NodeTransformer):
    def __init__(self, texts: dict[int, str]) -> None:
        self._texts = texts

    def visit(self, node: ast.AST) -> ast.AST:
        if not (kept := _kept(node)):
            return self.generic_visit(node)
        # What `and` or `or` has passed over has no value, and stays as it is written.
        return ast.Name(self._texts[kept[0]], ast.Load()) if kept[0] in self._texts else self.visit(kept[1])


def _source(node: ast.expr, texts: dict[int, str]) -> str:
    return ast.unparse(_Filler(texts).visit(copy.deepcopy(node)))


def _is_data(value: object) -> bool:
    return not issubclass(type(value), (Watched, ModuleType, type))


def _text_of(value: object) -> str:
    try:
        return repr(value).replace("\n", "\\n")
    except Exception as error:
        return f"<{type(value).__name__}, whose repr raised {type(error).__name__}>"


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST // 2]}...{text[-_LONGEST // 2:]}"


def _first_difference(condition: ast.expr, texts: dict[int, str]) -> list[str]:
    """For an equality whose sides are too long to compare by eye, or to be shown whole."""
    if not (isinstance(condition, ast.Compare) and [type(operator) for operator in condition.ops] == [ast.Eq]):
        return []
    sides = [_source(side, texts) for side in (condition.left, *condition.comparators)]
    same = len(os.path.commonprefix(sides))
    if same <= _AROUND_DIFFERENCE or sides[0] == sides[1]:
        return []
    window = slice(same - _AROUND_DIFFERENCE // 2, same + _AROUND_DIFFERENCE)
    return ["  they first differ in:", *(f"    ...{side[window]}" for side in sides)]
