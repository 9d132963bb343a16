from refusals import refused


def test_a_method_is_suggested_for_its_object_or_a_derived_class(ui):
    refused(ValueError, "the nearest are Port::read,", lambda: ui.fake("port.read"))
    refused(ValueError, "the nearest are Named::kind", lambda: ui.fake("Gauge::kind"))


def test_the_right_file_is_suggested(ui):
    refused(ValueError, "the nearest are radio.c:state, panel.cpp:state", ui.symbol("panel.c:state").get)


def test_a_short_name_may_also_mean_a_virtual_method_of_a_missing_class(ui):
    refused(ValueError, "could be any of Port::peek, HardwareSerial::peek", lambda: ui.fake("peek"))


def test_what_lvvsim_supplies_is_reached(ui):
    ui.fake("Port::read").returns(7)
    assert ui.symbol("port.read").call() == 7
    ui.symbol("input").set(ui.symbol("port"))
    assert ui.symbol("read_line").call() == "\7\7\7"
    ui.symbol("bus_tick").call()
    assert ui.fake("bus_tick").calls() == [()]
    refused(ValueError, "is a variable", lambda: ui.fake("port"))
