"""Without the sandbox. Each server here is the test's own, on loopback."""
import socket
from errno import EAGAIN
from socket import AF_INET, SOCK_STREAM

import pytest

CONNECT, LISTEN = range(2)


@pytest.fixture
def call(ui):
    return lambda name, *arguments: ui.symbol(name).call(*arguments)


def test_a_server_of_the_computer_is_reached_beside_a_peer(ui, call):
    ui.socket("db.test", 6379).clear()
    file = call("open_socket", AF_INET, SOCK_STREAM)
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert call("reach", file, CONNECT, "127.0.0.1", str(server.getsockname()[1])) == 0
        call("say", file, "hello")
        with server.accept()[0] as accepted:
            assert accepted.recv(8) == b"hello"


def test_a_peer_takes_the_place_of_a_server_and_the_socket_keeps_its_limit(ui, call):
    file = call("open_socket", AF_INET, SOCK_STREAM)
    call("limit", file, 500)
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
        ui.socket("localhost", port).send("abc")
        assert call("reach", file, CONNECT, "127.0.0.1", str(port)) == 0
        assert [call("hear", file, 8, 0), call("hear", file, 8, 0)] == [3, -EAGAIN]


def test_a_listener_is_the_computers(call):
    file = call("open_socket", AF_INET, SOCK_STREAM)
    assert call("reach", file, LISTEN, "127.0.0.1", "0") == 0
    with socket.create_connection(("127.0.0.1", call("port_of", file, False))) as caller:
        caller.sendall(b"hi")
        assert call("hear", call("take_call", file), 8, 0) == 2
