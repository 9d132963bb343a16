/* Linux's calls that send and receive on a socket. */
#include "lvs_socket_routes.h"

#include "lvs_blocking.h"

static unsigned flags_of(int flags)
{
    return (flags & MSG_DONTWAIT ? LVS_SOCKET_NO_WAIT : 0) | (flags & MSG_PEEK ? LVS_SOCKET_PEEK : 0) |
           (flags & MSG_WAITALL ? LVS_SOCKET_WAIT_ALL : 0);
}

static ssize_t send_inside(const lvs_socket_route *route, const struct msghdr *message, int flags)
{
    lvs_buffer whole = {0};
    for (size_t i = 0; i < message->msg_iovlen; i++)
        lvs_buffer_add(&whole, message->msg_iov[i].iov_base, message->msg_iov[i].iov_len);
    const lvs_endpoint *to = message->msg_name ? &route->endpoint : NULL;
    /* A datagram that may not leave is lost on its way. */
    ssize_t sent = route->socket
                       ? lvs_socket_send(route->socket, whole.bytes, whole.size, flags_of(flags), to)
                       : (ssize_t)whole.size;
    lvs_buffer_free(&whole);
    return sent;
}

LVS_API ssize_t sendmsg(int file, const struct msghdr *message, int flags)
{
    lvs_socket_route route = {.socket = lvs_socket_of(file)};
    if (message->msg_name && !lvs_socket_route_to(file, message->msg_name, message->msg_namelen, &route))
        return -1;
    if (route.socket || route.is_barred) return send_inside(&route, message, flags);
    struct msghdr routed = *message;
    routed.msg_name = (void *)route.address;
    routed.msg_namelen = route.size;
    return LVS_LIBC(sendmsg)(file, &routed, flags);
}

LVS_API int sendmmsg(int file, struct mmsghdr *messages, unsigned count, int flags)
{
    if (!lvs_socket_of(file) && !lvs_net_is_in_play())
        return LVS_LIBC(sendmmsg)(file, messages, count, flags);
    for (unsigned i = 0; i < count; i++) {
        ssize_t sent = sendmsg(file, &messages[i].msg_hdr, flags);
        if (sent < 0) return i ? (int)i : -1;
        messages[i].msg_len = (unsigned)sent;
    }
    return (int)count;
}

LVS_API ssize_t sendto(int file, const void *bytes, size_t size, int flags, __CONST_SOCKADDR_ARG to,
                       socklen_t to_size)
{
    struct iovec part = {(void *)bytes, size};
    struct msghdr message = {
        .msg_name = (void *)to.__sockaddr__, .msg_namelen = to_size, .msg_iov = &part, .msg_iovlen = 1};
    return sendmsg(file, &message, flags);
}

LVS_API ssize_t send(int file, const void *bytes, size_t size, int flags)
{
    lvs_socket *own = lvs_socket_of(file);
    return own ? lvs_socket_send(own, bytes, size, flags_of(flags), NULL)
               : LVS_LIBC(send)(file, bytes, size, flags);
}

LVS_API ssize_t recv(int file, void *buffer, size_t size, int flags)
{
    lvs_socket *own = lvs_socket_of(file);
    if (own) return lvs_socket_receive(own, buffer, size, flags_of(flags));
    return lvs_await_input(file, flags) ? LVS_LIBC(recv)(file, buffer, size, flags) : -1;
}

/* Of a stream Linux tells no sender. */
LVS_API ssize_t recvfrom(int file, void *buffer, size_t size, int flags, __SOCKADDR_ARG from,
                         socklen_t *from_size)
{
    if (!lvs_socket_of(file))
        return lvs_await_input(file, flags) ? LVS_LIBC(recvfrom)(file, buffer, size, flags, from, from_size)
                                            : -1;
    ssize_t got = recv(file, buffer, size, flags);
    if (got >= 0 && from.__sockaddr__ && from_size) *from_size = 0;
    return got;
}

LVS_API ssize_t recvmsg(int file, struct msghdr *message, int flags)
{
    if (!lvs_socket_of(file))
        return lvs_await_input(file, flags) ? LVS_LIBC(recvmsg)(file, message, flags) : -1;
    lvs_buffer whole = {0};
    for (size_t i = 0; i < message->msg_iovlen; i++)
        lvs_buffer_resize(&whole, whole.size + message->msg_iov[i].iov_len);
    ssize_t got = recv(file, whole.bytes, whole.size, flags);
    lvs_buffer_resize(&whole, (size_t)LVS_MAX(got, 0));
    for (size_t i = 0; i < message->msg_iovlen; i++)
        lvs_buffer_take(&whole, message->msg_iov[i].iov_base, message->msg_iov[i].iov_len);
    lvs_buffer_free(&whole);
    if (got < 0) return got;
    message->msg_namelen = 0;
    message->msg_controllen = 0;
    message->msg_flags = 0;
    return got;
}
