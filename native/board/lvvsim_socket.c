/* The agent's TCP transport. */
#include "../include/lvvsim_socket.h"

/* PlatformIO compiles this file for every board, and many have no sockets. */
#if LVVSIM_ENABLED && defined(PLATFORMIO) && !defined(LVVSIM_LWIP) && defined(__has_include)
#if !__has_include(<sys/socket.h>)
#define LVS_NO_SOCKETS
#endif
#endif

#if LVVSIM_ENABLED && !defined(LVS_NO_SOCKETS)

#include "../agent/lvs_port.h"

#ifdef LVVSIM_LWIP
/* Not <errno.h>: with LWIP_PROVIDE_ERRNO, lwIP has a variable and numbers of its own. */
#include "lwip/opt.h"

#include "lwip/def.h"
#include "lwip/errno.h"
#include "lwip/sockets.h"
/* The short names exist only with LWIP_COMPAT_SOCKETS. */
#define NET(call) lwip_##call
#elif defined(_WIN32)
#include <errno.h>
#include <winsock2.h>
#include <ws2tcpip.h>
#define NET(call) call
#define LVS_WINSOCK
#else
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>
#define NET(call) call
#endif

#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

enum { TAKEOVER_MS = 3000 };

static int listener = -1, client = -1;
static uint32_t last_heard;

#ifdef LVS_WINSOCK

static void prepare(int socket_number, int level, int option)
{
    u_long on = 1;
    /* Here SO_REUSEADDR would take the port from a program that is using it. */
    if (level != SOL_SOCKET) setsockopt(socket_number, level, option, (const char *)&on, sizeof on);
    ioctlsocket(socket_number, FIONBIO, &on);
}

static void drop(int socket_number)
{
    closesocket(socket_number);
}

static int last_error(void)
{
    int number = WSAGetLastError();
    if (number == WSAEWOULDBLOCK) return EAGAIN;
    if (number == WSAEADDRINUSE) return EADDRINUSE;
    return number == WSAEACCES ? EACCES : EIO;
}

#else

static void prepare(int socket_number, int level, int option)
{
    int on = 1;
    NET(setsockopt)(socket_number, level, option, &on, sizeof on);
    NET(fcntl)(socket_number, F_SETFL, NET(fcntl)(socket_number, F_GETFL, 0) | O_NONBLOCK);
#if defined(FD_CLOEXEC) && !defined(LVVSIM_LWIP)
    NET(fcntl)(socket_number, F_SETFD, FD_CLOEXEC);
#endif
#if defined(SO_NOSIGPIPE) && !defined(LVVSIM_LWIP)
    /* What macOS has in place of MSG_NOSIGNAL. */
    NET(setsockopt)(socket_number, SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
#endif
}

static void drop(int socket_number)
{
    NET(close)(socket_number);
}

static int last_error(void)
{
    return errno;
}

#endif

static int outcome(long moved)
{
    if (moved > 0) {
        last_heard = lvs_port_now();
        return (int)moved;
    }
    int cause = moved < 0 ? last_error() : 0;
    if (cause == EAGAIN || cause == EWOULDBLOCK || cause == EINTR) return 0;
    drop(client);
    client = -1;
    return -1;
}

static int read_socket(void *context, void *buffer, size_t size)
{
    (void)context;
    /* A pulled cable sends no goodbye, so a silent host gives way to a new one. */
    if (client < 0 || lvs_port_now() - last_heard > TAKEOVER_MS) {
        int next = (int)NET(accept)(listener, NULL, NULL), before = client;
        if (next >= 0) {
            prepare(next, IPPROTO_TCP, TCP_NODELAY);
            client = next;
            last_heard = lvs_port_now();
            if (before >= 0) drop(before);
            /* The newcomer must not inherit a session. */
            return -1;
        }
    }
    return client < 0 ? 0 : outcome(NET(recv)(client, buffer, size, 0));
}

static int write_socket(void *context, const void *data, size_t size)
{
    (void)context;
    return client < 0 ? -1 : outcome(NET(send)(client, data, size, MSG_NOSIGNAL));
}

static bool parse_address(const char *text, struct in_addr *address)
{
#ifdef LVVSIM_LWIP
    /* lwIP 2.0 has no lwip_inet_pton. */
    return inet_aton(text, address) == 1;
#else
    return inet_pton(AF_INET, text, address) == 1;
#endif
}

int lvvsim_listen(const char *address, int port, const char *secret)
{
    struct sockaddr_in place = {0};
    socklen_t size = sizeof place;
#ifdef LVS_WINSOCK
    WSADATA version;
    WSAStartup(MAKEWORD(2, 2), &version);
#endif
    place.sin_family = AF_INET;
    place.sin_port = NET(htons)((uint16_t)port);
    if (port < 0 || port > 65535 || !parse_address(address ? address : "127.0.0.1", &place.sin_addr)) {
        errno = EINVAL;
        return -1;
    }
    if (client >= 0) drop(client);
    if (listener >= 0) drop(listener);
    client = -1;
    listener = (int)NET(socket)(AF_INET, SOCK_STREAM, IPPROTO_TCP);
    if (listener < 0) return -1;
    prepare(listener, SOL_SOCKET, SO_REUSEADDR);
    if (NET(bind)(listener, (struct sockaddr *)&place, size) != 0 || NET(listen)(listener, 1) != 0 ||
        NET(getsockname)(listener, (struct sockaddr *)&place, &size) != 0) {
        int cause = last_error();
        drop(listener);
        listener = -1;
        errno = cause;
        return -1;
    }
    lvvsim_init(&(lvvsim_link){read_socket, write_socket, NULL, secret});
    return NET(ntohs)(place.sin_port);
}

#else

/* C does not allow an empty file. */
typedef int lvvsim_socket_is_off;

#endif
