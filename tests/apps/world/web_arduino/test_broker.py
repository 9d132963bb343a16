"""The broker's bytes, as a library sees them that speaks MQTT over a socket."""
import random

import pytest

CONNECT = "100d00044d5154540402000a000161"
WITH_WILL = "101300044d5154540406000a000161000177000178"
ACCEPTED = "20020000"


@pytest.fixture
def exchange(ui):
    ui.mqtt.start()
    assert ui.symbol("connect_raw").call(1883)
    return ui.symbol("exchange_raw").call


def test_packets_are_those_of_the_standard(ui, exchange):
    assert exchange(CONNECT) == ACCEPTED
    assert exchange("820a0007000174010001" + "2b02") == "900400070102"
    assert exchange("c000") == "d000"
    assert exchange("300400017478") == "300400017478"
    assert exchange("a2050008000174") == "b0020008"
    assert exchange("e000") == "."


def test_a_message_with_qos_2_that_comes_twice_is_published_once(ui, exchange):
    exchange(CONNECT)
    assert exchange("3406000174000978" + "3c06000174000978") == "50020009" * 2
    assert exchange("62020009") == "70020009"
    assert ui.mqtt.published() == [("t", b"x", 2, False)]


def test_a_silent_client_is_dropped_after_one_and_a_half_keep_alives(ui, exchange):
    exchange(WITH_WILL)
    ui.wait(14_500)
    assert (exchange(""), ui.mqtt.published()) == ("", [])
    ui.wait(1000)
    assert (exchange(""), ui.mqtt.published()) == (".", [("w", b"x", 0, False)])


def test_mqtt_5_is_refused_with_the_reason(ui, exchange):
    assert exchange("100e00044d5154540502000a00000161") == "20020001."
    assert any("MQTT 5" in line for line in ui.logs())


def test_a_broker_that_is_gone_refuses(ui):
    ui.mqtt.drop()
    assert not ui.symbol("connect_raw").call(1883)


def test_a_broker_that_no_test_has_set_up_is_named(ui):
    assert not ui.symbol("connect_raw").call(1883)
    assert "ui.mqtt.publish" in ui.devices()["unanswered"][0]


def test_damaged_packets_never_harm_the_broker(ui, exchange):
    chance = random.Random(28)
    sound = bytes.fromhex(WITH_WILL + "8206000700012302" + "3506000174000978" + "62020009" + "a2050008000123")
    for _ in range(100):
        damaged = bytearray(sound)
        damaged[chance.randrange(1, len(sound))] = chance.choice([0, 1, 0x7f, 0xff, chance.randrange(256)])
        exchange(damaged.hex())
        assert ui.symbol("connect_raw").call(1883)
    assert exchange(CONNECT) == ACCEPTED


def test_the_will_of_a_client_that_has_lost_its_network_comes_with_the_keep_alive(ui):
    ui.wifi.add()
    ui.mqtt.start()
    ui.symbol("join").call()
    ui.wait(5000)
    ui.symbol("connect_raw").call(1883)
    assert ui.symbol("exchange_raw").call(WITH_WILL) == ACCEPTED
    ui.wifi.drop()
    ui.wait(14_500)
    assert (ui.symbol("exchange_raw").call(""), ui.mqtt.published()) == (".", [])
    ui.wait(1000)
    assert ui.mqtt.published() == [("w", b"x", 0, False)]
