"""Runs a test in LVV's style, from top to bottom."""
from __future__ import annotations

import os
import sys
from types import CodeType, ModuleType

from ._files import FileProblem, TestFile, is_test_name
from ._functions import code_of


def new_module(name: str, path: str) -> ModuleType:
    folder = os.path.dirname(path)
    sys.path[:] = [folder] + [other for other in sys.path if other != folder]
    sys.argv[:] = [path]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = path
    return module


def run_script(file: TestFile, is_test: bool) -> None:
    main, arguments = sys.modules["__main__"], list(sys.argv)
    module = new_module("__main__", file.path)
    called: set[CodeType] = set()
    if is_test and file.mentions_tests:
        sys.setprofile(lambda frame, event, argument: called.add(frame.f_code))
    try:
        exec(file.compile(), vars(module))
    except SystemExit as exiting:
        script = exiting.__traceback__ and exiting.__traceback__.tb_next
        if exiting.code or not script or not file.is_last_statement(script.tb_lineno):
            raise
    finally:
        sys.setprofile(None)
        sys.modules["__main__"], sys.argv[:] = main, arguments
    for name, value in vars(module).items() if is_test else ():
        code = code_of(value) if is_test_name(name) else None
        if code and code not in called:
            line = code.co_firstlineno if code.co_filename == file.path else 1
            raise FileProblem(f"{name} was never called; call it, or make every test a def test_*(ui)", line)
