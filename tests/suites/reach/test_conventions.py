"""Arguments and results of each kind that a calling convention treats in a way of its own."""


def test_calls(ui):
    assert ui.symbol("ratio").call() == 0.5
    assert ui.symbol("scaled").call(0.5, 1 << 40) == 1 << 39
    assert ui.symbol("span_of").call({}, -3, 1.5) == {"start": -3, "length": 1.5}
    assert ui.symbol("meter.level").call(1 << 33, 0.5, -1) == 4294967300  # the float nearest to 1 << 32
    assert ui.symbol("meter.unit").call(2) == "vvv"
    assert ui.symbol("summary").call(1) == "7.000000vv"


def test_a_function_that_is_only_watched_gets_its_arguments(ui):
    fakes = [ui.fake(name) for name in ("scaled", "span_of", "Meter::level", "Meter::unit")]
    assert [fake.calls() for fake in fakes] == [[]] * 4
    assert ui.symbol("summary").call(1) == "7.000000vv"
    assert [fake.calls()[0] for fake in fakes] == [(0.5, 4), ({}, -1, 0.5), (1, 2, 1), (1,)]


def test_results_of_fakes(ui):
    ui.fake("ratio").returns(0.25)
    ui.fake("uptime").returns(1 << 33)
    assert ui.symbol("summary").call(1) == f"{1 << 34}.000000vv"
    ui.fake("span_of").returns({"start": 1 << 40, "length": 2})
    ui.fake("Meter::level").returns(0.5)
    ui.fake("Meter::unit").returns(" in a unit with a long name")
    assert ui.symbol("summary").call(1) == f"{(1 << 40) + 8}.500000 in a unit with a long name"
    ui.fake("scaled").returns(0.125)
    assert ui.symbol("summary").call(1).startswith(f"{1 << 40}.625")
