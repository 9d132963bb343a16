/* esp-mqtt: the packets that come from the broker. */
#include "lvs_esp_mqtt.h"

#include <string.h>

#ifdef CONFIG_MQTT_TOPIC_PRESENT_ALL_DATA_EVENTS
enum { REPEATS_TOPIC = true };
#else
enum { REPEATS_TOPIC = false };
#endif

enum { SUBSCRIPTION_FAILED = 0x80 };

int lvs_mqtt_client_receive(lvs_mqtt_client *client, lvs_mqtt_packet *packet, int timeout_ms)
{
    int count = 1;
    while (count > 0 && !lvs_mqtt_peek(&client->arrived, packet)) {
        char part[LVS_TCP_BUFFER];
        count = lvs_esp_link_read(&client->link, part, sizeof part, timeout_ms);
        if (count > 0) lvs_buffer_add(&client->arrived, part, (size_t)count);
    }
    if (count > 0 && packet->is_malformed) count = LVS_LINK_FAILED;
    if (count >= 0) return count;
    ESP_LOGE(LVS_MQTT_TAG, "cannot read from the broker");
    lvs_mqtt_client_tell_error(client, LVS_MQTT_TRANSPORT_ERROR, 0);
    return count;
}

static bool send_receipt(lvs_mqtt_client *client, lvs_mqtt_type type, int id)
{
    lvs_buffer bytes = {0};
    lvs_mqtt_add_receipt(&bytes, type, id);
    return lvs_mqtt_client_send(client, &bytes);
}

/* Copies what fits of the packet, from `from` on, to where the firmware sees it. As on the device no zero
 * ends a topic or a payload there. Returns the count. */
static size_t show(lvs_mqtt_client *client, const lvs_mqtt_packet *packet, size_t from)
{
    size_t size = LVS_MIN(packet->whole_size - from, (size_t)client->config.receive_size);
    memcpy(client->window, client->arrived.bytes + from, size);
    return size;
}

static void set_data(lvs_mqtt_client *client, const char *data, size_t size, size_t offset, size_t whole_size)
{
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(data), size ? data : NULL);
    lvs_set(client->event, LVS_MQTT_EVENT(data_len), (int64_t)size);
    lvs_set(client->event, LVS_MQTT_EVENT(current_data_offset), (int64_t)offset);
    lvs_set(client->event, LVS_MQTT_EVENT(total_data_len), (int64_t)whole_size);
}

static void set_topic(lvs_mqtt_client *client, const char *topic, size_t size)
{
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(topic), topic);
    lvs_set(client->event, LVS_MQTT_EVENT(topic_len), (int64_t)size);
}

/* A packet that exceeds the buffer comes in several events, of which only the first has the topic. */
static bool take_message(lvs_mqtt_client *client, lvs_mqtt_packet *packet)
{
    lvs_mqtt_message message = lvs_mqtt_read_message(packet);
    size_t head_size = packet->whole_size - message.size;
    if (packet->is_malformed || head_size > (size_t)client->config.receive_size) {
        ESP_LOGE(LVS_MQTT_TAG, "a message's topic does not fit in the buffer");
        lvs_mqtt_client_tell_error(client, LVS_MQTT_TRANSPORT_ERROR, 0);
        return false;
    }
    lvs_set(client->event, LVS_MQTT_EVENT(retain), message.is_retained);
    lvs_set(client->event, LVS_MQTT_EVENT(qos), message.qos);
    lvs_set(client->event, LVS_MQTT_EVENT(dup), message.is_duplicate);

    size_t shown = show(client, packet, 0);
    set_topic(client, client->window + (message.topic - (const char *)client->arrived.bytes),
              message.topic_size);
    set_data(client, client->window + head_size, shown - head_size, 0, message.size);
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_DATA, message.id);
    while (shown < packet->whole_size && client->state == LVS_MQTT_CONNECTED) {
        size_t size = show(client, packet, shown);
        set_topic(client, REPEATS_TOPIC ? message.topic : NULL, REPEATS_TOPIC ? message.topic_size : 0);
        set_data(client, client->window, size, shown - head_size, message.size);
        lvs_mqtt_client_tell(client, LVS_MQTT_ON_DATA, message.id);
        shown += size;
    }
    return !message.qos ||
           send_receipt(client, message.qos == 1 ? LVS_MQTT_PUBACK : LVS_MQTT_PUBREC, message.id);
}

/* Its event's data is what the broker has granted for each filter. */
static void take_grants(lvs_mqtt_client *client, const lvs_mqtt_packet *packet, int id)
{
    if (!lvs_mqtt_outbox_settle(client, LVS_MQTT_SUBSCRIBE, id)) return;
    size_t count = show(client, packet, packet->whole_size - packet->rest_size);
    bool has_failed = memchr(client->window, SUBSCRIPTION_FAILED, count);
    lvs_set(client->error, LVS_MQTT_ERROR(error_type),
            has_failed ? LVS_MQTT_SUBSCRIBE_ERROR : LVS_MQTT_NO_ERROR);
    set_data(client, client->window, count, 0, count);
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_SUBSCRIBED, id);
}

static void take_receipt(lvs_mqtt_client *client, lvs_mqtt_packet *packet)
{
    int id = lvs_mqtt_read_number(packet, 2);
    switch (packet->type) {
    case LVS_MQTT_SUBACK:
        take_grants(client, packet, id);
        break;
    case LVS_MQTT_UNSUBACK:
        if (lvs_mqtt_outbox_settle(client, LVS_MQTT_UNSUBSCRIBE, id))
            lvs_mqtt_client_tell(client, LVS_MQTT_ON_UNSUBSCRIBED, id);
        break;
    case LVS_MQTT_PUBACK:
    case LVS_MQTT_PUBCOMP:
        if (lvs_mqtt_outbox_settle(client, LVS_MQTT_PUBLISH, id))
            lvs_mqtt_client_tell(client, LVS_MQTT_ON_PUBLISHED, id);
        break;
    case LVS_MQTT_PUBREC:
        lvs_mqtt_outbox_release(client, id);
        send_receipt(client, LVS_MQTT_PUBREL, id);
        break;
    case LVS_MQTT_PUBREL:
        send_receipt(client, LVS_MQTT_PUBCOMP, id);
        break;
    case LVS_MQTT_PINGRESP:
        client->awaits_pong = false;
        client->ponged_at = lvs_now();
        break;
    default:
        break;
    }
}

bool lvs_mqtt_client_take_packet(lvs_mqtt_client *client)
{
    lvs_mqtt_packet packet;
    int result = lvs_mqtt_client_receive(client, &packet, 0);
    if (result <= 0) return result == LVS_LINK_TIMED_OUT;
    bool is_sound = true;
    if (packet.type == LVS_MQTT_PUBLISH) {
        is_sound = take_message(client, &packet);
    } else {
        take_receipt(client, &packet);
    }
    lvs_buffer_take(&client->arrived, NULL, packet.whole_size);
    return is_sound;
}
