"""Runs in-process and on a board."""
from lvv import expect, skip


def refusal(action):
    try:
        action()
    except (AssertionError, RuntimeError) as error:
        return str(error)
    raise AssertionError("it was not refused")


def needs(ui, version, what):
    if [int(part) for part in ui.info()["toolkit_version"].split(".")[:2]] < version:
        skip(f"this LVGL has no {what}")


def test_the_apps_display_is_the_one_under_test(ui):
    assert (ui.info()["width"], ui.info()["height"]) == (320, 240)
    assert "out of view" in refusal(lambda: ui.get("far").click(timeout_ms=100))
    expect(ui).to_match_screenshot("as_drawn")


def test_a_disabled_touch_device_takes_no_click(ui):
    ui.get("start").click()
    expect(ui.get("out")).to_have_text("started")
    ui.call("act", "lock")
    assert "disabled input" in refusal(lambda: ui.get("start").click(timeout_ms=100))


def test_a_long_press_lasts_as_long_as_the_device_needs(ui):
    if not ui.info()["toolkit_version"].startswith("8."):
        needs(ui, [9, 2], "long press time to set")
    if "virtual_time" in ui.info()["capabilities"]:
        ui.get("erase").long_press(600)
        expect(ui.get("out")).to_have_text("-")
    ui.get("erase").long_press()
    expect(ui.get("out")).to_have_text("erased")


def test_an_encoder_without_a_group_does_nothing(ui):
    assert "has no group" in refusal(ui.press_encoder)
    ui.call("act", "group")
    ui.press_encoder()
    expect(ui.get("out")).to_have_text("started")


def test_key_codes(ui):
    needs(ui, [9, 5], "listeners on a keypad")
    ui.key(300)
    expect(ui.get("out")).to_have_text("key 300")


def test_hardware_buttons(ui):
    ui.press_button(1)
    ui.wait(100)
    expect(ui.get("out")).to_have_text("started")


def test_a_dialog_may_delete_itself_on_enter(ui):
    ui.call("act", "dialog")
    ui.get("parts.dialog.field").type("hi\n")
    expect(ui.get("out")).to_have_text("closed")
    if "virtual_time" in ui.info()["capabilities"]:
        expect(ui.get("parts.dialog.field")).to_have_count(0)
        assert "points at no widget" in refusal(lambda: ui.get("parts.dialog.field").click(timeout_ms=0))


def test_variables_name_widgets(ui):
    expect(ui.get("rows[1][0]")).to_have_text("2")
    expect(ui.get(text="3")).to_have_property("variable", "rows[1][1]")
    assert ui.get("parts.start").prop("name") == ""
    assert "parts.erase" in refusal(lambda: ui.get("parts.erse").click(timeout_ms=0))


def test_variables_name_subjects(ui):
    assert ui.subject("level").get() == 3
    ui.subject("level").set(7)
    expect(ui.subject("level")).to_have_value(7)
