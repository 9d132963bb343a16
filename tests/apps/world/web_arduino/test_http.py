"""The HTTPClient and the WebServer that a firmware gets without a real core."""
import pytest

URL = "https://api.example/now?city=Oslo"
CHUNKED = {"Transfer-Encoding": "chunked"}


def fetch(ui, url=URL, is_old=False, follows=False):
    return ui.symbol("fetch").call(url, is_old, follows)


def test_a_reply_is_read_with_the_headers_that_were_asked_for(ui):
    ui.http.route("https://api.example/now*", body="warm", headers={"etag": "7", "Age": "1"})
    assert (fetch(ui), ui.symbol("body_text").call()) == (200, "warm")
    assert [ui.symbol("header_of").call(name) for name in ("ETag", "Age")] == ["7", ""]


def test_the_request_is_what_the_core_sends(ui):
    ui.http.route("*", status=201)
    assert ui.symbol("post").call("http://ann:pa55@nas:81/save", "x=1") == 201
    [request] = ui.http.requests()
    assert (request.method, request.url, request.body) == ("POST", "http://nas:81/save", b"x=1")
    assert [request.headers[name] for name in ("host", "user-agent", "token", "authorization")] == [
        "nas:81", "ESP32HTTPClient", "new", "Basic YW5uOnBhNTU="]


def test_chunks_show_in_the_stream_unless_the_firmware_asks_in_version_1_0(ui):
    ui.http.route("*", body="line\n" * 500, headers=CHUNKED)
    assert (fetch(ui), ui.symbol("body_text").call()) == (200, "line\n" * 500)
    assert (fetch(ui), ui.symbol("first_line").call()) == (200, "3e8\r")
    ui.wait(100)
    assert (fetch(ui, is_old=True), ui.symbol("first_line").call()) == (200, "line")


@pytest.mark.parametrize("fails, error", [("refused", -1), ("reset", -5), ("timeout", -11)])
def test_a_failing_route_gives_the_error_of_the_core(ui, fails, error):
    ui.http.route("*/now*", fails=fails)
    assert fetch(ui) == error


def test_a_redirect_is_followed_only_if_asked(ui):
    ui.http.route("*", status=302, headers={"Location": "https://cdn.example/there"})
    ui.http.route("*/there")
    assert (fetch(ui), fetch(ui, follows=True)) == (302, 200)


def test_a_request_without_any_route_is_named(ui):
    assert fetch(ui) == -1
    assert 'ui.http.route("https://api.example/now*"' in ui.devices()["unanswered"][0]


def test_a_space_in_a_url_is_a_bad_request(ui):
    ui.http.route("*")
    assert fetch(ui, "http://api.example/?city=New York") == 400


def test_a_host_that_refuses_all_refuses_a_bare_connection(ui):
    ui.http.route("http://broker.example/*", fails="refused")
    assert [ui.symbol("connect_raw").call(port) for port in (80, 81)] == [False, True]


def test_the_server_takes_arguments_from_the_query_and_the_body(ui):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    assert ui.http.request("POST", "/form?a=1&flag", body="b=x+y%21", headers=form).text == "a:1;b:x y!;"
    assert ui.http.request("PUT", "/form", json=[1]).text == "plain:[1];"


def test_the_server_passes_an_upload_on_in_parts(ui):
    head = "--b\r\nContent-Disposition: form-data; name="
    body = f'{head}"note"\r\n\r\nhi\r\n{head}"f"; filename="a.bin"\r\n\r\n{"x" * 2000}\r\n--b--\r\n'
    reply = ui.http.request("POST", "/form", body=body, headers={"Content-Type": "multipart/form-data; boundary=b"})
    assert reply.text == "1436+564+a.bin=2000;note:hi;"


def test_the_server_sends_chunks_asks_for_a_password_and_misses_a_page(ui):
    assert ui.http.request("GET", "/parts").text == "one two"
    assert ui.http.request("POST", "/parts").text == "Not found: /parts"
    assert ui.http.request("GET", "/admin").status == 401
    assert ui.http.request("GET", "/admin", headers={"Authorization": "Basic YW5uOnBhNTU="}).status == 204
