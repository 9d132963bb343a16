import random
from errno import (
    EADDRINUSE, EAGAIN, EBADF, ECONNABORTED, ECONNRESET, EHOSTUNREACH, EINPROGRESS, ENFILE, ENOTCONN,
)

import pytest

LOOK_UP_FAILED, NO_WAIT, BUFFER = 202, 8, 5760


@pytest.fixture
def peer(online):
    made = online.socket("printer.test", 23)
    made.clear()
    return made


@pytest.fixture
def file(peer, call):
    opened = call("open_socket", True)
    assert call("dial", opened, "printer.test", "23", True) == 0
    return opened


def heard(ui):
    return ui.symbol("heard").get()


def test_without_a_network_the_calls_answer_as_fakes(call):
    file = call("open_socket", True)
    assert [call("dial", file, "printer.test", "23", True), call("say", file, "x"), call("hear", file, 0)] == [0, 0, 0]


def test_a_peer_answers_each_burst(ui, peer, file, call):
    peer.answers(["one", "two"])
    for reply in ("one", "two"):
        assert [call("say", file, "ping"), call("hear", file, 100), heard(ui)] == [4, 3, reply]
    assert peer.received() == b"pingping"


def test_receiving_gives_up_at_its_limit(file, call):
    assert call("hear", file, 1500) == -EAGAIN


def test_an_orderly_end_is_told_once_after_the_last_bytes(peer, file, call):
    peer.send("bye")
    peer.drop()
    assert [call("hear", file, 100) for _ in range(3)] == [3, 0, -ENOTCONN]


def test_sending_to_a_peer_that_has_gone_brings_a_reset(ui, peer, file, call):
    peer.drop()
    ui.wait(10)
    assert call("say", file, "x") == 1
    ui.wait(10)
    assert [call("say", file, "x"), call("say", file, "x")] == [-ECONNRESET, -ENOTCONN]


def test_losing_the_network_aborts_a_wait_and_then_there_is_no_route(ui, file, call):
    ui.wifi.drop()
    assert call("hear", file, 0) == -ECONNABORTED
    assert call("dial", call("open_socket", True), "printer.test", "23", True) == LOOK_UP_FAILED
    assert call("dial", call("open_socket", True), "192.0.2.1", "23", True) == -EHOSTUNREACH


@pytest.mark.parametrize("port, error", [("23", 0), ("24", EHOSTUNREACH)])
def test_a_connection_that_does_not_wait_tells_its_result_later(peer, call, port, error):
    file = call("open_socket", True)
    assert call("dial", file, "printer.test", port, False) == -EINPROGRESS
    assert call("await_connection", file) == error


def test_the_address_of_zeroes_leads_nowhere(online, call):
    online.socket("127.0.0.1", 23).clear()
    assert call("dial", call("open_socket", True), "0.0.0.0", "23", True) == -EHOSTUNREACH


def test_a_name_under_invalid_does_not_exist(online, call):
    assert call("dial", call("open_socket", True), "printer.invalid", "23", True) == LOOK_UP_FAILED


def test_no_more_is_sent_at_once_than_the_buffer_holds(ui, peer, file, call):
    ui.wifi.drop()
    assert [call("flood", file, 10_000, NO_WAIT) for _ in range(2)] == [BUFFER, -EAGAIN]


def test_a_megabyte_goes_out_whole(ui, peer, file, call):
    assert call("flood", file, 1 << 20, 0) == 1 << 20
    ui.wait(20)
    assert len(peer.received()) == 1 << 20


@pytest.mark.parametrize("seed", range(4))
def test_bytes_arrive_in_order_however_they_are_cut(ui, peer, file, call, seed):
    dice = random.Random(seed)
    checksum = 0
    for _ in range(8):
        burst = dice.randbytes(dice.choice([1, 1440, dice.randrange(20_000)]))
        peer.send(burst)
        ui.wait(dice.randrange(1, 9))
        for byte in burst:
            checksum = (checksum * 31 + byte) % 2**32
    peer.drop()
    assert call("drain", file, dice.choice([1, 100, 16384])) <= BUFFER
    assert ui.symbol("checksum").get() == checksum


def test_sockets_that_are_not_closed_run_out(online, call):
    files = [call("open_socket", True) for _ in range(11)]
    assert files[-1] == -ENFILE
    assert [call("hang_up", files[0]), call("hang_up", files[0])] == [0, -EBADF]
    assert call("open_socket", True) >= 0


def test_closed_connections_leave_nothing_behind(peer, call):
    assert call("redial", 3000) == 3000


def test_a_listener_takes_a_call_from_the_firmware_itself(online, call):
    listener, second, caller = (call("open_socket", True) for _ in range(3))
    assert [call("serve", listener, 7), call("serve", second, 7)] == [0, -EADDRINUSE]
    assert call("dial", caller, "localhost", "7", True) == 0
    accepted = call("take_call", listener)
    assert heard(online) == "127.0.0.1"
    assert [call("say", caller, "hello"), call("hear", accepted, 100)] == [5, 5]


def test_a_datagram_goes_nowhere(online, call):
    file = call("open_socket", False)
    assert call("dial", file, "time.test", "123", True) == 0
    assert [call("say", file, "when"), call("hear", file, 500)] == [4, -EAGAIN]


def test_an_address_is_spelled_as_it_was_given_or_refused(ui, call):
    dice = random.Random(1)
    for _ in range(30):
        numbers = [dice.choice([0, 255, 256, dice.randrange(300)]) for _ in range(dice.choice([4, 4, 5]))]
        text = ".".join(map(str, numbers))
        call("respell", text)
        assert heard(ui) == (text if len(numbers) == 4 and max(numbers) < 256 else "255.255.255.255")


def test_tls_is_skipped_but_needs_someone_to_trust(online, call):
    online.waive("error-log:verify the server")
    online.socket("bank.test", 443).answers(["pong"])
    assert [call("ask_securely", "https://bank.test/x", has_trust) for has_trust in (False, True)] == [-1, 4]
    assert heard(online) == "pong"
