/* Passes messages on, the firmware's and the test's, and retains some. */
#include "lvs_mqtt_inside.h"

#include "../../base/lvs_report.h"

#include <string.h>

static lvs_buffer retained;
/* What the test has published before the firmware could subscribe. A test that sets the broker up by
 * publishing would otherwise always lose that message. */
static lvs_buffer early;
static lvs_time early_until = LVS_FOREVER;

void lvs_mqtt_note_client(void)
{
    if (early_until == LVS_FOREVER) early_until = lvs_after(LVS_SECOND);
}

/* False if there is no room. */
static bool retain(const lvs_mqtt_message *message)
{
    lvs_mqtt_list_remove(&retained, message);
    if (!message->size) return true;
    if (lvs_mqtt_list_count(&retained) == LVS_MQTT_MAX_KEPT) return false;
    lvs_mqtt_add_message(&retained, message);
    return true;
}

/* False if nobody wants it. */
static bool pass_on(lvs_mqtt_message message)
{
    bool is_wanted = false;
    message.is_retained = false;
    for (lvs_mqtt_session *each = lvs_mqtt_sessions; each; each = each->next) {
        int qos = lvs_mqtt_session_wants(each, &message);
        if (qos < 0) continue;
        lvs_mqtt_session_give(each, message, qos);
        is_wanted = true;
    }
    return is_wanted;
}

void lvs_mqtt_publish(const lvs_mqtt_message *message)
{
    lvs_buffer entry = {0};
    const char qos = (char)('0' + message->qos);
    lvs_buffer_add_field(&entry, message->topic, message->topic_size);
    lvs_buffer_add_field(&entry, message->payload, message->size);
    lvs_buffer_add_field(&entry, &qos, 1);
    lvs_buffer_add_text_field(&entry, message->is_retained ? "1" : "0");
    lvs_device_record(lvs_device_named("mqtt", ""), entry.bytes, entry.size);
    lvs_buffer_free(&entry);

    if (message->is_retained && !retain(message))
        lvs_fail("the broker retains at most %d messages", LVS_MQTT_MAX_KEPT);
    pass_on(*message);
}

void lvs_mqtt_catch_up(lvs_mqtt_session *session, const lvs_mqtt_message *subscription)
{
    lvs_mqtt_message each;
    if (lvs_now() > early_until) lvs_buffer_free(&early);
    for (size_t at = 0; lvs_mqtt_list_next(&retained, &at, &each);) {
        if (lvs_mqtt_covers(subscription, &each)) lvs_mqtt_session_give(session, each, subscription->qos);
    }
    for (size_t from = 0, to = 0; lvs_mqtt_list_next(&early, &to, &each); from = to) {
        if (!lvs_mqtt_covers(subscription, &each)) continue;
        lvs_mqtt_session_give(session, each, subscription->qos);
        lvs_mqtt_list_cut(&early, from, to);
        to = from;
    }
}

/* ---- Requests ---- */

static const char *take_from_test(const lvs_mqtt_message *message)
{
    if (!lvs_mqtt_is_topic(message->topic, message->topic_size))
        return "a topic has 1 to 65535 bytes, and neither + nor #";
    if (message->size > LVS_MAX_PAYLOAD) return "a message has at most 16 MB";
    if (message->is_retained && !retain(message)) return "the broker retains at most 1024 messages";
    if (pass_on(*message) || message->is_retained || lvs_now() > early_until) return NULL;
    if (lvs_mqtt_list_count(&early) == LVS_MQTT_MAX_KEPT)
        return "at most 1024 messages wait for the firmware to subscribe to their topics";
    lvs_mqtt_add_message(&early, message);
    return NULL;
}

static const char *publish(const lvs_exchange *exchange)
{
    const char *topic = exchange->text("topic");
    lvs_buffer payload = {0};
    lvs_device_requested(exchange, "mqtt");
    lvs_take_data(exchange, &payload);
    /* With the highest QoS, each subscription gets the one that it has asked for. */
    const char *problem =
        take_from_test(&(lvs_mqtt_message){.topic = topic,
                                           .topic_size = topic ? strlen(topic) : 0,
                                           .payload = payload.bytes,
                                           .size = payload.size,
                                           .qos = 2,
                                           .is_retained = exchange->number("retain", 0, 0, 1)});
    lvs_buffer_free(&payload);
    return problem;
}

/* One entry has them all, so that it also replaces those that the test's repeated moves have brought back. */
static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("mqtt_retained_kept");
    if (lvs_device_find("mqtt", "")) exchange->put_bytes(NULL, retained.bytes, retained.size);
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_buffer_free(&retained);
    if (bytes) lvs_buffer_add(&retained, bytes, size);
    lvs_system_free(bytes);
    return NULL;
}

static const lvs_request requests[] = {{"mqtt_publish", publish, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"mqtt_retained_kept", restore, LVS_BEFORE_START},
                                       {0}};

LVS_FEATURE(mqtt_messages) = {.requests = requests, .keep = keep};
