"""Each server here is the test's own, on loopback. The sandbox allows 127.0.0.2 and nothing else."""
import socket
from errno import (
    EAFNOSUPPORT, EAGAIN, EBADF, ECONNABORTED, ECONNREFUSED, EHOSTUNREACH, EINPROGRESS, ENETUNREACH, ENOTCONN,
    EPIPE,
)
from socket import AF_INET, AF_UNIX, MSG_PEEK, MSG_WAITALL, SOCK_DGRAM, SOCK_NONBLOCK, SOCK_STREAM

import pytest

CONNECT, LISTEN, SEND_TO = range(3)


@pytest.fixture
def call(ui):
    return lambda name, *arguments: ui.symbol(name).call(*arguments, timeout_ms=30_000)


@pytest.fixture
def file(call):
    return call("open_socket", AF_INET, SOCK_STREAM)


def own_socket(host, kind=SOCK_STREAM):
    made = socket.socket(AF_INET, kind)
    made.bind((host, 0))
    if kind == SOCK_STREAM:
        made.listen()
    return made


def port_of(server):
    return str(server.getsockname()[1])


def assert_nothing_came(take, server):
    server.setblocking(False)
    with pytest.raises(BlockingIOError):
        take()


def test_a_peer_is_reached_by_its_name(ui, call, file):
    ui.socket("db.test", 6379).answers(lambda sent: sent[::-1])
    assert [call("port_of", file, True), call("reach", file, CONNECT, "db.test", "6379")] == [-ENOTCONN, 0]
    assert [call("port_of", file, True), call("say", file, "abc")] == [6379, 3]
    assert [call("hear", file, 8, MSG_PEEK), call("hear", file, 8, 0)] == [3, 3]
    assert ui.symbol("heard").get() == "cba"


def test_a_name_keeps_its_made_up_address_across_a_restart(ui, call):
    assert call("look_up", "first.test") and call("look_up", "second.test") and not call("look_up", "none.invalid")
    ui.restart()
    assert call("look_up", "second.test")
    assert ui.symbol("heard").get() == "198.18.0.2"


def test_any_other_host_is_unreachable_and_named(ui, call, file):
    assert call("reach", file, CONNECT, "db.test", "6379") == -EHOSTUNREACH
    assert 'ui.socket("db.test", 6379)' in str(ui.devices()["unanswered"])
    ui.socket("db.test", 6379).clear()
    assert call("reach", file, CONNECT, "db.test", "6379") == 0


def test_a_connection_that_does_not_wait_fails_later(call):
    file = call("open_socket", AF_INET, SOCK_STREAM | SOCK_NONBLOCK)
    assert call("reach", file, CONNECT, "db.test", "6379") == -EINPROGRESS
    assert call("await_connection", file) == EHOSTUNREACH


def test_waiting_for_all_ends_at_the_limit(ui, call, file):
    ui.socket("db.test", 6379).send("abc")
    call("reach", file, CONNECT, "db.test", "6379")
    call("limit", file, 500)
    assert [call("hear", file, 8, MSG_WAITALL), call("hear", file, 8, 0)] == [3, -EAGAIN]


def test_a_peer_answers_after_the_firmware_has_ended_its_sending(ui, call, file):
    ui.socket("db.test", 6379).answers(["done"])
    call("reach", file, CONNECT, "db.test", "6379")
    assert [call("say", file, "x"), call("end_sending", file), call("say", file, "x")] == [1, 0, -EPIPE]
    assert [call("hear", file, 8, 0) for _ in range(3)] == [4, 0, 0]


@pytest.mark.parametrize("how, result", [(0, 1), (1, 0), (2, -EBADF)], ids=["cancel", "shutdown", "close"])
def test_another_thread_can_end_a_wait(ui, call, file, how, result):
    ui.socket("db.test", 6379).clear()
    call("reach", file, CONNECT, "db.test", "6379")
    assert call("interrupt_reader", file, how) == result


def test_the_system_rejoins_a_network_by_itself(ui, call, file):
    ui.socket("192.0.2.1", 6379).clear()
    call("reach", file, CONNECT, "192.0.2.1", "6379")
    ui.wifi.drop()
    second = call("open_socket", AF_INET, SOCK_STREAM)
    assert call("hear", file, 8, 0) == -ECONNABORTED
    assert call("reach", second, CONNECT, "192.0.2.1", "6379") == -ENETUNREACH
    ui.wifi.restore()
    assert call("reach", second, CONNECT, "192.0.2.1", "6379") == 0


def test_a_server_of_the_computer_is_not_reached(call, file):
    with own_socket("127.0.0.1") as server:
        assert call("reach", file, CONNECT, "127.0.0.1", port_of(server)) == -ECONNREFUSED
        assert_nothing_came(server.accept, server)


def test_a_server_that_is_allowed_is_reached(call, file):
    with own_socket("127.0.0.2") as server:
        assert [call("reach", file, CONNECT, "127.0.0.2", port_of(server)), call("say", file, "hello")] == [0, 5]
        with server.accept()[0] as accepted:
            assert accepted.recv(8) == b"hello"


def test_a_datagram_leaves_only_for_what_is_allowed(call):
    file = call("open_socket", AF_INET, SOCK_DGRAM)
    with own_socket("127.0.0.1", SOCK_DGRAM) as barred, own_socket("127.0.0.2", SOCK_DGRAM) as allowed:
        for server in (barred, allowed, barred):
            assert call("reach", file, SEND_TO, server.getsockname()[0], port_of(server)) == 4
        assert allowed.recv(8) == b"ping"
        assert_nothing_came(lambda: barred.recv(8), barred)


def test_a_listener_takes_no_port_of_the_computer(call, file):
    with own_socket("127.0.0.1") as server:
        caller = call("open_socket", AF_INET, SOCK_STREAM)
        assert call("reach", file, LISTEN, "127.0.0.1", port_of(server)) == 0
        assert [call("reach", caller, CONNECT, "localhost", port_of(server)), call("say", caller, "hi")] == [0, 2]
        assert call("hear", call("take_call", file), 8, 0) == 2
        assert_nothing_came(server.accept, server)


def test_a_unix_socket_stays_inside(call, tmp_path_factory):
    path = tmp_path_factory.mktemp("s") / "s"
    listener, caller = (call("open_socket", AF_UNIX, SOCK_STREAM) for _ in range(2))
    assert [call("reach_path", caller, False, str(path)), call("reach_path", listener, True, str(path))] == [
        -ECONNREFUSED, 0]
    assert call("reach_path", caller, False, str(path)) == 0
    assert not path.exists()


def test_other_families_do_not_exist(call):
    assert call("open_socket", socket.AF_CAN, socket.SOCK_RAW) == -EAFNOSUPPORT
