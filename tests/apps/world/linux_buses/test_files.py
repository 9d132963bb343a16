import errno

import pytest

PORT, FLASH, BUTTON, LAMP = "/dev/ttyUSB7", "/dev/spidev9.7", 17, 18
ACTIVATED, DEACTIVATED = 1, 2


def read(ui, waits=True):
    count = ui.symbol("read_port").call(waits)
    return bytes(ui.symbol("got").read(count)) if count > 0 else count


def test_a_new_terminal_reads_lines_echoes_them_and_translates_their_ends(ui):
    ui.serial(PORT).send(b"one\rtwo\nthr")
    assert [read(ui), read(ui)] == [b"one\n", b"two\n"]
    ui.wait(20)
    assert read(ui, waits=False) == -errno.EAGAIN
    assert ui.serial(PORT).received() == b"one\r\ntwo\r\nthr"


def test_a_raw_read_waits_for_its_least_count(ui):
    assert ui.symbol("make_raw").call(200, 0) == 0
    start = ui.now()
    ui.serial(PORT).send(b"\r" * 200)
    assert read(ui) == b"\r" * 200
    assert 17 <= ui.now() - start <= 30
    assert ui.serial(PORT).received() == b""


def test_a_raw_read_gives_up_after_its_time(ui):
    ui.symbol("make_raw").call(0, 3)
    start = ui.now()
    assert read(ui) == 0
    assert 300 <= ui.now() - start <= 310
    ui.symbol("make_raw").call(100, 1)
    ui.serial(PORT).send(b"short")
    assert read(ui) == b"short"


def test_poll_wakes_when_a_reply_arrives(ui):
    ui.symbol("make_raw").call(1, 0)
    assert ui.symbol("poll_port").call(10) == 0
    ui.serial(PORT).answers([b"!"])
    ui.symbol("write_port").call("ping\n")
    assert (ui.symbol("poll_port").call(1000), read(ui)) == (1, b"!")
    assert ui.serial(PORT).received() == b"ping\n"


@pytest.mark.parametrize("function", ["read_plainly", "read_by_messages", "read_by_smbus"])
def test_a_chip_is_read_unless_it_is_unplugged(ui, function):
    ui.i2c(0x36).set(4, b"\x34\x12")
    assert ui.symbol(function).call(0x36, 4) == 0x1234
    ui.i2c(0x36).unplug()
    assert ui.symbol(function).call(0x36, 4) == -errno.ENXIO


@pytest.mark.parametrize("deselects_between, found", [(False, b"\xef\x40\x18"), (True, bytes(3))])
def test_the_parts_of_an_spi_message_are_one_command(ui, deselects_between, found):
    ui.spi(FLASH).answers(lambda sent: b"\0\xef\x40\x18" if sent[0] == 0x9F else None)
    assert ui.symbol("read_flash_id").call(deselects_between) == 4
    assert bytes(ui.symbol("got").read(3)) == found


def test_a_line_gives_its_edges_as_events(ui):
    ui.pin(BUTTON).pulse(20)
    assert [ui.symbol("next_edge").call(10) for _ in range(3)] == [ACTIVATED, DEACTIVATED, 0]


def test_an_output_line_drives_its_pin_and_cannot_be_taken_twice(ui):
    assert ui.pin(LAMP).get() == 1
    ui.symbol("light").call(False)
    assert ui.pin(LAMP).get() == 0
    assert ui.symbol("take_pins").call() == -errno.EBUSY
