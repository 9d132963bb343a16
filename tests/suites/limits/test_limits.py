"""A widget past a limit is found, or the limit is named. It never counts as hidden."""
from lvv import expect, skip


def refusal(kind, action):
    try:
        action()
    except kind as error:
        return str(error)
    raise AssertionError("it was not refused")


def expect_not_hidden(locator):
    assert "is not hidden" in refusal(AssertionError, lambda: expect(locator).to_be_hidden(timeout_ms=0))


def test_every_element_of_a_long_array_is_known(ui):
    expect_not_hidden(ui.get("cells[24999]"))
    assert ui.get("rows[24999].pair[1]").text() == "second"
    assert [ui.get(name).count() for name in ["rows[24999].pair[0]", "cells[24998]", "cells[25000]"]] == [0, 0, 0]
    assert "points at no widget" in refusal(AssertionError, lambda: ui.get("cells[24998]").click(timeout_ms=0))


def test_a_last_part_of_too_many_variables_names_the_limit(ui):
    for name in ["pair[1]", "title"]:
        assert "more than 20000 variables" in refusal(RuntimeError, expect(ui.get(name)).to_be_hidden)
    expect(ui.get("itle")).to_be_hidden()


def test_a_variable_deep_in_structs_is_known(ui):
    expect_not_hidden(ui.get("deepest"))


def test_any_number_of_widgets_have_names(ui):
    ui.call("add_names")
    expect_not_hidden(ui.get("renamed"))
    assert ui.get("namesake").count() == 1099


def test_every_display_is_searched(ui):
    if ui.info()["toolkit_version"].startswith("8."):
        skip("LvvSim refuses a fifth display driver of LVGL 8")
    ui.call("add_displays")
    expect_not_hidden(ui.get("on_last_display"))
    assert ui.get("screen[11]/on_last_display").text() == "far"
