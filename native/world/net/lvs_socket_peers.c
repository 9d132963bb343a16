/* The peers that a test plays byte by byte, as `ui.socket`. */
#include "lvs_ends.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define KIND "socket"

/* One for each connection. */
typedef struct call {
    struct call *next;
    lvs_device *device;
    lvs_connection *connection;
    bool is_dropped;
} call;

typedef struct {
    /* The newest first. */
    call *calls;
    /* What the test has sent while the firmware was not connected. */
    lvs_buffer greeting;
} peer;

static peer *peer_of(lvs_device *device)
{
    return lvs_device_state(device, sizeof(peer));
}

static bool is_at(const lvs_device *device, const char *host, int port)
{
    const char *colon = strrchr(device->name, ':');
    if (!colon || (port && strtol(colon + 1, NULL, 10) != port)) return false;
    char own[LVS_HOST_SIZE] = "";
    memcpy(own, device->name, LVS_MIN((size_t)(colon - device->name), sizeof own - 1));
    return !host || !strcasecmp(own, host) || (lvs_host_is_loopback(own) && lvs_host_is_loopback(host));
}

lvs_device *lvs_socket_device(const char *host, int port)
{
    lvs_device *device = lvs_device_after(KIND, NULL);
    while (device && !(device->is_set_up && is_at(device, host, port)))
        device = lvs_device_after(KIND, device);
    return device;
}

bool lvs_net_has_socket(const char *host, int port)
{
    return lvs_socket_device(host, port) != NULL;
}

void lvs_socket_connected(lvs_device *device, lvs_connection *connection)
{
    peer *own = peer_of(lvs_device_use(device));
    call *made = lvs_connection_state(connection, sizeof *made);
    *made = (call){.next = own->calls, .device = device, .connection = connection};
    own->calls = made;
    lvs_connection_send(connection, own->greeting.bytes, own->greeting.size, 0);
    lvs_buffer_free(&own->greeting);
}

static void on_bytes(lvs_connection *connection, lvs_buffer *received)
{
    lvs_device *device = ((call *)lvs_connection_state(connection, sizeof(call)))->device;
    lvs_buffer question = {0}, answer = {0}, reply = {0};
    lvs_device_record(device, received->bytes, received->size);
    if (device->answerer >= 0) {
        lvs_buffer_add_field(&question, received->bytes, received->size);
        if (lvs_device_ask(device->answerer, &question, &answer)) lvs_buffer_take_field(&answer, &reply);
        lvs_connection_send(connection, reply.bytes, reply.size, 0);
    }
    lvs_buffer_take(received, NULL, received->size);
    lvs_buffer_free(&question);
    lvs_buffer_free(&answer);
    lvs_buffer_free(&reply);
}

static void on_end(lvs_connection *connection)
{
    call *ended = lvs_connection_state(connection, sizeof *ended);
    call **link = &peer_of(ended->device)->calls;
    while (*link != ended) link = &(*link)->next;
    *link = ended->next;
}

const lvs_service lvs_socket_service = {.on_bytes = on_bytes, .on_end = on_end};

/* ---- Requests ---- */

static const char *send_bytes(const lvs_exchange *exchange)
{
    peer *own = peer_of(lvs_device_requested(exchange, KIND));
    lvs_connection *newest = own->calls && !own->calls->is_dropped ? own->calls->connection : NULL;
    lvs_buffer data = {0};
    lvs_take_data(exchange, &data);
    bool fits = data.size + (newest ? lvs_connection_unsent(newest) : own->greeting.size) <= LVS_MAX_PAYLOAD;
    if (fits && newest) lvs_connection_send(newest, data.bytes, data.size, 0);
    if (fits && !newest) lvs_buffer_add(&own->greeting, data.bytes, data.size);
    lvs_buffer_free(&data);
    return fits ? NULL : "a socket holds at most 16 MB that the firmware has not read";
}

static const char *drop(const lvs_exchange *exchange)
{
    peer *own = peer_of(lvs_device_requested(exchange, KIND));
    for (call *each = own->calls; each; each = each->next) {
        each->is_dropped = true;
        lvs_connection_end(each->connection, true);
    }
    return NULL;
}

static const lvs_request requests[] = {{"socket_send", send_bytes, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"socket_drop", drop, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(socket_peers) = {.requests = requests};
