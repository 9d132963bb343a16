from lvv import expect
from refusals import refused


def test_an_own_function_runs_and_is_recorded_until_it_is_told(ui):
    sensor = ui.fake("read_sensor")
    assert ui.symbol("measure").call(1) == 21
    sensor.returns(-5)
    assert ui.symbol("measure").call(2) == -5
    assert sensor.calls() == [(1,), (2,)]
    ui.restart()
    assert ui.symbol("at_boot").get() == -2


def test_inline_and_virtual_methods(ui):
    ui.fake("App::greet").answers(lambda name: name.upper() * 5)
    ui.fake("Gauge::level").returns(7)
    expect(ui.get("instance->home->label")).to_have_text("HOME" * 5 + " 7 20")


def test_a_function_of_a_layer(ui):
    ui.fake("vTaskDelay").returns(None)
    began = ui.now()
    ui.symbol("nap").call(500)
    assert ui.now() == began
    expect(ui.fake("vTaskDelay")).to_have_been_called_with(500)


def test_arguments_of_every_kind_are_seen_and_passed_on(ui):
    arguments = (-1, 0.5, 1 << 40, 0.25, True, -2, 3, 4, 5, {"x": 10, "y": 100})
    mix = ui.fake("mix").answers(lambda *_: ...)
    assert ui.symbol("mix").call(*arguments) == (1 << 40) + 120.75
    assert mix.calls() == [arguments]
    ui.fake("flip").returns({"x": 3, "y": 4})
    assert ui.symbol("flip").call({}) == {"x": 3, "y": 4}
    ui.fake("shout").answers(lambda row, suffix: {"name": suffix + row["name"]})
    assert ui.symbol("shout").call({"name": "a", "count": 1}, "b") == {"name": "ba", "count": 0}


def test_results_in_turn_by_arguments_and_after_a_while(ui):
    sensor, measure = ui.fake("read_sensor"), ui.symbol("measure").call
    sensor.returns_for([1], 100).returns_for([2], 200)
    assert [measure(channel) for channel in range(3)] == [20, 100, 200]
    sensor.returns_in_turn(1, 2, 3)
    assert [measure(1) for _ in range(4)] == [1, 2, 3, 3]
    sensor.returns_in_turn(lambda channel: channel * 2, 9)
    assert [measure(4) for _ in range(3)] == [8, 9, 9]
    ui.fake("bus_tick").takes(250)
    began = ui.now()
    ui.symbol("work").call(False)
    assert 250 <= ui.now() - began <= 251


def test_an_answer_reads_and_writes_through_pointers(ui):
    sent = []
    ui.fake("bus_write").answers(lambda address, data, size: sent.append((data.get(), data.read(1), ui.now())))

    def reply(data, size, status):
        refused(ValueError, "room for 2 elements", lambda: data.set(b"abc"))
        refused(ValueError, "cannot be used in an answer", lambda: ui.wait(1))
        data.set(b"\x01\xff")
        status.set(status.get() + ui.symbol("settings.volume").get())

    ui.fake("bus_read").answers(reply)
    assert ui.symbol("poll_chip").call() == 3 + 0x1ff
    assert sent == [(b"\xa4\x02", b"\xa4", ui.now())]


def test_calls_keep_what_pointers_pointed_at_and_what_follows_a_format(ui):
    say = ui.fake("say")
    ui.fake("bus_read").writes(2, 4)
    ui.symbol("poll_chip").call()
    write = ui.fake("bus_write")
    assert write.calls()[0][1].get() == b"\xa4\x02"
    refused(ValueError, "kept 2", lambda: write.calls()[0][1].read(3))
    expect(write).to_have_been_called_with(0x34, b"\xa4\x02", 2)
    expect(write).not_to_have_been_called_with(0x34, b"\x00\x02", 2)
    assert ui.fake("bus_log").calls() == [("%s %d %.1f", "chip", -4, 2.5)]
    assert say.calls() == [("%d of %s", 0, "two")]
    expect(say).to_have_been_called_with("%d of %s")
    expect(say).not_to_have_been_called_with("%d of %s", 0, "three")


def test_a_callback_is_called_later(ui):
    ui.symbol("connect_radio").call()
    [(config, handler, context)] = ui.fake("link_open").calls()
    assert config.get()["uri"] == "mqtt://broker"
    expect(ui.fake("link_open")).to_have_been_called_with({"port": 1883}, ui.symbol("on_packet"), ui.symbol("settings"))
    handler.call(context, "one")
    assert ui.symbol("settings.name").get() == "one"
    config.get()["on_packet"].interrupt(context, "two")
    assert ui.symbol("settings.name").get() == "two"


def test_a_virtual_method_of_a_missing_class(ui):
    assert ui.symbol("read_line").call() == ""
    ui.fake("Port::read").returns_in_turn(*b"abc")
    assert ui.symbol("read_line").call() == "abc"


def test_mistakes_are_named(ui):
    refused(ValueError, "the nearest are read_sensor", lambda: ui.fake("read_sensr"))
    refused(ValueError, "is a variable", lambda: ui.fake("settings"))
    refused(ValueError, "Sensor::level", lambda: ui.fake("level"))
    refused(ValueError, "a whole number", lambda: ui.fake("read_sensor").returns_in_turn(1, "two"))
    refused(ValueError, "takes 1 argument", lambda: ui.fake("read_sensor").returns_for([1, 2], 0))
