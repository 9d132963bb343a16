import re

from helpers import expect_events, fails, lvgl
from lvv import expect, symbol


def names(locator):
    return [match.prop("name") for match in locator.all()]


def test_a_field_is_found_by_the_label_beside_it(ui):
    ui.call("page", "form")
    labelled = {
        "User name": "user", "Password": "secret", "Repeat password": "again", "Remember me": "remember",
        "Wi-Fi": "sw_wifi", "Bluetooth": "sw_bluetooth", "Fan": "fan", "Pump": "pump", "Expert": "expert",
        "Heating of the floor": "heat", "Light": "light", "Dry": "dry"}
    assert {text: names(ui.get(label=text)) for text in labelled} == {text: [name] for text, name in labelled.items()}
    assert names(ui.get(label="Reset", type="button")) == ["now"]
    assert names(ui.get("row_2").get(label=re.compile("i|B"))) == ["sw_bluetooth"]
    ui.get_by_label("wi-fi").check()
    expect(ui.get("sw_wifi")).to_be_checked()
    expect(ui.get(label="Expert")).to_be_hidden()


def test_a_label_in_doubt_is_not_guessed(ui):
    ui.call("page", "form")
    with fails('label="Between" matches 2 widgets.*"west".*"east"'):
        ui.get(label="Between").check()
    with fails('matches 2 widgets.*"secret".*"again"'):
        ui.get_by_label("password").fill("x")
    assert names(ui.get_by_label("Password", exact=True)) == ["secret"]
    assert ui.get(label="Account").count() == 0
    with fails('nearest labels: "Pump"'):
        ui.get(label="Pumb").check(timeout_ms=10)
    with fails("use sibling", ValueError):
        ui.get(label="Humidity", type="label").text()


def test_a_text_area_is_found_by_its_placeholder(ui):
    ui.call("page", "form")
    ui.get(placeholder="Your name").fill("Ada")
    expect(ui.get_by_placeholder("your  NAME")).to_have_value("Ada")
    assert names(ui.get(placeholder=re.compile(r"^\d"))) == ["secret", "again"]
    with fails('nearest placeholders: "Your name"'):
        ui.get(placeholder="Yuor name").click(timeout_ms=10)


def test_parents_and_siblings(ui):
    ui.call("page", "form")
    wifi = ui.get(text="Wi-Fi")
    assert names(wifi.parent) == names(wifi.get("..")) == ["row_1"]
    assert names(wifi.sibling(type="switch")) == names(wifi.next_sibling) == ["sw_wifi"]
    assert wifi.previous_sibling.text() == symbol("WIFI")
    assert wifi.sibling().count() == 2
    assert names(wifi.parent.sibling().get(type="switch")) == ["sw_bluetooth"]
    assert names(ui.get("pairs").get(type="switch").parent) == ["pairs"]
    expect(ui.get(text="Humidity").next_sibling).to_have_text("40 %")
    assert ui.get("screen").parent.count() == 0
    with fails('matches 2 widgets.*"fan".*"pump"'):
        ui.get(text="Fan").sibling(type="switch").click()
    with fails('no widget matches pump > next_sibling.*pump matches switch "pump"'):
        ui.get("pump").next_sibling.click(timeout_ms=10)


def test_matches_are_filtered_by_what_they_hold(ui):
    ui.call("page", "form")
    rows = ui.get(name=re.compile(r"^row_\d"))
    assert names(rows.filter(has_text="blue")) == ["row_2"]
    assert names(rows.filter(has=ui.get(type="switch").first)) == ["row_1", "row_2"]
    assert names(rows.filter(has=ui.get("sw_wifi"), has_text=re.compile("Fi$"))) == ["row_1"]
    assert names(rows.last.filter(has_text="Wi-Fi")) == []


def test_python_matches_the_patterns_of_a_locator(ui):
    ui.call("page", "form")
    # .NET has no \N.
    assert names(ui.get(text=re.compile(r"^\d+ \N{PERCENT SIGN}$"))) == ["humidity"]
    ui.get(text=re.compile("^NOW", re.I)).click()
    expect_events(ui, "now")
    with fails("is not hidden"):
        expect(ui.get_by_text("are required")).to_be_hidden(timeout_ms=10)
    with fails(r'no widget matches text=/\^Ligt/.*nearest texts: "Light"'):
        ui.get(text=re.compile("^Ligt")).click(timeout_ms=10)
    with fails("type takes no pattern", TypeError):
        ui.get(type=re.compile("sw"))
    ui.call("page", "data")
    assert ui.get(text=re.compile("^4.$")).prop("type") == "table_cell"
    assert ui.get(text="Name").next_sibling.text() == "42"
    assert names(ui.get(text="42").parent) == ["table"]


def test_a_click_takes_a_position(ui):
    ui.call("page", "values")
    ui.get("slider").click(position={"x": 150, "y": 3})
    expect(ui.get("slider")).to_have_property_between("value", 53, 57)
    with fails("the position 400,3 is outside its size of 200x"):
        ui.get("slider").click(position=(400, 3), timeout_ms=10)
    with fails("cannot be negative", ValueError):
        ui.get("slider").click(position=(-1, 3))
    with fails("position is", TypeError):
        ui.get("slider").click(position={"left": 1, "top": 3})


def test_the_points_of_a_chart_are_clicked(ui):
    ui.call("page", "charts")
    full, sparse = (0, 1) if lvgl(ui) >= (9, 0) else (1, 0)
    for chart, index, series in [("line", 0, full), ("line", 41, full), ("line", -1, sparse), ("bars", 0, full),
                                 ("bars", 5, sparse), ("below", 73, full)]:
        ui.get(chart).click_point(index, series=series)
    expect_events(ui, "0", "41", "99", "0", "5", "73")
    for index, series, why in [(6, 0, "it has 6 points"), (0, 2, "it has 2 series"), (0, sparse, "0 has no value")]:
        with fails(why):
            ui.get("bars").click_point(index, series=series, timeout_ms=10)
    with fails("LVGL gave the press on point 1 to point 0"):
        ui.get("dense").click_point(1, series=full)
    with fails("it is a label, not a chart"):
        ui.get("events").click_point(0)


def test_a_text_area_finds_its_keyboard(ui):
    ui.call("page", "popup_keyboard")
    with fails("brought up no keyboard"):
        ui.get("unserved").tap_text("a", timeout_ms=10)
    ui.get("city").tap_text(" Main")
    expect(ui.get("city")).to_have_value("Frankfurt am Main")
    with fails('it refuses the key "5"'):
        ui.get("pin").tap_text("12345", timeout_ms=10)
    expect(ui.get("pin")).to_have_value("1234")
    with fails("types into another text area"):
        ui.get("unserved").tap_text("1", timeout_ms=10)


def test_symbols_go_by_name(ui):
    ui.call("page", "popup_keyboard")
    ui.get("pin").tap_text("abc")
    ui.get("keyboard").press_button("backspace")
    ui.get("keyboard").press_button("OK")
    ui.get(text=symbol("LV_SYMBOL_OK")).click()
    expect(ui.get("pin")).to_have_value("ab")
    expect_events(ui, "ready", "ready")
    with fails('it has no button "Done"; it has "1#", .*LV_SYMBOL_OK'):
        ui.get("keyboard").press_button("Done", timeout_ms=10)
    with fails("LVGL has no symbol 'OKAY'; it has AUDIO", ValueError):
        symbol("OKAY")
