"""Bytes as they travel to and from LvvSim: a text, or {"base64": ...}."""
from __future__ import annotations

from binascii import a2b_base64, b2a_base64
from typing import Any, Iterable, Union

#: A text stands for its UTF-8, and a list for those bytes.
Data = Union[bytes, bytearray, memoryview, str, Iterable[int]]


def to_payload(data: object) -> object:
    if isinstance(data, str):
        return data
    # bytes() would also take a number, for as many zeros.
    if not isinstance(data, Iterable) or isinstance(data, dict):
        raise TypeError(f"a device takes bytes or a text, not {type(data).__name__}")
    return {"base64": b2a_base64(bytes(data), newline=False).decode()}


def from_payload(payload: Any) -> bytes:
    return payload.encode() if isinstance(payload, str) else a2b_base64(payload["base64"])
