/* Linux's options of a socket. */
#include "lvs_socket_routes.h"

#include "lvs_timeouts.h"

#include <string.h>

/* NULL for any other option. */
static lvs_time *limit_of(lvs_socket *socket, int level, int name)
{
    if (level == SOL_SOCKET && name == SO_RCVTIMEO) return &socket->receive_limit;
    return level == SOL_SOCKET && name == SO_SNDTIMEO ? &socket->send_limit : NULL;
}

static int set_outside(int file, int level, int name, const void *value, socklen_t size)
{
    struct timeval limit;
    if (limit_of(&(lvs_socket){0}, level, name) && value && size == sizeof limit) {
        /* As lvs_from_timeval reads it. */
        value = memcpy(&limit, value, size);
        limit.tv_usec = (long)limit.tv_usec;
    }
    return LVS_LIBC(setsockopt)(file, level, name, value, size);
}

LVS_API int setsockopt(int file, int level, int name, const void *value, socklen_t size)
{
    lvs_socket *own = lvs_socket_of(file);
    if (!own) return set_outside(file, level, name, value, size);
    if (!value && size) return lvs_error(EFAULT);
    lvs_time *limit = limit_of(own, level, name);
    if (!limit) {
        int number = 0;
        if (size) memcpy(&number, value, LVS_MIN(size, sizeof number));
        lvs_socket_note_option(own, level, name, number);
        return 0;
    }
    struct timeval given;
    if (size < sizeof given) return lvs_error(EINVAL);
    memcpy(&given, value, sizeof given);
    if ((unsigned long)given.tv_usec >= LVS_SECOND) return lvs_error(EDOM);
    struct timespec span = lvs_from_timeval(&given);
    *limit = given.tv_sec < 0 ? 1 : lvs_span(&span);
    return 0;
}

static int number_of(lvs_socket *socket, int level, int name)
{
    if (level == SOL_SOCKET && name == SO_ERROR) return lvs_socket_take_error(socket);
    if (level == SOL_SOCKET && name == SO_TYPE) return socket->tcp ? SOCK_STREAM : SOCK_DGRAM;
    if (level == SOL_SOCKET && name == SO_DOMAIN) return socket->family;
    if (level == SOL_SOCKET && name == SO_ACCEPTCONN) return lvs_socket_listens(socket);
    return lvs_socket_noted_option(socket, level, name);
}

static int give(const void *answer, size_t whole, void *value, socklen_t *size)
{
    *size = (socklen_t)LVS_MIN(*size, whole);
    memcpy(value, answer, *size);
    return 0;
}

LVS_API int getsockopt(int file, int level, int name, void *value, socklen_t *size)
{
    lvs_socket *own = lvs_socket_of(file);
    if (!own) return LVS_LIBC(getsockopt)(file, level, name, value, size);
    if (!value || !size) return lvs_error(EFAULT);
    const lvs_time *limit = limit_of(own, level, name);
    if (limit) {
        struct timeval time = lvs_as_timeval(*limit == LVS_FOREVER ? 0 : (int64_t)*limit);
        return give(&time, sizeof time, value, size);
    }
    int number = number_of(own, level, name);
    return give(&number, sizeof number, value, size);
}
