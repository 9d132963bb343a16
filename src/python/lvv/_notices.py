"""Keeps Python's warnings for the tests that they belong to."""
from __future__ import annotations

import warnings
from contextlib import contextmanager
from typing import Iterable, Iterator

from ._bridge import Message
from ._failures import place

Warnings = list[warnings.WarningMessage]


@contextmanager
def recording() -> Iterator[Warnings]:
    """Deprecations count, as under pytest."""
    with warnings.catch_warnings(record=True) as recorded:
        warnings.filterwarnings("default", category=DeprecationWarning)
        yield recorded


def share_of(of_import: Warnings, path: str, line: int, test_lines: Iterable[int]) -> Warnings:
    """What importing a file has warned of within the test at `line`. The first test takes all the rest."""
    lines = sorted(test_lines)

    def owner(warning: warnings.WarningMessage) -> int:
        return max((start for start in lines if warning.filename == path and start <= warning.lineno), default=lines[0])

    return [warning for warning in of_import if owner(warning) == line]


def as_fields(recorded: Warnings) -> Message:
    texts = list(dict.fromkeys(
        f"{place(warning.filename, warning.lineno)}  {warning.category.__name__}: {warning.message}"
        for warning in recorded))[:20]
    doubts = [text for text in texts if "assertion is always true" in text]
    return {"warnings": [text for text in texts if text not in doubts], "doubts": doubts}
