/* A TCP transport for the agent, on POSIX or lwIP sockets. Define LVVSIM_LWIP for lwIP without the POSIX
 * headers. */
#ifndef LVVSIM_SOCKET_H
#define LVVSIM_SOCKET_H

#include "lvvsim_agent.h"

#ifdef __cplusplus
extern "C" {
#endif

#if LVVSIM_ENABLED

/* Listens on an IPv4 address and calls lvvsim_init. NULL means loopback; "0.0.0.0" means every interface.
 * `secret` may be NULL. Returns the port (useful when `port` is 0), or -1 with errno set.
 * One host is served at a time; the next takes over once the first has left or been silent for 3 s. */
int lvvsim_listen(const char *address, int port, const char *secret);

#else

static inline int lvvsim_listen(const char *address, int port, const char *secret)
{
    (void)address;
    (void)secret;
    return port;
}

#endif

#ifdef __cplusplus
}
#endif

#endif
