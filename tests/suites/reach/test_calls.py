from lvv import WaitTimeout
from refusals import refused


def test_arguments_of_every_kind_reach_their_places(ui):
    assert ui.symbol("mix").call(-1, 0.5, 1 << 40, 0.25, True, -2, 3, 4, 5, {"x": 10, "y": 100}) == (1 << 40) + 120.75
    assert ui.symbol("flip").call({"x": 1.5, "y": 2}) == {"x": 2, "y": 1.5}
    assert ui.symbol("shout").call({"name": "hey", "count": 2}, "!!") == {"name": "hey!!", "count": 2}
    assert ui.symbol("total").call([1, 2, 3], 3) == 6
    assert ui.symbol("read_sensor").call(2) == 22


def test_methods_and_overloads(ui):
    assert ui.symbol("instance->greet").call("you") == "you!"
    assert ui.symbol("App::greet").call(ui.symbol("instance"), "a name too long for a short string").endswith("g!")
    assert ui.symbol("instance->sensor->level").call() == 2
    assert ui.symbol("instance->gauge.kind").call() == "gauge"
    assert ui.symbol("kind_of").call(ui.symbol("instance->gauge")) == "gauge"
    assert [ui.symbol("pick").call(value) for value in (1, 1.5, "a")] == ["int", "double", "a2"]


def test_a_call_may_wait(ui):
    began = ui.now()
    assert ui.symbol("nap").call(3000, timeout_ms=4000) == 3000
    assert 3000 <= ui.now() - began <= 3002
    refused(WaitTimeout, "wait_for_ever has not returned (waited 2000 ms)", ui.symbol("wait_for_ever").call)
    assert ui.symbol("nap").call(1) == 1


def test_mistakes_are_named(ui):
    refused(ValueError, "int nap(int ms): it takes 1 argument, not 0", ui.symbol("nap").call)
    refused(ValueError, "a whole number", lambda: ui.symbol("nap").call("long"))
    refused(ValueError, "cannot be called", ui.symbol("limit").call)
    refused(ValueError, "cannot be null", lambda: ui.symbol("App::greet").call(None, ""))
    refused(ValueError, "cannot point at", lambda: ui.symbol("kind_of").call(ui.symbol("instance")))
    ui.symbol("instance->sensor").set(None)
    refused(RuntimeError, "instance->sensor is null", ui.symbol("instance->sensor->level").call)
    ui.symbol("instance->sensor").set(ui.symbol("instance->gauge"))


def test_a_task_that_an_interrupt_wakes_runs_next(ui):
    assert ui.symbol("button_handler").interrupt() == 1
    assert ui.symbol("order").get() == "iew"


def test_an_interrupt_preempts_a_task(ui):
    ui.fake("bus_tick").answers(ui.symbol("button_handler").interrupt)
    ui.symbol("work").call(False)
    assert ui.symbol("order").get() == "aiewbc"


def test_a_critical_section_holds_an_interrupt_off(ui):
    ui.fake("bus_tick").answers(ui.symbol("button_handler").interrupt)
    ui.symbol("work").call(True)
    assert ui.symbol("order").get() == "abiewc"
