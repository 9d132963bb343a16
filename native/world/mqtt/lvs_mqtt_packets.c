/* Reads and writes MQTT's packets. */
#include "lvs_mqtt.h"

/* A size comes in groups of seven bits, the lowest first. */
enum { MORE_FOLLOW = 0x80, MOST_GROUPS = 4 };

bool lvs_mqtt_peek(const lvs_buffer *bytes, lvs_mqtt_packet *packet)
{
    size_t size = 0;
    *packet = (lvs_mqtt_packet){0};
    for (size_t at = 1; at < bytes->size; at++) {
        size |= (size_t)(bytes->bytes[at] % MORE_FOLLOW) << 7 * (at - 1);
        bool is_last = bytes->bytes[at] < MORE_FOLLOW;
        bool is_too_large = size > LVS_MAX_PAYLOAD + 2 * LVS_MQTT_MAX_TEXT;
        packet->is_malformed = is_too_large || (!is_last && at == MOST_GROUPS);
        if (packet->is_malformed) return true;
        if (!is_last) continue;
        *packet = (lvs_mqtt_packet){.type = (lvs_mqtt_type)(bytes->bytes[0] >> 4),
                                    .flags = bytes->bytes[0] & 15,
                                    .whole_size = at + 1 + size,
                                    .rest = bytes->bytes + at + 1,
                                    .rest_size = size};
        return packet->whole_size <= bytes->size;
    }
    return false;
}

/* NULL if it has not that many. */
static const uint8_t *take(lvs_mqtt_packet *packet, size_t size)
{
    packet->is_malformed |= size > packet->rest_size;
    if (packet->is_malformed) return NULL;
    packet->rest += size;
    packet->rest_size -= size;
    return packet->rest - size;
}

int lvs_mqtt_read_number(lvs_mqtt_packet *packet, size_t size)
{
    const uint8_t *bytes = take(packet, size);
    if (!bytes) return 0;
    return size == 1 ? bytes[0] : bytes[0] << 8 | bytes[1];
}

const char *lvs_mqtt_read_text(lvs_mqtt_packet *packet, size_t *size)
{
    *size = (size_t)lvs_mqtt_read_number(packet, 2);
    const char *text = (const char *)take(packet, *size);
    if (!text) *size = 0;
    return text ? text : "";
}

lvs_mqtt_message lvs_mqtt_read_message(lvs_mqtt_packet *packet)
{
    lvs_mqtt_message message = {.qos = packet->flags >> 1 & 3,
                                .is_retained = packet->flags & 1,
                                .is_duplicate = packet->flags & LVS_MQTT_DUPLICATE};
    message.topic = lvs_mqtt_read_text(packet, &message.topic_size);
    if (message.qos) message.id = lvs_mqtt_read_number(packet, 2);
    message.payload = packet->rest;
    message.size = packet->rest_size;
    packet->is_malformed |= message.qos == 3;
    return message;
}

void lvs_mqtt_add_number(lvs_buffer *body, int number)
{
    const uint8_t bytes[] = {(uint8_t)(number >> 8), (uint8_t)number};
    lvs_buffer_add(body, bytes, sizeof bytes);
}

void lvs_mqtt_add_text(lvs_buffer *body, const void *text, size_t size)
{
    lvs_mqtt_add_number(body, (int)size);
    lvs_buffer_add(body, text, size);
}

static void add_head(lvs_buffer *bytes, lvs_mqtt_type type, int flags, size_t size)
{
    uint8_t byte = (uint8_t)((int)type << 4 | flags);
    lvs_buffer_add(bytes, &byte, 1);
    do {
        byte = (uint8_t)(size % MORE_FOLLOW | (size >= MORE_FOLLOW ? MORE_FOLLOW : 0));
        lvs_buffer_add(bytes, &byte, 1);
        size /= MORE_FOLLOW;
    } while (size);
}

void lvs_mqtt_add_packet(lvs_buffer *bytes, lvs_mqtt_type type, lvs_buffer *body)
{
    bool is_flagged = type == LVS_MQTT_PUBREL || type == LVS_MQTT_SUBSCRIBE || type == LVS_MQTT_UNSUBSCRIBE;
    add_head(bytes, type, is_flagged ? 2 : 0, body ? body->size : 0);
    if (!body) return;
    lvs_buffer_add(bytes, body->bytes, body->size);
    lvs_buffer_free(body);
}

void lvs_mqtt_add_receipt(lvs_buffer *bytes, lvs_mqtt_type type, int id)
{
    lvs_buffer body = {0};
    lvs_mqtt_add_number(&body, id);
    lvs_mqtt_add_packet(bytes, type, &body);
}

void lvs_mqtt_add_message(lvs_buffer *bytes, const lvs_mqtt_message *message)
{
    int flags =
        (message->is_duplicate ? LVS_MQTT_DUPLICATE : 0) | (message->qos & 3) << 1 | message->is_retained;
    add_head(bytes, LVS_MQTT_PUBLISH, flags,
             2 + message->topic_size + (message->qos ? 2 : 0) + message->size);
    lvs_mqtt_add_text(bytes, message->topic, message->topic_size);
    if (message->qos) lvs_mqtt_add_number(bytes, message->id);
    lvs_buffer_add(bytes, message->payload, message->size);
}
