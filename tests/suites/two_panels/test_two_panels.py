"""Runs in-process and on a board."""
from lvv import expect


def test_a_second_display_is_found_pictured_and_driven(ui):
    side = ui.get("screen[1]")
    expect(ui.get("title")).to_have_text("Main")
    expect(side.get("title")).to_have_text("Side")
    expect(ui.get("alarm")).to_have_property("display", 1)
    expect(side).to_match_screenshot("side")
    expect(ui).to_match_screenshot("main")
    ui.get("alarm").scroll_into_view()
    expect(ui.get("alarm")).to_be_visible()
    ui.get("mute").click()
    expect(ui.get("alarm")).to_be_hidden()
