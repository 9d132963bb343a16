/* The broker's side of a connection: what it does with each packet. */
#include "lvs_mqtt_inside.h"

#include "../../base/lvs_report.h"

/* A CONNACK's codes. */
enum { ACCEPTED, WRONG_VERSION, WRONG_NAME };

/* One packet on its way through. Its handlers return what is wrong with it, or NULL. */
typedef struct {
    lvs_connection *connection;
    lvs_mqtt_session *session;
    lvs_mqtt_packet packet;
} arrival;

static void send_and_free(const arrival *in, lvs_buffer *bytes)
{
    lvs_connection_send(in->connection, bytes->bytes, bytes->size, 0);
    lvs_buffer_free(bytes);
}

static void send_receipt(const arrival *in, lvs_mqtt_type type, int number)
{
    lvs_buffer bytes = {0};
    lvs_mqtt_add_receipt(&bytes, type, number);
    send_and_free(in, &bytes);
}

static void send_packet(const arrival *in, lvs_mqtt_type type, lvs_buffer *body)
{
    lvs_buffer bytes = {0};
    lvs_mqtt_add_packet(&bytes, type, body);
    send_and_free(in, &bytes);
}

static const char *take_connect(arrival *in)
{
    lvs_mqtt_packet *packet = &in->packet;
    size_t size;
    lvs_mqtt_read_text(packet, &size);
    int version = lvs_mqtt_read_number(packet, 1), flags = lvs_mqtt_read_number(packet, 1);
    int keep_alive_seconds = lvs_mqtt_read_number(packet, 2);
    if (version != 3 && version != 4) {
        send_receipt(in, LVS_MQTT_CONNACK, WRONG_VERSION);
        return "asks for MQTT 5 or another version, and this broker speaks only 3.1 and 3.1.1";
    }
    const char *name = lvs_mqtt_read_text(packet, &size);
    lvs_mqtt_message will = {.qos = flags >> LVS_MQTT_WILL_QOS_SHIFT & 3,
                             .is_retained = flags & LVS_MQTT_RETAINS_WILL};
    if (flags & LVS_MQTT_HAS_WILL) {
        will.topic = lvs_mqtt_read_text(packet, &will.topic_size);
        will.payload = lvs_mqtt_read_text(packet, &will.size);
        packet->is_malformed |= will.qos == 3 || !lvs_mqtt_is_topic(will.topic, will.topic_size);
    }
    if (packet->is_malformed) return NULL;
    if (!size && !(flags & LVS_MQTT_CLEAN)) {
        send_receipt(in, LVS_MQTT_CONNACK, WRONG_NAME);
        return "asks for a lasting session without a client id";
    }

    bool is_resumed;
    lvs_mqtt_session *session = in->session =
        lvs_mqtt_session_open(name, size, flags & LVS_MQTT_CLEAN, &is_resumed);
    lvs_mqtt_note_client();
    session->connection = in->connection;
    session->terms.keep_alive_seconds = keep_alive_seconds;
    if (will.topic) lvs_mqtt_add_message(&session->will, &will);
    send_receipt(in, LVS_MQTT_CONNACK, is_resumed << 8 | ACCEPTED);
    if (session->unconfirmed.size)
        lvs_connection_send(in->connection, session->unconfirmed.bytes, session->unconfirmed.size, 0);
    return NULL;
}

/* Whether the id was among them. */
static bool release(lvs_buffer *ids, int id)
{
    for (size_t at = 0; at < ids->size; at += 2) {
        if ((ids->bytes[at] << 8 | ids->bytes[at + 1]) != id) continue;
        lvs_mqtt_list_cut(ids, at, at + 2);
        return true;
    }
    return false;
}

static const char *take_message(arrival *in)
{
    lvs_mqtt_message message = lvs_mqtt_read_message(&in->packet);
    if (in->packet.is_malformed) return NULL;
    if (!lvs_mqtt_is_topic(message.topic, message.topic_size))
        return "publishes to an empty topic, or one with + or #";
    bool is_known = message.qos == 2 && release(&in->session->unreleased, message.id);
    if (message.qos == 2) lvs_mqtt_add_number(&in->session->unreleased, message.id);
    if (message.qos) send_receipt(in, message.qos == 1 ? LVS_MQTT_PUBACK : LVS_MQTT_PUBREC, message.id);
    if (!is_known) lvs_mqtt_publish(&message);
    return NULL;
}

static lvs_mqtt_message read_subscription(lvs_mqtt_packet *packet)
{
    lvs_mqtt_message subscription = {0};
    subscription.topic = lvs_mqtt_read_text(packet, &subscription.topic_size);
    if (packet->type == LVS_MQTT_SUBSCRIBE) subscription.qos = lvs_mqtt_read_number(packet, 1);
    packet->is_malformed |= subscription.qos > 2;
    return subscription;
}

/* For an UNSUBSCRIBE too. */
static const char *take_subscriptions(arrival *in)
{
    lvs_buffer *subscriptions = &in->session->subscriptions;
    bool adds = in->packet.type == LVS_MQTT_SUBSCRIBE;
    int id = lvs_mqtt_read_number(&in->packet, 2);
    const lvs_mqtt_packet filters = in->packet;
    do {
        lvs_mqtt_message each = read_subscription(&in->packet);
        if (in->packet.is_malformed) return NULL;
        if (!lvs_mqtt_is_filter(each.topic, each.topic_size))
            return "names a filter that is empty, or has + or # out of place";
    } while (in->packet.rest_size);

    lvs_buffer granted = {0};
    lvs_mqtt_add_number(&granted, id);
    for (lvs_mqtt_packet rest = filters; rest.rest_size;) {
        lvs_mqtt_message each = read_subscription(&rest);
        lvs_mqtt_list_remove(subscriptions, &each);
        if (!adds) continue;
        if (lvs_mqtt_list_count(subscriptions) == LVS_MQTT_MAX_KEPT)
            lvs_fail("the broker keeps at most %d subscriptions of a client", LVS_MQTT_MAX_KEPT);
        lvs_mqtt_add_message(subscriptions, &each);
        lvs_buffer_add(&granted, &(uint8_t){(uint8_t)each.qos}, 1);
    }
    send_packet(in, adds ? LVS_MQTT_SUBACK : LVS_MQTT_UNSUBACK, &granted);
    for (lvs_mqtt_packet rest = filters; adds && rest.rest_size;) {
        lvs_mqtt_message each = read_subscription(&rest);
        lvs_mqtt_catch_up(in->session, &each);
    }
    return NULL;
}

static const char *take_receipt(arrival *in)
{
    int id = lvs_mqtt_read_number(&in->packet, 2);
    if (in->packet.type == LVS_MQTT_PUBREL) {
        release(&in->session->unreleased, id);
        send_receipt(in, LVS_MQTT_PUBCOMP, id);
    } else if (in->packet.type != LVS_MQTT_PUBCOMP) {
        lvs_mqtt_session_confirm(in->session, id);
    }
    if (in->packet.type == LVS_MQTT_PUBREC) send_receipt(in, LVS_MQTT_PUBREL, id);
    return NULL;
}

static const char *take(arrival *in)
{
    lvs_mqtt_type type = in->packet.type;
    if (in->packet.is_malformed) return NULL;
    if (!in->session) return type == LVS_MQTT_CONNECT ? take_connect(in) : "has not connected";
    if (type == LVS_MQTT_PUBLISH) return take_message(in);
    if (type == LVS_MQTT_SUBSCRIBE || type == LVS_MQTT_UNSUBSCRIBE) return take_subscriptions(in);
    if (type >= LVS_MQTT_PUBACK && type <= LVS_MQTT_PUBCOMP) return take_receipt(in);
    if (type == LVS_MQTT_PINGREQ) send_packet(in, LVS_MQTT_PINGRESP, NULL);
    if (type == LVS_MQTT_DISCONNECT) lvs_buffer_free(&in->session->will);
    return type == LVS_MQTT_PINGREQ || type == LVS_MQTT_DISCONNECT ? NULL
                                                                   : "sends a packet that a client may not";
}

static lvs_mqtt_session *session_on(const lvs_connection *connection)
{
    lvs_mqtt_session *each = lvs_mqtt_sessions;
    while (each && each->connection != connection) each = each->next;
    return each;
}

static void hang_up(const arrival *in, const char *problem)
{
    if (problem) {
        lvs_buffer note = {0};
        lvs_buffer_print(&note, "ui.mqtt: the broker hangs up, because the firmware %s\n", problem);
        lvs_print(lvs_buffer_text(&note), note.size);
        lvs_buffer_free(&note);
    }
    if (in->session) {
        lvs_mqtt_session_lose(in->session);
    } else {
        lvs_connection_end(in->connection, true);
    }
}

void lvs_mqtt_on_bytes(lvs_connection *connection, lvs_buffer *received)
{
    arrival in = {.connection = connection, .session = session_on(connection)};
    while (lvs_mqtt_peek(received, &in.packet)) {
        const char *problem = take(&in);
        if (!problem && in.packet.is_malformed)
            problem = "sends a malformed packet, or one of more than 16 MB";
        bool is_last = problem || in.packet.type == LVS_MQTT_DISCONNECT;
        lvs_buffer_take(received, NULL, is_last ? received->size : in.packet.whole_size);
        if (is_last) {
            hang_up(&in, problem);
            return;
        }
        lvs_mqtt_session_hear(in.session);
    }
}

void lvs_mqtt_on_end(lvs_connection *connection)
{
    lvs_mqtt_session *session = session_on(connection);
    if (!session) return;
    session->connection = NULL;
    /* Of a client that has lost its network, a broker learns only by its silence. */
    if (lvs_net_is_up()) lvs_mqtt_session_lose(session);
}
