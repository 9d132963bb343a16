"""A click lands where a finger could, or fails naming what is in the way."""
import lvv
from helpers import expect_events, fails
from lvv import expect


def test_unreachable_widgets_are_refused(ui):
    ui.call("page", "obstacles")
    for name, why in {
        "hidden": "it is hidden",
        "in_hidden": 'inside obj "hidden_panel", which is hidden',
        "disabled": "it is disabled",
        "label[disabled]": 'inside button "disabled", which is disabled',
        "clear": "it is transparent",
        "deaf": "not clickable",
        "label[deaf]": "not clickable",
        "caption": "not clickable",
        "under_sibling": 'covered by obj "lid"',
        "under_paint": 'covered by obj "paint"',
        "cut_off": "out of view",
    }.items():
        with fails(why):
            ui.get(name).click(timeout_ms=30)
    expect_events(ui)


def test_a_dialog_on_the_top_layer_blocks_the_screen(ui):
    ui.call("page", "modal")
    with fails('cannot click behind\nit is covered by .* on the top layer \\(waited 2000 ms\\)'):
        lvv.click("behind")
    with fails("covered by msgbox_backdrop"):
        ui.get("beside").click(timeout_ms=30)
    ui.get("on_system").click()
    expect_events(ui, "on_system")


def test_a_container_is_clicked_beside_its_child(ui):
    ui.call("page", "obstacles")
    ui.get("card").click()
    ui.get("label[inner]").click()
    ui.get("tilted").click()
    expect_events(ui, "card", "inner", "tilted")


def test_far_widgets_are_dragged_into_view(ui):
    ui.call("page", "scrolling")
    ui.get(text="row 97").click()
    ui.get("nested").click()
    expect_events(ui, "row97", "nested")


def test_scrolling_by_a_distance_is_exact(ui):
    ui.call("page", "scrolling")
    for distance, position in [(100, 100), (3, 103), (1500, 1603), (-1000, 603)]:
        ui.get("list").scroll_by(dy=distance)
        assert ui.get("list").prop("scroll_y") == position
    with fails("did not move"):
        ui.get("list").scroll_by(dx=50)
    expect_events(ui)


def test_a_click_waits_for_motion_and_arrival(ui):
    ui.call("page", "motion")
    ui.get("mover").click()
    ui.get("late").click()
    expect_events(ui, "at_rest", "mover", "late")


def test_settling_ignores_endless_animations(ui):
    ui.call("page", "motion")
    ui.settle()
    expect(ui.get("mover")).to_have_property("x", 500, timeout_ms=0)


def test_settling_never_gives_up_silently(ui):
    ui.call("page", "slow")
    with fails('button "snail" is still animating', TimeoutError):
        ui.settle(timeout_ms=100)
    with fails("still moving"):
        ui.get("snail").click(timeout_ms=300)
    ui.get("still").click()
    expect_events(ui, "still")
