"""A script in LVV's style: it runs from top to bottom."""
import lvv

lvv.click("btn_settings")
lvv.wait_for("btn_reset", 1000)
lvv.click("eco")
lvv.assert_true("eco", "checked")
lvv.click("btn_back")
lvv.wait_until("title", "text", "Living room", 1000)
