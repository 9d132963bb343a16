import pytest


@pytest.fixture(autouse=True)
def devices(world):
    """The board and its surroundings, as every test finds them."""
    world.i2c(0x48, value_bytes=2).set(0, int(21.5 * 256))
    world.wifi.add("garden", password="tomatoes")
    world.http.route("*/tonight?town=Leeds", json={"low": 4})
