import pytest

BUTTON, BATTERY, SELECT, LAMP, ECHO, BACKLIGHT = 0, 4, 5, 12, 13, 14
RISING, FALLING, CHANGE = 1, 2, 3


def test_levels_pass_in_and_out(ui):
    ui.pin(BUTTON).set(None)
    ui.symbol("copy_button_to_lamp").call()
    assert ui.pin(LAMP).get() == 1
    ui.pin(BUTTON).set(0)
    ui.symbol("copy_button_to_lamp").call()
    assert ui.pin(LAMP).get() == 0


@pytest.mark.parametrize("mode, counts", [(RISING, [0, 1]), (FALLING, [1, 1]), (CHANGE, [1, 2])])
def test_a_handler_gets_its_edges_until_it_is_detached(ui, mode, counts):
    ui.symbol("watch_button").call(mode)
    for level, count in enumerate(counts):
        ui.pin(BUTTON).set(level)
        assert ui.symbol("edges").get() == count
    ui.symbol("forget_button").call()
    ui.pin(BUTTON).pulse(5)
    assert ui.symbol("edges").get() == counts[-1]


def test_a_pulse_is_measured(ui):
    ui.pin(ECHO).set(0)
    ui.symbol("listen_for_echo").call()
    ui.pin(ECHO).pulse(30)
    assert 30_000 <= ui.symbol("echo_us").get() <= 35_000


def test_a_voltage_is_read_at_the_resolution_and_in_the_range(ui):
    ui.pin(BATTERY).set_voltage(1550)
    assert [ui.symbol("read_battery").call(bits) for bits in (12, 10, 16)] == [2048, 512, 32768]
    assert [ui.symbol("battery_mv").call(name) for name in ("ADC_11db", "ADC_0db")] == [1550, 950]


@pytest.mark.parametrize("function, arguments, duty", [
    ("dim", [64], 0.25), ("dim", [255], 1), ("dim_by_channel", [128], 0.5), ("dim_by_channel", [255], 1),
    ("dim_by_pin", [768, True], 0.75), ("dim_by_pin", [768, False], 0),
])
def test_pwm_sets_the_duty(ui, function, arguments, duty):
    ui.symbol(function).call(*arguments)
    assert ui.pin(BACKLIGHT).duty() == duty


def test_the_first_port_is_also_the_log(ui):
    assert ui.serial(0).received() == b"ready\r\n"
    assert any("ready" in line for line in ui.logs())


def test_a_slow_port_gives_each_byte_as_it_comes(ui):
    ui.serial(1).send(b"x" * 100)
    ui.wait(50)
    assert 48 <= ui.symbol("waiting").call() <= 58


@pytest.mark.parametrize("buffer_size, count", [(0, 240), (1024, 1000)])
def test_the_buffer_has_the_size_that_was_asked_for(ui, buffer_size, count):
    ui.symbol("open_port").call(115200, buffer_size)
    ui.symbol("count_errors").call()
    ui.serial(1).send(b"x" * 1000)
    ui.wait(200)
    assert ui.symbol("waiting").call() == count
    assert ui.symbol("errors").get() == (0 if buffer_size else 0b1100)


def test_what_reaches_a_closed_port_is_lost(ui):
    ui.symbol("close_port").call()
    ui.serial(1).send(b"late")
    ui.wait(20)
    ui.symbol("open_port").call(9600, 0)
    ui.wait(20)
    assert ui.symbol("waiting").call() == 0


def test_a_modem_answers_a_command(ui):
    ui.serial(1).answers(lambda sent: b"+CSQ: 17\n" if sent == b"AT+CSQ\r\n" else None)
    assert [ui.symbol("ask_modem").call(command) for command in ("AT+CSQ", "ATX")] == ["+CSQ: 17", ""]


def test_a_callback_can_wait_for_the_end_of_each_message(ui):
    ui.symbol("listen").call(True)
    for message in (b"first", b"second"):
        ui.serial(1).send(message)
        ui.wait(20)
    assert ui.symbol("heard").get() == "first|second|"


@pytest.mark.parametrize("stops, error", [(True, -2), (False, -1)])
def test_wire_reads_a_register_unless_the_chip_is_unplugged(ui, stops, error):
    ui.i2c(0x34).set(0xA4, 15)
    assert ui.symbol("read_register").call(0x34, 0xA4, stops) == 15
    ui.i2c(0x34).unplug()
    assert ui.symbol("read_register").call(0x34, 0xA4, stops) == error


def test_all_files_share_one_wire(ui):
    assert ui.symbol("is_wire_shared").call()


def test_spi_reaches_the_chip_whose_pin_is_low(ui):
    ui.spi(SELECT).answers(lambda sent: bytes([0, sent[0], 0x80]))
    assert ui.symbol("read_converter").call(3) == 0x0380
    assert ui.spi(SELECT).received() == b"\x03\xab\xcd"


def test_the_cores_i2c_calls_pass_the_drivers_error_on(ui):
    ui.i2c(0x34).set(3, 0x4A)
    assert ui.symbol("read_through_core").call(0x34, 3) == 0x4A
    ui.i2c(0x34).unplug()
    assert ui.symbol("read_through_core").call(0x34, 3) == -0x103


def test_the_cores_spi_clock_is_never_faster_than_asked(ui):
    asked = [100_000_000, 40_000_000, 27_000_000, 1_000_000, 400_000]
    reached = [80_000_000, 40_000_000, 26_666_666, 1_000_000, 400_000]
    assert [ui.symbol("reached_hz").call(hz) for hz in asked] == reached


@pytest.mark.parametrize("order, sent, value", [(1, "123401020304", 0x0A0B0C0D), (0, "341204030201", 0x0D0C0B0A)])
def test_the_cores_spi_calls_order_their_bytes(ui, order, sent, value):
    ui.spi(15).answers([b"\x0a\x0b\x0c\x0d"])
    assert ui.symbol("send_through_core").call(order) == value
    assert ui.spi(15).received().hex() == sent
