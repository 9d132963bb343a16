import pytest

BUTTON, BATTERY, LAMP, ALARM, BACKLIGHT = 0, 4, 12, 13, 14
ESP_FAIL, INVALID_ARG, INVALID_STATE = -1, 0x102, 0x103


def test_a_pin_that_is_not_set_up_reads_zero_and_never_interrupts(ui):
    ui.wait(20)
    assert ui.symbol("level_of").call(BUTTON) == 0
    assert ui.symbol("battery_reading").call() == 0
    assert ui.symbol("alarms").get() == 0
    assert ui.symbol("gpio_install_isr_service").call(0) == 0


def test_a_steered_fake_goes_before_the_model(ui):
    ui.pin(BUTTON).set(0)
    ui.fake("gpio_get_level").returns(1)
    assert ui.symbol("level_of").call(BUTTON) == 1


def test_a_released_pin_follows_its_pull(ui):
    ui.pin(BUTTON).set(0)
    assert ui.symbol("level_of").call(BUTTON) == 0
    ui.pin(BUTTON).set(None)
    assert ui.symbol("level_of").call(BUTTON) == 1
    ui.symbol("pull_up_for_sleep").call(20)
    assert ui.pin(20).get() == 1


def test_each_pulse_is_one_falling_edge_in_an_interrupt(ui):
    ui.pin(BUTTON).pulse(10)
    ui.pin(BUTTON).pulse(10)
    assert (ui.symbol("presses").get(), ui.symbol("presses_in_interrupt").get()) == (2, 2)


def test_a_level_from_before_the_boot_is_no_edge(world, ui):
    world.pin(BUTTON).set(0)
    ui.wait(10)
    assert ui.symbol("presses").get() == 0


def test_a_level_interrupts_for_as_long_as_it_holds(ui):
    ui.pin(ALARM).set(0)
    ui.wait(10)
    ui.pin(ALARM).set(1)
    seen = ui.symbol("alarms").get()
    ui.wait(10)
    assert ui.symbol("alarms").get() == seen >= 10


def test_a_masked_level_interrupts_again_when_it_is_unmasked(ui):
    ui.symbol("masks_alarm").set(True)
    ui.pin(ALARM).set(0)
    ui.wait(10)
    assert ui.symbol("alarms").get() == 1
    ui.symbol("unmask_alarm").call()
    assert ui.symbol("alarms").get() == 2


def test_an_output_is_seen_by_the_test_but_not_read_back(ui):
    ui.symbol("set_level").call(LAMP, 1)
    assert (ui.pin(LAMP).get(), ui.pin(LAMP).duty()) == (1, 1)
    assert ui.symbol("level_of").call(LAMP) == 0


def test_either_side_can_pull_an_open_drain_low(ui):
    ui.symbol("configure_pin").call(21, "GPIO_MODE_INPUT_OUTPUT_OD", 1, 0)
    ui.pin(21).set(1)
    assert ui.pin(21).get() == 0
    ui.symbol("set_level").call(21, 1)
    ui.pin(21).set(None)
    assert ui.symbol("level_of").call(21) == 1
    ui.pin(21).set(0)
    assert ui.symbol("level_of").call(21) == 0


def test_the_drivers_refuse_as_the_sdk_does(ui):
    ui.pin(BUTTON).set(None)
    assert ui.symbol("gpio_install_isr_service").call(0) == INVALID_STATE
    assert ui.symbol("set_level").call(-1, 1) == INVALID_ARG
    assert ui.symbol("set_timer").call(100_000, 13) == ESP_FAIL
    assert ui.symbol("fade").call(1025, 10, 0) == INVALID_ARG


@pytest.mark.parametrize("mv, reading, calibrated", [(0, 0, 0), (1550, 2048, 1550), (3300, 4095, 3100)])
def test_the_adc_converts_up_to_the_end_of_its_range(ui, mv, reading, calibrated):
    ui.pin(BATTERY).set_voltage(mv)
    assert (ui.symbol("battery_reading").call(), ui.symbol("battery_mv").call()) == (reading, calibrated)


def test_a_duty_shows_once_it_is_updated(ui):
    ui.symbol("dim").call(768, False)
    assert ui.pin(BACKLIGHT).duty() == 0.25
    ui.symbol("dim").call(768, True)
    assert ui.pin(BACKLIGHT).duty() == 0.75


def test_a_fade_takes_its_time_and_then_calls_back(ui):
    ui.symbol("fade").call(768, 1000, "LEDC_FADE_NO_WAIT")
    ui.wait(500)
    assert ui.pin(BACKLIGHT).duty() == pytest.approx(0.5, abs=0.01)
    assert ui.symbol("fades_ended").get() == 0
    ui.wait(510)
    assert (ui.pin(BACKLIGHT).duty(), ui.symbol("fades_ended").get()) == (0.75, 1)


def test_a_driven_pin_holds_across_a_restart(ui):
    ui.pin(BATTERY).set_voltage(2000)
    ui.restart()
    assert ui.symbol("battery_mv").call() == 2000
