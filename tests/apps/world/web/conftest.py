import pytest


class Firmware:
    """Calls the firmware's functions as its own methods."""

    def __init__(self, ui):
        self._ui = ui

    def __getattr__(self, name):
        return lambda *arguments: self._ui.symbol(name).call(*arguments, timeout_ms=60_000)

    def notes(self, after_ms=0):
        self._ui.wait(after_ms)
        return self.take_notes().split("|")[:-1]


@pytest.fixture
def app(ui):
    return Firmware(ui)
