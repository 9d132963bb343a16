"""What the firmware finds around it."""
from __future__ import annotations

import os
from typing import Optional, Union

from . import _boot
from ._bridge import call
from ._devices import I2c, Pin, Serial, Socket, Spi
from ._fake import Fake
from ._idle import Watched
from ._network import Http, Mqtt, Wifi
from ._storage import File, Nvs, Volume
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

    def pin(self, number: int) -> Pin:
        """A GPIO, with its interrupts, its ADC and its PWM."""
        self._set_up("pin", number)
        return Pin(number)

    def serial(self, port: Union[int, str]) -> Serial:
        """The other end of a UART, by its number (`Serial` is 0) or by its path on Linux."""
        return Serial(self._set_up("serial", port))

    def i2c(self, address: int, *, register_bytes: Optional[int] = None, value_bytes: Optional[int] = None) -> I2c:
        """A chip with a map of registers. Their numbers and their values have one byte, unless it is told otherwise."""
        chip = I2c(self._set_up("i2c", address), address)
        if register_bytes is not None or value_bytes is not None:
            call("ui.shape_chip", address=address, register_bytes=register_bytes, value_bytes=value_bytes)
        return chip

    def spi(self, select: Union[int, str]) -> Spi:
        """A chip on SPI, by the pin that selects it or by its path on Linux."""
        return Spi(self._set_up("spi", select))

    def socket(self, host: str, port: int) -> Socket:
        """A TCP peer that the firmware can connect to."""
        return Socket(self._set_up("socket", f"{host}:{port}"))

    def file(self, path: str) -> File:
        """One of the firmware's files, by the path that its C code would open."""
        self._enter()
        return File(path)

    def volume(self, path: str) -> Volume:
        """The card or the partition that the firmware mounts at a path."""
        self._enter()
        return Volume(path)

    def nvs(self, namespace: str, *, partition: str = "nvs") -> Nvs:
        """A namespace of NVS or Preferences."""
        self._enter()
        return Nvs(namespace, partition)

    def load_storage(self, folder: Union[str, os.PathLike[str]]) -> None:
        """Writes the values of NVS and the files that save_storage() has put into a folder."""
        self._enter()
        call("ui.load_storage", path=os.path.abspath(folder))

    def allow_restart(self, *, times: int = 1) -> None:
        """Lets the firmware restart itself so many times from now on."""
        self._enter()
        call("ui.allow_restart", times=times)

    @property
    def wifi(self) -> Wifi:
        """The Wi-Fi networks within reach."""
        self._enter()
        return Wifi()

    @property
    def http(self) -> Http:
        """The servers that the firmware asks, and a browser that asks the firmware."""
        self._enter()
        return Http()

    @property
    def mqtt(self) -> Mqtt:
        """The broker, whatever its address."""
        self._enter()
        return Mqtt()

    def _set_up(self, kind: str, name: Union[int, str]) -> str:
        self._enter()
        device = f"{kind}:{int(name) if isinstance(name, int) else name}"
        call("ui.set_up_device", device=device)
        return device

    def _enter(self) -> None:
        """Each public method begins with this, which is all that tells `world` from `ui`."""
        if not _boot.is_held():
            raise RuntimeError(
                "world acts before the firmware boots, and the test or a fixture has already used the app; "
                "use world earlier, or make this call on ui")
