import random

import pytest

ESP_FAIL, INVALID_ARG, INVALID_STATE, NOT_FOUND = -1, 0x102, 0x103, 0x105
FLASH, RADIO, DISPLAY = 5, 6, 7
DRIVERS = ["ask", "ask_by_list", "ask_by_helper"]


def got(ui, count):
    return bytes(ui.symbol("got").read(count)) if count else b""


def ask(ui, address, written, count=0, driver="ask"):
    assert ui.symbol(driver).call(address, written or b"\0", len(written), count) == 0
    return got(ui, count)


@pytest.mark.parametrize("driver", DRIVERS)
def test_the_map_acts_as_memory_whose_place_moves_on(ui, driver):
    chance = random.Random(driver)
    memory = bytearray(chance.randbytes(256))
    ui.i2c(0x50).set(0, bytes(memory))
    for _ in range(20):
        start, data = chance.randrange(256), chance.randbytes(chance.randrange(1, 40))
        if chance.random() < 0.5:
            assert ask(ui, 0x50, bytes([start]), len(data), driver) == (memory * 2)[start:start + len(data)]
            continue
        ask(ui, 0x50, bytes([start]) + data, driver=driver)
        for offset, byte in enumerate(data):
            memory[(start + offset) % 256] = byte
    assert ui.i2c(0x50).get(0, 256) == memory


def test_a_read_goes_on_where_the_last_ended(ui):
    ui.i2c(0x50).set(7, b"abcd")
    assert ask(ui, 0x50, b"\x07", 2) + ask(ui, 0x50, b"", 2) == b"abcd"


def test_a_wide_register_goes_high_byte_first_and_can_be_read_again(ui):
    ui.i2c(0x48, value_bytes=2).set(1, -2)
    assert [ask(ui, 0x48, b"\x01", 2), ask(ui, 0x48, b"", 2)] == [b"\xff\xfe"] * 2


def test_registers_may_have_long_numbers(ui):
    ui.i2c(0x5D, register_bytes=2).set(0x8140, b"911")
    assert ask(ui, 0x5D, b"\x81\x40", 3) == b"911"


def test_a_chip_may_have_no_numbers_for_its_registers(ui):
    expander = ui.i2c(0x20, register_bytes=0)
    expander.set(0, 0)
    ask(ui, 0x20, b"\x5a")
    assert (expander.get(0), ask(ui, 0x20, b"", 1)) == (0x5A, b"\x5a")


def test_what_does_not_fit_in_the_map_is_refused(ui):
    with pytest.raises(Exception, match="does not fit"):
        ui.i2c(0x50).set(0, 256)
    with pytest.raises(Exception, match="last register"):
        ui.i2c(0x50).set(255, b"ab")


def test_a_transfer_takes_nine_clocks_for_each_byte(ui):
    ui.i2c(0x50).set(0, 0)
    ask(ui, 0x50, b"\0", 7)
    assert ui.symbol("took_us").get() == 10 * (9 * 10 + 3)


@pytest.mark.parametrize("driver, error", zip(DRIVERS, [INVALID_STATE, ESP_FAIL, ESP_FAIL]))
def test_an_unplugged_chip_acknowledges_nothing(ui, driver, error):
    ui.i2c(0x50).unplug()
    assert ui.symbol(driver).call(0x50, b"\0", 1, 1) == error
    assert ui.symbol("probe").call(0x50) == NOT_FOUND
    ui.i2c(0x50).plug()
    assert ask(ui, 0x50, b"\0", 1, driver) == b"\0"


def test_a_chip_cannot_be_reached_without_the_driver(ui):
    ui.i2c(0x50).plug()
    ui.symbol("remove_old_driver").call()
    assert ui.symbol("ask_by_list").call(0x50, b"\0", 1, 1) == INVALID_STATE


def test_a_scan_finds_only_the_chips_while_other_drivers_run_on_zeros(ui):
    assert ui.symbol("scan").call() == 126
    ui.i2c(0x34).plug()
    ui.i2c(0x68).plug()
    assert got(ui, ui.symbol("scan").call()) == b"\x34\x68"
    assert ui.symbol("probe").call(0x38) == 0
    ask(ui, 0x38, b"\x02\x55")
    assert ask(ui, 0x38, b"\x02", 1) == b"\0"
    assert ui.symbol("took_us").get() == 0


def test_a_chip_that_is_set_up_late_has_what_the_firmware_wrote_at_its_start(ui):
    assert (ui.i2c(0x34).get(0x90), ui.i2c(0x34).received()) == (1, [b"\x90\x01"])


def test_a_function_gets_the_last_write_and_may_leave_it_to_the_map(ui):
    ui.i2c(0x44).set(1, 7)
    ui.i2c(0x44).answers(lambda written, count: b"ab" if written == b"\x24\x00" else None)
    ask(ui, 0x44, b"\x24\x00")
    assert [ask(ui, 0x44, b"", 3), ask(ui, 0x44, b"\x01", 1)] == [b"ab\xff", b"\x07"]


def test_what_the_firmware_wrote_outlives_a_restart(ui):
    ui.i2c(0x50).set(0, b"old")
    ask(ui, 0x50, b"\x01ff")
    ui.restart()
    assert ask(ui, 0x50, b"\0", 3) == b"off"


def test_an_spi_function_gets_the_command_the_address_and_the_data(ui):
    ui.spi(FLASH).answers(lambda sent: bytes(4) + b"boot" if sent[:4] == b"\x03\x01\x02\x03" else None)
    assert ui.symbol("read_flash").call(0x010203, 21) == 0
    assert got(ui, 5) == b"boot\0"
    assert ui.symbol("took_us").get() == 8 * 25
    assert ui.symbol("read_flash").call(0, 4093) == INVALID_ARG


def test_a_pin_selects_a_chip_and_starts_a_new_command(ui):
    ui.spi(RADIO).answers(lambda sent: bytes([0, sent[0] + 1]))
    assert [ui.symbol("read_radio").call(number, True) for number in (0x42, 0x10)] == [0x43, 0x11]
    assert ui.symbol("read_radio").call(0x77, False) == 0
    assert ui.spi(RADIO).received() == b"\x42\0\x10\0"


def test_pixels_are_free_and_unrecorded_until_their_chip_is_set_up(ui):
    ui.spi(FLASH).clear()
    assert ui.symbol("send_frame").call()
    assert (ui.symbol("took_us").get(), ui.symbol("frames_sent").get(), ui.spi(DISPLAY).received()) == (0, 0, b"")
    assert ui.symbol("send_frame").call()
    assert (ui.symbol("took_us").get(), ui.symbol("frames_sent").get()) == (32_000, 1)
    assert ui.spi(DISPLAY).received() == bytes(4000)
