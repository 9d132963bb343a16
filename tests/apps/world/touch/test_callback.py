"""Touches enter through the function that lvvsim.toml names, so all of the app's read callback runs."""
import random

import pytest
from lvv import expect

RESISTIVE = [[0, -320 / 3600, 3800 * 320 / 3600], [240 / 3500, 0, -240 * 240 / 3500]]


def clicks(ui):
    return ui.symbol("clicks").get()


def lands_at(ui, x, y):
    ui.click_at(x, y)
    landed = ui.symbol("landed").get()
    return landed["x"], landed["y"]


@pytest.mark.parametrize("habit", ["PLAIN", "WAITS", "THROWS", "DEBOUNCES", "POLLED"])
def test_the_first_tap_on_a_dark_screen_only_wakes_it(ui, habit):
    ui.symbol("habit").set(habit)
    ui.symbol("is_dark").set(True)
    ui.get("heat").click()
    assert (clicks(ui), ui.symbol("is_dark").get()) == (0, False)
    ui.get("heat").click()
    ui.get("heat").click()
    assert clicks(ui) == 2


def test_probes_leave_no_trace(ui):
    ui.symbol("is_dark").set(True)
    before = ui.now()
    ui.get("heat").click()
    assert ui.now() - before < 100
    assert ui.symbol("samples_down").get() <= 2
    assert ui.fake("backlight_set").calls() == [(100,)]
    assert len([line for line in ui.logs() if "woken" in line]) <= 1


def test_probes_ask_no_function_of_the_test(ui):
    asked = []
    ui.fake("backlight_set").answers(asked.append)
    ui.symbol("calibration").set(RESISTIVE)
    ui.symbol("is_dark").set(True)
    ui.get("heat").click()
    ui.get("heat").click()
    assert (asked, clicks(ui)) == ([100], 1)


@pytest.mark.parametrize("habit", ["PLAIN", "DEBOUNCES", "POLLED"])
def test_every_gesture_goes_through_a_calibration(ui, habit):
    ui.symbol("habit").set(habit)
    ui.symbol("calibration").set(RESISTIVE)
    ui.get("heat").double_click()
    assert clicks(ui) == 2
    ui.get("heat").long_press()
    assert ui.symbol("long_presses").get() == 1
    ui.get("map").swipe("left")
    assert ui.symbol("swipes").get() == 1
    ui.get("level").set_value(73)


@pytest.mark.parametrize("habit", ["PLAIN", "POLLED"])
def test_a_finger_is_pressed_moved_and_released_by_hand(ui, habit):
    ui.symbol("habit").set(habit)
    ui.symbol("calibration").set(RESISTIVE)
    ui.press(62, 214)
    ui.move_to(160, 214)
    ui.release()
    expect(ui.get("level")).to_have_value(50)


def test_any_turning_mirroring_and_scaling_is_found(ui):
    chance = random.Random(28)
    for _ in range(40):
        span = chance.choice([400, 1024, 4096, 32768])
        rows = []
        for axis, size in zip(chance.sample([0, 1], 2), (320, 240)):
            low, high = span * chance.uniform(0, 0.1), span * chance.uniform(0.9, 1)
            if chance.random() < 0.5:
                low, high = high, low
            scale = size / (high - low)
            rows.append([scale * (axis == 0), scale * (axis == 1), -low * scale])
        ui.symbol("calibration").set(rows)
        x, y = chance.randrange(70, 250), chance.randrange(80, 160)
        landed = lands_at(ui, x, y)
        assert max(abs(landed[0] - x), abs(landed[1] - y)) <= 1, rows


@pytest.mark.parametrize("quarters", [0, 1, 2, 3])
def test_a_mirrored_panel_is_hit_to_the_pixel_however_lvgl_turns_it(ui, quarters):
    ui.symbol("calibration").set([[-1, 0, 319], [0, 1, 0]])
    ui.get("heat").click()
    ui.symbol("screen_turn").call(quarters)
    assert [lands_at(ui, *point) for point in [(0, 0), (5, 230)]] == [(0, 0), (5, 230)]


@pytest.mark.parametrize("has_tapped", [False, True])
@pytest.mark.parametrize("habit", ["LOCKED", "UNPLUGGED"])
def test_a_click_that_the_callback_swallows_does_not_fail(ui, habit, has_tapped):
    ui.wait(100)
    if has_tapped:
        ui.get("map").click()
    ui.symbol("habit").set(habit)
    ui.get("heat").click()
    assert clicks(ui) == 0
    ui.symbol("habit").set("PLAIN")
    ui.symbol("calibration").set(RESISTIVE)
    ui.get("heat").click()
    assert clicks(ui) == 1


def test_a_guess_is_told_in_the_log(ui):
    ui.symbol("habit").set("LOCKED")
    ui.get("heat").click()
    expect(ui).to_have_logged("lets no touch from panel_read through")


def test_a_click_is_too_short_for_a_callback_that_wants_a_long_press(ui):
    ui.symbol("habit").set("GUARDED")
    ui.get("heat").click()
    assert clicks(ui) == 0
    ui.get("heat").long_press(500)
    assert clicks(ui) == 1


def test_a_held_finger_does_not_hang_a_callback_that_waits_for_it(ui):
    ui.symbol("habit").set("WAITS")
    ui.symbol("is_dark").set(True)
    ui.press(280, 25)
    ui.release()
    expect(ui).to_have_logged("has waited 2 s for a finger to lift")
    assert clicks(ui) == 0


def test_a_tap_that_would_land_elsewhere_is_refused(ui):
    ui.symbol("habit").set("CLAMPS")
    assert lands_at(ui, 100, 100) == (100, 100)
    with pytest.raises(Exception, match="moves a touch of 2[78]\\d,2\\d from panel_read to 239,2\\d"):
        ui.get("heat").click()
    assert ui.symbol("landed").get() == {"x": 100, "y": 100}
    assert lands_at(ui, 110, 100) == (110, 100)


def test_a_mapping_that_cannot_be_found_is_refused(ui):
    ui.symbol("habit").set("BENDS")
    with pytest.raises(Exception, match="no turning, mirroring or scaling leads from the points of panel_read"):
        ui.get("heat").click()


def test_a_probe_that_crashes_does_not_end_the_app(ui):
    ui.symbol("habit").set("CRASHES")
    ui.get("heat").click()
    assert clicks(ui) == 1
    expect(ui).to_have_logged("a copy of the app failed")


def test_a_pinch_needs_a_driver_with_two_fingers(ui):
    with pytest.raises(Exception, match="a pinch needs two fingers, and panel_read tells of one"):
        ui.get("map").pinch(2)


def test_the_fake_can_still_be_steered_by_hand(ui):
    ui.fake("panel_read").returns(True).writes(0, 280).writes(1, 25)
    ui.wait(100)
    ui.fake("panel_read").returns(False)
    ui.wait(100)
    assert clicks(ui) == 1
    assert lands_at(ui, 100, 100) == (100, 100)
    ui.fake("panel_read").returns(True)
    ui.wait(100)
    assert ui.symbol("landed").get() == {"x": 280, "y": 25}


def test_the_driver_is_followed_after_a_restart(ui):
    ui.get("heat").click()
    ui.restart()
    ui.symbol("is_dark").set(True)
    ui.get("heat").click()
    assert (clicks(ui), ui.symbol("wakes").get()) == (0, 1)
