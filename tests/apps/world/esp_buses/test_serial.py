"""UART 1 starts at 10000 baud, so a character takes a millisecond."""
import random

import pytest

DATA, BUFFER_FULL, FIFO_OVF, PATTERN, NONE = 0, 2, 3, 7, 8


def read(ui, size, ms=0):
    count = ui.symbol("read_port").call(1, size, ms)
    return bytes(ui.symbol("got").read(count)) if count else b""


def events(ui):
    found = iter(lambda: tuple(ui.symbol("next_event").call().values()), (NONE, 0, False))
    return list(found)


def test_a_port_that_is_not_set_up_gives_nothing_at_once(ui):
    assert read(ui, 1, ms=1000) == b""
    assert ui.symbol("took_us").get() == 0


def test_a_task_that_only_reads_such_a_port_does_so_once_in_a_millisecond(ui):
    ui.symbol("start_stream").call(115200, 120)
    ui.wait(100)
    before = ui.symbol("reads").get()
    ui.wait(1000)
    assert ui.symbol("reads").get() - before == 1000
    ui.serial(2).send(b"late")
    ui.wait(20)
    assert ui.symbol("streamed").get() == 4


def test_what_was_written_before_the_port_was_set_up_is_kept(ui):
    ui.symbol("write_port").call("hello", True)
    assert ui.symbol("took_us").get() == 0
    assert ui.serial(1).received() == b"hello"


def test_bytes_leave_the_fifo_after_ten_characters_of_silence(ui):
    ui.serial(1).send(b"x" * 20)
    ui.wait(25)
    assert ui.symbol("buffered").call() == 0
    ui.wait(6)
    assert ui.symbol("buffered").call() == 20
    assert events(ui) == [(DATA, 20, True)]


def test_a_long_message_comes_in_parts_of_120_bytes(ui):
    ui.serial(1).send(bytes(range(250)))
    ui.wait(300)
    assert events(ui) == [(DATA, 120, False), (DATA, 120, False), (DATA, 10, True)]
    assert read(ui, 300) == bytes(range(250))


def test_an_unread_buffer_holds_one_part_back_and_then_loses_the_fifo(ui):
    sent = bytes(i % 251 for i in range(500))
    ui.serial(1).send(sent)
    ui.wait(600)
    assert [event[0] for event in events(ui)] == [DATA, DATA, BUFFER_FULL, FIFO_OVF]
    assert ui.symbol("buffered").call() == 240
    assert read(ui, 1000, ms=50) == sent[:360] + sent[489:]


def test_a_flush_drops_the_fifo_too(ui):
    ui.serial(1).send(b"x" * 130)
    ui.wait(132)
    ui.symbol("drop_input").call()
    assert read(ui, 10, ms=50) == b""


def test_the_timeout_of_a_read_holds_anew_after_each_part(ui):
    ui.serial(1).send(b"x" * 400)
    assert len(read(ui, 400, ms=150)) == 400


@pytest.mark.parametrize("parity, stop_bits, took_us", [(0, 1, 10_000), (2, 1, 11_000), (3, 3, 12_000), (0, 2, 10_500)])
def test_framing_decides_how_long_a_write_takes(ui, parity, stop_bits, took_us):
    ui.serial(1).clear()
    ui.symbol("set_line").call(1, 10000, parity, stop_bits)
    ui.symbol("write_port").call("0123456789", True)
    assert ui.symbol("took_us").get() == took_us


def test_a_write_waits_for_what_does_not_fit_in_the_fifo(ui):
    ui.serial(1).clear()
    ui.symbol("write_port").call("x" * 200, False)
    assert ui.symbol("took_us").get() == 72_000


def test_a_function_gets_a_burst_and_its_reply_arrives(ui):
    bursts = []
    ui.serial(1).answers(lambda sent: bursts.append(sent) or b"OK")
    ui.symbol("write_port").call("ATI", False)
    ui.symbol("write_port").call("\r\n", False)
    assert read(ui, 2, ms=100) == b"OK"
    assert bursts == [b"ATI\r\n"]


def test_what_is_sent_before_the_boot_waits_for_the_driver(world, ui):
    world.serial(1).send(b"early")
    assert read(ui, 5, ms=100) == b"early"


def test_patterns_are_found_at_their_places(ui):
    ui.symbol("detect").call(ord("+"), 3)
    ui.serial(1).send(b"a++b+++cd+++")
    ui.wait(30)
    assert events(ui) == [(PATTERN, 7, False), (PATTERN, 5, False)]
    assert ui.symbol("next_pattern").call() == 4
    assert read(ui, 7) == b"a++b+++"
    assert [ui.symbol("next_pattern").call(), ui.symbol("next_pattern").call()] == [2, -1]


def test_the_driver_refuses_as_the_sdk_does(ui):
    ui.serial(2).clear()
    assert ui.symbol("read_port").call(2, 1, 0) == -1
    assert ui.symbol("uart_driver_install").call(2, 128, 0, 0, None, 0) == -1


@pytest.mark.parametrize("seed", range(6))
def test_a_reader_that_keeps_up_gets_every_byte_in_order(ui, seed):
    chance = random.Random(seed)
    ui.serial(2).clear()
    ui.symbol("start_stream").call(chance.choice([115200, 921600, 3_000_000]), chance.choice([1, 2, 64, 120]))
    parts = [chance.randbytes(chance.choice([1, 119, 120, 121, 700])) for _ in range(12)]
    for part in parts:
        ui.serial(2).send(part)
        ui.wait(chance.randrange(20))
    ui.wait(800)
    checksum = 0
    for byte in b"".join(parts):
        checksum = (checksum * 31 + byte) % 2**32
    assert (ui.symbol("streamed").get(), ui.symbol("checksum").get()) == (sum(map(len, parts)), checksum)
