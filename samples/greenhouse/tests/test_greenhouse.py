from datetime import datetime

from lvv import expect

ESP_ERR_TIMEOUT = 0x107


def test_the_reading_follows_the_sensor(ui):
    expect(ui.get("objects.reading")).to_have_text("21.5 °C")
    ui.fake("sensor_read").writes(0, 24.25)
    expect(ui.get("reading")).to_have_text("24.2 °C")


def test_the_heater_comes_on_below_the_target(ui):
    relay = ui.fake("relay_set")
    ui.wait(3000)
    expect(relay).not_to_have_been_called_with("RELAY_HEATER", True)
    ui.fake("sensor_read").writes(0, 12)
    expect(relay).to_have_been_called_with("RELAY_HEATER", True)


def test_a_broken_sensor_is_shown_and_logged(ui):
    ui.fake("sensor_read").returns(ESP_ERR_TIMEOUT)
    expect(ui.get("reading")).to_have_text("No sensor")
    expect(ui).to_have_logged("the sensor gave ESP_ERR_TIMEOUT")


def test_the_target_outlives_a_restart(ui):
    expect(ui.get("target")).to_have_text("Heat below 18 °C")
    ui.get("warmer").click()
    ui.restart()
    expect(ui.get("target")).to_have_text("Heat below 19 °C")


def test_the_clock_passes_midnight(ui):
    ui.set_clock(datetime(2027, 3, 4, 23, 59, 50))
    expect(ui.get("clock")).to_have_text("23:59")
    ui.wait(10_000)
    expect(ui.get("clock")).to_have_text("00:00")
