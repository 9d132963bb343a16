"""Texts and compiled patterns, as calls carry them."""
from __future__ import annotations

import re
from typing import Union

Text = Union[str, "re.Pattern[str]"]

_FLAGS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x", re.ASCII: "a"}


def source_of(pattern: re.Pattern[str]) -> str:
    """Its text, with the flags that the text itself does not set."""
    added = pattern.flags & ~_own_flags(pattern.pattern)
    letters = "".join(letter for flag, letter in _FLAGS.items() if added & flag)
    return (f"(?{letters})" if letters else "") + pattern.pattern


def _own_flags(source: str) -> int:
    start = re.match(r"\(\?([a-zA-Z]+)\)", source)
    return sum(flag for flag, letter in _FLAGS.items() if start and letter in start[1])


def loose(text: Text, exact: bool = False) -> Text:
    """As Playwright reads a text: a part, in any case and with any blanks, unless it is to be exact."""
    return text if exact else part_pattern(text)


def part_pattern(text: Text) -> re.Pattern[str]:
    if isinstance(text, re.Pattern):
        return text
    # Imported late: it would slow the start of every run.
    from unicodedata import normalize
    words = normalize("NFC", text).split()
    if not words:
        raise ValueError("every text contains an empty one; say what to look for")
    return re.compile("(?i)" + r"\s+".join(map(re.escape, words)))
