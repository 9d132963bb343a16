/* esp-mqtt: what the firmware sends, and keeps until the broker has confirmed it. */
#include "lvs_esp_mqtt.h"

#include <string.h>

#ifndef CONFIG_MQTT_OUTBOX_EXPIRED_TIMEOUT_MS
#define CONFIG_MQTT_OUTBOX_EXPIRED_TIMEOUT_MS 30000
#endif
#ifndef CONFIG_MQTT_REPORT_DELETED_MESSAGES
#define CONFIG_MQTT_REPORT_DELETED_MESSAGES 0
#endif
#ifndef CONFIG_MQTT_SKIP_PUBLISH_IF_DISCONNECTED
#define CONFIG_MQTT_SKIP_PUBLISH_IF_DISCONNECTED 0
#endif

enum { FAILED = -1, OUTBOX_FULL = -2, LAST_ID = 65535, LARGEST_HEAD = 5 };

/* Laid out as esp_mqtt_topic_t. */
typedef struct {
    const char *filter;
    int qos;
} subscription;

/* ---- Parcels ---- */

static void remove_first(lvs_mqtt_parcel **list)
{
    lvs_mqtt_parcel *first = *list;
    *list = first->next;
    lvs_buffer_free(&first->bytes);
    lvs_heap_free(first);
}

static lvs_mqtt_parcel **place_of(lvs_mqtt_client *client, lvs_mqtt_type type, int id)
{
    lvs_mqtt_parcel **place = &client->outbox;
    while (*place && ((*place)->type != type || (*place)->id != id)) place = &(*place)->next;
    return place;
}

/* It takes the bytes over. */
static lvs_mqtt_parcel *add_parcel(lvs_mqtt_client *client, lvs_mqtt_type type, int id, lvs_buffer bytes)
{
    lvs_mqtt_parcel **end = &client->outbox;
    while (*end) end = &(*end)->next;
    *end = lvs_heap_zeroed(sizeof **end);
    **end = (lvs_mqtt_parcel){.bytes = bytes, .type = type, .id = id, .since = lvs_now()};
    return *end;
}

/* A handler of the failure may change the outbox, so the parcel is not used after the write. */
static bool send_parcel(lvs_mqtt_client *client, lvs_mqtt_parcel *parcel)
{
    lvs_buffer copy = {0};
    lvs_buffer_add(&copy, parcel->bytes.bytes, parcel->bytes.size);
    if (!parcel->is_sent) parcel->since = lvs_now();
    parcel->is_sent = true;
    if (parcel->bytes.bytes[0] >> 4 == LVS_MQTT_PUBLISH) parcel->bytes.bytes[0] |= LVS_MQTT_DUPLICATE;
    if (!parcel->id) lvs_mqtt_outbox_settle(client, parcel->type, 0);
    return lvs_mqtt_client_send(client, &copy);
}

bool lvs_mqtt_outbox_settle(lvs_mqtt_client *client, lvs_mqtt_type type, int id)
{
    lvs_mqtt_parcel **place = place_of(client, type, id);
    bool is_there = *place != NULL;
    if (is_there) remove_first(place);
    return is_there;
}

void lvs_mqtt_outbox_release(lvs_mqtt_client *client, int id)
{
    lvs_mqtt_parcel *parcel = *place_of(client, LVS_MQTT_PUBLISH, id);
    if (!parcel) return;
    lvs_buffer_free(&parcel->bytes);
    lvs_mqtt_add_receipt(&parcel->bytes, LVS_MQTT_PUBREL, id);
}

void lvs_mqtt_outbox_expire(lvs_mqtt_client *client)
{
    bool reports_deletions = CONFIG_MQTT_REPORT_DELETED_MESSAGES;
    for (lvs_mqtt_parcel **place = &client->outbox; *place;) {
        if (lvs_now() - (*place)->since <= CONFIG_MQTT_OUTBOX_EXPIRED_TIMEOUT_MS * LVS_MS) {
            place = &(*place)->next;
            continue;
        }
        int id = (*place)->id;
        remove_first(place);
        if (!reports_deletions || lvs_mqtt_client_is_idle(client)) continue;
        lvs_mqtt_client_tell(client, LVS_MQTT_ON_DELETED, id);
        place = &client->outbox;
    }
}

void lvs_mqtt_outbox_send(lvs_mqtt_client *client)
{
    lvs_time patience = (lvs_time)client->config.resend_ms * LVS_MS;
    lvs_mqtt_parcel *parcel = client->outbox;
    while (parcel && parcel->is_sent) parcel = parcel->next;
    if (!parcel && lvs_now() - client->resent_at >= patience) {
        client->resent_at = lvs_now();
        bool is_overdue = client->outbox && lvs_now() - client->outbox->since > patience;
        if (is_overdue) parcel = client->outbox;
    }
    if (parcel && !send_parcel(client, parcel)) lvs_mqtt_client_abort(client);
}

void lvs_mqtt_outbox_clear(lvs_mqtt_client *client)
{
    while (client->outbox) remove_first(&client->outbox);
}

LVS_MODEL(int, esp_mqtt_client_get_outbox_size, (const lvs_mqtt_client *client))
{
    LVS_MQTT_CHECK(client, 0);
    size_t size = 0;
    for (const lvs_mqtt_parcel *each = client->outbox; each; each = each->next) size += each->bytes.size;
    return lvs_mqtt_client_is_idle(client) ? 0 : (int)size;
}

static bool would_overflow(const lvs_mqtt_client *client, size_t more)
{
    int64_t limit = client->config.outbox_limit;
    return limit > 0 && lvs_model_esp_mqtt_client_get_outbox_size(client) + (int64_t)more > limit;
}

/* They count up, where ESP-IDF's are random by default. */
static int next_id(lvs_mqtt_client *client)
{
    return client->last_id = client->last_id % LAST_ID + 1;
}

/* ---- Subscribing ---- */

static int send_filters(lvs_mqtt_client *client, lvs_mqtt_type type, const subscription *list, int count)
{
    lvs_buffer body = {0}, bytes = {0};
    int id = next_id(client);
    bool is_valid = true;
    lvs_mqtt_add_number(&body, id);
    for (int i = 0; i < count && is_valid; i++) {
        is_valid = list[i].filter && *list[i].filter;
        if (is_valid) lvs_mqtt_add_text(&body, list[i].filter, strlen(list[i].filter));
        if (type == LVS_MQTT_SUBSCRIBE) lvs_buffer_add(&body, &(uint8_t){(uint8_t)list[i].qos}, 1);
    }
    is_valid &= body.size + LARGEST_HEAD <= (size_t)client->config.send_size;
    lvs_mqtt_add_packet(&bytes, type, &body);
    if (is_valid) return send_parcel(client, add_parcel(client, type, id, bytes)) ? id : FAILED;
    ESP_LOGE(LVS_MQTT_TAG, "a filter is empty, or does not fit in the buffer");
    lvs_buffer_free(&bytes);
    return FAILED;
}

static int change_subscriptions(lvs_mqtt_client *client, lvs_mqtt_type type, const subscription *list,
                                int count)
{
    if (lvs_mqtt_client_is_idle(client)) return 0;
    if (type == LVS_MQTT_SUBSCRIBE && would_overflow(client, 0)) return OUTBOX_FULL;
    if (client->state != LVS_MQTT_CONNECTED) {
        ESP_LOGE(LVS_MQTT_TAG, "the client has not connected");
        return FAILED;
    }
    lvs_mqtt_client_lock(client);
    int id = send_filters(client, type, list, count);
    lvs_mqtt_client_unlock(client);
    return id;
}

LVS_MODEL(int, esp_mqtt_client_subscribe_multiple,
          (lvs_mqtt_client * client, const subscription *list, int count))
{
    LVS_MQTT_CHECK(client, FAILED);
    return change_subscriptions(client, LVS_MQTT_SUBSCRIBE, list, count);
}

LVS_MODEL(int, esp_mqtt_client_subscribe_single, (lvs_mqtt_client * client, const char *filter, int qos))
{
    LVS_MQTT_CHECK(client, FAILED);
    return change_subscriptions(client, LVS_MQTT_SUBSCRIBE, &(subscription){filter, qos}, 1);
}

/* Its name before ESP-IDF 5.1. */
LVS_MODEL(int, esp_mqtt_client_subscribe, (lvs_mqtt_client * client, const char *filter, int qos))
{
    return lvs_model_esp_mqtt_client_subscribe_single(client, filter, qos);
}

LVS_MODEL(int, esp_mqtt_client_unsubscribe, (lvs_mqtt_client * client, const char *filter))
{
    LVS_MQTT_CHECK(client, FAILED);
    return change_subscriptions(client, LVS_MQTT_UNSUBSCRIBE, &(subscription){filter, 0}, 1);
}

/* ---- Publishing ---- */

static lvs_mqtt_message message_of(const char *topic, const char *data, int size, int qos, int retain)
{
    size_t payload_size = size > 0 ? (size_t)size : data ? strlen(data) : 0;
    return (lvs_mqtt_message){.topic = topic,
                              .topic_size = topic ? strlen(topic) : 0,
                              .payload = data,
                              .size = payload_size,
                              .qos = qos & 3,
                              .is_retained = retain & 1};
}

/* Returns its id, or why not. */
static int post(lvs_mqtt_client *client, lvs_mqtt_message message, bool sends_now)
{
    bool is_connected = client->state == LVS_MQTT_CONNECTED;
    bool fits = message.topic_size + LARGEST_HEAD + 2 <= (size_t)client->config.send_size;
    if (!message.topic_size || !fits || (message.size && !message.payload)) return FAILED;
    if ((message.qos || !sends_now) && would_overflow(client, message.size)) return OUTBOX_FULL;
    if (sends_now && !is_connected && (!message.qos || CONFIG_MQTT_SKIP_PUBLISH_IF_DISCONNECTED))
        return FAILED;

    lvs_buffer bytes = {0};
    if (message.qos) message.id = next_id(client);
    lvs_mqtt_add_message(&bytes, &message);
    bool is_sent = true;
    if (sends_now && !message.qos) {
        is_sent = lvs_mqtt_client_send(client, &bytes);
    } else {
        lvs_mqtt_parcel *parcel = add_parcel(client, LVS_MQTT_PUBLISH, message.id, bytes);
        if (sends_now && is_connected) is_sent = send_parcel(client, parcel);
    }
    if (!is_sent) lvs_mqtt_client_abort(client);
    return is_sent ? message.id : FAILED;
}

static int post_locked(lvs_mqtt_client *client, lvs_mqtt_message message, bool sends_now)
{
    bool is_idle = lvs_mqtt_client_is_idle(client);
    lvs_mqtt_client_lock(client);
    /* Its task sleeps until there is a broker, for which the latest messages are kept. */
    if (is_idle) lvs_mqtt_outbox_expire(client);
    int result = post(client, message, sends_now);
    lvs_mqtt_client_unlock(client);
    return is_idle ? 0 : result;
}

LVS_MODEL(int, esp_mqtt_client_publish,
          (lvs_mqtt_client * client, const char *topic, const char *data, int size, int qos, int retain))
{
    LVS_MQTT_CHECK(client, FAILED);
    return post_locked(client, message_of(topic, data, size, qos, retain), true);
}

LVS_MODEL(int, esp_mqtt_client_enqueue,
          (lvs_mqtt_client * client, const char *topic, const char *data, int size, int qos, int retain,
           bool stores))
{
    LVS_MQTT_CHECK(client, FAILED);
    if (!qos && !stores) return lvs_mqtt_client_is_idle(client) ? 0 : FAILED;
    return post_locked(client, message_of(topic, data, size, qos, retain), false);
}
