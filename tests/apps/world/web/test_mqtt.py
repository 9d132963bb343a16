"""esp-mqtt, on the broker."""
import random

import pytest

JOINED = ["before", "connected", "subscribed"]


def connect(ui, app, **settings):
    for path, value in settings.items():
        ui.symbol(path.replace("__", ".")).set(value)
    ui.mqtt.start()
    app.start_mqtt()
    return app.notes(100)


def test_it_connects_and_subscribes_on_its_own_task(ui, app):
    assert connect(ui, app) == JOINED
    assert ui.symbol("handler_task").get() == "mqtt_task"


def test_without_a_broker_it_answers_as_a_fake_and_the_broker_is_named(ui, app):
    assert (app.start_mqtt(), app.publish("a", "b", 0, False), app.subscribe("a")) == (0, 0, 0)
    assert app.notes(30_000) == []
    assert "MQTT to broker.example:1883" in ui.devices()["unanswered"][0]
    assert app.end_mqtt() == 0


def test_a_first_message_brings_the_broker_and_waits_for_its_subscription(ui, app):
    app.start_mqtt()
    ui.wait(100)
    ui.mqtt.publish("home/temp", "21")
    assert app.notes(100) == JOINED + ["home/temp=21 q0"]


def test_a_firmware_that_subscribes_late_has_missed_the_message(ui, app):
    ui.mqtt.publish("late/first", "1")
    connect(ui, app)
    ui.wait(1000)
    ui.mqtt.publish("late/second", "2")
    app.subscribe("late/#")
    assert app.notes(100) == ["subscribed"]


@pytest.mark.parametrize("qos", [0, 1, 2])
def test_a_message_arrives_once_with_the_qos_of_the_subscription(ui, app, qos):
    connect(ui, app, filter_qos=qos)
    ui.mqtt.publish("home/temp", "21")
    ui.mqtt.publish("work/temp", "19")
    assert app.notes(5000) == [f"home/temp=21 q{qos}"]


@pytest.mark.parametrize("qos, notes", [(0, []), (1, ["published 2"]), (2, ["published 2"])])
def test_a_message_is_published_once_and_confirmed(ui, app, qos, notes):
    connect(ui, app)
    assert app.publish("lamp", "on", qos, False) == (2 if qos else 0)
    assert app.notes(5000) == notes
    assert ui.mqtt.published() == [("lamp", b"on", qos, False)]


def test_retained_messages_come_with_each_subscription_until_they_are_emptied(ui, app):
    ui.mqtt.publish("home/a", "old", retain=True)
    ui.mqtt.publish("home/a", "new", retain=True)
    ui.mqtt.publish("home/b", "x", retain=True)
    ui.mqtt.publish("home/b", "", retain=True)
    assert connect(ui, app) == JOINED + ["home/a=new q0 retained"]
    ui.mqtt.publish("home/a", "live", retain=True)
    assert app.notes(100) == ["home/a=live q0"]


def test_what_is_retained_outlives_a_restart(ui, app):
    ui.mqtt.publish("home/a", "test", retain=True)
    connect(ui, app)
    app.publish("home/a", "", 0, True)
    app.publish("home/b", "firmware", 0, True)
    ui.wait(100)
    ui.restart()
    assert connect(ui, app) == JOINED + ["home/b=firmware q0 retained"]


def test_a_message_that_exceeds_the_buffer_comes_in_fragments(ui, app):
    connect(ui, app)
    ui.mqtt.publish("home/big", "x" * 2500)
    assert app.notes(100) == ["home/big 0+1011/2500", " 1011+1024/2500", " 2035+465/2500"]


def test_nothing_comes_after_unsubscribing(ui, app):
    connect(ui, app)
    app.unsubscribe("home/#")
    assert app.notes(1000) == ["unsubscribed"]
    ui.mqtt.publish("home/temp", "21")
    app.subscribe("home/#")
    assert app.notes(100) == ["subscribed"]


def test_it_tries_again_every_ten_seconds_while_the_broker_is_gone(ui, app):
    connect(ui, app)
    ui.mqtt.drop()
    assert app.notes(9900) == ["error 1", "disconnected"]
    assert app.notes(200) == ["before", "error 1", "disconnected"]
    assert (app.publish("a", "lost", 0, False), app.subscribe("a"), app.publish("a", "kept", 1, False)) == (-1, -1, 2)
    ui.mqtt.publish("home/temp", "lost")
    ui.mqtt.start()
    assert app.notes(10_000) == JOINED + ["published 2"]
    assert [message.payload for message in ui.mqtt.published()] == [b"kept"]


def test_the_outbox_forgets_after_thirty_seconds(ui, app):
    connect(ui, app, mqtt_config__network__disable_auto_reconnect=True)
    ui.mqtt.drop()
    ui.wait(100)
    app.publish("a", "stale", 1, False)
    ui.mqtt.start()
    assert app.notes(40_000) == ["error 1", "disconnected"]
    assert (app.reconnect(), app.notes(100), app.reconnect()) == (0, JOINED, -1)
    assert ui.mqtt.published() == []


def test_a_lasting_session_gets_what_came_while_it_was_away(ui, app):
    connect(ui, app, filter_qos=1, mqtt_config__session__disable_clean_session=True)
    ui.restart()
    ui.mqtt.publish("home/temp", "21")
    assert connect(ui, app, mqtt_config__session__disable_clean_session=True) == [
        "before", "resumed", "home/temp=21 q1"]


def test_pings_keep_it_connected_also_through_skipped_time(ui, app):
    connect(ui, app, mqtt_config__session__keepalive=4)
    ui.wait(30_000)
    ui.fast_forward(600_000)
    assert app.notes(30_000) == []


def test_the_will_is_published_when_a_power_cut_has_silenced_it(ui, app):
    app.leave_a_will()
    connect(ui, app, mqtt_config__session__keepalive=10)
    ui.restart()
    ui.wait(14_000)
    assert ui.mqtt.published() == []
    ui.wait(2000)
    assert ui.mqtt.published() == [("home/status", b"gone", 0, True)]


def test_the_will_is_published_while_the_firmware_sleeps(ui, app):
    app.leave_a_will()
    connect(ui, app, mqtt_config__session__keepalive=10)
    with ui.expect_sleep():
        app.sleep_for(60)
    ui.wait(14_000)
    assert ui.mqtt.published() == []
    ui.wait(2000)
    assert ui.mqtt.published() == [("home/status", b"gone", 0, True)]
    ui.wait(70_000)
    assert len(ui.mqtt.published()) == 1


def test_a_broker_that_goes_during_the_sleep_publishes_no_will(ui, app):
    app.leave_a_will()
    connect(ui, app, mqtt_config__session__keepalive=10)
    with ui.expect_sleep():
        app.sleep_for(60)
    ui.mqtt.drop()
    ui.wait(90_000)
    assert ui.mqtt.published() == []


def test_an_orderly_end_leaves_no_will(ui, app):
    app.leave_a_will()
    connect(ui, app, mqtt_config__session__keepalive=2)
    assert (app.end_mqtt(), app.notes(5000), ui.mqtt.published()) == (0, [], [])


def test_the_broker_hangs_up_on_a_wildcard_in_a_topic_and_says_why(ui, app):
    connect(ui, app)
    app.publish("home/+", "x", 0, False)
    assert app.notes(100) == ["error 1", "disconnected"]
    assert any("with + or #" in line for line in ui.logs())
    with pytest.raises(ValueError, match="topic"):
        ui.mqtt.publish("home/#", "x")


def is_match(wanted, levels):
    if wanted[:1] == ["#"]:
        return True
    if not wanted or not levels:
        return wanted == levels
    return wanted[0] in ("+", levels[0]) and is_match(wanted[1:], levels[1:])


def test_filters_match_as_the_standard_says(ui, app):
    chance = random.Random(28)
    topics = sorted({"/".join(chance.choices(["a", "ab", ""], k=chance.randint(1, 3))) for _ in range(80)} - {""})
    for topic in topics + ["$SYS/a"]:
        ui.mqtt.publish(topic, "x", retain=True)
    connect(ui, app, **{"mqtt.c:filter": ""})  # LVGL's decoder of PNG has one too
    for _ in range(60):
        wanted = chance.choices(["a", "ab", "", "+"], k=chance.randint(0, 2)) + [chance.choice(["a", "+", "#"])]
        app.subscribe("/".join(wanted))
        assert [note.split("=")[0] for note in app.notes(100)[1:]] == [
            topic for topic in topics if is_match(wanted, topic.split("/"))]
