"""esp_http_server, called by the test's browser."""
import random

import pytest


def test_a_handler_reads_its_request_on_the_task_of_the_server(ui, app):
    app.serve(80, False)
    reply = ui.http.request("GET", "/about?a=1&NAME=Ann", headers={"Token": "t0", "Cookie": "a=1; b=two"})
    assert (reply.status, reply.headers["content-type"], reply.headers["owner"]) == (201, "text/plain", "me")
    assert reply.text == "httpd GET /about?a=1&NAME=Ann|0|0 Ann|0 t0|two"


def test_what_is_missing_or_too_long_gives_the_codes_of_the_sdk(ui, app):
    app.serve(80, False)
    assert ui.http.request("GET", "/about").text.endswith("|105|105 |105 |")
    assert "|b004 Annab|" in ui.http.request("GET", "/about?name=Annabel").text


def test_a_large_body_comes_back_in_chunks(ui, app):
    body = random.Random(1).randbytes(100_000)
    app.serve(8080, False)
    reply = ui.http.request("POST", "/echo", body=body, port=8080)
    assert (reply.body, reply.headers["transfer-encoding"]) == (body, "chunked")


@pytest.mark.parametrize("method, path, headers, status, text", [
    ("GET", "/nothing", {}, 404, "Nothing matches the given URI"),
    ("PUT", "/about", {}, 405, "Specified method is invalid for this resource"),
    ("GET", "/secret", {}, 403, "keep out"),
    ("GET", "/" + "a" * 512, {}, 414, "URI is too long"),
    ("GET", "/about", {"Cookie": "c" * 1024}, 431, "Header fields are too long"),
], ids=["404", "405", "403", "414", "431"])
def test_errors_have_the_status_and_text_of_the_sdk(ui, app, method, path, headers, status, text):
    app.serve(80, False)
    reply = ui.http.request(method, path, headers=headers)
    assert (reply.status, reply.text) == (status, text)


def test_the_firmware_may_answer_an_error_itself(ui, app):
    app.serve(80, False)
    app.be_a_portal()
    reply = ui.http.request("GET", "/generate_204")
    assert (reply.status, reply.headers["location"]) == (302, "/")


def test_a_handler_that_fails_closes_the_connection(ui, app):
    app.serve(80, False)
    with pytest.raises(AssertionError, match="closed the connection without a reply"):
        ui.http.request("DELETE", "/broken")


def test_a_server_that_is_not_there_is_named(ui, app):
    app.serve(80, False)
    assert app.stop_serving() == 0
    with pytest.raises(AssertionError, match="does not listen"):
        ui.http.request("GET", "/about")
    assert (app.serve(80, False), ui.http.request("GET", "/about").status) == (0, 201)


def test_a_second_server_needs_ports_of_its_own(app):
    assert (app.serve(80, False), app.serve(81, False)) == (0, -1)


def test_handlers_are_refused_when_they_are_hidden_or_too_many(ui, app):
    app.serve(80, True)
    assert [app.add_handler(uri) for uri in ("/files/*", "/files/a", "/b", "/c")] == [0, 0xb002, 0, 0xb001]
    assert ui.http.request("GET", "/files/x/y.txt?z").status == 201


@pytest.mark.parametrize("pattern, matched, others", [
    ("/api", ["/api"], ["/api/", "/ap"]),
    ("/api/*", ["/api/", "/api/x"], ["/api"]),
    ("/api/?", ["/api", "/api/"], ["/apix", "/api/x"]),
    ("/api/?*", ["/api", "/api/", "/api/x"], ["/apix", "/ap"]),
    ("/api/*?", ["/api", "/api/x"], ["/apix"]),
    ("*", ["", "/x"], []),
    ("?", [], ["", "?"]),
])
def test_wildcards_match_as_in_the_sdk(app, pattern, matched, others):
    assert [uri for uri in matched + others if app.matches(pattern, uri)] == matched


def test_another_task_may_finish_a_request(ui, app):
    app.serve(80, False)
    assert ui.http.request("GET", "/slow").text == "at last"
    assert ui.now() >= 290


def test_a_session_ends_with_its_callbacks(ui, app):
    app.serve(80, False)
    ui.http.request("GET", "/login")
    assert app.notes(100) == ["closed 0", "forgot visitor"]


def test_work_runs_on_the_task_of_the_server(app):
    app.serve(80, False)
    assert (app.queue_work(), app.notes(1)) == (0, ["work on httpd"])
