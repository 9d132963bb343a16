"""Calls each function of LVV's module on the sample app, as a script of LVV's would."""
import json
import os
import time

import lvv


def raises(kind, function, *arguments):
    try:
        function(*arguments)
    except kind:
        return True
    return False


assert lvv.ping() and os.path.isabs(os.environ["LVV_REF_IMAGES"])
assert json.loads(lvv.screen_info())["width"] == 800
assert {"poll_rate", "uptime_ms"} <= json.loads(lvv.get_metrics()).keys()
assert json.loads(lvv.get_tree())["name"] == "home"
assert json.loads(lvv.find("screen/btn_settings"))["text"] == "Settings"
assert json.loads(lvv.find_by("type=button,text=Schedule"))["name"] == "btn_schedule"
assert lvv.find("nothing") is None and lvv.find_by("name=nothing") is None and lvv.find_at(900, 900) is None
assert len(json.loads(lvv.find_all_by("type=button"))) == 4 < len(json.loads(lvv.get_all_widgets()))
assert raises(TimeoutError, lvv.find_with_retry, "nothing", 50) and raises(TimeoutError, lvv.wait_for, "working", 50)
assert raises(RuntimeError, lvv.widget_coords, "nothing") and raises(AssertionError, lvv.click, "nothing")

assert lvv.load_object_map("map.json") == 1
x, y, width, height = lvv.widget_coords("plus")
assert json.loads(lvv.find_at(x + 8, y + 8))["name"] == "btn_up"
assert lvv.click("plus") and lvv.click_at(x + width / 2, y + height / 2)
assert lvv.press(x + 9, y + 9) and lvv.move_to(x + 10, y + 10) and lvv.release()
lvv.sync()
lvv.assert_value("dial", "value", "24")
lvv.assert_range("dial", "value", 24, 25)
lvv.assert_match("dial_value", "text", r"(?P<degrees>\d+) °C\Z")
lvv.assert_true("dial", "clickable")
lvv.assert_false("dial", "disabled")
assert raises(AssertionError, lvv.assert_value, "dial", "value", "25")
assert raises(AssertionError, lvv.assert_true, "dial", "text") and raises(AssertionError, lvv.assert_hidden, "dial")
assert raises(RuntimeError, lvv.assert_false, "dial", "no_such_property")
assert lvv.long_press(x + 9, y + 9, 600) and json.loads(lvv.get_props("dial"))["value"] == 30

assert lvv.set_log_capture(True) and lvv.clear_logs()
lvv.ui.call("sensor", 1)
assert "frost" in json.loads(lvv.get_logs())["logs"][0]

lvv.save_tree("saved.json")
assert lvv.assert_tree(os.path.abspath("saved.json"))
lvv.screenshot("shot.png")
assert lvv.screenshot_compare_ex(os.path.abspath("shot.png"), 0, "[[0, 0, 10, 10]]")

assert lvv.swipe(700, 350, 450, 350, 200)
before = lvv.ui.now()
time.sleep(0.3)
assert lvv.ui.now() - before >= 300
lvv.assert_visible("hours")
assert lvv.drag(200, 400, 200, 150, 300) and json.loads(lvv.get_props("hours"))["scroll_y"] > 0
lvv.click("btn_back")
lvv.click("btn_settings")
assert json.loads(lvv.find_with_retry("name=room_name", 1000))["type"] == "textarea"
lvv.click("room_name")
assert lvv.type_text("hix") and lvv.key("Backspace") and lvv.wait_until("room_name", "value", "hi", 100)
assert raises(ValueError, lvv.key, "F13")
