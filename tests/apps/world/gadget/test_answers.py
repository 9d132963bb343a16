"""What Python's side of the devices takes, gives and refuses."""
import pytest

import lvv
from lvv import expect

URL = "http://api.test/news?page=1"


def fetch(ui):
    return ui.symbol("fetch").call(URL), ui.symbol("latest").get()


@pytest.mark.parametrize("result, seen", [
    ({"a": [1, None]}, (200, '{"a":[1,null]}')),
    ("text", (200, "text")),
    (b"bytes", (200, "bytes")),
    (503, (503, "")),
    (lvv.Response(201, body="made", takes_ms=40), (201, "made")),
    (None, (200, "older")),
])
def test_a_routes_function_may_return_each_kind_of_response(ui, result, seen):
    ui.http.route("*", body="older")
    ui.http.route("*/news*", lambda request: result)
    assert fetch(ui) == seen


def test_a_list_answers_in_turn_and_its_last_stays(ui):
    ui.http.route("*", [500, lambda request: request.url])
    assert [fetch(ui) for _ in range(3)] == [(500, ""), (200, URL), (200, URL)]


def test_a_function_may_use_other_devices_and_outlives_a_restart(ui):
    ui.serial(1).answers(lambda sent: ui.i2c(0x34).set(1, len(sent)) or sent.lower())
    ui.restart()
    ui.symbol("ask_modem").call("AT\n")
    expect(ui.get("news")).to_have_text("at")
    assert ui.symbol("read_gauge").call(1) == 3


def test_a_network_that_comes_late_is_no_longer_named_as_missing(ui):
    ui.wait(5000)
    assert "ui.wifi.add" in " ".join(ui.devices()["unanswered"])
    ui.wifi.add("home", password="secret")
    ui.wait(5000)
    assert "ui.wifi.add" not in " ".join(ui.devices()["unanswered"])


def test_headers_are_found_in_any_letter_case(ui):
    ui.http.route("*")
    fetch(ui)
    assert ui.http.requests()[0].headers["HOST"] == "api.test"


def test_what_was_sent_before_the_boot_is_not_sent_again_at_a_restart(world, ui):
    world.serial(1).send("once\n")
    expect(ui.get("news")).to_have_text("once")
    ui.restart()
    ui.wait(100)
    expect(ui.get("news")).to_have_text("none")


@pytest.mark.parametrize("mistake, problem", [
    (lambda ui: ui.pin(-1), "pin takes a number"),
    (lambda ui: ui.pin(0).set(2), "0 or 1"),
    (lambda ui: ui.i2c(0x400), "address"),
    (lambda ui: ui.serial("COM3"), "path"),
    (lambda ui: ui.socket("host", 0), "port"),
    (lambda ui: ui.serial(1).send(bytes((16 << 20) + 1)), "at most 16 MB"),
    (lambda ui: ui.http.route("/news"), r'write "\*/news"'),
    (lambda ui: ui.http.route("*", body="a", json=1), "either body or json"),
    (lambda ui: ui.http.route("*", headers={"A": "b\r\nC: d"}), "one line"),
    (lambda ui: ui.http.route("*", status=404, fails="reset"), "only fails"),
    (lambda ui: ui.http.request("GET", "news"), "begins with /"),
    (lambda ui: ui.mqtt.publish("a/#", ""), "neither # nor"),
    (lambda ui: ui.wifi.add("x" * 33), "32 bytes"),
    (lambda ui: ui.volume("sd").remove(), "mounted"),
])
def test_a_mistake_is_named(ui, mistake, problem):
    with pytest.raises(ValueError, match=problem):
        mistake(ui)


@pytest.mark.parametrize("mistake", [
    lambda ui: ui.serial(1).send(5),
    lambda ui: ui.serial(1).answers(b"reply"),
    lambda ui: bool(ui.pin(0)),
    lambda ui: ui.pin(0) == 1,
])
def test_what_could_pass_by_accident_is_refused(ui, mistake):
    with pytest.raises(TypeError):
        mistake(ui)
