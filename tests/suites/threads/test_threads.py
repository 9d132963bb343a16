from datetime import datetime

from lvv import expect


def test_rand_starts_from_the_same_seed(ui):
    expect(ui.get("result")).to_have_text("1804289383")


def test_threads_futures_and_clocks_follow_virtual_time(ui):
    ui.call("run", "futures")
    ui.wait(3400)
    expect(ui.get("result")).to_have_text("1804289383", timeout_ms=0)
    expect(ui.get("result")).to_have_text("late 1133 after 3500")


def test_a_blocking_read_lets_the_writer_run_and_can_be_cancelled(ui):
    ui.call("run", "pipes")
    expect(ui.get("result")).to_have_text("!")
    ui.call("run", "cancel")
    expect(ui.get("result")).to_have_text("unwound")


def test_a_posix_timer_follows_virtual_time(ui):
    ui.call("run", "timers")
    ui.wait(9900)
    expect(ui.get("result")).to_have_text("1804289383", timeout_ms=0)
    expect(ui.get("result")).to_have_text("tick 1")
    for ticks in (2, 3, 3):
        ui.fast_forward(3_600_000)
        ui.wait(10)
        expect(ui.get("result")).to_have_text(f"tick {ticks}", timeout_ms=0)


def test_the_calendar_is_fixed_settable_and_kept_by_a_restart(ui):
    ui.call("run", "calendar")
    expect(ui.get("result")).to_have_text("2026-01-01 21:00")
    before = ui.now()
    ui.set_clock(datetime(2031, 5, 6, 20, 0))
    assert ui.now() == before
    ui.fast_forward(3_600_000)
    ui.restart()
    ui.call("run", "calendar")
    expect(ui.get("result")).to_have_text("2031-05-07 06:00")
