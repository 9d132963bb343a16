/* Linux's calls that make a socket and give it a peer. */
#include "lvs_socket_routes.h"

#include "../../world/box/lvs_box.h"
#include "../../world/outside/lvs_outside.h"
#include "lvs_blocking.h"
#include "lvs_rtos_port.h"

#include <fcntl.h>

static int with_flags(int file, int flags)
{
    if (file >= 0 && (flags & SOCK_NONBLOCK)) (void)fcntl(file, F_SETFL, O_NONBLOCK);
    return file;
}

LVS_API int socket(int family, int type, int protocol)
{
    if (!lvs_is_sandboxed()) {
        lvs_outside_acts("calls", "socket");
        return LVS_LIBC(socket)(family, type, protocol);
    }
    /* The others, such as CAN and netlink, lead to the computer's hardware and its kernel. */
    if (family != AF_INET && family != AF_INET6 && family != AF_UNIX) return lvs_error(EAFNOSUPPORT);
    int kind = type & ~(SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (kind != SOCK_STREAM && kind != SOCK_DGRAM)
        return lvs_error(kind == SOCK_RAW ? EPERM : ESOCKTNOSUPPORT);
    return with_flags(lvs_socket_open(family, kind == SOCK_STREAM, lvs_rtos_port), type);
}

LVS_API int connect(int file, __CONST_SOCKADDR_ARG to, socklen_t size)
{
    lvs_socket_route route;
    if (!lvs_socket_route_to(file, to.__sockaddr__, size, &route)) return -1;
    if (route.socket) return lvs_socket_connect(route.socket, &route.endpoint);
    if (route.is_barred) return lvs_error(ENETUNREACH);
    to.__sockaddr__ = route.address;
    return LVS_LIBC(connect)(file, to, route.size);
}

LVS_API int bind(int file, __CONST_SOCKADDR_ARG own, socklen_t size)
{
    lvs_socket_route route;
    if (!lvs_socket_route_from(file, own.__sockaddr__, size, &route)) return -1;
    if (route.socket) return lvs_socket_bind(route.socket, &route.endpoint);
    return route.is_barred ? lvs_error(EINVAL) : LVS_LIBC(bind)(file, own, size);
}

LVS_API int listen(int file, int backlog)
{
    lvs_socket *own = lvs_socket_of(file);
    if (own) return lvs_socket_listen(own);
    return lvs_is_sandboxed() ? lvs_error(EINVAL) : LVS_LIBC(listen)(file, backlog);
}

LVS_API int getpeername(int file, __SOCKADDR_ARG address, socklen_t *size)
{
    const lvs_socket *own = lvs_socket_of(file);
    if (!own) return LVS_LIBC(getpeername)(file, address, size);
    lvs_endpoint peer;
    if (lvs_socket_peer_end(own, &peer)) return -1;
    lvs_write_address(&peer, own->family, address.__sockaddr__, size);
    return 0;
}

LVS_API int getsockname(int file, __SOCKADDR_ARG address, socklen_t *size)
{
    const lvs_socket *own = lvs_socket_of(file);
    if (!own) return LVS_LIBC(getsockname)(file, address, size);
    lvs_endpoint endpoint;
    lvs_socket_own_end(own, &endpoint);
    lvs_write_address(&endpoint, own->family, address.__sockaddr__, size);
    return 0;
}

LVS_API int accept4(int file, __SOCKADDR_ARG from, socklen_t *from_size, int flags)
{
    lvs_socket *own = lvs_socket_of(file);
    if (!own) return lvs_await_input(file, 0) ? LVS_LIBC(accept4)(file, from, from_size, flags) : -1;
    int accepted = with_flags(lvs_socket_accept(own), flags);
    if (accepted >= 0) (void)getpeername(accepted, from, from_size);
    return accepted;
}

LVS_API int accept(int file, __SOCKADDR_ARG from, socklen_t *from_size)
{
    return accept4(file, from, from_size, 0);
}

LVS_API int shutdown(int file, int how)
{
    lvs_socket *own = lvs_socket_of(file);
    return own ? lvs_socket_shutdown(own, how) : LVS_LIBC(shutdown)(file, how);
}
