"""The firmware's files and its NVS."""
from __future__ import annotations

from typing import Any, Optional, Union

from ._bridge import call
from ._devices import Part
from ._payload import Data, from_payload, to_payload


class File(Part):
    """One of the firmware's files."""

    def __init__(self, path: str) -> None:
        self._path = path

    def write(self, data: Data) -> None:
        """Replaces it, or makes it with the folders above it."""
        call("ui.write_file", path=self._path, data=to_payload(data))

    def read(self) -> bytes:
        """Its content. The test fails if there is no such file."""
        return from_payload(call("ui.read_file", path=self._path))

    def exists(self) -> bool:
        """Whether there is such a file."""
        return bool(call("ui.file_exists", path=self._path))

    def remove(self) -> None:
        """Removes it."""
        call("ui.remove_file", path=self._path)


class Volume(Part):
    """A card, or a partition of the flash."""

    def __init__(self, path: str) -> None:
        self._path = path

    def remove(self) -> None:
        """Takes it away, so that it cannot be mounted or used."""
        call("ui.insert_volume", path=self._path, present=False)

    def insert(self) -> None:
        """Puts it back, with its files."""
        call("ui.insert_volume", path=self._path, present=True)

    def fill(self, *, free: int = 0) -> None:
        """Leaves only so many bytes free."""
        call("ui.fill_volume", path=self._path, free=free)


class Nvs(Part):
    """A namespace of NVS or Preferences. The types are u8 to u64, i8 to i64, str, blob, f32 and f64."""

    def __init__(self, namespace: str, partition: str) -> None:
        self._place = {"namespace": namespace, "partition": partition}

    def set(self, key: str, value: Union[int, float, Data, None], *, type: Optional[str] = None) -> None:
        """None erases it. Without `type`, a whole number takes the one by which the firmware reads it."""
        plain = value if value is None or isinstance(value, (int, float)) else to_payload(value)
        call("ui.write_nvs", key=key, value=plain, type=type, **self._place)

    def get(self, key: str, *, type: Optional[str] = None) -> Any:
        """A number, a text, bytes, or None if there is none. The types f32 and f64 read a blob as a number."""
        value = call("ui.read_nvs", key=key, type=type, **self._place)
        return from_payload(value) if isinstance(value, dict) else value
