from lvv import expect


def test_swipe_opens_the_schedule(ui):
    ui.get("history").swipe("left")
    expect(ui.get("title")).to_have_text("Schedule")
    expect(ui.get("hours").get(type="button")).to_have_count(24)
    expect(ui).to_match_tree("schedule")


def test_late_hour_is_scrolled_to(ui):
    ui.get("btn_schedule").click()
    ui.get("hours").get(text="22:00").click()
    expect(ui.get("wake_time")).to_have_text("22:00")
    expect(ui.get("hours").get(text="00:00")).to_be_hidden()
