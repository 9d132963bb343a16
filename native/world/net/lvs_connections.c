/* The world's ends of connections, and the services that take them. */
#include "lvs_ends.h"

#include <string.h>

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

lvs_connection *lvs_connection_new(const char *host, int port, const lvs_service *service)
{
    lvs_connection *connection = lvs_end_new(sizeof *connection, on_news);
    memcpy(connection->host, host, strnlen(host, LVS_HOST_SIZE - 1));
    connection->port = port;
    connection->service = service;
    return connection;
}

bool lvs_net_refuses(const char *host, int port)
{
    for (const lvs_service *service = services; service; service = service->next) {
        if (service->refuses && service->is_set_up() && service->refuses(host, port)) return true;
    }
    return false;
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
