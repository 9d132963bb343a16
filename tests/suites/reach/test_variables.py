import re

from lvv import Pointer, expect
from refusals import refused


def test_a_struct_is_read_whole_and_set_in_parts(ui):
    settings = ui.symbol("settings")
    settings.set({"mode": "MODE_OFFLINE", "high": -7, "motto": "grüß"})
    ui.symbol("settings.low").set(5)
    ui.symbol("settings.name").set("fm")
    assert settings.get() == {
        "motto": "grüß", "gain": 0.5, "mode": 1, "volume": 3, "name": "fm", "low": 5, "high": -7}
    expect(ui.symbol("settings.mode")).to_have_value("MODE_OFFLINE")
    expect(settings).to_have_value({"gain": 0.5})
    expect(ui.symbol("settings.motto")).to_have_value(re.compile("^gr"))


def test_elements_and_pointers(ui):
    assert ui.symbol("rows[2].name").get() == "third"
    assert [row["count"] for row in ui.symbol("rows").read(2)] == [1, 2]
    assert ui.symbol("spare").get() is None
    ui.symbol("spare").set(ui.symbol("settings"))
    ui.symbol("spare->volume").set(8)
    assert ui.symbol("settings.volume").get() == 8
    assert ui.symbol("*spare").get()["volume"] == 8
    pointer = ui.symbol("spare").get()
    assert isinstance(pointer, Pointer)
    assert pointer.get()["name"] == "radio"
    expect(ui.symbol("spare")).to_have_value(ui.symbol("settings"))


def test_statics_go_by_their_file_or_function(ui):
    refused(ValueError, "radio.c:state, panel.cpp:state", ui.symbol("state").get)
    ui.symbol("radio.c:state").set(11)
    assert ui.symbol("panel.cpp:state").get() == 2
    assert ui.symbol("measure").call(0) == 30
    ui.symbol("never_written").set(True)
    ui.symbol("measure::readings").set(6)
    assert ui.symbol("measure").call(0) == -7


def test_private_members_and_the_librarys_types(ui):
    label = ui.get("App::instance->home->label")
    expect(label).to_have_text("home! 2 20")
    ui.symbol("App::instance->title").set("a title too long to lie inside its string")
    ui.symbol("instance->title").set("away")
    ui.symbol("instance->mark").set("?")
    expect(label).to_have_text("away? 2 20")
    ui.symbol("instance->names[1]").set("c")
    expect(ui.symbol("*instance")).to_have_value({"ticks": 4, "pair": [1, 2], "names": ["a", "c"], "mark": "?"})
    expect(ui.get("panel.cpp:instance.home.label")).to_have_count(1)
    expect(ui.get("instance->about->label")).to_have_count(0)
    refused(ValueError, "the nearest are label", ui.get("instance->home->lable").count)


def test_an_assertion_waits_and_names_enumerators(ui):
    expect(ui.symbol("measure::readings")).to_have_value(4)
    assert ui.now() > 100
    refused(AssertionError, "actual:   MODE_IDLE (0)",
            lambda: expect(ui.symbol("settings.mode")).to_have_value("MODE_OFFLINE", timeout_ms=20))
    refused(AssertionError, "spare is null", lambda: expect(ui.symbol("spare->volume")).to_have_value(3, timeout_ms=20))
    refused(ValueError, "MODE_IDLE, MODE_OFFLINE", lambda: expect(ui.symbol("settings.mode")).to_have_value("OFF"))


def test_mistakes_are_named_and_change_nothing(ui):
    for path, text in [("setings", "the nearest are settings"), ("settings.volum", "the nearest are volume"),
                       ("rows[3]", "3 elements"), ("rows[", "is no path"), ("measure", "is a function"),
                       ("limit.x", "whose members"), ("@heap+0x10:1:1", "another build")]:
        refused(ValueError, text, ui.symbol(path).get)
    refused(RuntimeError, "spare is null", ui.symbol("spare->volume").get)
    refused(RuntimeError, "spare is null", lambda: ui.symbol("spare->volume").set(1))
    refused(RuntimeError, "no element number 2", ui.symbol("instance->names[2]").get)
    for path, value, text in [("settings", {"gain": 1, "volume": 256}, "from 0 to 255"), ("limit", 1, "constant"),
                              ("settings.name", "12345678", "at most 7 bytes"), ("settings.high", 16, "-16 to 15")]:
        refused(ValueError, text, lambda: ui.symbol(path).set(value))
    ui.symbol("spare").set(8)
    refused(RuntimeError, "cannot be read", ui.symbol("spare->volume").get)
    refused(TypeError, "equals no value", lambda: ui.symbol("limit") == 9)
    assert ui.symbol("settings.gain").get() == 0.5
