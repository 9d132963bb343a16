/* Sockets that lead to the simulated network, under the calls of both Linux and lwIP. This header holds none
 * of the types and constants in which those differ. Unless it says otherwise a call returns -1 with errno. */
#ifndef LVS_WORLD_SOCKETS_H
#define LVS_WORLD_SOCKETS_H

#include "lvs_posix.h"

#include "../../world/net/lvs_tcp.h"

/* An empty host is any address of the firmware's. That of a Unix socket is its path, with port 0. */
typedef struct {
    char host[LVS_HOST_SIZE];
    int port;
} lvs_endpoint;

enum { LVS_MAX_SOCKET_OPTIONS = 32 };

typedef struct {
    int family;
    /* Its errors and its buffers are lwIP's. */
    bool is_lwip;
    /* The firmware has asked for TLS. */
    bool is_secure;
    /* NULL if it is for datagrams, which go nowhere. */
    lvs_tcp *tcp;
    /* 0 is no limit. */
    lvs_time receive_limit, send_limit;

    /* The rest is these calls' own. */
    struct lvs_descriptor *descriptor;
    lvs_endpoint own, peer;
    bool has_told_error, has_told_end;
    struct {
        int level, name, value;
    } options[LVS_MAX_SOCKET_OPTIONS];
    size_t option_count;
} lvs_socket;

enum { LVS_SOCKET_NO_WAIT = 1, LVS_SOCKET_PEEK = 2, LVS_SOCKET_WAIT_ALL = 4 };

/* ---- lvs_world_sockets.c ---- */

/* Returns its number. `family` is only kept. */
int lvs_socket_open(int family, bool is_stream, bool is_lwip);
/* NULL for any other file. */
lvs_socket *lvs_socket_of(int file);
/* How many are open. */
int lvs_socket_count(void);

int lvs_socket_connect(lvs_socket *socket, const lvs_endpoint *peer);
int lvs_socket_bind(lvs_socket *socket, const lvs_endpoint *own);
int lvs_socket_listen(lvs_socket *socket);
/* Returns the new number. */
int lvs_socket_accept(lvs_socket *socket);

/* ---- lvs_world_socket_bytes.c ---- */

/* `how` is 0, 1 or 2, as everywhere. */
int lvs_socket_shutdown(lvs_socket *socket, int how);
/* `to` may be NULL. */
ptrdiff_t lvs_socket_send(lvs_socket *socket, const void *bytes, size_t size, unsigned flags,
                          const lvs_endpoint *to);
ptrdiff_t lvs_socket_receive(lvs_socket *socket, void *into, size_t size, unsigned flags);
/* When a call with that limit and those flags gives up. */
lvs_time lvs_socket_deadline(const lvs_socket *socket, lvs_time limit, unsigned flags);

/* ---- lvs_world_socket_facts.c ---- */

void lvs_socket_own_end(const lvs_socket *socket, lvs_endpoint *own);
int lvs_socket_peer_end(const lvs_socket *socket, lvs_endpoint *peer);
/* What SO_ERROR tells, once. */
int lvs_socket_take_error(lvs_socket *socket);
/* What FIONREAD tells. */
int lvs_socket_available(const lvs_socket *socket);
bool lvs_socket_listens(const lvs_socket *socket);
/* An option that changes nothing here reads as it was set, or else as 0. */
void lvs_socket_note_option(lvs_socket *socket, int level, int name, int value);
int lvs_socket_noted_option(const lvs_socket *socket, int level, int name);

/* From and to an address of IPv4, as lvs_net.h counts them. */
lvs_endpoint lvs_endpoint_at(uint32_t address, int port);
uint32_t lvs_endpoint_address(const lvs_endpoint *endpoint);

#endif
