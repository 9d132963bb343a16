/* Sending and receiving on a simulated socket. Another task may close it during a wait, so it is not touched
 * after EBADF. */
#include "lvs_world_sockets.h"

#include "lvs_cancel.h"
#include "lvs_descriptors.h"

#include <fcntl.h>

enum { RECEIVING, SENDING, BOTH };

lvs_time lvs_socket_deadline(const lvs_socket *socket, lvs_time limit, unsigned flags)
{
    lvs_test_cancel();
    if ((flags & LVS_SOCKET_NO_WAIT) || (socket->descriptor->flags & O_NONBLOCK)) return 0;
    return limit ? lvs_after(limit) : LVS_FOREVER;
}

static bool is_broken(const lvs_socket *socket)
{
    return lvs_tcp_status_of(socket->tcp)->state == LVS_TCP_BROKEN;
}

int lvs_socket_shutdown(lvs_socket *socket, int how)
{
    if (how < RECEIVING || how > BOTH) return lvs_error(EINVAL);
    if (!socket->tcp) return lvs_error(socket->is_lwip ? EOPNOTSUPP : ENOTCONN);
    bool is_open = lvs_tcp_status_of(socket->tcp)->state == LVS_TCP_OPEN;
    if (!is_open && !lvs_socket_listens(socket)) return lvs_error(ENOTCONN);
    lvs_tcp *tcp = socket->tcp;
    if (how != RECEIVING) lvs_tcp_end_sending(tcp);
    if (how != SENDING) lvs_tcp_end_receiving(tcp);
    return 0;
}

static ptrdiff_t send_datagram(const lvs_socket *socket, size_t size, const lvs_endpoint *to)
{
    if (!to && !socket->peer.host[0]) return lvs_error(socket->is_lwip ? EHOSTUNREACH : EDESTADDRREQ);
    bool has_route = lvs_net_is_up() || lvs_host_is_loopback((to ? to : &socket->peer)->host);
    int if_down = socket->is_lwip ? EHOSTUNREACH : ENETUNREACH;
    lvs_poll();
    return has_route ? (ptrdiff_t)size : lvs_error(if_down);
}

ptrdiff_t lvs_socket_send(lvs_socket *socket, const void *bytes, size_t size, unsigned flags,
                          const lvs_endpoint *to)
{
    if (!socket->tcp) return send_datagram(socket, size, to);
    ptrdiff_t sent =
        lvs_tcp_send(socket->tcp, bytes, size, lvs_socket_deadline(socket, socket->send_limit, flags));
    if (sent >= 0) return sent;
    if (sent == -EBADF || sent == -EAGAIN) return lvs_error((int)-sent);
    int error = lvs_socket_take_error(socket);
    if (!error) error = socket->is_lwip ? ENOTCONN : EPIPE;
    lvs_poll();
    return lvs_error(error);
}

/* lwIP tells of an orderly end once, and sets errno even then, which Arduino's client goes by. */
static ptrdiff_t tell_end(lvs_socket *socket)
{
    if (!socket->is_lwip) return 0;
    bool is_first = !socket->has_told_end && !is_broken(socket);
    socket->has_told_end = true;
    errno = ENOTCONN;
    return is_first ? 0 : -1;
}

static ptrdiff_t receive_some(lvs_socket *socket, void *into, size_t size, bool stays, lvs_time deadline)
{
    ptrdiff_t got = lvs_tcp_peek(socket->tcp, NULL, 1, deadline);
    if (got > 0) return (stays ? lvs_tcp_peek : lvs_tcp_receive)(socket->tcp, into, size, 0);
    if (got == -EBADF || got == -EAGAIN || got == -ENOTCONN) return lvs_error((int)-got);
    int error = lvs_socket_take_error(socket);
    return error ? lvs_error(error) : tell_end(socket);
}

ptrdiff_t lvs_socket_receive(lvs_socket *socket, void *into, size_t size, unsigned flags)
{
    lvs_time deadline = lvs_socket_deadline(socket, socket->receive_limit, flags);
    /* A thread can be cancelled in this wait. For a datagram it never ends well. */
    bool may_get_any = !socket->tcp || lvs_tcp_status_of(socket->tcp)->state == LVS_TCP_OPEN;
    if (may_get_any && !lvs_descriptor_await(socket->descriptor, POLLIN, deadline)) return -1;
    bool stays = flags & LVS_SOCKET_PEEK;
    bool wants_all = (flags & LVS_SOCKET_WAIT_ALL) && !socket->is_lwip && !stays;
    ptrdiff_t got = receive_some(socket, into, size, stays, deadline);
    while (wants_all && got > 0 && (size_t)got < size) {
        ptrdiff_t more = lvs_tcp_receive(socket->tcp, (char *)into + got, size - (size_t)got, deadline);
        if (more <= 0) break;
        got += more;
    }
    return got;
}
