import pytest


@pytest.fixture
def call(ui):
    return lambda name, *arguments: ui.symbol(name).call(*arguments, timeout_ms=30_000)


@pytest.fixture
def online(ui):
    ui.wifi.add("home", password="sesame123", rssi=-61)
    ui.wait(1600)
    return ui
