import pytest

import lvv
from lvv import expect

POWER_ON = "reset 1, cause 0"
RESTARTED = "reset 3, cause 0"
BY_TIMER = "reset 8, cause 4"


def counts(ui):
    return [ui.symbol(name).get() for name in ("plain", "boots", "uncleared")]


def fall_asleep(ui):
    with ui.expect_sleep():
        ui.get(text="Sleep").click()


def test_a_restart_has_its_reason_and_keeps_only_uncleared_memory(ui):
    expect(ui.get("why")).to_have_text(POWER_ON)
    with ui.expect_restart():
        ui.get(text="Restart").click()
    expect(ui.get("why")).to_have_text(RESTARTED)
    assert counts(ui) == [1, 1, 2]


def test_shutdown_handlers_run_the_last_first(ui):
    with ui.expect_restart():
        ui.symbol("restart_as_arduino").call()
    assert ui.nvs("power").get("order") == "21"


def test_the_block_waits_for_a_late_restart(ui):
    with ui.expect_restart():
        ui.symbol("restart_later").call(3000)
    assert 3000 <= ui.now() <= 3050


def test_a_call_ends_with_the_life_that_it_began_in(ui):
    with ui.expect_restart():
        assert ui.symbol("end_slowly").call(False) is None
    with ui.expect_sleep():
        assert ui.symbol("end_slowly").call(True) is None
    assert ui.now() < 300


def test_a_wait_goes_on_through_a_restart(ui):
    with ui.expect_restart():
        ui.symbol("restart_later").call(300)
        start = ui.now()
        ui.wait(1000)
        assert ui.now() - start == 1000


def test_an_assertion_goes_on_through_a_restart(ui):
    with ui.expect_restart():
        ui.symbol("restart_later").call(300)
        expect(ui.get("why")).to_have_text(RESTARTED)


def test_a_restart_that_does_not_come_fails(ui):
    with pytest.raises(AssertionError, match="expected the firmware to restart\nit did not"):
        with ui.expect_restart(timeout_ms=100):
            pass


def test_nothing_has_restarted_unless_it_was_allowed(ui):
    with pytest.raises(ValueError, match="allowed no restart"):
        expect(ui).to_have_restarted()


def test_a_firmware_may_restart_before_it_draws(world, ui):
    world.symbol("formats_first").set(True)
    world.allow_restart()
    expect(ui.get("why")).to_have_text(RESTARTED)


def test_a_call_that_the_test_watches_as_a_fake_returns(ui):
    ui.symbol("restart_as_arduino").call()
    expect(ui.fake("EspClass::restart")).to_have_been_called(times=1)
    assert ui.nvs("power").get("order") is None


def test_the_timer_wakes_it_with_its_rtc_memory(ui):
    fall_asleep(ui)
    ui.wait(60_000)
    expect(ui.get("why")).to_have_text(BY_TIMER)
    expect(ui.get("words")).to_have_text("good night")
    assert counts(ui) == [1, 2, 2]


def test_a_sleeping_app_shows_nothing_and_says_what_would_wake_it(ui):
    fall_asleep(ui)
    ui.fast_forward(50_000)
    with pytest.raises(lvv.WaitTimeout, match="deep sleep, from which its timer in 8 s would wake it"):
        expect(ui.get("nothing")).to_be_hidden()
    with pytest.raises(lvv.WaitTimeout, match="deep sleep"):
        ui.click_at(5, 5)
    expect(ui.get("why")).to_have_text(BY_TIMER, timeout_ms=7000)


def test_it_may_sleep_again_before_it_draws(world, ui):
    world.symbol("naps_again").set(True)
    with ui.expect_sleep(times=2):
        ui.get(text="Sleep").click()
        ui.wait(75_000)
    assert ui.symbol("boots").get() == 3


def test_a_button_wakes_it(ui):
    with ui.expect_sleep():
        ui.symbol("sleep_until_pressed").call()
    ui.pin(5).pulse(50)
    with pytest.raises(lvv.WaitTimeout, match=r"ui.pin\(0\) or ui.pin\(4\) or ui.pin\(12\)"):
        ui.get("why").count()
    ui.pin(0).pulse(50)
    expect(ui.get("why")).to_have_text("reset 8, cause 2")


def test_the_pin_that_woke_it_is_told(ui):
    with ui.expect_sleep():
        ui.symbol("sleep_until_pressed").call()
    ui.pin(12).set(1)
    expect(ui.get("why")).to_have_text("reset 8, cause 3")
    assert ui.symbol("waking_pins").get() == 1 << 12


def test_only_a_held_output_stays_on_in_a_deep_sleep(ui):
    ui.symbol("switch_on").call(2, True)
    ui.symbol("switch_on").call(15, False)
    assert [ui.pin(2).get(), ui.pin(15).get()] == [1, 1]
    fall_asleep(ui)
    assert [ui.pin(2).get(), ui.pin(15).get()] == [1, 0]


def test_a_power_cut_ends_the_sleep_and_keeps_no_memory(ui):
    fall_asleep(ui)
    ui.restart()
    expect(ui.get("why")).to_have_text(POWER_ON)
    assert counts(ui) == [1, 1, 1]


def test_a_test_may_end_while_the_app_sleeps(ui):
    fall_asleep(ui)
    assert ui.symbol("last_words").get() == "good night"


def test_a_source_that_is_not_enabled_cannot_be_disabled(ui):
    assert ui.symbol("disable_timer").call() == 0x103
    expect(ui).to_have_logged("not enabled")
