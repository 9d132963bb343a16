import pytest

LEAKS = [
    ("lose_bytes", "680 bytes in 1 block, from malloc"),
    ("lose_object", "from malloc"),
    ("lose_entry", "in a block that grows"),
    ("lose_widget", "from LVGL"),
    ("lose_task", "in 1 block, from xTaskCreate"),
    ("lose_thread", "in 1 block"),
    ("lose_queue", "in 1 block, from xQueueCreate"),
    ("lose_rtos_timer", "in 1 block, from xTimerCreate"),
    ("lose_esp_timer", "in 1 block, from esp_timer_create"),
    ("lose_posix_timer", "in 1 block"),
    ("lose_lvgl_timer", "in 1 block, from LVGL"),
    ("lose_less_than_is_freed", "32 bytes in 1 block"),
]
LOOKALIKES = [
    "fill_history",
    "replace_oldest",
    "fill_cache_late",
    "rotate_buffers",
    "show_toast",
    "start_slow_job",
    "cancel_job",
]


@pytest.mark.parametrize("function, loss", LEAKS)
def test_a_leak_is_named_with_its_line(ui, function, loss):
    with pytest.raises(AssertionError, match=rf"{loss}.*:\n(.*\n)?  at {function}\(\) \(.*main\.cpp:\d+\)"):
        ui.assert_no_leak(ui.symbol(function).call, repeat=2, tolerance=0)


@pytest.mark.parametrize("function", LOOKALIKES)
def test_what_stops_growing_is_no_leak(ui, function):
    ui.assert_no_leak(ui.symbol(function).call, repeat=4)


def test_what_fakes_give_is_not_counted_so_the_block_runs_only_as_often_as_asked(ui):
    runs = []

    def block():
        ui.fake("sensor_name").returns("the thermometer in the hall")
        runs.append(ui.symbol("read_sensor").call())

    ui.assert_no_leak(block, repeat=4)
    assert len(runs) == 5


def test_a_tolerance_accepts_a_known_leak(ui):
    ui.assert_no_leak(ui.symbol("lose_bytes").call, repeat=4, tolerance=4 * 680)


def test_a_block_that_cannot_go_on_still_shows_its_leak(ui):
    runs = []

    def block():
        runs.append(ui.symbol("lose_bytes").call())
        assert len(runs) < 8

    with pytest.raises(AssertionError, match="2720 bytes were lost over 4 repeats"):
        ui.assert_no_leak(block, repeat=4)
