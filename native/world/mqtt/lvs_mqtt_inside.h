/* What the broker's files share. No other folder includes this. */
#ifndef LVS_MQTT_INSIDE_H
#define LVS_MQTT_INSIDE_H

#include "lvs_mqtt.h"

/* ---- lvs_mqtt_lists.c: messages, kept as the packets that carry them ---- */

/* Reads the message at `*at`, which begins as 0, and moves on. False after the last. */
bool lvs_mqtt_list_next(const lvs_buffer *list, size_t *at, lvs_mqtt_message *message);
size_t lvs_mqtt_list_count(const lvs_buffer *list);
/* Removes the bytes between the two, from any buffer. */
void lvs_mqtt_list_cut(lvs_buffer *list, size_t from, size_t to);
/* Removes the one with the topic of `like`. */
void lvs_mqtt_list_remove(lvs_buffer *list, const lvs_mqtt_message *like);

/* ---- lvs_mqtt_deliveries.c ---- */

/* What the broker knows of one client. */
typedef struct lvs_mqtt_session {
    /* It fires when the client has been silent for too long. It is first, so it leads to its session. */
    lvs_timer silence;
    struct lvs_mqtt_session *next;
    /* NULL while the client is away. */
    lvs_connection *connection;
    lvs_time heard_at;
    lvs_buffer name;
    /* Lists. A subscription is a message with the filter for its topic. The will has at most one. */
    lvs_buffer subscriptions, unconfirmed, will;
    /* The ids of its messages with QoS 2 that it has not released, in two bytes each. */
    lvs_buffer unreleased;
    struct {
        int32_t keep_alive_seconds, last_id;
        bool is_clean;
    } terms;
} lvs_mqtt_session;

extern lvs_mqtt_session *lvs_mqtt_sessions;

/* Sends the message with at most that QoS, or keeps it until the client is back. */
void lvs_mqtt_session_give(lvs_mqtt_session *session, lvs_mqtt_message message, int qos);
/* Whether the filter of a subscription matches the topic of a message. */
bool lvs_mqtt_covers(const lvs_mqtt_message *subscription, const lvs_mqtt_message *message);
/* The highest QoS of its subscriptions that match, or -1. */
int lvs_mqtt_session_wants(const lvs_mqtt_session *session, const lvs_mqtt_message *message);
/* The client has got the message. */
void lvs_mqtt_session_confirm(lvs_mqtt_session *session, int id);

/* ---- lvs_mqtt_messages.c ---- */

/* Records a message of the firmware's, and passes it on. */
void lvs_mqtt_publish(const lvs_mqtt_message *message);
/* One has connected. The first has a second to subscribe to what the test has published so far. */
void lvs_mqtt_note_client(void);
/* Gives a new subscription what is retained for it, and what the test has published too early. */
void lvs_mqtt_catch_up(lvs_mqtt_session *session, const lvs_mqtt_message *subscription);

/* ---- lvs_mqtt_sessions.c ---- */

/* Takes over the session of that name, or makes one. Tells if it has kept anything. */
lvs_mqtt_session *lvs_mqtt_session_open(const char *name, size_t name_size, bool is_clean, bool *is_resumed);
void lvs_mqtt_session_hear(lvs_mqtt_session *session);
/* Ends its connection if it has one, publishes its will, and frees it if it is clean. */
void lvs_mqtt_session_lose(lvs_mqtt_session *session);

/* ---- lvs_mqtt_protocol.c: as in lvs_service ---- */

void lvs_mqtt_on_bytes(lvs_connection *connection, lvs_buffer *received);
void lvs_mqtt_on_end(lvs_connection *connection);

#endif
