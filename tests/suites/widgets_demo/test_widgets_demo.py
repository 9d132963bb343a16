"""LVGL's own widgets demo has no names, so it is driven by text and type."""
from lvv import expect


def test_profile(ui):
    expect(ui.get(text="Elena Smith")).to_be_visible()
    ui.get(type="dropdown").first.select_option("Female")
    ui.get(type="slider").set_value(70)
    ui.get(type="switch").first.check()
    ui.get(type="textarea").first.fill("Ada")
    expect(ui.get(type="keyboard")).to_be_visible()


def test_analytics(ui):
    ui.get(text="Analytics").click()
    expect(ui.get(type="tabview")).to_have_property("active_tab", 1)
    expect(ui.get(text="Unique visitors")).to_be_visible()
    assert len(ui.get(type="chart").first.prop("series.0")) == 12
    ui.get(text="Network Speed").scroll_into_view()
    expect(ui.get(text="Network Speed")).to_be_visible()


def test_shop(ui):
    ui.get(text="Shop").click()
    expect(ui.get(text="Monthly Summary")).to_be_visible()
    ui.get(text="Milestone reached").check()
    expect(ui.get(text="Milestone reached")).to_be_checked()
    ui.get(text="Profile").click()
    expect(ui.get(text="Elena Smith")).to_be_visible()
