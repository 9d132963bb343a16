import lvv
from helpers import expect_events, fails, lvgl
from lvv import expect


def test_taps(ui):
    ui.call("page", "gestures")
    ui.get("tap").click()
    ui.get("tap").click()
    expect_events(ui, "tap", "tap")
    ui.call("forget")
    ui.get("tap").double_click()
    ui.get("tap").long_press()
    double = ["double"] if lvgl(ui) >= (9, 3) else []
    expect_events(ui, "tap", *double, "tap", "long", "tap")


def test_swipes_and_drags(ui):
    ui.call("page", "gestures")
    ui.get("pad").swipe("left")
    ui.get("pad").swipe("up")
    expect_events(ui, "left", "up")
    ui.get("token").drag_by(30, 50)
    assert lvv.widget_coords("token") == (50, 150, 40, 40)
    ui.get("token").drag_to(ui.get("goal"))
    x, y, width, height = lvv.widget_coords("goal")
    assert lvv.widget_coords("token")[:2] == (x + width // 2 - 20, y + height // 2 - 20)


def test_pinches(ui):
    ui.call("page", "gestures")
    ui.get("pad").pinch(3)
    ui.get("pad").pinch(0.3)
    events = ui.get("events").text().split()
    assert [word for word in events if word in ("spread", "squeeze")] == ["spread", "squeeze"], events


def test_a_press_is_held_until_released(ui):
    ui.call("page", "gestures")
    lvv.press(20, 20)
    expect(ui.get("tap")).to_have_property("pressed", True)
    lvv.release()
    expect_events(ui, "tap")
    with fails("outside the display", RuntimeError):
        lvv.click_at(800, 10)


def test_sliders_and_arcs_reach_every_value(ui):
    ui.call("page", "values")
    step = 1 if "virtual_time" in ui.info()["capabilities"] else 50
    controls = [("slider", -20, 80), ("rtl", 0, 100), ("upright", 0, 100), ("knob_only", 0, 50), ("arc", 0, 100)]
    # LVGL 8 draws a reversed arc reversed, but reads touches on it as if it were not.
    if lvgl(ui) >= (9, 0):
        controls.append(("reverse_arc", 0, 20))
    for name, low, high in controls:
        for value in [high, low, high, *range(low, high, step)]:
            ui.get(name).set_value(value)
            assert ui.get(name).value() == value, name
    ui.get("range").set_value(90)
    assert ui.get("range").prop("start_value") == 20
    ui.get("far").set_value(7)


def test_values_that_touch_cannot_set_fail(ui):
    ui.call("page", "values")
    with fails("outside its range of -20 to 80"):
        ui.get("slider").set_value(81)
    with fails("more values than pixels"):
        ui.get("fine").set_value(12345, timeout_ms=50)
    with fails("not a slider or an arc"):
        ui.get("bar").set_value(1)
    with fails("still unchecked"):
        ui.get("led").check(timeout_ms=50)


def test_checking_is_idempotent(ui):
    ui.call("page", "values")
    for name in ["switch", "checkbox"]:
        ui.get(name).check()
        ui.get(name).check()
        expect(ui.get(name)).to_be_checked()
        ui.get(name).uncheck()
        expect(ui.get(name)).not_to_be_checked()


def test_options_are_picked(ui):
    ui.call("page", "choices")
    for name in ["dropdown", "roller"]:
        for option in ["n55", "n54", "n0", "n3"]:
            ui.get(name).select_option(option)
            expect(ui.get(name)).to_have_value(option, timeout_ms=0)
    for index in [4, 0, 2]:
        ui.get("endless").select_option(index)
        assert ui.get("endless").prop("selected") == index
    with fails('no option "Sun"; it has "Mon", "Tue"'):
        ui.get("endless").select_option("Sun", timeout_ms=10)


def test_matrix_buttons(ui):
    ui.call("page", "choices")
    matrix = ui.get("matrix")
    matrix.press_button("1")
    expect(matrix).to_have_property("checked_buttons", [0])
    for button, why in [("off", "disabled"), ("ghost", "hidden"), ("2", "indexes 1, 4")]:
        with fails(why):
            matrix.press_button(button, timeout_ms=10)
    expect_events(ui, "matrix")


def test_a_message_box_has_buttons(ui):
    ui.call("page", "question")
    buttons = ui.get("question").get(type="msgbox_footer_button")
    assert [button.text() for button in buttons.all()] == ["Yes", "No", "Later"]
    ui.get(text="No").click()
    ui.get("msgbox_footer_button[Yes]").click()
    expect(ui.get(text="Later")).to_be_disabled()
    with fails("it is disabled"):
        ui.get(text="Later").click(timeout_ms=10)
    expect_events(ui, "No", "Yes")


def test_typing_gives_each_character_once(ui):
    ui.call("page", "texts")
    ui.get("field").click()
    lvv.type_text("hi")
    expect(ui.get("field")).to_have_value("hi")
    ui.get("field").type(" é€😀 aa" + "x" * 150)
    expect(ui.get("field")).to_have_value("hi é€😀 aa" + "x" * 150)
    ui.get("password").fill("secret")
    expect(ui.get("password")).not_to_contain_text("secret")
    with fails('holds "12" after "1a2" was typed'):
        ui.get("digits").fill("1a2", timeout_ms=10)


def test_the_keyboard_turns_its_pages(ui):
    ui.call("page", "texts")
    ui.get("keyboard").tap_text("aB 4+z")
    expect(ui.get("field")).to_have_value("aB 4+z")
    with fails('none of its pages has the key "é"'):
        ui.get("keyboard").tap_text("é")


def test_keys_and_the_encoder_follow_groups_created_later(ui):
    with fails("no widget has the focus", RuntimeError):
        ui.key("enter")
    ui.call("page", "groups")
    ui.turn_encoder(1)
    ui.press_encoder()
    expect(ui.get("level")).to_have_property("edited", True)
    ui.turn_encoder(5)
    expect(ui.get("level")).to_have_value(5)
    lvv.key("Next")
    lvv.type_text("hi")
    expect(ui.get("field")).to_have_value("hi")
    ui.key("next")
    ui.key("enter")
    ui.turn_encoder(1)
    expect(ui.get("second")).to_be_focused()
    ui.key("enter")
    expect_events(ui, "opener", "second")
