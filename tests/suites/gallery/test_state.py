"""Every stock widget reports its own state."""
import json
import re

import lvv
from helpers import expect_events, fails, lvgl, subset
from lvv import expect


def test_values_and_ranges(ui):
    ui.call("page", "values")
    subset(ui.get("slider").props(), type="slider", value=5, min=-20, max=80, disabled=False, pressed=False)
    subset(ui.get("range").props(), value=70, start_value=20)
    subset(ui.get("arc").props(), type="arc", value=40, min=0, max=100)
    subset(ui.get("bar").props(), type="bar", value=33)
    subset(ui.get("spinbox").props(), type="spinbox", value=42, step=1)
    subset(ui.get("led").props(), brightness=120)
    if lvgl(ui) >= (9, 0):
        subset(ui.get("scale").props(), min=0, max=100)
    subset(ui.get("checkbox").props(), text="Remember me", checked=False, auto_path="checkbox")
    assert "checkable" in ui.get("switch").prop("flags")
    assert json.loads(lvv.get_props("slider"))["value"] == 5


def test_meters_and_colour_wheels(ui):
    if lvgl(ui) >= (9, 0):
        lvv.skip("only LVGL 8 has them")
    ui.call("page", "dials")
    subset(ui.get("meter").props(), type="meter", value=95, values=[60, 95], min=20, max=180)
    subset(ui.get("wheel").props(), type="colorwheel", hue=120, saturation=100, brightness=100)
    assert re.fullmatch("#0[0-3]f[c-f]00", ui.get("wheel").prop("color"))
    with fails("not a slider or an arc"):
        ui.get("meter").set_value(30)


def test_options_and_buttons(ui):
    ui.call("page", "choices")
    subset(ui.get("dropdown").props(), options=[f"n{i}" for i in range(60)], selected=0, value="n0", open=False)
    subset(ui.get("endless").props(), options=["Mon", "Tue", "Wed", "Thu", "Fri"], text="Mon")
    subset(ui.get("matrix").props(), buttons=["1", "2", "off", "ghost", "2", "OK"], disabled_buttons=[2],
           hidden_buttons=[3], checked_buttons=[])


def test_texts(ui):
    ui.call("page", "texts")
    subset(ui.get("field").props(), value="", placeholder="Your name", password=False)
    subset(ui.get("spans").props(), type="spangroup", text="Hello, spans")
    assert ui.get("dots").prop("truncated") and ui.get("dots").text().endswith("...")
    assert ui.get("odd").text() == 'a "quote" \\ <b>&\ttab \ufffd end'
    assert "q" in ui.get("keyboard").prop("buttons")


def test_tables_charts_images_and_tabs(ui):
    ui.call("page", "data")
    subset(ui.get("table").props(), rows=2, columns=2, cells=[["Name", ""], ["", "42"]])
    subset(ui.get("chart").props(), series=[[None, 7, -9]])
    subset(ui.get("image").props(), source="\uf00c")
    subset(ui.get("picture").props(), source_width=2, scale=512, rotation=450)
    subset(ui.get("tabs").props(), active_tab=0, tabs=["One", "Two"])
    ui.get(text="Two").click()
    expect(ui.get("tabs")).to_have_property("active_tab", 1)
    expect(ui.get(type="button", text="Two")).to_be_checked()
    expect(ui.get("in_one")).to_be_hidden()
    expect(ui.get("red")).to_have_property("styles.bg_color", "#ff0000")
    assert ui.get(text="Open").prop("type") == "list_button"
    assert ui.get(text="Heading").prop("type") == "list_text"


def test_every_layer_is_in_the_tree_only_while_it_holds_widgets(ui):
    assert ui.tree()["children"] == []
    ui.call("page", "modal")
    layers = [child["layer"] for child in ui.tree()["children"] if "layer" in child]
    if lvgl(ui) < (9, 0):
        assert layers == ["top", "system"]
    else:
        assert layers == ["top", "system", "bottom"]
        assert json.loads(lvv.find("on_bottom"))["text"] == "below"


def test_large_trees_and_texts_come_whole(ui):
    ui.require("virtual_time")
    ui.call("page", "huge")
    rows = next(child for child in ui.tree()["children"] if child["name"] == "wide")["children"]
    assert [row["text"] for row in rows] == [f"row {i}" for i in range(5000)]
    assert ui.get("long_text").text() == ('a"\\\n' + "€!" * 15) * 1024
    assert len(ui.get("long_text").text().encode()) == 65536
    expect(ui.get("deep").get(type="obj")).to_have_count(100)
    ui.get("bottom").click()
    expect_events(ui, "bottom")


def test_subjects_keep_their_kind(ui):
    assert ui.subject("tint").get() == "#123456"
    ui.subject("tint").set("#00ff7f")
    expect(ui.subject("tint")).to_have_value("#00ff7f")
    with fails("#rrggbb", RuntimeError):
        ui.subject("tint").set(5)
    with fails("does not fit", RuntimeError):
        ui.subject("note").set("x" * 200)
    with fails("subjects: note, tint", RuntimeError):
        ui.subject("nope").get()
    with fails("rejected", RuntimeError):
        ui.call("page", "nope")


def test_assertions_cannot_pass_by_accident(ui):
    ui.call("page", "values")
    with fails('no property "valeu"', RuntimeError):
        expect(ui.get("slider")).not_to_have_property("valeu", 1)
    with fails("cannot be compared", ValueError):
        expect(ui.get("slider")).not_to_have_value("5")
    with fails("nearest names: slider"):
        expect(ui.get("slidr")).not_to_have_text("x", timeout_ms=20)
    with fails("expected: 6\nactual:   5 \\(waited 20 ms\\)"):
        expect(ui.get("slider")).to_have_value(6, timeout_ms=20)
    with fails("neither true nor false", TypeError):
        assert ui.get("nothing")
    expect(ui.get("checkbox")).to_have_text(re.compile("^REMEMBER", re.I))
    expect(ui.get("bar")).to_have_property_between("value", 33, 34)
