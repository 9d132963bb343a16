from lvv import expect


def test_home_shows_the_room(ui):
    expect(ui.get("title")).to_have_text("Living room")
    expect(ui.get("room_temp")).to_have_text("21.5 °C")
    expect(ui.get("status")).to_have_text("Idle")
    expect(ui).to_match_screenshot("home")


def test_buttons_step_the_target(ui):
    ui.get("btn_up").click()
    ui.get("btn_up").click()
    ui.get("btn_down").click()
    expect(ui.get("dial_value")).to_have_text("22 °C")


def test_long_press_boosts_to_the_maximum(ui):
    ui.get("btn_up").long_press()
    expect(ui.get("dial")).to_have_value(30)


def test_dial_can_be_turned(ui):
    ui.get("dial").set_value(16)
    expect(ui.get("dial_value")).to_have_text("16 °C")
    expect(ui.subject("target")).to_have_value(16)


def test_cold_room_starts_the_heating(ui):
    ui.call("sensor", 18.5)
    expect(ui.get("status")).to_have_text("Heating")
    expect(ui.get("working")).to_be_visible()
    expect(ui).to_match_screenshot("heating", mask=[ui.get("working")])


def test_readings_reach_the_chart(ui):
    ui.call("sensor", 19)
    ui.call("sensor", 23.4)
    expect(ui.get("history")).to_have_property("series.0.-2", 190)
    expect(ui.get("history")).to_have_property("series.0.-1", 234)


def test_frost_is_logged(ui):
    expect(ui).not_to_have_logged("frost")
    ui.call("sensor", 3)
    expect(ui).to_have_logged("frost risk")


def test_title_follows_its_subject(ui):
    ui.subject("room_name").set("Attic")
    expect(ui.get("title")).to_have_text("Attic")
