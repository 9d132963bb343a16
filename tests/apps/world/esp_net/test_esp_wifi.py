import pytest

CONNECT, DISCONNECT, STOP, DEINIT = range(4)
NOT_STARTED, NOT_STOPPED, STATE, CONN, PASSWORD, NOT_CONNECT = 0x3002, 0x3003, 0x3006, 0x3007, 0x300B, 0x300F
DHCP_NOT_STOPPED, TIMEOUT = 0x5007, 0x107
JOINED = "start joined:home new:192.168.1.100 "


def events(ui):
    return ui.symbol("events").get()


def test_without_a_network_the_calls_answer_as_fakes(ui, call):
    ui.wait(5000)
    assert events(ui) == ""
    assert [call("act", DEINIT), call("strength"), call("scan"), call("await_time", 100)] == [0, 0, 2, 0]
    assert 'ui.wifi.add("home", password=...)' in str(ui.devices()["unanswered"])


def test_a_network_that_is_there_at_the_boot_is_joined(world, ui):
    world.wifi.add()
    ui.wait(1600)
    assert events(ui) == JOINED


def test_a_network_that_is_added_later_is_joined(online, call):
    assert events(online) == JOINED
    assert call("strength") == -61


@pytest.mark.parametrize("ssid, password, reason", [
    ("home", "other1234", 15), ("shed", None, 201), ("home", None, 211),
])
def test_a_failed_join_tells_its_reason(ui, call, ssid, password, reason):
    ui.symbol("retries").set(False)
    ui.wifi.add(ssid, password=password)
    ui.wait(4000)
    assert events(ui) == f"start left:{reason} "
    assert call("strength") == NOT_CONNECT


def test_a_loss_is_a_beacon_timeout_and_then_a_missing_network(online):
    online.wifi.drop()
    online.wait(8500)
    online.wifi.restore()
    online.wait(1600)
    assert events(online) == JOINED + "left:200 left:201 joined:home same:192.168.1.100 "


def test_the_address_is_lost_two_minutes_later(online):
    online.symbol("retries").set(False)
    online.wifi.drop()
    online.fast_forward(125_000)
    assert events(online) == JOINED + "left:200 "
    online.fast_forward(2000)
    assert events(online) == JOINED + "left:200 lost "


def test_stopping_leaves_the_network_first(online, call):
    assert [call("act", which) for which in (DEINIT, STOP, CONNECT, DEINIT)] == [NOT_STOPPED, 0, NOT_STARTED, 0]
    assert events(online) == JOINED + "left:8 stop "


def test_a_station_that_is_joining_refuses_to_scan_or_join(ui, call):
    ui.wifi.add()
    assert [call("scan"), call("act", CONNECT)] == [STATE, CONN]


def test_a_scan_gives_its_records_away_once(online, call):
    online.wifi.add("cafe", rssi=-40)
    online.wifi.add("far", rssi=-90)
    assert call("scan") == 0
    assert events(online) == JOINED + "found:3 cafe,-40,0 home,-61,3 "


def test_a_fixed_address_needs_dhcp_stopped(online, call):
    assert [call("fix_address", False), call("fix_address", True)] == [DHCP_NOT_STOPPED, 0]
    online.wait(10)
    assert events(online) == JOINED + "new:10.0.0.7 "


def test_an_access_point_needs_a_password_of_eight(online, call):
    assert call("host", "short") == PASSWORD
    assert events(online) == JOINED + "left:8 stop hosting "


def test_the_time_is_reported_each_hour(online, call):
    assert call("await_time", 1000) == 0
    online.fast_forward(3_601_000)
    assert online.symbol("sync_count").get() == 2


def test_the_time_does_not_come_without_the_network(ui, call):
    ui.wifi.drop()
    assert call("await_time", 3000) == TIMEOUT
