/* What the broker keeps for each client, also while that is away or restarts. */
#include "lvs_mqtt_inside.h"

#include "../power/lvs_power.h"

#include <string.h>

static void on_silence(lvs_timer *timer)
{
    lvs_mqtt_session *session = (lvs_mqtt_session *)timer;
    /* A client cannot ping in time that a test has skipped. */
    if (session->connection && lvs_clock_skipped_to() > session->heard_at) {
        lvs_mqtt_session_hear(session);
    } else {
        lvs_mqtt_session_lose(session);
    }
}

static lvs_mqtt_session *make(void)
{
    lvs_mqtt_session *session = lvs_device_alloc(sizeof *session);
    session->silence = (lvs_timer){.service = &lvs_hardware, .fire = on_silence};
    session->next = lvs_mqtt_sessions;
    return lvs_mqtt_sessions = session;
}

static void forget(lvs_mqtt_session *session)
{
    lvs_mqtt_session **link = &lvs_mqtt_sessions;
    while (*link != session) link = &(*link)->next;
    *link = session->next;
    lvs_buffer_free(&session->name);
    lvs_buffer_free(&session->subscriptions);
    lvs_buffer_free(&session->unconfirmed);
    lvs_buffer_free(&session->unreleased);
    lvs_device_free(session);
}

static lvs_mqtt_session *find(const char *name, size_t size)
{
    for (lvs_mqtt_session *each = lvs_mqtt_sessions; each && size; each = each->next) {
        if (each->name.size == size && memcmp(each->name.bytes, name, size) == 0) return each;
    }
    return NULL;
}

lvs_mqtt_session *lvs_mqtt_session_open(const char *name, size_t name_size, bool is_clean, bool *is_resumed)
{
    lvs_mqtt_session *session = find(name, name_size);
    if (session) {
        session->terms.is_clean |= is_clean;
        lvs_mqtt_session_lose(session);
    }
    session = find(name, name_size);
    *is_resumed = session != NULL;
    if (session) return session;
    session = make();
    session->terms.is_clean = is_clean;
    lvs_buffer_add(&session->name, name, name_size);
    return session;
}

void lvs_mqtt_session_hear(lvs_mqtt_session *session)
{
    lvs_time patience = (lvs_time)session->terms.keep_alive_seconds * LVS_SECOND * 3 / 2;
    session->heard_at = lvs_now();
    if (patience) lvs_timer_start(&session->silence, lvs_after(patience), 0);
}

void lvs_mqtt_session_lose(lvs_mqtt_session *session)
{
    lvs_connection *connection = session->connection;
    lvs_buffer will = session->will;
    session->connection = NULL;
    session->will = (lvs_buffer){0};
    lvs_timer_stop(&session->silence);
    if (session->terms.is_clean) forget(session);
    if (connection) lvs_connection_end(connection, true);

    size_t at = 0;
    lvs_mqtt_message message;
    if (lvs_mqtt_list_next(&will, &at, &message)) lvs_mqtt_publish(&message);
    lvs_buffer_free(&will);
}

/* ---- Across a restart or a deep sleep, which the broker takes for silence ---- */

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("mqtt_session_kept");
    for (const lvs_mqtt_session *each = lvs_mqtt_sessions; each; each = each->next) {
        const lvs_buffer *parts[] = {&each->name, &each->subscriptions, &each->unconfirmed, &each->will};
        lvs_buffer entry = {0};
        lvs_buffer_add(&entry, &each->terms, sizeof each->terms);
        for (size_t i = 0; i < LVS_COUNT(parts); i++)
            lvs_buffer_add_field(&entry, parts[i]->bytes, parts[i]->size);
        exchange->put_bytes(NULL, entry.bytes, entry.size);
        lvs_buffer_free(&entry);
    }
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_buffer entry = {.bytes = bytes, .size = bytes ? size : 0};
    lvs_mqtt_session *session = make();
    lvs_buffer *parts[] = {&session->name, &session->subscriptions, &session->unconfirmed, &session->will};
    lvs_buffer_take(&entry, &session->terms, sizeof session->terms);
    for (size_t i = 0; i < LVS_COUNT(parts); i++) lvs_buffer_take_field(&entry, parts[i]);
    lvs_system_free(bytes);
    return NULL;
}

static void lose_silent_ones(void)
{
    for (lvs_mqtt_session *each = lvs_mqtt_sessions, *next; each; each = next) {
        next = each->next;
        if (each->silence.active && each->silence.due <= lvs_now()) lvs_mqtt_session_lose(each);
    }
}

static void boot(void)
{
    lvs_power_listen(lose_silent_ones);
    for (lvs_mqtt_session *each = lvs_mqtt_sessions; each; each = each->next) lvs_mqtt_session_hear(each);
}

static const lvs_request requests[] = {{"mqtt_session_kept", restore, LVS_BEFORE_START}, {0}};

LVS_FEATURE(mqtt_sessions) = {.requests = requests, .boot = boot, .keep = keep};
