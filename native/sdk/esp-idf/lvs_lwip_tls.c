/* A client's connection as mbedTLS would show it. The bytes go in the clear. */
#include "lvs_lwip.h"

#include <limits.h>
#include <unistd.h>

enum { RECEIVE_FAILED = -0x4c, SEND_FAILED = -0x4e, RESET = -0x50, NO_SOCKET = -0x45 };

int lvs_tls_dial(const char *host, int port, int ms, bool is_secure)
{
    uint32_t address;
    if (!lvs_net_look_up(host, &address)) return -1;
    int file = lvs_lwip_open(LVS_LWIP_INET, true);
    if (file < 0) return -1;
    lvs_socket *own = lvs_socket_of(file);
    lvs_time limit = ms > 0 ? (lvs_time)ms * LVS_MS : 0;
    own->receive_limit = own->send_limit = limit;
    if (!lvs_tcp_connect(own->tcp, host, port, is_secure, limit ? lvs_after(limit) : LVS_FOREVER))
        return file;
    close(file);
    return -1;
}

static int failure(int if_early, int if_other)
{
    if (errno == EAGAIN) return if_early;
    return errno == ECONNRESET || errno == EPIPE ? RESET : if_other;
}

int lvs_tls_receive(int file, void *into, size_t size, unsigned flags)
{
    if (!lvs_socket_of(file)) return NO_SOCKET;
    if (!size) return 0;
    ptrdiff_t got = lvs_socket_receive(lvs_socket_of(file), into, LVS_MIN(size, INT_MAX), flags);
    if (got < 0) return failure(LVS_TLS_WANT_READ, RECEIVE_FAILED);
    return got ? (int)got : LVS_TLS_CLOSED;
}

int lvs_tls_send(int file, const void *bytes, size_t size)
{
    if (!lvs_socket_of(file)) return NO_SOCKET;
    ptrdiff_t sent = lvs_socket_send(lvs_socket_of(file), bytes, LVS_MIN(size, INT_MAX), 0, NULL);
    return sent < 0 ? failure(LVS_TLS_WANT_WRITE, SEND_FAILED) : (int)sent;
}

int lvs_tls_available(int file)
{
    int got = lvs_tls_receive(file, NULL, INT_MAX, LVS_SOCKET_NO_WAIT | LVS_SOCKET_PEEK);
    return got == LVS_TLS_WANT_READ ? 0 : got;
}
