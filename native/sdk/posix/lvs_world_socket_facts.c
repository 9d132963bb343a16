/* What a firmware can ask about a simulated socket. */
#include "lvs_world_sockets.h"

#include "../../world/wifi/lvs_wifi.h"

#include <string.h>

lvs_endpoint lvs_endpoint_at(uint32_t address, int port)
{
    lvs_endpoint endpoint = {.port = port};
    if (address) lvs_host_at(address, endpoint.host);
    return endpoint;
}

uint32_t lvs_endpoint_address(const lvs_endpoint *endpoint)
{
    return endpoint->host[0] ? lvs_address_of(endpoint->host) : 0;
}

int lvs_socket_peer_end(const lvs_socket *socket, lvs_endpoint *peer)
{
    *peer = socket->peer;
    if (!socket->tcp) return peer->host[0] ? 0 : lvs_error(ENOTCONN);
    const lvs_tcp_status *status = lvs_tcp_status_of(socket->tcp);
    if (status->state != LVS_TCP_OPEN) return lvs_error(ENOTCONN);
    memcpy(peer->host, status->peer_host, sizeof peer->host);
    peer->port = status->peer_port;
    return 0;
}

void lvs_socket_own_end(const lvs_socket *socket, lvs_endpoint *own)
{
    lvs_endpoint peer;
    int error = errno;
    *own = socket->own;
    if (!own->host[0] && !lvs_socket_peer_end(socket, &peer)) {
        uint32_t given = lvs_wifi_addresses_now().own;
        if (!given) given = LVS_OWN_ADDRESS;
        lvs_host_at(lvs_host_is_loopback(peer.host) ? LVS_LOOPBACK : given, own->host);
    }
    if (socket->tcp) own->port = lvs_tcp_status_of(socket->tcp)->own_port;
    errno = error;
}

int lvs_socket_take_error(lvs_socket *socket)
{
    int error = socket->tcp && !socket->has_told_error ? lvs_tcp_status_of(socket->tcp)->error : 0;
    if (error) socket->has_told_error = true;
    /* lwIP sees only the reset by which a peer refuses. */
    return socket->is_lwip && error == ECONNREFUSED ? ECONNRESET : error;
}

int lvs_socket_available(const lvs_socket *socket)
{
    size_t size = socket->tcp ? lvs_tcp_available(socket->tcp) : 0;
    if (!size) lvs_poll();
    return (int)size;
}

bool lvs_socket_listens(const lvs_socket *socket)
{
    return socket->tcp && lvs_tcp_status_of(socket->tcp)->state == LVS_TCP_LISTENING;
}

static size_t place_of(const lvs_socket *socket, int level, int name)
{
    size_t at = 0;
    while (at < socket->option_count &&
           (socket->options[at].level != level || socket->options[at].name != name))
        at++;
    return at;
}

void lvs_socket_note_option(lvs_socket *socket, int level, int name, int value)
{
    size_t at = place_of(socket, level, name);
    if (at == LVS_MAX_SOCKET_OPTIONS)
        lvs_fail("a socket can have at most %d options set", LVS_MAX_SOCKET_OPTIONS);
    if (at == socket->option_count) socket->option_count++;
    socket->options[at].level = level;
    socket->options[at].name = name;
    socket->options[at].value = value;
}

int lvs_socket_noted_option(const lvs_socket *socket, int level, int name)
{
    size_t at = place_of(socket, level, name);
    return at < socket->option_count ? socket->options[at].value : 0;
}
