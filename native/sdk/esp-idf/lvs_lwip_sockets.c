/* lwIP's calls that make a socket and give it a peer. They never reach the computer's network. */
#include "lvs_lwip.h"

#include "lvs_esp.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

#ifdef CONFIG_LWIP_MAX_SOCKETS
enum { MAX_SOCKETS = CONFIG_LWIP_MAX_SOCKETS };
#else
enum { MAX_SOCKETS = 10 };
#endif

/* Arduino's libraries reach these calls only if the project has asked for them to be built. */
bool lvs_lwip_is_fake(void)
{
#ifdef LVS_LAYER_ARDUINO
    return false;
#else
    return !lvs_net_is_in_play();
#endif
}

static bool has_room(void)
{
    return lvs_socket_count() < MAX_SOCKETS || lvs_lwip_is_fake();
}

int lvs_lwip_open(int family, bool is_stream)
{
    return has_room() ? lvs_socket_open(family, is_stream, true) : lvs_error(ENFILE);
}

/* The result for a number that is no socket, such as one that a test has had lwip_socket return. */
static int no_socket(void)
{
    return lvs_lwip_is_fake() ? 0 : lvs_error(EBADF);
}

LVS_MODEL(int, lwip_socket, (int family, int type, int protocol))
{
    (void)protocol;
    if (type < LVS_LWIP_STREAM || type > LVS_LWIP_RAW) return lvs_error(EINVAL);
    return lvs_lwip_open(family == LVS_LWIP_INET ? family : LVS_LWIP_INET6, type == LVS_LWIP_STREAM);
}

LVS_MODEL(int, lwip_close, (int file))
{
    return lvs_socket_of(file) ? close(file) : no_socket();
}

LVS_MODEL(int, lwip_connect, (int file, const void *address, uint32_t size))
{
    lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint peer;
    if (!own) return no_socket();
    bool is_valid = lvs_lwip_read_address(address, size, &peer);
    if (!lvs_lwip_is_fake()) return is_valid ? lvs_socket_connect(own, &peer) : lvs_error(EINVAL);
    if (is_valid && own->tcp) lvs_net_name_unanswered(peer.host, peer.port, false);
    return 0;
}

LVS_MODEL(int, lwip_bind, (int file, const void *address, uint32_t size))
{
    lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint endpoint;
    if (!own) return no_socket();
    return lvs_lwip_read_address(address, size, &endpoint) ? lvs_socket_bind(own, &endpoint)
                                                           : lvs_error(EINVAL);
}

LVS_MODEL(int, lwip_listen, (int file, int backlog))
{
    (void)backlog;
    return lvs_socket_of(file) ? lvs_socket_listen(lvs_socket_of(file)) : no_socket();
}

LVS_MODEL(int, lwip_getpeername, (int file, void *address, uint32_t *size))
{
    const lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint peer;
    if (!own) return no_socket();
    if (lvs_socket_peer_end(own, &peer)) return lvs_lwip_is_fake() ? 0 : -1;
    lvs_lwip_write_address(&peer, own->family, address, size);
    return 0;
}

LVS_MODEL(int, lwip_getsockname, (int file, void *address, uint32_t *size))
{
    const lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint endpoint;
    if (!own) return no_socket();
    lvs_socket_own_end(own, &endpoint);
    lvs_lwip_write_address(&endpoint, own->family, address, size);
    return 0;
}

LVS_MODEL(int, lwip_accept, (int file, void *address, uint32_t *size))
{
    if (!lvs_socket_of(file)) return no_socket();
    int accepted = lvs_socket_accept(lvs_socket_of(file));
    if (accepted < 0) return -1;
    if (lvs_socket_count() > MAX_SOCKETS) {
        close(accepted);
        return lvs_error(ENFILE);
    }
    (void)lvs_model_lwip_getpeername(accepted, address, size);
    return accepted;
}

LVS_MODEL(int, lwip_shutdown, (int file, int how))
{
    if (!lvs_socket_of(file)) return no_socket();
    return lvs_socket_shutdown(lvs_socket_of(file), how) && !lvs_lwip_is_fake() ? -1 : 0;
}

LVS_MODEL(int, lwip_fcntl, (int file, int command, int value))
{
    if (!lvs_socket_of(file)) return no_socket();
    return command == F_GETFL || command == F_SETFL ? fcntl(file, command, value) : lvs_error(ENOSYS);
}

/* A file that has included the C library's header has its numbers, and any other has lwIP's. */
LVS_MODEL(int, lwip_ioctl, (int file, long request, int *argument))
{
    enum { AVAILABLE = 0x667f, NO_WAIT = 0x667e, AVAILABLE_ON_LINUX = 0x541b, NO_WAIT_ON_LINUX = 0x5421 };
    uint16_t code = (uint16_t)request;
    if (!lvs_socket_of(file)) return no_socket();
    if (code == NO_WAIT || code == NO_WAIT_ON_LINUX)
        return fcntl(file, F_SETFL, argument && *argument ? O_NONBLOCK : 0);
    if (code != AVAILABLE && code != AVAILABLE_ON_LINUX) return lvs_error(ENOSYS);
    if (!argument) return lvs_error(EINVAL);
    *argument = lvs_socket_available(lvs_socket_of(file));
    return 0;
}

LVS_MODEL(int, lwip_select,
          (int count, fd_set *readable, fd_set *writable, fd_set *failed, const lvs_lwip_time *time))
{
    /* lwIP does not tell what is left of it. */
    return select(count, readable, writable, failed,
                  time ? &(struct timeval){time->tv_sec, time->tv_usec} : NULL);
}

LVS_MODEL(int, lwip_poll, (struct pollfd * files, nfds_t count, int ms))
{
    return poll(files, count, ms);
}

/* ---- Options ---- */

enum { OF_SOCKET = 0xfff, LISTENS = 2, SEND_LIMIT = 0x1005, RECEIVE_LIMIT, LAST_ERROR, KIND };

/* NULL for any other option. */
static lvs_time *limit_of(lvs_socket *socket, int level, int name)
{
    if (level == OF_SOCKET && name == RECEIVE_LIMIT) return &socket->receive_limit;
    return level == OF_SOCKET && name == SEND_LIMIT ? &socket->send_limit : NULL;
}

LVS_MODEL(int, lwip_setsockopt, (int file, int level, int name, const void *value, uint32_t size))
{
    lvs_socket *own = lvs_socket_of(file);
    if (!own) return no_socket();
    if (!value) return lvs_error(EFAULT);
    lvs_time *limit = limit_of(own, level, name);
    if (!limit) {
        lvs_socket_note_option(own, level, name,
                               size < sizeof(int) ? *(const uint8_t *)value : *(const int *)value);
        return 0;
    }
    const lvs_lwip_time *given = value;
    if (size < sizeof *given) return lvs_error(EINVAL);
    /* It counts whole milliseconds, so less than one is no limit. */
    int64_t ms = (int64_t)given->tv_sec * 1000 + (long)given->tv_usec / 1000;
    if (ms < 0) return lvs_error(EINVAL);
    *limit = (lvs_time)ms * LVS_MS;
    return 0;
}

static int number_of(lvs_socket *socket, int level, int name)
{
    if (level == OF_SOCKET && name == LAST_ERROR) return lvs_socket_take_error(socket);
    if (level == OF_SOCKET && name == KIND) return socket->tcp ? LVS_LWIP_STREAM : LVS_LWIP_DATAGRAM;
    if (level == OF_SOCKET && name == LISTENS) return lvs_socket_listens(socket);
    return lvs_socket_noted_option(socket, level, name);
}

LVS_MODEL(int, lwip_getsockopt, (int file, int level, int name, void *value, const uint32_t *size))
{
    lvs_socket *own = lvs_socket_of(file);
    if (!own) return no_socket();
    if (!value || !size) return lvs_error(EFAULT);
    const lvs_time *limit = limit_of(own, level, name);
    if (*size < (limit ? sizeof(lvs_lwip_time) : sizeof(int))) return lvs_error(EINVAL);
    if (limit) {
        *(lvs_lwip_time *)value = lvs_lwip_time_of((int64_t)*limit);
    } else {
        *(int *)value = number_of(own, level, name);
    }
    return 0;
}
