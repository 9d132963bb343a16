from datetime import datetime, timedelta, timezone

from lvv import expect


def play(ui, scene, ms=300):
    ui.clear_logs()
    ui.call("play", scene)
    ui.wait(ms)
    return [line.split("scene: ")[1] for line in ui.logs() if "scene: " in line]


def refusal(kind, action):
    try:
        action()
    except kind as error:
        return str(error)
    raise AssertionError("it was not refused")


def test_input_reaches_the_app_on_its_own_task(ui):
    ui.get("status").click()
    expect(ui.get("status")).to_have_text("clicked on taskLVGL")
    assert "has no encoder" in refusal(RuntimeError, ui.press_encoder)


def test_queues_keep_order_and_an_urgent_task_runs_at_once(ui):
    assert play(ui, "queues") == [
        "full 1", "urgent got 0 at 20", "urgent got 1 at 20", "urgent got 2 at 20", "sent", "urgent gave up at 70"]


def test_notifications_count_and_event_bits_are_consumed(ui):
    assert play(ui, "signals") == ["idle took 2", "half", "bits 7", "left 2"]


def test_timers_and_events_come_in_order_of_time(ui):
    assert play(ui, "timers") == [
        "again ESP_ERR_INVALID_STATE", "timer at 30", "exact heard BASE 7 data", "any heard BASE 7 data", "timer at 60"]


def test_nvs_is_fresh_in_each_test_and_outlives_a_restart(ui):
    assert play(ui, "storage") == ["early ESP_ERR_NVS_NOT_INITIALIZED", "boots 1, ESP_ERR_NVS_INVALID_LENGTH"]
    ui.set_clock(datetime(2030, 1, 1, tzinfo=timezone(timedelta(hours=2))))
    ui.restart()
    assert play(ui, "storage")[1].startswith("boots 2")


def test_fakes_return_zero_until_they_are_told(ui):
    assert play(ui, "fakes") == ["0% 0.00 nameless, 0.0 0, bus 1 0 0 77, 0"]
    ui.fake("battery_percent").returns(15)
    ui.fake("gain").returns(2.25)
    ui.fake("device_name").returns("Ünit")
    ui.fake("read_contact").returns({"y": 8.5, "finger": 5})
    ui.fake("bus_read").writes(1, b"\x01\x02\x03")
    ui.restart()
    assert play(ui, "fakes") == ["15% 2.25 Ünit, 8.5 5, bus 1 1 2 77, 0"]


def test_fakes_record_their_arguments(ui):
    report = ui.fake("report")
    expect(report).not_to_have_been_called()
    ui.fake("read_contact").returns({"x": 0.1, "pressed": True})
    play(ui, "fakes")
    assert ui.fake("gain").calls() == [(1.5, -3)]
    assert report.calls() == [("hello", 4, {"x": 0.1, "y": 0, "pressed": 1, "finger": 0})]
    expect(report).to_have_been_called(times=1)
    expect(report).to_have_been_called_with("hello", "MODE_ECO", {"x": 0.1})
    expect(report).not_to_have_been_called_with(..., "MODE_OFF", ...)
    assert '("hello", 4, {' in refusal(AssertionError, lambda: expect(report).to_have_been_called_with("bye", ..., ...))
    assert "actual:   1" in refusal(AssertionError, expect(report).not_to_have_been_called)


def test_what_a_fake_cannot_honour_is_refused(ui):
    assert "battery_percent" in refusal(ValueError, lambda: ui.fake("batery_percent"))
    assert "to 2147483647" in refusal(ValueError, lambda: ui.fake("battery_percent").returns(2 ** 31))
    assert "returns nothing" in refusal(ValueError, lambda: ui.fake("report").returns(1))
    assert "nothing can be written" in refusal(ValueError, lambda: ui.fake("report").writes(0, "x"))
    never = expect(ui.fake("report")).not_to_have_been_called_with
    assert "takes 3 arguments" in refusal(ValueError, lambda: never("hello"))
    assert "first 4096 bytes" in refusal(ValueError, lambda: never("x" * 4097, ..., ...))
    assert "MODE_ECO" in refusal(ValueError, lambda: never("hello", "MODE_ECHO", ...))


def test_a_task_that_polls_a_fake_lets_time_pass(ui):
    assert play(ui, "poll_hardware", 2000) == []
    assert "only the last" in refusal(RuntimeError, ui.fake("is_ready").calls)
    ui.fake("is_ready").returns(True)
    expect(ui).to_have_logged("ready")
