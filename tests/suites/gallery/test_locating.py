import json

import lvv
from helpers import expect_events, fails


def test_selectors_split_only_before_known_keys(ui):
    ui.call("page", "texts")
    assert json.loads(lvv.find_by("text=Hello, world,type=label"))["auto_path"] == "label[Hello, world]"
    assert ui.get("label[km/h]").text() == "km/h"
    assert ui.get("screen/label[km/h]").text() == "km/h"
    assert ui.get("label[a=b]").text() == "a=b"
    assert ui.get("type=textarea,visible=1").count() == 3
    with fails("true, false, 1 or 0", ValueError):
        lvv.find_by("visible=yes")
    with fails("unknown selector key", ValueError):
        lvv.assert_hidden("type=label,txet=x")


def test_several_matches_are_listed(ui):
    ui.call("page", "obstacles")
    with fails('twin matches 2 widgets.*0: button "twin" at 260,220.*1: button "twin" at 380,220'):
        ui.get("twin").click()
    assert ui.get("twin").last.prop("x") == 380
    assert [twin.prop("x") for twin in ui.get("twin").all()] == [260, 380]
    with fails("matches only 2 widgets"):
        ui.get("twin").nth(2).click(timeout_ms=10)
    lvv.click("twin")
    expect_events(ui, "twin")


def test_no_match_suggests_the_nearest(ui):
    ui.call("page", "obstacles")
    with fails("cannot click disbled\nno widget matches disbled \\(waited 10 ms\\)\nnearest names: disabled"):
        ui.get("disbled").click(timeout_ms=10)
    with fails('nearest texts: "just text"'):
        ui.get(text="just test").click(timeout_ms=10)
    with fails("no widget matches crad.*nearest names: card"):
        ui.get("crad").get("inner").click(timeout_ms=10)


def test_lvv_auto_paths_of_subclasses_still_resolve(ui):
    ui.call("page", "data")
    lvv.click("obj[Open]")
    lvv.click("list/list_button[0]")
    expect_events(ui, "open", "open")


def test_lvv_finds_hidden_widgets_and_points(ui):
    ui.call("page", "obstacles")
    assert json.loads(lvv.find("in_hidden"))["visible"] is False
    assert json.loads(lvv.find_at(30, 130))["name"] == "lid"
    assert lvv.widget_coords("lid") == (10, 110, 130, 60)
    lvv.assert_hidden("in_hidden")
    lvv.assert_hidden("no_such_widget")
    with fails("it is transparent"):
        lvv.assert_visible("clear")
