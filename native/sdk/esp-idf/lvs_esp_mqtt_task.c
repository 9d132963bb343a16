/* esp-mqtt: a client's task, which connects, keeps the connection alive, and connects again. */
#include "lvs_esp_mqtt.h"

#include <string.h>

#ifndef CONFIG_MQTT_POLL_READ_TIMEOUT_MS
#define CONFIG_MQTT_POLL_READ_TIMEOUT_MS 1000
#endif

static bool has_passed(lvs_time since, int64_t ms)
{
    return lvs_now() - since >= (lvs_time)ms * LVS_MS;
}

/* ---- Connecting ---- */

static void add_text(lvs_buffer *body, const char *text)
{
    lvs_mqtt_add_text(body, text, text ? strlen(text) : 0);
}

static bool send_connect(lvs_mqtt_client *client)
{
    enum { LEVEL_3_1_1 = 4 };
    const lvs_mqtt_config *config = &client->config;
    bool has_will = config->will_topic && *config->will_topic;
    int flags = config->is_clean ? LVS_MQTT_CLEAN : 0;
    if (has_will) flags |= LVS_MQTT_HAS_WILL | (config->will_qos & 3) << LVS_MQTT_WILL_QOS_SHIFT;
    if (has_will && config->retains_will) flags |= LVS_MQTT_RETAINS_WILL;
    if (config->user || config->password) flags |= LVS_MQTT_HAS_USER;
    if (config->password) flags |= LVS_MQTT_HAS_PASSWORD;

    lvs_buffer body = {0}, bytes = {0};
    add_text(&body, "MQTT");
    lvs_mqtt_add_number(&body, LEVEL_3_1_1 << 8 | flags);
    lvs_mqtt_add_number(&body, config->keep_alive_seconds);
    add_text(&body, config->client_id);
    if (has_will) add_text(&body, config->will_topic);
    if (has_will) lvs_mqtt_add_text(&body, config->will, (size_t)config->will_size);
    if (flags & LVS_MQTT_HAS_USER) add_text(&body, config->user);
    if (config->password) add_text(&body, config->password);
    lvs_mqtt_add_packet(&bytes, LVS_MQTT_CONNECT, &body);
    if (bytes.size <= (size_t)config->send_size) return lvs_mqtt_client_send(client, &bytes);
    ESP_LOGE(LVS_MQTT_TAG, "the CONNECT packet does not fit in the buffer");
    lvs_buffer_free(&bytes);
    return false;
}

static bool is_accepted(lvs_mqtt_client *client)
{
    lvs_mqtt_packet packet;
    if (lvs_mqtt_client_receive(client, &packet, client->config.timeout_ms) <= 0) return false;
    int has_session = lvs_mqtt_read_number(&packet, 1) & 1, refusal = lvs_mqtt_read_number(&packet, 1);
    lvs_buffer_take(&client->arrived, NULL, packet.whole_size);
    if (packet.type != LVS_MQTT_CONNACK) return false;
    lvs_set(client->event, LVS_MQTT_EVENT(session_present), has_session);
    if (refusal) lvs_mqtt_client_tell_error(client, LVS_MQTT_REFUSAL, refusal);
    return !refusal;
}

static bool opens(lvs_mqtt_client *client)
{
    const lvs_mqtt_config *config = &client->config;
    const lvs_esp_peer peer = {.host = config->host,
                               .port = lvs_mqtt_config_port(config),
                               .timeout_ms = config->timeout_ms,
                               .is_secure = lvs_mqtt_config_is_secure(config),
                               .can_verify = config->can_verify,
                               .is_refused = !lvs_mqtt_is_up()};
    lvs_buffer_free(&client->arrived);
    if (peer.host && lvs_esp_link_open(&client->link, &peer)) return true;
    lvs_mqtt_client_tell_error(client, LVS_MQTT_TRANSPORT_ERROR, 0);
    return false;
}

static void connect_to_broker(lvs_mqtt_client *client)
{
    client->must_disconnect = client->must_reconnect = client->awaits_pong = false;
    if (!lvs_mqtt_config_port(&client->config)) {
        ESP_LOGE(LVS_MQTT_TAG,
                 "the configuration has no URI or transport that the client knows, so it stops");
        client->is_running = false;
        return;
    }
    lvs_device_use(lvs_device_named("mqtt", ""));
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_BEFORE_CONNECT, 0);
    if (!opens(client) || !send_connect(client) || !is_accepted(client)) {
        ESP_LOGE(LVS_MQTT_TAG, "cannot connect to the broker");
        lvs_mqtt_client_abort(client);
        return;
    }
    client->state = LVS_MQTT_CONNECTED;
    client->has_connected = true;
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_CONNECTED, 0);
    client->connected_at = client->ponged_at = lvs_now();
}

/* Until a test sets a broker up, nothing happens that a fake would not do. */
static bool lacks_broker(const lvs_mqtt_client *client)
{
    const char *host = client->config.host ? client->config.host : "";
    int port = lvs_mqtt_config_port(&client->config);
    if (lvs_mqtt_is_set_up() || lvs_net_has_socket(host, port)) return false;
    lvs_mqtt_unanswered(host, port);
    return true;
}

/* ---- While it is connected ---- */

static bool keeps_alive(lvs_mqtt_client *client)
{
    int64_t patience_ms = client->config.keep_alive_seconds * (int64_t)1000;
    if (!patience_ms || !has_passed(client->ponged_at, patience_ms / 2)) return true;
    if (!client->awaits_pong) {
        /* The broker gets the other half, also after time that a test has skipped. */
        client->ponged_at = lvs_now() - (lvs_time)(patience_ms / 2) * LVS_MS;
        client->awaits_pong = true;
        return lvs_mqtt_client_send_empty(client, LVS_MQTT_PINGREQ);
    }
    if (!has_passed(client->ponged_at, patience_ms)) return true;
    ESP_LOGE(LVS_MQTT_TAG, "the broker has not answered a ping");
    return false;
}

static void tend(lvs_mqtt_client *client)
{
    if (client->must_disconnect) {
        client->must_disconnect = false;
        lvs_mqtt_client_send_empty(client, LVS_MQTT_DISCONNECT);
        lvs_mqtt_client_abort(client);
        return;
    }
    bool is_sound = lvs_mqtt_client_take_packet(client);
    if (is_sound && client->state == LVS_MQTT_CONNECTED) lvs_mqtt_outbox_send(client);
    /* A handler's own call may have lost it. */
    if (client->state != LVS_MQTT_CONNECTED) return;
    if (!is_sound || !keeps_alive(client)) {
        lvs_mqtt_client_abort(client);
    } else if (client->config.refresh_ms && has_passed(client->connected_at, client->config.refresh_ms)) {
        lvs_mqtt_client_abort(client);
        client->state = LVS_MQTT_TO_CONNECT;
    }
}

/* ---- Turns ---- */

/* Returns until when the task has nothing to do, unless it is connected. */
static lvs_time take_turn(lvs_mqtt_client *client)
{
    esp_event_loop_run(client->loop, 0);
    lvs_mqtt_outbox_expire(client);
    if (client->state == LVS_MQTT_TO_CONNECT) {
        if (lacks_broker(client)) return LVS_FOREVER;
        connect_to_broker(client);
    } else if (client->state == LVS_MQTT_CONNECTED) {
        tend(client);
    } else if (client->state == LVS_MQTT_TO_RECONNECT) {
        lvs_time pause = (lvs_time)client->config.reconnect_ms * LVS_MS;
        lvs_time due = client->config.reconnects ? client->lost_at + pause : LVS_FOREVER;
        if (!client->must_reconnect && lvs_now() < due) return LVS_MIN(due, lvs_after(pause / 2));
        client->state = LVS_MQTT_TO_CONNECT;
    }
    return 0;
}

void lvs_mqtt_client_run(void *argument)
{
    lvs_mqtt_client *client = argument;
    while (client->is_running) {
        lvs_mqtt_client_lock(client);
        lvs_time idle_until = take_turn(client);
        lvs_mqtt_client_unlock(client);
        lvs_mqtt_packet next;
        if (client->state == LVS_MQTT_CONNECTED) {
            if (!lvs_mqtt_peek(&client->arrived, &next))
                lvs_esp_link_await(&client->link, CONFIG_MQTT_POLL_READ_TIMEOUT_MS);
        } else if (client->is_running && !client->must_reconnect) {
            lvs_wait(&lvs_mqtt_arrival, "its next try at the broker", idle_until);
        }
        lvs_poll();
    }
    lvs_esp_link_close(&client->link);
    lvs_mqtt_outbox_clear(client);
    client->state = LVS_MQTT_STOPPED;
}
