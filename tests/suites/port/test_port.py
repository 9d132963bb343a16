from lvv import expect, skip


def refusal(kind, action):
    try:
        action()
    except kind as error:
        return str(error)
    raise AssertionError("it was not refused")


def do(ui, deed, ms=10):
    ui.clear_logs()
    ui.call("do", deed)
    ui.wait(ms)
    return [line.split("port: ")[1] for line in ui.logs() if "port: " in line]


def ticks_during(ui, ms):
    [before] = do(ui, "tell_tick", ms)
    [after] = do(ui, "tell_tick")
    return int(after) - int(before)


def test_the_tick_stands_still_while_the_port_is_stopped(ui):
    assert do(ui, "stop") == ["ESP_OK"]
    assert ticks_during(ui, 5000) == 0
    assert do(ui, "resume", 500) == ["ESP_OK"]
    assert ui.get("seconds").text() == "0"
    expect(ui.get("seconds")).to_have_text("1")
    assert ticks_during(ui, 5000) >= 5000


def test_gestures_and_waits_take_their_time_while_the_port_is_stopped(ui):
    do(ui, "stop")
    began = ui.now()
    ui.drag((10, 30), (100, 30), ms=300)
    assert 300 <= ui.now() - began < 1000
    assert '"0"' in refusal(AssertionError, lambda: expect(ui.get("seconds")).to_have_text("1"))


def test_the_apps_own_clock_runs_on_while_the_port_is_stopped(ui):
    if ui.info()["toolkit_version"].startswith("8"):
        skip("LVGL 8 has no lv_tick_set_cb")
    do(ui, "set_own_clock")
    do(ui, "stop")
    assert ticks_during(ui, 5000) >= 5000


def test_stopping_or_resuming_twice_is_an_error(ui):
    assert do(ui, "resume") == ["ESP_ERR_INVALID_STATE"]
    do(ui, "stop")
    assert do(ui, "stop") == ["ESP_ERR_INVALID_STATE"]


def test_the_locks_timeout_is_cut_to_whole_ticks(ui):
    assert do(ui, "hold_lock", 200) == ["0 after 2 ticks"]


def test_a_second_start_succeeds_but_not_on_a_core_that_the_chip_lacks(ui):
    assert do(ui, "init_again") == ["ESP_ERR_INVALID_ARG", "ESP_OK"]
    expect(ui).to_have_logged("task_affinity")


def test_the_port_can_end_and_begin_again(ui):
    assert do(ui, "end_and_begin", 700) == ["ESP_ERR_INVALID_STATE", "ESP_OK"]
    expect(ui.get("seconds")).to_have_text("1")


def test_a_removed_touch_takes_no_input(ui):
    do(ui, "swap_touch_for_encoder")
    assert "has no touch" in refusal(RuntimeError, lambda: ui.click_at(10, 30))


def test_a_panel_with_its_own_frames_can_replace_the_first(ui):
    do(ui, "swap_panel")
    expect(ui.get("seconds")).to_have_text("1")
