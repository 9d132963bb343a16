import pytest

from lvv import expect

NO_SSID, CONNECTED, LOST, DISCONNECTED = 1, 3, 5, 6


def call(ui, name, *arguments):
    return ui.symbol(name).call(*arguments, timeout_ms=30_000)


def get(ui, name):
    return ui.symbol(name).get()


@pytest.fixture
def online(ui):
    ui.wifi.add("home", password="sesame123", rssi=-61)
    call(ui, "join", "home", "sesame123")
    ui.wait(1600)
    assert get(ui, "status") == CONNECTED
    return ui


def test_joining_gives_an_address(online):
    assert get(online, "events") == "joined address "
    assert get(online, "address") == "192.168.1.100"
    assert call(online, "strength") == -61


def test_a_join_that_nothing_answers_is_named_and_goes_on_once_the_network_is_there(ui):
    call(ui, "join", "home", "sesame123")
    ui.wait(10_000)
    assert (get(ui, "status"), get(ui, "events")) == (DISCONNECTED, "")
    assert 'ui.wifi.add("home", password=...)' in str(ui.devices())
    ui.wifi.add()
    expect(ui.symbol("status")).to_have_value(CONNECTED)


@pytest.mark.parametrize("ssid, password, events, status", [
    ("home", "wrong1234", "15 15 ", DISCONNECTED),
    ("shed", "sesame123", "201 201 201 ", NO_SSID),
    ("home", "", "210 210 ", DISCONNECTED),
])
def test_a_failed_join_tells_why_and_is_tried_again(ui, ssid, password, events, status):
    ui.wifi.add("home", password="sesame123")
    call(ui, "join", ssid, password)
    ui.wait(8000)
    assert (get(ui, "events"), get(ui, "status")) == (events, status)


def test_a_loss_is_noticed_after_six_seconds_and_the_station_returns(online):
    online.wifi.drop()
    online.wait(5900)
    assert get(online, "status") == CONNECTED
    online.wait(200)
    assert (get(online, "status"), get(online, "address")) == (LOST, "0.0.0.0")
    online.wifi.restore()
    expect(online.symbol("status")).to_have_value(CONNECTED)


def test_a_scan_finds_the_strongest_first(ui):
    ui.wifi.add("home", password="sesame123", rssi=-70)
    ui.wifi.add("cafe", rssi=-40)
    assert call(ui, "scan") == 2
    assert get(ui, "found") == "cafe -40 open;home -70;"


def test_the_network_is_remembered_across_a_restart(online):
    online.restart()
    call(online, "rejoin")
    expect(online.symbol("status")).to_have_value(CONNECTED)


def test_a_name_that_is_too_long_is_refused(ui):
    with pytest.raises(Exception, match="32"):
        ui.wifi.add("x" * 33)


def test_a_client_talks_to_a_peer_until_that_hangs_up(online):
    peer = online.socket("printer.test", 23)
    peer.send("hello ")
    peer.answers(lambda sent: sent.upper())
    assert call(online, "dial", "printer.test", 23) == 1
    assert call(online, "say", "ping") == 4
    expect(online.symbol("heard")).to_have_value("hello PING")
    assert peer.received() == b"ping"
    peer.drop()
    online.wait(10)
    assert not call(online, "is_connected")


def test_a_short_loss_only_delays_the_bytes(online):
    peer = online.socket("printer.test", 23)
    peer.clear()
    call(online, "dial", "printer.test", 23)
    online.wifi.drop()
    call(online, "say", "ping")
    online.wait(3000)
    assert peer.received() == b""
    online.wifi.restore()
    online.wait(10)
    assert peer.received() == b"ping"


def test_no_peer_is_reached_before_the_station_has_an_address(ui):
    ui.wifi.add()
    ui.socket("printer.test", 23).clear()
    assert call(ui, "dial", "printer.test", 23) == 0


def test_a_peer_that_is_missing_is_named(online):
    assert call(online, "dial", "printer.test", 23) == 0
    assert 'ui.socket("printer.test", 23)' in str(online.devices())


def test_a_secure_client_must_be_told_whom_to_trust(online):
    online.socket("bank.test", 443).clear()
    assert [call(online, "dial_securely", "bank.test", trusts) for trusts in (False, True)] == [0, 1]


def test_the_sketch_reaches_its_own_server_on_loopback(ui):
    assert call(ui, "dial", "127.0.0.1", 7) == 1
    call(ui, "say", "echo\n")
    expect(ui.symbol("heard")).to_have_value("echo")
