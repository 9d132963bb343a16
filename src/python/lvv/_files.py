"""Reads a test file, and decides whether it is a script, a file of functions or only a helper."""
from __future__ import annotations

import ast
import codecs
import re
from types import CodeType
from typing import Iterator, Optional, Union

Function = Union[ast.FunctionDef, ast.AsyncFunctionDef]
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class FileProblem(Exception):
    """The file cannot be run as it is written."""

    def __init__(self, message: str, line: int = 1, path: Optional[str] = None) -> None:
        super().__init__(message)
        self.line = line
        self.path = path


def is_test_name(name: str) -> bool:
    return name == "test" or name.lower().startswith("test_") or (name[:4] == "test" and name[4].isupper())


def is_collected(name: str) -> bool:
    """In a file of test functions, pytest's wider rule holds too."""
    return name.startswith("test") or is_test_name(name)


def read_source(path: str) -> str:
    with open(path, "rb") as file:
        data = file.read()
    if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return data.decode("utf-32" if data[:4] == codecs.BOM_UTF32_LE else "utf-16")
    if 0 in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    if b"coding" in data[:200]:
        from importlib.util import decode_source
        return decode_source(data)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise FileProblem("the file is not UTF-8; save it as UTF-8", data.count(b"\n", 0, error.start) + 1)


def compile_test(source: str, path: str, tree: Optional[ast.Module] = None) -> CodeType:
    """Changes `tree`, which is that of `source`."""
    if re.search(r"assert\b", source):
        from ._asserts import rewrite
        tree = tree or ast.parse(source, path)
        rewrite(tree, path)
    # Under -O every `assert` would vanish.
    code: CodeType = compile(tree or source, path, "exec", optimize=0, dont_inherit=True)
    return code


def _definitions(body: list[ast.stmt]) -> Iterator[Union[Function, ast.ClassDef]]:
    """What a block defines, under `if` and `try` too."""
    for node in body:
        if isinstance(node, (*_FUNCTIONS, ast.ClassDef)):
            yield node
        else:
            for field in ("body", "orelse", "finalbody", "handlers", "cases"):
                yield from _definitions(getattr(node, field, []))


def _refuse_shadowing(body: list[ast.stmt]) -> None:
    seen: set[str] = set()
    for node in body:
        if isinstance(node, ast.ClassDef):
            _refuse_shadowing(node.body)
        if isinstance(node, (*_FUNCTIONS, ast.ClassDef)) and node.name.lower().startswith("test"):
            if node.name in seen:
                raise FileProblem(f"{node.name} is defined twice, so the first would never run", node.lineno)
            seen.add(node.name)


def _is_main_guard(node: ast.stmt) -> bool:
    return isinstance(node, ast.If) and "__name__" in _names(node.test)


def _names(node: ast.AST) -> set[str]:
    return {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}


class TestFile:
    def __init__(self, path: str) -> None:
        self.path = path
        self._source = read_source(path)
        self.tree = ast.parse(self._source, path)
        self._defined = list(_definitions(self.tree.body))
        self._statements = [
            node for node in self.tree.body
            if not isinstance(node, (*_FUNCTIONS, ast.ClassDef, ast.Import, ast.ImportFrom))]

    def compile(self) -> CodeType:
        return compile_test(self._source, self.path, self.tree)

    @property
    def acts(self) -> bool:
        """True if running the file does more than define things."""
        for node in self._statements:
            if isinstance(node, (ast.Assign, ast.AnnAssign)):
                if any(isinstance(inner, ast.Call) for inner in ast.walk(node)) and "lvv" in _names(node):
                    return True
            elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
                return True
        return False

    @property
    def is_empty(self) -> bool:
        return not any(isinstance(inner, (ast.Call, ast.Assert, ast.Raise))
                       for node in self._statements for inner in ast.walk(node))

    @property
    def mentions_tests(self) -> bool:
        # Most scripts have the word only in comments, and walking the tree takes as long as running them.
        lines = (line for line in self._source.splitlines() if not line.lstrip().startswith("#"))
        if not any(map(is_test_name, re.findall(r"(?i)test\w*", "\n".join(lines)))):
            return False
        return any(
            is_test_name(getattr(node, field, None) or "")
            for node in ast.walk(self.tree) for field in ("asname", "name", "id"))

    @property
    def holds_functions(self) -> bool:
        """True if the runner is to call the tests; False for a script, which may call its own."""
        tests = [node for node in self._defined if isinstance(node, _FUNCTIONS) and self._is_test(node.name)]
        classes = [
            node for node in self._defined
            if isinstance(node, ast.ClassDef) and any(is_collected(inner.name) for inner in _definitions(node.body))]
        if not tests and not classes:
            imported = [
                alias.asname or alias.name
                for node in self.tree.body if isinstance(node, ast.ImportFrom) for alias in node.names]
            return not self.acts and any(map(is_test_name, imported))
        _refuse_shadowing(self.tree.body)
        if classes or any(test.args.args for test in tests):
            return True
        # LVV's scripts often define test_x() and call it further down, or from a main().
        names = {test.name for test in tests}
        callers = [*self._statements, *(node for node in self._defined if node not in tests)]
        return not (self.acts and any(names & _names(node) for node in callers))

    @property
    def imports_pytest(self) -> bool:
        modules = [alias.name for node in self.tree.body if isinstance(node, ast.Import) for alias in node.names]
        return "pytest" in modules

    def _is_test(self, name: str) -> bool:
        # A script may have a helper named tester(), but then it calls it.
        return is_test_name(name) or (is_collected(name) and name not in _names(self.tree))

    def is_last_statement(self, line: int) -> bool:
        """True if exiting at this line leaves nothing of the script unrun."""
        body = self.tree.body
        while body and _is_main_guard(body[-1]) and isinstance(body[-1], ast.If):
            body = body[-1].body
        return bool(body) and isinstance(body[-1], (ast.Expr, ast.Raise)) and body[-1].lineno <= line
