#include "lvs_socket_routes.h"

#include "../../world/box/lvs_box.h"
#include "../../world/outside/lvs_outside.h"
#include "lvs_rtos_port.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>

/* Sets errno and returns false. */
static bool refuse(int error)
{
    errno = error;
    return false;
}

static bool is_path(const char *host)
{
    return *host == '/' || *host == '@';
}

static bool is_allowed(const lvs_endpoint *to)
{
    static const char *const spellings[] = {"localhost", "127.0.0.1", "::1"};
    bool is_own = false, allows_own = false;
    for (size_t i = 0; i < LVS_COUNT(spellings); i++) {
        is_own |= !strcmp(to->host, spellings[i]);
        allows_own |= lvs_box_allows(spellings[i], to->port);
    }
    /* To lvs_box_allows, port 0 is any. */
    if (!to->port && !is_path(to->host)) return !lvs_is_sandboxed();
    return is_own ? allows_own : lvs_box_allows(to->host, to->port);
}

/* Without the sandbox, the computer's network is left only for what a test has set up. */
static bool world_takes_all(void)
{
    return lvs_net_has_service() || (lvs_rtos_port && lvs_net_is_in_play());
}

bool lvs_name_stays_inside(const char *host)
{
    return lvs_is_sandboxed() || world_takes_all() || lvs_net_has_socket(host, 0) || !lvs_net_is_up();
}

static bool stays_inside(const lvs_endpoint *to, bool is_stream)
{
    bool is_remote = !is_path(to->host) && to->host[0] && !lvs_host_is_loopback(to->host);
    if (is_stream && lvs_net_has_socket(to->host, to->port)) return true;
    if (is_remote && !lvs_net_is_up()) return true;
    if (lvs_is_sandboxed()) return !is_allowed(to);
    return is_stream && !is_path(to->host) && world_takes_all();
}

/* ---- From one kind to the other ---- */

/* -1 if it is no socket. */
static int real_option(int file, int name)
{
    int value = -1;
    socklen_t size = sizeof value;
    (void)LVS_LIBC(getsockopt)(file, SOL_SOCKET, name, &value, &size);
    return value;
}

static bool put_in_place(int file, int made)
{
    if (made < 0) return false;
    static const int limits[] = {SO_RCVTIMEO, SO_SNDTIMEO};
    for (size_t i = 0; i < LVS_COUNT(limits); i++) {
        struct timeval limit = {0, 0};
        socklen_t size = sizeof limit;
        (void)getsockopt(file, SOL_SOCKET, limits[i], &limit, &size);
        (void)setsockopt(made, SOL_SOCKET, limits[i], &limit, size);
    }
    (void)fcntl(made, F_SETFL, fcntl(file, F_GETFL));
    bool is_done = dup2(made, file) >= 0;
    close(made);
    return is_done;
}

static bool move_inside(int file, lvs_socket_route *route)
{
    if (!route->socket &&
        !put_in_place(file, lvs_socket_open(real_option(file, SO_DOMAIN), true, lvs_rtos_port)))
        return false;
    route->socket = lvs_socket_of(file);
    return true;
}

static bool move_outside(int file, lvs_socket_route *route)
{
    const lvs_socket *own = route->socket;
    route->socket = NULL;
    if (!own) return true;
    lvs_outside_acts("calls", "socket");
    int broadcasts = lvs_socket_noted_option(own, SOL_SOCKET, SO_BROADCAST);
    int made = LVS_LIBC(socket)(own->family, own->tcp ? SOCK_STREAM : SOCK_DGRAM, 0);
    if (broadcasts)
        (void)LVS_LIBC(setsockopt)(made, SOL_SOCKET, SO_BROADCAST, &broadcasts, sizeof broadcasts);
    return put_in_place(file, made);
}

/* The firmware has a made-up address for a name, and the computer needs the true one. */
static bool resolve(lvs_socket_route *route)
{
    const char *host = route->endpoint.host;
    uint32_t address;
    if (!*host || is_path(host) || strchr(host, ':') || lvs_address_parse(host, &address)) return true;
    struct addrinfo wanted = {.ai_family = route->address->sa_family, .ai_flags = AI_V4MAPPED}, *result;
    lvs_outside_acts("looks up", host);
    if (LVS_LIBC(getaddrinfo)(host, NULL, &wanted, &result)) return refuse(EHOSTUNREACH);
    memcpy(&route->resolved, result->ai_addr, route->size = result->ai_addrlen);
    freeaddrinfo(result);
    /* The port lies at the same place in both families. */
    ((struct sockaddr_in *)&route->resolved)->sin_port = htons((uint16_t)route->endpoint.port);
    route->address = (const struct sockaddr *)&route->resolved;
    return true;
}

/* One that has been used in the world stays there. */
static bool can_move(const lvs_socket *socket)
{
    return !socket || !socket->tcp || lvs_tcp_status_of(socket->tcp)->state == LVS_TCP_NEW;
}

bool lvs_socket_route_to(int file, const struct sockaddr *address, socklen_t size, lvs_socket_route *route)
{
    *route = (lvs_socket_route){.socket = lvs_socket_of(file), .address = address, .size = size};
    if (!route->socket && !lvs_net_is_in_play()) return true;
    if (!lvs_read_address(address, size, &route->endpoint)) return !route->socket || refuse(EAFNOSUPPORT);
    int type = route->socket ? (route->socket->tcp ? SOCK_STREAM : SOCK_DGRAM) : real_option(file, SO_TYPE);
    if (type < 0 || !can_move(route->socket)) return true;
    if (!stays_inside(&route->endpoint, type == SOCK_STREAM))
        return resolve(route) && move_outside(file, route);
    route->is_barred = !route->socket && type != SOCK_STREAM;
    return route->is_barred || move_inside(file, route);
}

bool lvs_socket_route_from(int file, const struct sockaddr *address, socklen_t size, lvs_socket_route *route)
{
    *route = (lvs_socket_route){.socket = lvs_socket_of(file), .address = address, .size = size};
    if (!route->socket && !lvs_net_is_in_play()) return true;
    if (!lvs_read_address(address, size, &route->endpoint)) return !route->socket || refuse(EINVAL);
    if (route->socket) return true;
    route->is_barred = lvs_is_sandboxed();
    bool serves_world =
        world_takes_all() && !is_path(route->endpoint.host) && real_option(file, SO_TYPE) == SOCK_STREAM;
    return route->is_barred || !serves_world || move_inside(file, route);
}
