from datetime import datetime

from lvv import expect

SENSOR, BUTTON = 0x48, 0
JOINING_MS = 10_000
FORECAST_PERIOD_MS = 600_000


def set_temperature(ui, celsius):
    ui.i2c(SENSOR).set(0, int(celsius * 256))


def test_the_reading_follows_the_sensor(ui):
    expect(ui.get("objects.reading")).to_have_text("21.5 °C")
    set_temperature(ui, -3.5)
    expect(ui.get("reading")).to_have_text("-3.5 °C")


def test_the_heater_comes_on_below_the_target(ui):
    relay = ui.fake("relay_set")
    ui.wait(3000)
    expect(relay).not_to_have_been_called_with("RELAY_HEATER", True)
    set_temperature(ui, 12)
    expect(relay).to_have_been_called_with("RELAY_HEATER", True)


def test_a_broken_sensor_is_shown_and_logged(ui):
    expect(ui.get("reading")).to_have_text("21.5 °C")
    ui.i2c(SENSOR).unplug()
    expect(ui.get("reading")).to_have_text("No sensor")
    expect(ui).to_have_logged("the sensor gave")


def test_the_target_outlives_a_restart(ui):
    expect(ui.get("target")).to_have_text("Heat below 18 °C")
    ui.get("warmer").click()
    ui.restart()
    expect(ui.get("target")).to_have_text("Heat below 19 °C")


def test_the_button_changes_the_unit_and_that_is_saved(ui):
    ui.pin(BUTTON).pulse(80)
    expect(ui.get("reading")).to_have_text("70.7 °F")
    assert ui.file("/spiffs/settings.txt").read() == b"F Leeds\n"


def test_the_forecast_is_for_the_town_of_the_settings(world, ui):
    world.file("/spiffs/settings.txt").write("C Oslo")
    world.http.route("*town=Oslo", json={"low": -8}, takes_ms=300)
    expect(ui.get("forecast")).to_have_text("Tonight -8 °C", timeout_ms=JOINING_MS)


def test_the_forecast_goes_and_returns_with_the_wifi(ui):
    expect(ui.get("forecast")).to_have_text("Tonight 4 °C", timeout_ms=JOINING_MS)
    ui.waive("error-log:")  # the SDK logs each request that fails
    ui.wifi.drop()
    ui.fast_forward(FORECAST_PERIOD_MS)
    expect(ui.get("forecast")).to_have_text("No forecast", timeout_ms=JOINING_MS)
    ui.wifi.restore()
    expect(ui.get("forecast")).to_have_text("Tonight 4 °C", timeout_ms=JOINING_MS)


def test_the_clock_passes_midnight(ui):
    ui.set_clock(datetime(2027, 3, 4, 23, 59, 50))
    expect(ui.get("clock")).to_have_text("23:59")
    ui.wait(10_000)
    expect(ui.get("clock")).to_have_text("00:00")
