"""Runs in-process and on a board."""
from lvv import expect


def refusal(ui, name):
    try:
        ui.get(name).focus(timeout_ms=50)
    except AssertionError as error:
        return str(error)
    raise AssertionError("it was not refused")


def test_the_encoder_takes_the_focus_there(ui):
    ui.get("last").focus()
    ui.get("last").focus()
    expect(ui.get("out")).to_have_text("-")
    ui.press_encoder()
    expect(ui.get("out")).to_have_text("last")


def test_the_keypad_does_so_too(ui):
    ui.call("act", "keypad")
    ui.get("last").focus()
    ui.key("ENTER")
    expect(ui.get("out")).to_have_text("last")


def test_it_turns_back_in_a_group_that_does_not_wrap(ui):
    ui.call("act", "no wrap")
    ui.get("volume").focus()
    ui.get("first").focus()
    expect(ui.get("first")).to_be_focused()


def test_a_widget_that_is_being_edited_keeps_its_value(ui):
    ui.get("volume").focus()
    ui.press_encoder()
    ui.turn_encoder(3)
    ui.get("last").focus()
    expect(ui.get("last")).to_be_focused()
    expect(ui.get("volume")).to_have_value(3)


def test_a_widget_that_cannot_have_the_focus_is_explained(ui):
    assert "cannot focus hidden\nit is hidden" in refusal(ui, "hidden")
    assert "it is disabled" in refusal(ui, "disabled")
    assert "last" in refusal(ui, "lsat")


def test_looking_focused_is_not_enough(ui):
    expect(ui.get("loose")).to_be_focused()
    assert "it is in no group" in refusal(ui, "loose")
    expect(ui.get("elsewhere")).to_be_focused()
    assert "the encoder is in another group" in refusal(ui, "elsewhere")


def test_a_device_that_cannot_get_there_is_explained(ui):
    ui.call("act", "freeze")
    assert 'does not take the focus there; it is on button "first"' in refusal(ui, "last")
    ui.call("act", "unbind")
    assert "the encoder has no group" in refusal(ui, "last")
    ui.call("act", "touch")
    assert "neither an encoder nor a keypad" in refusal(ui, "last")
