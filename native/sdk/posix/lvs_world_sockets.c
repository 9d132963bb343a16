/* A simulated socket's life: its descriptor, connecting and listening. */
#include "lvs_world_sockets.h"

#include "lvs_descriptors.h"

#include <fcntl.h>
#include <sys/ioctl.h>

enum { BUFFER_OF_LINUX = 256 << 10 };

static int open_count;

static ssize_t read_socket(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    return lvs_socket_receive(descriptor->object, buffer, size, 0);
}

static ssize_t write_socket(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    return lvs_socket_send(descriptor->object, bytes, size, 0, NULL);
}

static short events_of(lvs_descriptor *descriptor)
{
    const lvs_socket *socket = descriptor->object;
    unsigned has = socket->tcp ? lvs_tcp_events(socket->tcp) : LVS_TCP_WRITABLE, events = 0;
    if (has & LVS_TCP_READABLE) events |= POLLIN | POLLRDNORM;
    if (has & LVS_TCP_WRITABLE) events |= POLLOUT | POLLWRNORM;
    if (has & LVS_TCP_ENDED) events |= POLLRDHUP;
    /* lwIP's select tells of a failure in its third set, which POLLPRI stands for. */
    if (has & LVS_TCP_FAILED) events |= POLLERR | (socket->is_lwip ? POLLPRI : POLLHUP);
    return (short)events;
}

static int control(lvs_descriptor *descriptor, unsigned long request, void *argument)
{
    const lvs_socket *socket = descriptor->object;
    if (request != FIONREAD) return lvs_error(socket->is_lwip ? ENOSYS : ENODEV);
    *(int *)argument = lvs_socket_available(socket);
    return 0;
}

static int close_socket(lvs_descriptor *descriptor)
{
    lvs_socket *socket = descriptor->object;
    lvs_tcp *tcp = socket->tcp;
    open_count--;
    lvs_device_free(socket);
    lvs_tcp_close(tcp);
    return 0;
}

static const lvs_descriptor_kind kind = {.read = read_socket,
                                         .write = write_socket,
                                         .events = events_of,
                                         .control = control,
                                         .close = close_socket};

static int open_on(lvs_tcp *tcp, int family, bool is_lwip)
{
    lvs_socket *socket = lvs_device_alloc(sizeof *socket);
    int file = lvs_descriptor_open(&kind, socket, O_RDWR);
    if (file < 0) {
        lvs_device_free(socket);
        lvs_tcp_close(tcp);
        return lvs_error(EMFILE);
    }
    *socket =
        (lvs_socket){.family = family, .is_lwip = is_lwip, .tcp = tcp, .descriptor = lvs_descriptor_of(file)};
    if (tcp && !is_lwip) lvs_tcp_set_buffers(tcp, BUFFER_OF_LINUX);
    open_count++;
    return file;
}

int lvs_socket_open(int family, bool is_stream, bool is_lwip)
{
    return open_on(is_stream ? lvs_tcp_new() : NULL, family, is_lwip);
}

lvs_socket *lvs_socket_of(int file)
{
    return lvs_descriptor_object(file, &kind);
}

int lvs_socket_count(void)
{
    return open_count;
}

int lvs_socket_connect(lvs_socket *socket, const lvs_endpoint *peer)
{
    const char *host = peer->host[0] ? peer->host : "127.0.0.1";
    int if_down = socket->is_lwip ? EHOSTUNREACH : ENETUNREACH;
    /* Linux takes 0.0.0.0 for itself. A firmware gets there after a failed look-up. */
    if (socket->tcp && socket->is_lwip && !peer->host[0]) return lvs_error(EHOSTUNREACH);
    if (!socket->tcp) {
        socket->peer = *peer;
        return socket->is_lwip || lvs_net_is_up() || lvs_host_is_loopback(host) ? 0 : lvs_error(if_down);
    }
    /* lwIP's connect pays no heed to the limit for sending. */
    lvs_time deadline = lvs_socket_deadline(socket, socket->is_lwip ? 0 : socket->send_limit, 0);
    int error = lvs_tcp_connect(socket->tcp, host, peer->port, socket->is_secure, deadline);
    if (!error) return 0;
    if (error == EBADF) return lvs_error(error);
    if (error == EAGAIN) return lvs_error(EINPROGRESS);
    lvs_tcp_state state = lvs_tcp_status_of(socket->tcp)->state;
    if (state == LVS_TCP_NEW) return lvs_error(if_down);
    if (state != LVS_TCP_BROKEN) return lvs_error(error);
    socket->has_told_error = false;
    error = lvs_socket_take_error(socket);
    if (socket->is_lwip) return lvs_error(error);

    /* On Linux the same socket may try again. */
    lvs_tcp *failed = socket->tcp;
    socket->tcp = lvs_tcp_new();
    lvs_tcp_set_buffers(socket->tcp, BUFFER_OF_LINUX);
    socket->has_told_error = false;
    lvs_tcp_close(failed);
    return lvs_error(error);
}

int lvs_socket_bind(lvs_socket *socket, const lvs_endpoint *own)
{
    int error = socket->tcp ? lvs_tcp_bind(socket->tcp, own->host[0] ? own->host : NULL, own->port) : 0;
    if (error) return lvs_error(error);
    socket->own = *own;
    return 0;
}

int lvs_socket_listen(lvs_socket *socket)
{
    if (!socket->tcp) return lvs_error(EOPNOTSUPP);
    lvs_tcp_listen(socket->tcp);
    return lvs_socket_listens(socket) ? 0 : lvs_error(EINVAL);
}

int lvs_socket_accept(lvs_socket *socket)
{
    if (!socket->tcp) return lvs_error(EOPNOTSUPP);
    lvs_time deadline = lvs_socket_deadline(socket, socket->receive_limit, 0);
    if (lvs_socket_listens(socket) && !lvs_descriptor_await(socket->descriptor, POLLIN, deadline)) return -1;
    lvs_tcp *accepted;
    int error = lvs_tcp_accept(socket->tcp, &accepted, deadline);
    if (error) return lvs_error(error);
    int file = open_on(accepted, socket->family, socket->is_lwip);
    if (file >= 0) lvs_socket_of(file)->own = socket->own;
    return file;
}
