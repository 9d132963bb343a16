"""The common drivers need no setting, whether they are fakes or compiled."""
import pytest
from lvv import expect


@pytest.mark.parametrize("driver", ["TFT", "LOVYAN", "XPT", "ESP", "PORT"])
def test_a_touch_goes_through_the_callback(ui, driver):
    ui.symbol("driver").set(driver)
    ui.get("heat").click()
    ui.get("level").set_value(37)
    ui.click_at(123, 98)
    assert ui.symbol("landed").get() == {"x": 123, "y": 98}
    ui.symbol("is_locked").set(True)
    ui.get("heat").click()
    assert ui.symbol("clicks").get() == 1


def test_a_compiled_driver_on_a_silent_bus_tells_of_no_touch(ui):
    ui.symbol("driver").set("XPT")
    ui.wait(200)
    assert ui.symbol("samples_down").get() == 0


def test_a_compiled_driver_can_still_be_steered_by_hand(ui):
    ui.symbol("driver").set("XPT")
    ui.fake("XPT2046_Touchscreen::tirqTouched").returns(True)
    ui.fake("XPT2046_Touchscreen::touched").returns(True)
    ui.fake("XPT2046_Touchscreen::getPoint").returns({"x": 2020, "y": 1950, "z": 700})
    expect(ui.symbol("landed")).to_have_value({"x": 160, "y": 120})


@pytest.mark.parametrize("driver", ["ESP", "PORT"])
def test_a_pinch_goes_through_the_callback(ui, driver):
    ui.symbol("driver").set(driver)
    ui.get("map").pinch(3)
    assert ui.symbol("pinches").get() > 0
    assert ui.symbol("samples_down").get() > 0


def test_a_pinch_writes_no_more_points_than_the_caller_has_room_for(ui):
    ui.symbol("driver").set("LOVYAN")
    ui.get("map").pinch(3)
    assert ui.symbol("pinches").get() == 0


@pytest.mark.parametrize(("driver", "why"), [("NONE", "takes no points"), ("UNCALIBRATED", "lack its calibration")])
def test_a_callback_that_cannot_be_followed_is_gone_round_and_the_log_says_so(ui, driver, why):
    ui.symbol("driver").set(driver)
    ui.get("heat").click()
    assert ui.symbol("clicks").get() == 1
    assert [line for line in ui.logs() if why in line and "touches go round that callback" in line]
