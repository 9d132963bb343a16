import pytest

ESP_FAIL = -1


def call_each(ui, *names):
    for name in names:
        ui.symbol(name).call()


def test_a_write_before_the_mode_is_lost(ui):
    call_each(ui, "switch_on", "set_modes")
    assert ui.pin(12).get() == 0
    call_each(ui, "switch_on")
    assert ui.pin(12).get() == 1


def test_a_pin_reads_low_before_its_mode(ui):
    ui.pin(0).set(1)
    assert ui.symbol("read_button").call() == 0
    call_each(ui, "set_modes")
    assert ui.symbol("read_button").call() == 1


def test_a_pin_needs_its_mode_again_after_pwm(ui):
    call_each(ui, "set_modes", "dim_briefly", "switch_on")
    assert ui.pin(12).get() == 0
    call_each(ui, "set_modes", "switch_on")
    assert ui.pin(12).get() == 1


@pytest.mark.parametrize("size", [0, 1])
def test_a_missing_chip_gives_the_old_drivers_error(ui, size):
    ui.i2c(0x34).unplug()
    assert ui.symbol("write_to").call(0x34, size) == ESP_FAIL


def test_an_sdks_own_endian_header_finds_the_chip_little_endian(ui):
    assert ui.symbol("in_network_order").call(0x1F90) == 0x901F
