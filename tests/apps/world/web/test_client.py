"""esp_http_client as ESP-IDF 5.5.0 has it, on the test's routes."""
import random

import pytest

import lvv

URL = "http://api.example/weather?city=Oslo"
MAX_REDIRECT, CONNECT, WRITE_DATA, FETCH_HEADER, EAGAIN, CLOSED = 0x7001, 0x7002, 0x7003, 0x7004, 0x7007, 0x7008
CHUNKED = {"Transfer-Encoding": "chunked"}


def checksum(body):
    total = 0
    for byte in body:
        total = (total * 31 + byte) % 2**32
    return len(body), total


def seen(ui):
    return ui.symbol("body_size").get(), ui.symbol("body_sum").get()


def test_events_come_in_the_order_of_the_sdk(ui, app):
    ui.http.route("*/weather*", json={"temp": 21.5})
    app.make(URL)
    assert (app.perform(), app.status(), app.clean_up()) == (0, 200, 0)
    size = ui.symbol("body_size").get()
    assert app.notes() == [
        "connected", "sent", "Content-Type=application/json", f"Content-Length={size}", f"data {size}", "finish",
        "disconnected"]


def test_the_request_is_what_the_sdk_sends(ui, app):
    ui.http.route("*")
    app.make("https://api.example:8443/a?b=c")
    app.post("x=1", " secret ")
    [request] = ui.http.requests()
    assert (request.method, request.url, request.body) == ("POST", "https://api.example:8443/a?b=c", b"x=1")
    assert request.headers == {
        "user-agent": "ESP32 HTTP Client/1.0", "host": "api.example:8443", "token": "secret",
        "content-type": "application/x-www-form-urlencoded", "content-length": "3"}


def test_a_body_comes_in_pieces_of_the_buffer_that_the_head_shares(ui, app):
    ui.http.route("*", body="x" * 1200)
    app.make(URL)
    app.perform()
    head = len("HTTP/1.1 200 OK\r\nContent-Length: 1200\r\n\r\n")
    assert [note for note in app.notes() if "data" in note] == [f"data {512 - head}", "data 512", f"data {176 + head}"]


def test_without_routes_it_answers_as_a_fake_and_the_request_is_named(ui, app):
    app.make(URL)
    assert (app.perform(), app.status(), app.begin(""), app.read_part(10), app.clean_up()) == (0, 0, 0, 0, 0)
    assert app.notes() == []
    assert ui.devices()["unanswered"] == [
        f'nothing answered GET {URL}; this would: ui.http.route("http://api.example/weather*", json=...)']


def test_its_calls_can_still_be_steered(ui, app):
    ui.fake("esp_http_client_init").returns(None)
    ui.fake("esp_http_client_get_status_code").returns(204)
    app.make(URL)
    assert (app.perform(), app.status(), app.clean_up()) == (0, 204, 0)


def test_a_client_that_asked_in_vain_gets_a_later_route(ui, app):
    app.make(URL)
    app.perform()
    ui.http.route("*", status=202)
    assert (app.perform(), app.status()) == (0, 202)


def test_a_request_that_no_route_matches_gets_404_and_is_named(ui, app):
    ui.http.route("*/other")
    app.make("http://api.example/time")
    assert (app.perform(), app.status()) == (0, 404)
    assert 'ui.http.route("http://api.example/time", json=...)' in ui.devices()["unanswered"][0]


def test_the_newest_route_wins_and_a_function_may_pass(ui, app):
    ui.http.route("*", status=201)
    ui.http.route("*", lambda request: lvv.Response(202, takes_ms=700) if request.method == "POST" else None)
    app.make(URL)
    assert (app.perform(), app.status()) == (0, 201)
    began = ui.now()
    assert (app.post("", "t"), app.status()) == (0, 202)
    assert 700 <= ui.now() - began < 800
    assert app.notes().count("connected") == 1


def test_a_route_that_replaces_another_takes_no_room(ui):
    ui.wait(1)
    for number in range(1024):
        ui.http.route(f"*/{number}")
    ui.http.route("*/7", status=500)
    with pytest.raises(RuntimeError, match="at most 1024 routes"):
        ui.http.route("*/more")


@pytest.mark.parametrize("fails, error, notes, ms", [
    ("refused", CONNECT, ["error"], 0),
    ("reset", FETCH_HEADER, ["connected", "sent", "error"], 0),
    ("timeout", EAGAIN, ["connected", "sent"], 5000),
])
def test_a_failing_route_gives_the_error_of_the_sdk(ui, app, fails, error, notes, ms):
    ui.http.route("*/weather*", fails=fails)
    app.make(URL)
    began = ui.now()
    assert (app.perform(), app.notes()) == (error, notes)
    assert ms <= ui.now() - began < ms + 200


def test_a_late_reply_is_taken_by_the_next_call(ui, app):
    ui.http.route("*", takes_ms=300)
    ui.symbol("http_config.timeout_ms").set(200)
    app.make(URL)
    assert (app.perform(), app.status(), app.perform(), app.status()) == (EAGAIN, -1, 0, 200)
    assert len(ui.http.requests()) == 1


def test_a_client_that_is_not_closed_after_a_reset_fails_once_more(ui, app):
    ui.http.route("*", fails="reset")
    app.make(URL)
    app.perform()
    ui.http.route("*")
    assert (app.perform(), app.perform()) == (CLOSED, 0)


def test_redirects_are_followed_to_other_hosts(ui, app):
    ui.http.route("*/old", status=301, headers={"Location": "/newer"}, body="moved")
    ui.http.route("*/newer", status=307, headers={"Location": "https://cdn.example/newest"})
    ui.http.route("*/newest", body="here")
    app.make("http://api.example/old")
    assert (app.perform(), app.status()) == (0, 200)
    assert [(request.url, request.headers["host"]) for request in ui.http.requests()] == [
        ("http://api.example/old", "api.example"), ("http://api.example/newer", "api.example"),
        ("https://cdn.example/newest", "cdn.example")]


def test_redirects_end_at_their_limit(ui, app):
    ui.http.route("*", status=302, headers={"Location": "/again"})
    app.make(URL)
    assert (app.perform(), len(ui.http.requests())) == (MAX_REDIRECT, 11)


def test_a_redirect_may_be_left_to_the_firmware(ui, app):
    ui.http.route("*", status=302, headers={"Location": "/again"})
    ui.symbol("http_config.disable_auto_redirect").set(True)
    app.make(URL)
    assert (app.perform(), app.status(), app.notes()[-2:]) == (0, 302, ["redirect", "finish"])


def test_a_password_in_the_url_is_sent(ui, app):
    ui.http.route("*")
    ui.symbol("http_config.auth_type").set("HTTP_AUTH_TYPE_BASIC")
    app.make("http://ann:pa55@api.example")
    app.perform()
    assert ui.http.requests()[0].headers["authorization"] == "Basic YW5uOnBhNTU="


def test_401_without_a_challenge_is_an_error(ui, app):
    ui.http.route("*", status=401)
    app.make(URL)
    assert (app.perform(), app.status()) == (0x106, 401)


def test_what_exceeds_the_sending_buffer_fails(ui, app):
    ui.http.route("*")
    ui.symbol("http_config.timeout_ms").set(200)
    app.make(URL + "x" * 500)
    assert app.perform() == -1
    app.make(URL)
    assert app.post("", "t" * 510) == EAGAIN
    assert ui.http.requests() == []


@pytest.mark.parametrize("url", ["", "api.example/a", "http://", "http://a b/", "http://a:port/", "/path"])
def test_a_bad_url_makes_no_client(ui, app, url):
    ui.http.route("*")
    assert not app.make(url)


def test_a_stream_is_written_and_read(ui, app):
    ui.http.route("*", lambda request: request.body.upper())
    ui.symbol("notes_events").set(False)
    app.make(URL)
    assert [app.begin("hello"), app.read_part(3), app.read_part(3), app.read_part(3)] == [5, 3, 2, 0]
    assert app.notes() == ["read HEL", "read LO"]


def test_a_body_that_stalls_or_breaks_off_is_told_to_the_reader(ui, app):
    ui.http.route("*/stalls", body="abc", headers={"Content-Length": "9"})
    ui.http.route("*/breaks", body="abc", headers={"Content-Length": "9", "Connection": "close"})
    ui.symbol("http_config.timeout_ms").set(200)
    for path, result in ("stalls", -EAGAIN), ("breaks", -1):
        app.make("http://api.example/" + path)
        assert [app.begin(""), app.read_part(9), app.read_part(9)] == [9, 3, result]


def test_a_megabyte_takes_the_time_of_the_network(ui, app):
    body = random.Random(1).randbytes(1 << 20)
    ui.http.route("*", body=body)
    ui.symbol("notes_events").set(False)
    app.make(URL)
    began = ui.now()
    assert (app.perform(), seen(ui)) == (0, checksum(body))
    assert 100 < ui.now() - began < 5000


def test_any_body_arrives_whole_however_it_is_framed_and_cut(ui, app):
    chance = random.Random(28)
    ui.symbol("notes_events").set(False)
    for _ in range(40):
        body = chance.randbytes(chance.choice([0, 1, 999, 1000, 1001, chance.randrange(9000)]))
        ui.http.route("*", body=body, headers=chance.choice([{}, CHUNKED, {"Connection": "close"}]))
        ui.symbol("http_config.buffer_size").set(chance.choice([1, 2, 7, 64, 512, 4096]))
        app.make(URL)
        if chance.random() < 0.5:
            assert app.perform() == 0
        else:
            assert app.begin("") in (0, len(body))
            assert app.read_all(chance.choice([1, 100, 4096]))
        assert seen(ui) == checksum(body)
        app.clean_up()


def test_a_damaged_reply_never_harms_the_app(ui, app):
    chance = random.Random(28)
    sound = b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nA: b\r\n\r\n5;x\r\nhello\r\n0\r\nC: d\r\n\r\n"
    replies = [sound]
    ui.socket("api.example", 80).answers(lambda request: replies[-1])
    ui.symbol("notes_events").set(False)
    ui.symbol("http_config.timeout_ms").set(50)
    for _ in range(60):
        app.make(URL)
        assert app.perform() in (0, EAGAIN)
        assert replies[-1] != sound or seen(ui) == checksum(b"hello")
        app.clean_up()
        at = chance.randrange(len(sound))
        replies.append(sound[:at] + chance.choice([b"", b"\0", b"\n", b"f" * 20, b":", b" "]) + sound[at + 1:])


def test_a_firmware_that_is_not_on_the_network_cannot_connect(ui, app):
    ui.wifi.drop()
    ui.wait(7000)
    ui.http.route("*")
    app.make(URL)
    assert (app.perform(), app.notes(), ui.http.requests()) == (CONNECT, ["error"], [])
