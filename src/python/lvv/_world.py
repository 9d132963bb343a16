"""What the firmware finds around it."""
from __future__ import annotations

from typing import Union

from . import _boot
from ._bridge import call
from ._fake import Fake
from ._idle import Watched
from ._symbol import Pointer, Symbol


class World(Watched):
    """The firmware's world. As the fixture `world` it acts before the firmware boots; `ui` has the same calls."""

    def fake(self, name: str) -> Fake:
        """Any function, whether the build has it or lacks it. On a board the test is skipped."""
        self._enter()
        call("ui.require_fake", name=name)
        return Fake(name)

    def symbol(self, path: Union[str, Pointer]) -> Symbol:
        """A function or a variable of the firmware: "settings.volume", "app->rows[2]", "ble.cpp:state"."""
        self._enter()
        return Symbol(path._path if isinstance(path, Pointer) else path)

    def _enter(self) -> None:
        """Each public method begins with this, which is all that tells `world` from `ui`."""
        if not _boot.is_held():
            raise RuntimeError(
                "world acts before the firmware boots, and the test or a fixture has already used the app; "
                "use world earlier, or make this call on ui")
