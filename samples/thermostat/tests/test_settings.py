from lvv import expect


def test_target_temperature_can_be_raised(ui):
    ui.get("btn_settings").click()
    ui.get(type="slider", name="target").set_value(24)  # by dragging the knob
    expect(ui.get("target_value")).to_have_text("24 °C")
    expect(ui).to_match_screenshot("settings")


def test_cooling_mode_cools_a_warm_room(ui):
    ui.get("btn_settings").click()
    ui.get("mode").select_option("Cool")
    ui.get("btn_back").click()
    expect(ui.get("status")).to_have_text("Cooling")


def test_eco_tolerates_a_cooler_room(ui):
    ui.call("sensor", 20)
    expect(ui.get("status")).to_have_text("Heating")
    ui.get("btn_settings").click()
    ui.get("eco").check()
    ui.get("btn_back").click()
    expect(ui.get("status")).to_have_text("Idle")


def test_child_lock_disables_the_controls(ui):
    ui.get("btn_settings").click()
    ui.get(text="Child lock").check()
    ui.get("btn_back").click()
    expect(ui.get("btn_up")).to_be_disabled()
    expect(ui.get("dial")).to_be_disabled()


def test_room_can_be_renamed_by_typing(ui):
    ui.get("btn_settings").click()
    ui.get("room_name").fill("Café")
    ui.key("enter")
    expect(ui.subject("room_name")).to_have_value("Café")


def test_room_can_be_renamed_on_the_keyboard(ui):
    ui.get("btn_settings").click()
    ui.get("room_name").click()
    ui.get("keyboard").tap_text("den")
    ui.get("keyboard").press_button("\uf00c")  # LV_SYMBOL_OK
    expect(ui.get("keyboard")).to_be_hidden()
    ui.get("btn_back").click()
    expect(ui.get("title")).to_have_text("den")


def test_knob_edits_the_target(ui):
    ui.get("btn_settings").click()
    ui.press_encoder()
    ui.turn_encoder(3)
    expect(ui.get("target_value")).to_have_text("24 °C")


def test_reset_asks_first(ui):
    ui.subject("target").set(27)
    ui.get("btn_settings").click()
    ui.get("btn_reset").click()
    expect(ui.get("confirm_dialog")).to_match_screenshot("dialog")
    ui.get(text="Cancel").click()
    expect(ui.get("confirm_dialog")).to_be_hidden()
    expect(ui.get("target")).to_have_value(27)


def test_reset_restores_the_defaults(ui):
    ui.get("btn_settings").click()
    ui.get("target").set_value(12)
    ui.get("eco").check()
    ui.get("btn_reset").click()
    ui.get("confirm_dialog").get(text="Restore").click()
    expect(ui.get("target")).to_have_value(21)
    expect(ui.get("eco")).not_to_be_checked()


def test_dialog_leaks_no_memory(ui):
    def open_and_cancel():
        ui.get("btn_reset").click()
        ui.get(text="Cancel").click()

    ui.get("btn_settings").click()
    ui.assert_no_leak(open_and_cancel, repeat=5)
