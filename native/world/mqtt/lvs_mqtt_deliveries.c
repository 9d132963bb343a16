/* Which clients want a message, and how one gets it. */
#include "lvs_mqtt_inside.h"

#include "../../base/lvs_report.h"

enum { LAST_ID = 65535 };

lvs_mqtt_session *lvs_mqtt_sessions;

bool lvs_mqtt_covers(const lvs_mqtt_message *subscription, const lvs_mqtt_message *message)
{
    lvs_buffer filter = {0};
    lvs_buffer_add(&filter, subscription->topic, subscription->topic_size);
    bool matches = lvs_mqtt_matches(lvs_buffer_text(&filter), message->topic, message->topic_size);
    lvs_buffer_free(&filter);
    return matches;
}

int lvs_mqtt_session_wants(const lvs_mqtt_session *session, const lvs_mqtt_message *message)
{
    int qos = -1;
    size_t at = 0;
    for (lvs_mqtt_message each; lvs_mqtt_list_next(&session->subscriptions, &at, &each);) {
        if (each.qos > qos && lvs_mqtt_covers(&each, message)) qos = each.qos;
    }
    return qos;
}

void lvs_mqtt_session_give(lvs_mqtt_session *session, lvs_mqtt_message message, int qos)
{
    message.qos = LVS_MIN(message.qos, qos);
    message.is_duplicate = false;
    if (message.qos) message.id = session->terms.last_id = session->terms.last_id % LAST_ID + 1;
    if (session->connection) {
        lvs_buffer packet = {0};
        lvs_mqtt_add_message(&packet, &message);
        lvs_connection_send(session->connection, packet.bytes, packet.size, 0);
        lvs_buffer_free(&packet);
    }
    if (!message.qos || session->terms.is_clean) return;
    if (lvs_mqtt_list_count(&session->unconfirmed) == LVS_MQTT_MAX_KEPT)
        lvs_fail("the broker keeps at most %d messages that a client has not confirmed", LVS_MQTT_MAX_KEPT);
    message.is_duplicate = session->connection != NULL;
    lvs_mqtt_add_message(&session->unconfirmed, &message);
}

void lvs_mqtt_session_confirm(lvs_mqtt_session *session, int id)
{
    lvs_mqtt_message each;
    for (size_t from = 0, to = 0; lvs_mqtt_list_next(&session->unconfirmed, &to, &each); from = to) {
        if (each.id != id) continue;
        lvs_mqtt_list_cut(&session->unconfirmed, from, to);
        return;
    }
}
