"""Pins, and the devices that exchange bytes with the firmware."""
from __future__ import annotations

from typing import Any, Callable, NoReturn, Optional, Sequence, Union

from . import _answers
from ._bridge import Message, call
from ._idle import Watched
from ._payload import Data, from_payload, to_payload

#: A function, or else the answers one after the other, of which the last stays.
Answers = Union[Callable[..., object], Sequence[object]]


class Part(Watched):
    """Something in the world, which is no value."""

    def __bool__(self) -> NoReturn:
        raise TypeError(f"{type(self).__name__} is neither true nor false; call one of its methods")

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError(f"{type(self).__name__} equals no value; call one of its methods")

    __hash__ = Watched.__hash__


def as_function(answers: Answers) -> Callable[..., object]:
    if callable(answers):
        return answers
    if not isinstance(answers, (list, tuple)):
        raise TypeError(f"give a function or a list of answers, not {type(answers).__name__}")
    return _answers.in_turn(answers)


class Pin(Part):
    """A GPIO. Until the test drives it, it follows its pulls or the firmware."""

    def __init__(self, number: int) -> None:
        self._number = number

    def set(self, level: Optional[int]) -> None:
        """Holds it at 0 or 1. None lets it go."""
        call("ui.set_pin", pin=self._number, level=int(level) if isinstance(level, bool) else level)

    def pulse(self, ms: float) -> None:
        """Holds it away from its resting level for `ms`, as a button does, and then lets it return."""
        call("ui.pulse_pin", pin=self._number, ms=ms)

    def set_voltage(self, millivolts: float) -> None:
        """Puts a voltage on it, for the ADC."""
        call("ui.set_voltage", pin=self._number, millivolts=round(millivolts))

    def get(self) -> int:
        """Its level: 0 or 1."""
        level: int = call("ui.read_pin", pin=self._number)
        return level

    def duty(self) -> float:
        """The share of the time that it is high, from 0 to 1."""
        return float(call("ui.read_duty", pin=self._number))


class _Device(Part):
    def __init__(self, device: str) -> None:
        self._device = device

    def answers(self, function: Answers) -> None:
        """Has `function` get what the firmware sends, and return the reply or None. A list gives replies in turn."""
        reply_to = as_function(function)

        def answer(sent: Any, *more: int) -> object:
            reply = reply_to(from_payload(sent), *more)
            return None if reply is None else to_payload(reply)

        call("ui.answer_device", device=self._device, function=_answers.keep(answer))

    def clear(self) -> None:
        """Forgets what it has received so far."""
        call("ui.clear_received", device=self._device)


class _Receiver(_Device):
    def received(self) -> bytes:
        """All that the firmware has sent to it."""
        return from_payload(call("ui.received", device=self._device))


class Spi(_Receiver):
    """A chip on SPI. Its function gets all bytes since the chip was selected, and returns one for each."""


class Serial(_Receiver):
    """The other end of a UART."""

    def send(self, data: Data) -> None:
        """Sends bytes, which arrive as time passes."""
        call("ui.send", device=self._device, data=to_payload(data))


class Socket(Serial):
    """A TCP peer."""

    def drop(self) -> None:
        """Ends its connections with the firmware."""
        call("ui.drop_socket", device=self._device)


class I2c(_Device):
    """A chip with a map of registers. Its function gets the bytes written and the number to be read."""

    def __init__(self, device: str, address: int) -> None:
        super().__init__(device)
        self._address = address

    def set(self, register: int, value: Union[int, Data]) -> None:
        """Sets a register to a number, or those from it on to some bytes."""
        given: Message = {"value": int(value)} if isinstance(value, int) else {"data": to_payload(value)}
        call("ui.set_register", address=self._address, register=register, **given)

    def get(self, register: int, count: Optional[int] = None) -> Any:
        """The number in a register, or else `count` bytes from it on."""
        value = call("ui.read_register", address=self._address, register=register, count=count)
        return value if count is None else from_payload(value)

    def received(self) -> list[bytes]:
        """The bytes of each write that the firmware has made to it."""
        return [from_payload(write) for write in call("ui.chip_writes", address=self._address)]

    def unplug(self) -> None:
        """Takes it off the bus, so that it acknowledges nothing."""
        call("ui.plug_chip", address=self._address, present=False)

    def plug(self) -> None:
        """Puts it back."""
        call("ui.plug_chip", address=self._address, present=True)
