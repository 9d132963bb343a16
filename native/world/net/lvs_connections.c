/* The world's ends of connections, and which peer gets each. */
#include "lvs_ends.h"

#include <string.h>

struct lvs_connection {
    lvs_end end;
    /* NULL until the first byte has told. */
    const lvs_service *service;
    char host[LVS_HOST_SIZE];
    int port;
    bool is_secure;
    void *state;
};

static lvs_service *services;

void lvs_net_add_service(lvs_service *service)
{
    service->next = services;
    services = service;
}

bool lvs_net_has_service(void)
{
    const lvs_service *service = services;
    while (service && !service->is_set_up()) service = service->next;
    return service != NULL;
}

void lvs_net_name_unanswered(const char *host, int port, bool is_secure)
{
    for (const lvs_service *service = services; service; service = service->next) {
        if (service->explains && service->explains(host, port, is_secure)) return;
    }
    lvs_buffer name = {0}, request = {0}, call = {0};
    lvs_buffer_print(&name, "%s:%d", host, port);
    lvs_device_use(lvs_device_named("socket", lvs_buffer_text(&name)));
    lvs_buffer_print(&request, "a connection to %s", lvs_buffer_text(&name));
    lvs_buffer_print(&call, "socket(%%s, %d).answers(...)", port);
    lvs_unanswered(lvs_buffer_text(&request), lvs_buffer_text(&call), host);
    lvs_buffer_free(&name);
    lvs_buffer_free(&request);
    lvs_buffer_free(&call);
}

static void recognize(lvs_connection *connection)
{
    const lvs_service *service = services;
    uint8_t first = connection->end.received.bytes[0];
    while (service && !(service->is_set_up() && service->recognizes(first))) service = service->next;
    connection->service = service;
    if (service) return;
    lvs_net_name_unanswered(connection->host, connection->port, connection->is_secure);
    lvs_end_reset(&connection->end);
}

static void on_news(lvs_end *end)
{
    lvs_connection *connection = (lvs_connection *)end;
    bool has_bytes = end->received.size && !end->is_resetting;
    if (has_bytes && !connection->service) recognize(connection);
    if (has_bytes && connection->service) connection->service->on_bytes(connection, &end->received);

    /* A firmware that has only ended its sending still gets what is on its way. */
    if (!end->error && !end->has_ended && !end->other_has_ended) return;
    if (connection->service) connection->service->on_end(connection);
    lvs_device_free(connection->state);
    lvs_end_abandon(end);
}

static lvs_connection *new_connection(const char *host, int port, const lvs_service *service)
{
    lvs_connection *connection = lvs_end_new(sizeof *connection, on_news);
    memcpy(connection->host, host, strnlen(host, LVS_HOST_SIZE - 1));
    connection->port = port;
    connection->service = service;
    return connection;
}

static bool is_refused(const char *host, int port)
{
    for (const lvs_service *service = services; service; service = service->next) {
        if (service->refuses && service->is_set_up() && service->refuses(host, port)) return true;
    }
    return false;
}

int lvs_connection_answer(lvs_end *caller, const lvs_tcp_status *call)
{
    const char *host = call->peer_host;
    bool is_local = caller->is_local;
    lvs_device *socket = lvs_socket_device(host, call->peer_port);
    if (!socket && !lvs_net_has_service()) {
        lvs_net_name_unanswered(host, call->peer_port, call->is_secure);
        return is_local ? ECONNREFUSED : EHOSTUNREACH;
    }
    if (!socket && is_refused(host, call->peer_port)) return ECONNREFUSED;
    lvs_connection *connection = new_connection(host, call->peer_port, socket ? &lvs_socket_service : NULL);
    connection->is_secure = call->is_secure;
    lvs_ends_join(caller, &connection->end, is_local);
    if (socket) lvs_socket_connected(socket, connection);
    return 0;
}

lvs_connection *lvs_net_call_firmware(int port, const lvs_service *service)
{
    bool is_direct = lvs_net_state_now() != LVS_NET_UP;
    if (is_direct && !lvs_net_is_hosting()) return NULL;
    const char *caller = is_direct ? "192.168.4.2" : "192.168.1.2";
    lvs_connection *connection = new_connection(caller, port, service);
    if (lvs_ports_call(&connection->end, NULL, port, caller, is_direct)) return connection;
    lvs_end_abandon(&connection->end);
    return NULL;
}

const char *lvs_connection_host(const lvs_connection *connection)
{
    return connection->host;
}

int lvs_connection_port(const lvs_connection *connection)
{
    return connection->port;
}

bool lvs_connection_is_secure(const lvs_connection *connection)
{
    return connection->is_secure;
}

void *lvs_connection_state(lvs_connection *connection, size_t size)
{
    if (!connection->state) connection->state = lvs_device_alloc(size);
    return connection->state;
}

void lvs_connection_send(lvs_connection *connection, const void *bytes, size_t size, lvs_time delay)
{
    lvs_end_send(&connection->end, bytes, size, delay);
}

void lvs_connection_end(lvs_connection *connection, bool is_in_order)
{
    if (is_in_order) {
        lvs_end_finish(&connection->end);
    } else {
        lvs_end_reset(&connection->end);
    }
}

size_t lvs_connection_unsent(const lvs_connection *connection)
{
    return connection->end.outgoing.size;
}
