"""Geometry, text and visibility are those of the screen."""
import json
import re

from helpers import expect_events, fails, lvgl
from lvv import expect, skip


def test_boxes_covers_and_scrolling_follow_transforms(ui):
    if lvgl(ui) < (8, 3):
        skip("before 8.3 LVGL turns and zooms only images")
    ui.call("page", "turned")
    expect(ui.get("zoomed")).to_have_property_between("width", 199, 202, timeout_ms=0)
    with fails('covered by obj "lid"'):
        ui.get("under_zoom").click(timeout_ms=10)
    ui.get("far").click()
    expect_events(ui, "far")


def test_what_draws_no_pixel_is_not_visible(ui):
    ui.call("page", "unseen")
    for name, why in [("no_ink", "no pixel"), ("spaces", "no pixel"), ("hotspot", "no pixel"), ("in_corner", "round")]:
        with fails(why):
            expect(ui.get(name)).to_be_visible(timeout_ms=0)
    expect(ui.get("holder")).to_be_visible()
    expect(ui.get("in_middle")).to_be_visible()
    expect(ui.get("heir")).to_be_hidden(timeout_ms=0)
    # Before 8.3 a child's own opacity replaces its parent's.
    assert ui.get("opaque_child").prop("visible") == (lvgl(ui) < (8, 3))
    ui.get("hotspot").click()
    expect_events(ui, "hotspot")


def test_text_is_what_a_user_reads(ui):
    ui.call("page", "drawn_texts")
    assert ui.get(text="Caf\u00e9").prop("name") == "decomposed"
    expect(ui.get("decomposed")).to_have_text("Cafe\u0301")
    assert ui.get("shaped").text() == "\u0628\u0627\u0628"
    if not (9, 0) <= lvgl(ui) < (9, 3):
        assert ui.get(text="Pump stopped").prop("name") == "recoloured"


def test_cells_buttons_and_scale_labels_are_found(ui):
    ui.call("page", "drawn_texts")
    for text in ["Overheat", "Retry", "Abort", *(["50"] if lvgl(ui) >= (9, 0) else [])]:
        with fails("is not hidden"):
            expect(ui.get(text=text)).to_be_hidden(timeout_ms=0)
    assert "table_cell[Overheat]" in json.dumps(ui.tree())
    expect(ui.get(text="Last")).to_be_hidden()
    ui.get(text="Last").click()
    expect(ui.get(text="Last")).to_be_visible()
    ui.get("table").press_button("Overheat")
    ui.get(text="Retry").click()
    expect_events(ui, "matrix")


def test_types_have_other_spellings_and_no_misspellings(ui):
    ui.call("page", "gestures")
    assert [ui.get(type=name).count() for name in ["button", "lv_button", "btn", "roller"]] == [1, 1, 1, 0]
    assert ui.get("btn[tap]").prop("name") == "tap"
    for locator in [ui.get(type="buton"), ui.get("buton[tap]")]:
        with fails("no widget class has the type .buton.; did you mean button", ValueError):
            expect(locator).to_be_hidden()


def test_patterns_are_pythons(ui):
    ui.call("page", "drawn_texts")
    expect(ui.get("decomposed")).to_have_text(re.compile(r"^\w{,3}\N{LATIN SMALL LETTER E WITH ACUTE}\Z"))
    expect(ui.get("decomposed")).not_to_have_text(re.compile(r"^\w+$", re.ASCII))


def test_shadows_round_icons_and_dimmed_text_are_no_findings(ui):
    ui.call("page", "by_design")
    expect(ui).to_pass_audit()
