import json

import lvv
from helpers import expect_events, fails
from lvv import expect


def test_the_apps_own_clock_neither_freezes_nor_hurries_time(ui):
    ui.require("virtual_time")
    ui.call("page", "own_clock")
    assert ui.now() == 301
    ui.wait(998)
    assert ui.get("events").text() == ""
    ui.wait(1)
    assert ui.get("events").text() == "tick "


def test_fast_forward_runs_timers_once(ui):
    ui.require("virtual_time")
    ui.call("page", "own_clock")
    ui.fast_forward(5000)
    expect_events(ui, "tick")
    ui.wait(3000)
    expect_events(ui, *["tick"] * 4)


def test_logs_reach_both_the_test_and_the_apps_printer(ui):
    ui.require("virtual_time")
    ui.call("page", "own_log")
    expect(ui).to_have_logged("through the app's printer")
    expect_events(ui, "printed")
    with fails("was logged"):
        expect(ui).not_to_have_logged("printer")
    lvv.clear_logs()
    lvv.set_log_capture(False)
    ui.call("page", "own_log")
    assert json.loads(lvv.get_logs()) == {"logs": []}
    with fails("cannot tell"):
        expect(ui).not_to_have_logged("printer")


def test_leaks_are_found(ui):
    ui.call("page", "memory")
    ui.assert_no_leak(ui.get("tight").click, repeat=5)
    with fails("bytes were lost over 5 repeats"):
        ui.assert_no_leak(ui.get("leaky").click, repeat=5)


def test_an_app_may_rotate_its_display(ui):
    ui.call("page", "corners")
    ui.call("rotate", 1)
    assert json.loads(lvv.screen_info())["width"] == 480
    ui.get("bottom_right").click()
    expect_events(ui, "bottom_right")
