"""An action does what a user would, and fails unless it has worked."""
import lvv
from helpers import expect_events, fails
from lvv import expect


def test_tabs_tiles_snapping_rows_and_fading_lists_are_scrolled(ui):
    ui.call("page", "pages")
    names = ["swiped", "picked", "round_the_corner", "faded"]
    for name in names:
        ui.get(name).click()
    ui.get("card").scroll_into_view()
    (x, _, width, _), (row_x, _, row_width, _) = lvv.widget_coords("card"), lvv.widget_coords("row")
    assert row_x <= x and x + width <= row_x + row_width
    expect_events(ui, *names)


def test_a_button_with_a_dead_middle_is_not_clicked_at_its_edge(ui):
    ui.call("page", "awkward")
    with fails("covered by obj"):
        ui.get("dead_middle").click(timeout_ms=10)
    expect_events(ui)


def test_looking_at_a_pie_does_not_crash_it(ui):
    ui.call("page", "awkward")
    ui.get("pie").scroll_into_view()
    expect(ui).to_pass_audit(rules=["clipped-text"])


def test_a_fresh_arc_and_a_calendar(ui):
    ui.call("page", "awkward")
    ui.get("fresh_arc").set_value(100)
    ui.get("calendar").press_button("15")
    expect_events(ui, "15th")


def test_spinboxes_and_both_knobs_of_a_range(ui):
    ui.call("page", "values")
    for value in [7, 1250, -38]:
        ui.get("spinbox").set_value(value)
        assert ui.get("spinbox").value() == value
    ui.get("range").set_start_value(70)
    ui.get("range").set_value(85)
    ui.get("range").set_start_value(5)
    assert (ui.get("range").prop("start_value"), ui.get("range").value()) == (5, 85)
    with fails("outside its range of 5 to 100"):
        ui.get("range").set_value(2)


def test_an_action_needs_the_state_that_it_changes(ui):
    ui.call("page", "values")
    with fails("cannot be checked"):
        ui.get("slider").uncheck()
    with fails("not a slider in range mode"):
        ui.get("slider").set_start_value(1)
    with fails("not a text area"):
        ui.get("switch").type("x")
