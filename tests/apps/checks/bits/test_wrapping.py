def waits(ui):
    return ui.symbol("is_past_deadline").get(), ui.symbol("has_elapsed").get()


def test_a_deadline_beyond_the_wrap_comes_at_once(ui):
    for _ in range(4):
        ui.fast_forward(2**30 - 5_000)
    ui.symbol("begin_wait").call()
    ui.wait(5_000)
    assert waits(ui) == (True, False)
    ui.wait(30_000)
    assert waits(ui) == (False, False)
    assert ui.symbol("millis").call() < 20_000
    assert ui.symbol("ticks").get() < 20_000
    ui.wait(30_000)
    assert waits(ui) == (True, True)
