/* Whether one of Linux's sockets leads to the simulated network or to the computer's. That is known only once
 * it has an address, so its number may then become that of the other kind. */
#ifndef LVS_SOCKET_ROUTES_H
#define LVS_SOCKET_ROUTES_H

#include "lvs_world_sockets.h"

#include <sys/socket.h>

typedef struct {
    /* The simulated socket that the number now is, with the address as it takes it... */
    lvs_socket *socket;
    lvs_endpoint endpoint;
    /* ...or else what to give to the computer's. */
    const struct sockaddr *address;
    socklen_t size;
    struct sockaddr_storage resolved;
    /* The computer's socket may not reach that address. */
    bool is_barred;
} lvs_socket_route;

/* ---- lvs_socket_routes.c ---- */

/* For connecting or sending to `address`, and for binding to it. False with errno. */
bool lvs_socket_route_to(int file, const struct sockaddr *address, socklen_t size, lvs_socket_route *route);
bool lvs_socket_route_from(int file, const struct sockaddr *address, socklen_t size, lvs_socket_route *route);
/* True if the computer's resolver is not to be asked for this name. */
bool lvs_name_stays_inside(const char *host);

/* ---- lvs_socket_addresses.c ---- */

/* False for a family other than those of IP and Unix, or a size that is too small. */
bool lvs_read_address(const struct sockaddr *address, socklen_t size, lvs_endpoint *endpoint);
/* As getsockname does. It takes NULL too. */
void lvs_write_address(const lvs_endpoint *endpoint, int family, struct sockaddr *address, socklen_t *size);

#endif
